// With slacks the model reads -A y + s = -b. The basis of all slacks is dual feasible because
// c >= 0, and a change of b leaves any basis so. A solve is therefore only the dual pivots that
// restore primal feasibility, often none. Its value is prices·b, a lower bound by weak duality.
#include "dual_simplex.h"

#include "certificate.h"
#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"
#include "inverse.h"
#include "kernels.h"

#include <math.h>

enum { PIVOTS_PER_AUDIT = 64, SHIFTS_PER_AUDIT = 4096 };
static const double LEAST_PIVOT = 1e-8;

// Variables are the model's columns, then one slack for each row.
struct dual_simplex {
    const struct lp_model *model;
    uint32_t rows, columns;
    size_t height, width; // the rows and the variables, with padding
    struct inverse *inverse;
    uint32_t *basic;       // by row of the basis
    double *solution;      // likewise
    double *reduced_costs; // by variable
    double leeway;         // by which the ratio test may miss a cost; none if any is free
    size_t pivots_since_audit, shifts_since_audit;

    double *pivot_row, *sizes;    // by variable
    double *entering;             // by row
    struct lp_entry *inverse_row; // its nonzeros
    word *infeasible;             // a bit for each row
};

static void start_from_slacks(struct dual_simplex *s) {
    inverse_reset(s->inverse);
    for (uint32_t column = 0; column < s->columns; column++)
        s->reduced_costs[column] = s->model->costs.items[column];
    for (uint32_t row = 0; row < s->rows; row++) {
        s->basic[row] = s->columns + row;
        s->reduced_costs[s->columns + row] = 0;
        s->solution[row] = -s->model->bounds[row];
    }
    s->pivots_since_audit = s->shifts_since_audit = 0;
}

struct dual_simplex *dual_simplex_create(struct pool *pool, const struct lp_model *model) {
    struct inverse *inverse = inverse_create(pool, model);
    if (!inverse)
        return NULL;
    size_t height = padded_length(model->row_count),
           width = padded_length(model->costs.count + model->row_count);
    struct dual_simplex *s =
        MAKE(pool, struct dual_simplex, .model = model, .rows = model->row_count,
             .columns = (uint32_t)model->costs.count, .height = height, .width = width,
             .inverse = inverse, .basic = NEW_ARRAY(pool, uint32_t, height),
             .solution = kernel_array(pool, height), .reduced_costs = kernel_array(pool, width),
             .pivot_row = kernel_array(pool, width), .sizes = kernel_array(pool, width),
             .entering = kernel_array(pool, height),
             .inverse_row = NEW_ARRAY(pool, struct lp_entry, height + 2),
             .infeasible = NEW_ARRAY(pool, word, words_for(height)), .leeway = INFINITY);
    EACH (cost, model->costs)
        s->leeway = fmin(s->leeway, HARMLESS / 100 * *cost);
    start_from_slacks(s);
    return s;
}

void dual_simplex_shift(struct dual_simplex *s, uint32_t row, double change) {
    inverse_add_column(s->inverse, s->solution, row, -change);
    s->shifts_since_audit++;
}

// Steepest edge: the row that is most infeasible for its length, which saves many pivots.
static uint32_t choose_leaving(struct dual_simplex *s) {
    uint32_t best = 0;
    double steepest = -1;
    EACH_TRUE_FACT (row, s->infeasible, words_for(s->height)) {
        double slope = s->solution[row] * s->solution[row] / inverse_row_weight(s->inverse, row);
        best = slope > steepest ? row : best;
        steepest = slope > steepest ? slope : steepest;
    }
    return best;
}

void dual_simplex_restart(struct dual_simplex *s) {
    start_from_slacks(s);
    s->pivots_since_audit = PIVOTS_PER_AUDIT;
}

