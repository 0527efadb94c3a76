#include "certificate.h"

#include "cgilao/support/rounding.h"
#include "kernels.h"

#include <float.h>
#include <math.h>

// Of its terms: what the check's own sum, and the model's coefficients, may be off by.
static const double CHECK_ROUNDING = 4 * DBL_EPSILON;

enum { MOST_SWEEPS = 16 };

struct certifier {
    const struct lp_model *model;
    size_t width;
    double *costs, *worth, *terms; // by column: Σ a·price, and Σ |a·price|
    double *sorted, *lowered;      // by row
    double least_cost;             // above 0
    double harmless;
};

bool prices_hold(const struct lp_model *model, const double *prices) {
    double largest = 0;
    for (uint32_t row = 0; row < model->row_count; row++)
        largest = fmax(largest, prices[row]);
    for (size_t column = 0; column < model->costs.count; column++) {
        double cost = model->costs.items[column];
        if (column_worth(model, column, prices) >
            cost + HARMLESS / 2 * fabs(cost) + DRIFT * largest)
            return false;
    }
    return true;
}

struct certifier *certifier_create(struct pool *pool, const struct lp_model *model) {
    size_t columns = model->costs.count;
    struct certifier *c =
        MAKE(pool, struct certifier, model, padded_length(columns), kernel_array(pool, columns),
             kernel_array(pool, columns), kernel_array(pool, columns),
             NEW_ARRAY(pool, double, model->row_count), NEW_ARRAY(pool, double, model->row_count),
             INFINITY, fmax(HARMLESS, model->forgiven));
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

// From each price upwards, the column consumes as much as it produces. So it gains nothing, and no
// product is rounded to show it. A rare outcome could be lost in a coefficient, though.
static bool leads_downhill(const struct lp_model *model, size_t column, const double *prices) {
    EACH_ENTRY (level, model->entries.items, model->column_start.items, column) {
        double balance = 0;
        EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
            balance += prices[entry->index] >= prices[level->index] ? entry->value : 0;
        if (balance > 0 && prices[level->index] > 0)
            return false;
    }
    return model->least_probability >= RARE;
}

static struct certificate check(struct certifier *c, const double *prices) {
    struct certificate result = {.scale = 1, .harmless = c->harmless, .is_sound = true};
    spend(c->model->entries.count / 2 + c->width + 2 * (size_t)c->model->row_count);
    size_t priced = weigh_columns(c, prices, &result.total);
    if (!isfinite(result.total))
        return (struct certificate){0};
    if (kernel_fits(c->worth, c->terms, CHECK_ROUNDING, c->costs, 1 + c->harmless, c->width))
        return result;
    double excess = 0;
    for (size_t column = 0; column < c->model->costs.count; column++) {
        double cost = c->costs[column], worth = c->worth[column], terms = c->terms[column];
        if (worth + CHECK_ROUNDING * terms <= cost * (1 + c->harmless) ||
            leads_downhill(c->model, column, prices))
            continue;
        result.scale = fmin(result.scale, cost / (worth + CHECK_ROUNDING * terms));
        excess = fmax(excess, (worth + DBL_EPSILON * terms - cost) / least_entry(c->model, column));
        result.is_sound &= worth <= cost + NOISE * terms;
    }
    if (!result.is_sound || c->model->least_probability < RARE)
        return result;
    double step = least_difference(c->sorted, priced);
    // A hidden gain thins out by one probability at a time (see rounding.h), so it leaves a step
    // below `faint`. Small steps make for much doubt, though, so a slight scaling is preferred.
    double faint = NOISE / c->model->least_probability;
    if (step >= (result.scale > 1 - ORDINARY ? ORDINARY : faint)) {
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

// The price of the dearest row that the column consumes, among those below `limit`.
static double consumed_below(const struct lp_model *model, size_t column, const double *prices,
                             double limit) {
    double dearest = 0;
    EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
        if (entry->value < 0 && prices[entry->index] < limit)
            dearest = fmax(dearest, prices[entry->index]);
    return dearest;
}

// Lowers the prices of what the column produces until it is clear of rounding; false if it is
// already. A price stops at that of a consumed row, since a free cycle needs them equal.
static bool make_room(const struct certifier *c, size_t column, double *prices) {
    const struct lp_model *model = c->model;
    double produced = 0, paid = c->costs[column];
    EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
        *(entry->value > 0 ? &produced : &paid) += fabs(entry->value) * prices[entry->index];
    if (produced <= paid * (1 - 4 * CHECK_ROUNDING) || leads_downhill(model, column, prices))
        return false;
    double factor = paid * (1 - 8 * CHECK_ROUNDING) / produced;
    EACH_ENTRY (entry, model->entries.items, model->column_start.items, column) {
        double *price = &prices[entry->index];
        if (entry->value > 0)
            *price = fmax(*price * factor, consumed_below(model, column, prices, *price));
    }
    return true;
}

// No scaling helps a free column, but lowering single prices may. Where that does not come to rest,
// they stay as they were.
static bool lower_prices(struct certifier *c, double *prices) {
    size_t columns = c->model->costs.count, bytes = c->model->row_count * sizeof *prices;
    memcpy(c->lowered, prices, bytes);
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
        bool has_changed = false;
        spend(STEP * c->model->entries.count);
        for (size_t i = 0; i < columns; i++)
            has_changed |= make_room(c, sweep % 2 ? columns - 1 - i : i, c->lowered);
        if (!has_changed) {
            memcpy(prices, c->lowered, bytes);
            return true;
        }
    }
    return false;
}

static bool loses_little(const struct certifier *c, struct certificate certificate) {
    return certificate.scale > 1 - ORDINARY && certificate.doubt <= ORDINARY * c->least_cost;
}

struct certificate certify(struct certifier *c, double *prices) {
    clear_below(prices, c->model->row_count, 0);
    struct certificate result = check(c, prices);
    if (!result.is_sound && !loses_little(c, result)) {
        clear_below(prices, c->model->row_count, NOISE * result.total);
        result = check(c, prices);
    }
    if (result.is_sound && !loses_little(c, result) && lower_prices(c, prices))
        result = check(c, prices);
    return result;
}

double certified_error(struct certificate certificate) {
    return CHECK_ROUNDING * certificate.total + certificate.doubt;
}

double certified_bound(struct certificate certificate, double worth) {
    double error = certified_error(certificate);
    if (certificate.scale == 0 || worth <= NOISE * certificate.total)
        return 0;
    return certificate.scale * (error <= certificate.harmless * worth ? worth : worth - error);
}
