// With slacks the model reads -A y + s = -b. The basis of all slacks is dual feasible because
// c >= 0, and a change of b leaves any basis so. A solve is therefore only the dual pivots that
// restore primal feasibility, often none. Its value is prices·b, a lower bound by weak duality.
#include "dual_simplex.h"

#include "certificate.h"
#include "cgilao/limits.h"
#include "cgilao/lists.h"
#include "kernels.h"

#include <math.h>

enum {
    MAX_ROWS = 8000, // an inverse of 512 MB, of which only the pages in use are touched
    PIVOTS_PER_AUDIT = 64,
    SHIFTS_PER_AUDIT = 4096,
    SPARSE_FRACTION = 8, // fewer nonzeros than one in this many are updated one by one
};
static const double ZERO = 1e-12, FEASIBLE = 1e-9, LEAST_PIVOT = 1e-8, AUDIT_TOLERANCE = 1e-12;

// Variables are the model's columns, then one slack for each row.
struct dual_simplex {
    const struct lp_model *model;
    uint32_t rows, columns;
    size_t stride; // of the dense arrays
    uint32_t *row_start;
    struct lp_entry *row_entries; // A again, by row

    double *inverse;  // column after column
    double *solution; // by position in the basis
    uint32_t *basis;  // by position: its variable
    bool *is_basic;
    double *reduced_costs; // those of the slacks are the prices of the rows
    size_t pivots_since_audit, shifts_since_audit;

    // Scratch for one pivot.
    double *alpha; // the leaving row of the tableau, by variable; otherwise all zero
    uint32_t *touched, touched_count;
    bool *is_touched;
    struct lp_entry *inverse_row;
    uint32_t inverse_row_count;
    double *entering_column;
    uint32_t *nonzeros;
};

static double *inverse_column(const struct dual_simplex *s, uint32_t row) {
    return s->inverse + row * s->stride;
}

static double *prices(const struct dual_simplex *s) {
    return s->reduced_costs + s->columns;
}

static void start_from_slacks(struct dual_simplex *s) {
    for (uint32_t column = 0; column < s->columns; column++) {
        s->is_basic[column] = false;
        s->reduced_costs[column] = s->model->costs.items[column];
    }
    for (uint32_t row = 0; row < s->rows; row++) {
        inverse_column(s, row)[row] = 1;
        s->solution[row] = -s->model->bounds[row];
        s->basis[row] = s->columns + row;
        s->is_basic[s->columns + row] = true;
        prices(s)[row] = 0;
    }
    s->pivots_since_audit = s->shifts_since_audit = 0;
}

static void restart(struct dual_simplex *s) {
    for (uint32_t row = 0; row < s->rows; row++) {
        // The column of a row whose slack never left is still the unit one, and its pages
        // untouched.
        double *column = inverse_column(s, row);
        for (uint32_t i = 0; i < s->rows; i++)
            if (column[i] != 0)
                column[i] = 0;
    }
    start_from_slacks(s);
}

static void index_rows(struct pool *pool, struct dual_simplex *s) {
    const struct lp_model *model = s->model;
    pair_vector places = {0};
    uint32_t *column_of = NEW_ARRAY(pool, uint32_t, model->entries.count);
    for (uint32_t column = 0; column < s->columns; column++)
        for (uint32_t at = model->column_start.items[column];
             at < model->column_start.items[column + 1]; at++) {
            PUSH(pool, places, (struct pair){model->entries.items[at].index, at});
            column_of[at] = column;
        }
    struct lists by_row = lists_from_pairs(pool, &places, s->rows);
    s->row_start = by_row.start;
    s->row_entries = NEW_ARRAY(pool, struct lp_entry, model->entries.count);
    for (size_t i = 0; i < model->entries.count; i++)
        s->row_entries[i] = (struct lp_entry){column_of[by_row.items[i]],
                                              model->entries.items[by_row.items[i]].value};
}