// The row of the tableau: how its variable falls with each of the nonbasic ones.
static void find_pivot_row(struct dual_simplex *s, uint32_t row) {
    const struct lp_model *model = s->model;
    double *entries = s->pivot_row, *sizes = s->sizes;
    memset(entries, 0, s->width * sizeof(double));
    memset(sizes, 0, s->width * sizeof(double));
    size_t count = inverse_row(s->inverse, row, s->inverse_row);
    for (size_t i = 0; i < count; i++) {
        struct lp_entry factor = s->inverse_row[i];
        entries[s->columns + factor.index] = factor.value;
        spend(STEP + model->row_start[factor.index + 1] - model->row_start[factor.index]);
        EACH_ENTRY (entry, model->row_entries, model->row_start, factor.index) {
            double term = factor.value * entry->value;
            entries[entry->index] -= term;
            sizes[entry->index] += fabs(term);
        }
    }
    kernel_clean(entries, sizes, s->width);
    for (uint32_t other = 0; other < s->rows; other++)
        entries[s->basic[other]] = 0;
}

// False if the row has no pivot, or its row and its column disagree on it.
static bool pivot_out(struct dual_simplex *s, uint32_t row, bool *repriced) {
    find_pivot_row(s, row);
    spend(2 * (LOOKUP + s->width + s->rows));
    uint32_t variable = (uint32_t)kernel_least_ratio(s->reduced_costs, s->pivot_row, -LEAST_PIVOT,
                                                     s->leeway, s->width);
    if (variable == s->width)
        return false;
    uint32_t slack = variable < s->columns ? NO_ID : variable - s->columns;
    if (slack != NO_ID)
        inverse_add_column(s->inverse, s->entering, slack, 1);
    else
        EACH_ENTRY (entry, s->model->entries.items, s->model->column_start.items, variable)
            inverse_add_column(s->inverse, s->entering, entry->index, -entry->value);
    if (s->entering[row] > s->pivot_row[variable] / 2) {
        memset(s->entering, 0, s->height * sizeof(double));
        return false;
    }
    double step = s->reduced_costs[variable] / -s->pivot_row[variable];
    *repriced |= step > 0;
    if (step > 0)
        kernel_reprice(s->reduced_costs, s->pivot_row, -step, s->leeway, s->width);
    s->reduced_costs[s->basic[row]] = step;
    s->reduced_costs[variable] = 0;
    s->basic[row] = variable;
    inverse_pivot(s->inverse, row, slack, s->entering, s->solution);
    s->pivots_since_audit++;
    return true;
}

// A row's price is the reduced cost of its slack.
void dual_simplex_prices(const struct dual_simplex *s, double *prices) {
    memcpy(prices, s->reduced_costs + s->columns, s->rows * sizeof *prices);
}

void dual_simplex_amounts(const struct dual_simplex *s, double *amounts) {
    for (uint32_t row = 0; row < s->rows; row++)
        if (s->basic[row] < s->columns)
            amounts[s->basic[row]] = s->solution[row];
}

static bool restore_feasibility(struct dual_simplex *s, bool *repriced) {
    for (uint32_t pivots = 0; pivots < 10 * s->rows + 100; pivots++) {
        if (funds_left() <= 0 ||
            !kernel_find_below(s->solution, -NEGLIGIBLE, s->infeasible, s->height))
            return true;
        limits_poll();
        if (!pivot_out(s, choose_leaving(s), repriced))
            return false;
    }
    return false;
}

// Rounding adds up over many updates, and the basis would then pass for optimal when it is not.
// This checks that the basic solution costs what the prices promise.
static bool passes_audit(struct dual_simplex *s) {
    s->pivots_since_audit = s->shifts_since_audit = 0;
    const double *prices = s->reduced_costs + s->columns;
    double cost = 0, worth = 0, scale = 0;
    for (uint32_t row = 0; row < s->rows; row++) {
        double unit_cost = s->basic[row] < s->columns ? s->model->costs.items[s->basic[row]] : 0;
        cost += unit_cost * s->solution[row];
        scale += unit_cost;
        worth += prices[row] * s->model->bounds[row];
    }
    return fabs(cost - worth) <= NEGLIGIBLE * (worth + scale) && prices_hold(s->model, prices);
}

bool dual_simplex_solve(struct dual_simplex *s, bool *repriced) {
    if (!restore_feasibility(s, repriced))
        return false;
    bool due =
        s->pivots_since_audit >= PIVOTS_PER_AUDIT || s->shifts_since_audit >= SHIFTS_PER_AUDIT;
    return !due || passes_audit(s);
}
