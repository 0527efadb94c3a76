// With slacks the model reads -A y + s = -b. The basis of all slacks is dual feasible because
// c >= 0, and a change of b leaves any basis so. A solve is therefore only the dual pivots that
// restore primal feasibility, often none. Its value is prices·b, a lower bound by weak duality.
#include "dual_simplex.h"

#include "certificate.h"
#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "kernels.h"
#include "tableau.h"

#include <math.h>

enum { PIVOTS_PER_AUDIT = 64, SHIFTS_PER_AUDIT = 4096 };
enum { CACHE_BYTES = 1 << 18 }; // that the search leaves to the tableau; only for counting work
static const double FEASIBLE = 1e-9, LEAST_PIVOT = 1e-8;

// Where a variable is in the tableau.
struct place {
    bool is_basic;
    uint32_t index; // of its row if it is basic, else of its column
};

// Variables are the model's columns, then one slack for each row.
struct dual_simplex {
    const struct lp_model *model;
    uint32_t rows, columns;
    size_t height, width; // the same with padding
    struct tableau *tableau;
    struct place *places;       // by variable
    uint32_t *basic, *nonbasic; // the variables of the tableau's rows and of its columns
    double *solution;           // by row of the tableau
    double *reduced_costs;      // by its column
    double *ratios, *prices;    // scratch
    word *infeasible;           // scratch: a bit for each row of the tableau
    size_t pivots_since_audit, shifts_since_audit;
};

static void make_basic(struct dual_simplex *s, uint32_t variable, uint32_t row) {
    s->basic[row] = variable;
    s->places[variable] = (struct place){true, row};
}

static void make_nonbasic(struct dual_simplex *s, uint32_t variable, uint32_t column) {
    s->nonbasic[column] = variable;
    s->places[variable] = (struct place){false, column};
}

static void start_from_slacks(struct dual_simplex *s) {
    tableau_reset(s->tableau);
    for (uint32_t column = 0; column < s->columns; column++) {
        make_nonbasic(s, column, column);
        s->reduced_costs[column] = s->model->costs.items[column];
    }
    for (uint32_t row = 0; row < s->rows; row++) {
        make_basic(s, s->columns + row, row);
        s->solution[row] = -s->model->bounds[row];
    }
    s->pivots_since_audit = s->shifts_since_audit = 0;
}

struct dual_simplex *dual_simplex_create(struct pool *pool, const struct lp_model *model) {
    struct tableau *tableau = tableau_create(pool, model);
    if (!tableau)
        return NULL;
    size_t height = padded_length(model->row_count), width = padded_length(model->costs.count);
    struct dual_simplex *s = NEW(pool, struct dual_simplex);
    *s = (struct dual_simplex){
        .model = model,
        .rows = model->row_count,
        .columns = (uint32_t)model->costs.count,
        .height = height,
        .width = width,
        .tableau = tableau,
        .places = NEW_ARRAY(pool, struct place, width + height),
        .basic = NEW_ARRAY(pool, uint32_t, height),
        .nonbasic = NEW_ARRAY(pool, uint32_t, width),
        .solution = kernel_array(pool, height),
        .reduced_costs = kernel_array(pool, width),
        .infeasible = NEW_ARRAY(pool, word, words_for(height)),
        .ratios = kernel_array(pool, width),
        .prices = kernel_array(pool, height),
    };
    start_from_slacks(s);
    return s;
}

void dual_simplex_shift(struct dual_simplex *s, uint32_t row, double change) {
    struct place slack = s->places[s->columns + row];
    if (slack.is_basic)
        s->solution[slack.index] -= change;
    else
        tableau_add_column(s->tableau, s->solution, slack.index, -change);
    s->shifts_since_audit++;
}

// Steepest edge: the row that is most infeasible for its length, which saves many pivots.
static uint32_t choose_leaving(struct dual_simplex *s) {
    uint32_t best = 0;
    double steepest = -1;
    EACH_TRUE_FACT (row, s->infeasible, words_for(s->height)) {
        double slope = s->solution[row] * s->solution[row] / tableau_row_weight(s->tableau, row);
        best = slope > steepest ? row : best;
        steepest = slope > steepest ? slope : steepest;
    }
    return best;
}

void dual_simplex_restart(struct dual_simplex *s) {
    start_from_slacks(s);
    s->pivots_since_audit = PIVOTS_PER_AUDIT;
}

// False if the row has no pivot.
static bool pivot_out(struct dual_simplex *s, uint32_t row, bool *repriced) {
    const double *entries = tableau_row(s->tableau, row);
    uint32_t column =
        (uint32_t)kernel_least_ratio(s->reduced_costs, entries, -LEAST_PIVOT, s->ratios, s->width);
    if (column == s->width)
        return false;
    double step = s->reduced_costs[column] / -entries[column];
    *repriced |= step > 0;
    if (step > 0)
        kernel_reprice(s->reduced_costs, entries, -step, s->width);
    s->reduced_costs[column] = step;
    size_t bytes = s->width * sizeof(double),
           changed = tableau_pivot(s->tableau, row, column, s->solution);
    spend((3 + changed) *
          (2 * LOOKUP + bytes / BYTES_PER_TICK * (s->rows * bytes < CACHE_BYTES ? 1 : 2)));
    uint32_t leaving = s->basic[row];
    make_basic(s, s->nonbasic[column], row);
    make_nonbasic(s, leaving, column);
    s->pivots_since_audit++;
    return true;
}

// A row's price is the reduced cost of its slack.
void dual_simplex_prices(const struct dual_simplex *s, double *prices) {
    for (uint32_t row = 0; row < s->rows; row++) {
        // A basic slack costs nothing. A branch on that would be unpredictable.
        struct place slack = s->places[s->columns + row];
        uint32_t is_priced = !slack.is_basic;
        prices[row] = is_priced * s->reduced_costs[is_priced ? slack.index : 0];
    }
}

static bool restore_feasibility(struct dual_simplex *s, bool *repriced) {
    for (uint32_t pivots = 0; pivots < 10 * s->rows + 100; pivots++) {
        if (funds_left() <= 0 ||
            !kernel_find_below(s->solution, -FEASIBLE, s->infeasible, s->height))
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
    dual_simplex_prices(s, s->prices);
    double cost = 0, worth = 0, scale = 0;
    for (uint32_t row = 0; row < s->rows; row++) {
        double unit_cost = s->basic[row] < s->columns ? s->model->costs.items[s->basic[row]] : 0;
        cost += unit_cost * s->solution[row];
        scale += unit_cost;
        worth += s->prices[row] * s->model->bounds[row];
    }
    return fabs(cost - worth) <= FEASIBLE * (worth + scale) && prices_hold(s->model, s->prices);
}

bool dual_simplex_solve(struct dual_simplex *s, bool *repriced) {
    if (!restore_feasibility(s, repriced))
        return false;
    bool due =
        s->pivots_since_audit >= PIVOTS_PER_AUDIT || s->shifts_since_audit >= SHIFTS_PER_AUDIT;
    return !due || passes_audit(s);
}