struct dual_simplex *dual_simplex_create(struct pool *pool, const struct lp_model *model) {
    size_t rows = model->row_count, stride = padded_length(rows),
           variables = model->costs.count + stride;
    if (rows > MAX_ROWS || rows * stride * sizeof(double) > limits_spare_bytes() / 2)
        return NULL;
    struct dual_simplex *s = NEW(pool, struct dual_simplex);
    *s = (struct dual_simplex){
        .model = model,
        .rows = model->row_count,
        .columns = (uint32_t)model->costs.count,
        .stride = stride,
        .inverse = NEW_ARRAY(pool, double, rows *stride),
        .solution = NEW_ARRAY(pool, double, stride),
        .basis = NEW_ARRAY(pool, uint32_t, rows),
        .is_basic = NEW_ARRAY(pool, bool, variables),
        .reduced_costs = NEW_ARRAY(pool, double, variables),
        .alpha = NEW_ARRAY(pool, double, variables),
        .touched = NEW_ARRAY(pool, uint32_t, variables + 1),
        .is_touched = NEW_ARRAY(pool, bool, variables),
        .inverse_row = NEW_ARRAY(pool, struct lp_entry, rows + 1),
        .entering_column = NEW_ARRAY(pool, double, stride),
        .nonzeros = NEW_ARRAY(pool, uint32_t, rows + 1),
    };
    index_rows(pool, s);
    start_from_slacks(s);
    return s;
}

void dual_simplex_shift(struct dual_simplex *s, uint32_t row, double change) {
    kernel_add_scaled(s->solution, inverse_column(s, row), -change, s->stride);
    s->shifts_since_audit++;
}

static void add_to_alpha(struct dual_simplex *s, uint32_t variable, double amount) {
    s->alpha[variable] += amount;
    s->touched[s->touched_count] = variable;
    s->touched_count += !s->is_touched[variable];
    s->is_touched[variable] = true;
}

static void compute_leaving_row(struct dual_simplex *s, uint32_t position) {
    uint32_t count = 0;
    const double *value = s->inverse + position;
    for (uint32_t row = 0; row < s->rows; row++, value += s->stride) {
        s->inverse_row[count] = (struct lp_entry){row, *value};
        count += fabs(*value) > ZERO;
    }
    s->inverse_row_count = count;
    for (const struct lp_entry *weight = s->inverse_row; weight < s->inverse_row + count;
         weight++) {
        add_to_alpha(s, s->columns + weight->index, weight->value);
        EACH_ENTRY (entry, s->row_entries, s->row_start, weight->index)
            add_to_alpha(s, entry->index, -weight->value * entry->value);
    }
}

// The ratio test. Of equal ratios the largest pivot is the most stable. NO_ID if there is none.
static uint32_t choose_entering(const struct dual_simplex *s) {
    uint32_t best = NO_ID;
    double best_ratio = INFINITY, best_size = 0;
    for (uint32_t i = 0; i < s->touched_count; i++) {
        uint32_t variable = s->touched[i];
        double size = -s->alpha[variable];
        if (size < LEAST_PIVOT || s->is_basic[variable])
            continue;
        double ratio = s->reduced_costs[variable] / size;
        if (ratio < best_ratio || (ratio == best_ratio && size > best_size)) {
            best = variable;
            best_ratio = ratio;
            best_size = size;
        }
    }
    return best;
}

// Also clears `alpha`.
static void update_reduced_costs(struct dual_simplex *s, double step) {
    for (uint32_t i = 0; i < s->touched_count; i++) {
        uint32_t variable = s->touched[i];
        double before = s->reduced_costs[variable], after = before + step * s->alpha[variable];
        // What is left when a cost cancels is rounding. Making it 0 keeps ties exact.
        s->reduced_costs[variable] = after > 1e-14 * before && !s->is_basic[variable] ? after : 0;
        s->alpha[variable] = 0;
        s->is_touched[variable] = false;
    }
    s->touched_count = 0;
}

