#include "certificate.h"

#include "cgilao/support/rounding.h"
#include "kernels.h"

#include <float.h>
#include <math.h>

// Of its terms: what the check's own sum, and the model's coefficients, may be off by.
static const double CHECK_ROUNDING = 4 * DBL_EPSILON;

struct certifier {
    const struct lp_model *model;
    size_t width;
    double *costs, *worth, *terms; // by column: Σ a·price, and Σ |a·price|
    double *sorted;
    double least_cost; // above 0
    double harmless;
};

struct certifier *certifier_create(struct pool *pool, const struct lp_model *model) {
    size_t columns = model->costs.count;
    struct certifier *c = NEW(pool, struct certifier);
    *c = (struct certifier){model,
                            padded_length(columns),
                            kernel_array(pool, columns),
                            kernel_array(pool, columns),
                            kernel_array(pool, columns),
                            NEW_ARRAY(pool, double, model->row_count),
                            INFINITY,
                            fmax(HARMLESS, model->forgiven)};
    for (size_t column = 0; column < columns; column++) {
        double cost = c->costs[column] = model->costs.items[column];
        c->least_cost = cost > 0 ? fmin(c->least_cost, cost) : c->least_cost;
    }
    return c;
}

// Returns how many rows have a price. Those prices are left in `sorted`.
static size_t weigh_columns(struct certifier *c, const double *prices, double *total) {
    const struct lp_model *model = c->model;
    memset(c->worth, 0, c->width * sizeof *c->worth);
    memset(c->terms, 0, c->width * sizeof *c->terms);
    size_t priced = 0;
    for (uint32_t row = 0; row < model->row_count; row++) {
        double price = prices[row];
        if (price == 0)
            continue;
        *total += c->sorted[priced++] = price;
        EACH_ENTRY (entry, model->row_entries, model->row_start, row) {
            c->worth[entry->index] += entry->value * price;
            c->terms[entry->index] += fabs(entry->value * price);
        }
    }
    return priced;
}

// A column may be used 1 / this times for each change that it makes.
static double least_entry(const struct lp_model *model, size_t column) {
    double least = 1;
    EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
        least = fmin(least, fabs(entry->value));
    return least;
}

static struct certificate check(struct certifier *c, const double *prices) {
    struct certificate result = {.scale = 1, .harmless = c->harmless, .is_sound = true};
    size_t priced = weigh_columns(c, prices, &result.total);
    if (!isfinite(result.total))
        return (struct certificate){0};
    if (kernel_fits(c->worth, c->terms, CHECK_ROUNDING, c->costs, 1 + c->harmless, c->width))
        return result;
    double excess = 0;
    for (size_t column = 0; column < c->model->costs.count; column++) {
        double cost = c->costs[column], worth = c->worth[column], terms = c->terms[column];
        if (worth + CHECK_ROUNDING * terms <= cost * (1 + c->harmless))
            continue;
        result.scale = fmin(result.scale, cost / (worth + CHECK_ROUNDING * terms));
        excess = fmax(excess, (worth + DBL_EPSILON * terms - cost) / least_entry(c->model, column));
        result.is_sound &= worth <= cost + NOISE * terms;
    }
    if (!result.is_sound || c->model->least_probability < RARE)
        return result;
    double step = least_difference(c->sorted, priced);
    if (step >= ORDINARY) {
        result.scale = 1;
        double steps = fmax(1 / step, c->sorted[priced - 1] / c->least_cost);
        result.doubt = excess * steps;
    }
    return result;
}

static void clear_below(double *prices, uint32_t count, double least) {
    for (uint32_t row = 0; row < count; row++)
        prices[row] = prices[row] < least ? 0 : prices[row];
}

struct certificate certify(struct certifier *c, double *prices) {
    clear_below(prices, c->model->row_count, 0);
    struct certificate raw = check(c, prices);
    if (raw.is_sound || raw.scale > 1 - ORDINARY)
        return raw;
    clear_below(prices, c->model->row_count, NOISE * raw.total);
    return check(c, prices);
}

double certified_bound(struct certificate certificate, double worth) {
    double error = CHECK_ROUNDING * certificate.total + certificate.doubt;
    if (certificate.scale == 0 || worth <= NOISE * certificate.total)
        return 0;
    return certificate.scale * (error <= certificate.harmless * worth ? worth : worth - error);
}