static void compute_entering_column(struct dual_simplex *s, uint32_t variable) {
    if (variable >= s->columns) {
        memcpy(s->entering_column, inverse_column(s, variable - s->columns),
               s->stride * sizeof(double));
        return;
    }
    memset(s->entering_column, 0, s->stride * sizeof(double));
    EACH_ENTRY (entry, s->model->entries.items, s->model->column_start.items, variable)
        kernel_add_scaled(s->entering_column, inverse_column(s, entry->index), -entry->value,
                          s->stride);
}

static void eliminate(const struct dual_simplex *s, double *column, uint32_t position,
                      double scaled, uint32_t nonzero_count) {
    if (nonzero_count * SPARSE_FRACTION > s->rows)
        kernel_add_scaled(column, s->entering_column, -scaled, s->stride);
    else
        for (uint32_t i = 0; i < nonzero_count; i++)
            column[s->nonzeros[i]] -= scaled * s->entering_column[s->nonzeros[i]];
    column[position] = scaled;
}

static void update_inverse(struct dual_simplex *s, uint32_t position) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < s->rows; i++) {
        bool nonzero = fabs(s->entering_column[i]) > ZERO;
        s->entering_column[i] = nonzero ? s->entering_column[i] : 0;
        s->nonzeros[count] = i;
        count += nonzero;
    }
    double pivot = s->entering_column[position];
    eliminate(s, s->solution, position, s->solution[position] / pivot, count);
    for (const struct lp_entry *weight = s->inverse_row;
         weight < s->inverse_row + s->inverse_row_count; weight++)
        eliminate(s, inverse_column(s, weight->index), position, weight->value / pivot, count);
}

// False if there is no pivot, or if its row and its column disagree on its value.
static bool pivot_out(struct dual_simplex *s, uint32_t position) {
    compute_leaving_row(s, position);
    uint32_t entering = choose_entering(s);
    if (entering == NO_ID) {
        update_reduced_costs(s, 0);
        return false;
    }
    double pivot = s->alpha[entering];
    s->is_basic[s->basis[position]] = false;
    s->is_basic[entering] = true;
    s->basis[position] = entering;
    update_reduced_costs(s, s->reduced_costs[entering] / -pivot);
    compute_entering_column(s, entering);
    if (fabs(s->entering_column[position] - pivot) > FEASIBLE * -pivot)
        return false;
    update_inverse(s, position);
    s->pivots_since_audit++;
    return true;
}

static bool restore_feasibility(struct dual_simplex *s) {
    for (uint32_t pivots = 0; pivots < 10 * s->rows + 100; pivots++) {
        size_t position = kernel_least_below(s->solution, -FEASIBLE, s->stride);
        if (position == s->stride)
            return true;
        limits_poll();
        if (!pivot_out(s, (uint32_t)position))
            return false;
    }
    return false;
}

// Rounding adds up over many updates. This checks, from the model alone, that the prices are still
// feasible and that the basic solution costs what they promise.
static bool passes_audit(struct dual_simplex *s, double optimum) {
    s->pivots_since_audit = s->shifts_since_audit = 0;
    double cost = 0, scale = 0;
    for (uint32_t position = 0; position < s->rows; position++) {
        double unit_cost =
            s->basis[position] < s->columns ? s->model->costs.items[s->basis[position]] : 0;
        cost += unit_cost * s->solution[position];
        scale += unit_cost;
    }
    return fabs(cost - optimum) <= FEASIBLE * (optimum + scale) &&
           prices_are_feasible(s->model, prices(s), AUDIT_TOLERANCE);
}

static bool optimise(struct dual_simplex *s, double *optimum, bool always_audit) {
    if (!restore_feasibility(s))
        return false;
    *optimum = kernel_dot(prices(s), s->model->bounds, s->stride);
    bool due =
        s->pivots_since_audit >= PIVOTS_PER_AUDIT || s->shifts_since_audit >= SHIFTS_PER_AUDIT;
    return !(due || always_audit) || passes_audit(s, *optimum);
}

bool dual_simplex_solve(struct dual_simplex *s, double *optimum) {
    if (optimise(s, optimum, false))
        return true;
    restart(s);
    if (optimise(s, optimum, true))
        return true;
    restart(s);
    return false;
}
