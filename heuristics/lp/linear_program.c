#include "cgilao/heuristics/linear_program.h"

#include "certificate.h"
#include "glpk_solver.h"

#include <math.h>

enum { ROOM_FOR_FRACTIONS = 1 << 20 };

struct linear_program {
    struct pool *pool;
    struct lp_model model;
    double *column;    // the one in hand, by row
    id_vector touched; // its rows
};

struct linear_program *linear_program_create(struct pool *pool, uint32_t row_count,
                                             bool in_fractions) {
    struct linear_program *p = MAKE(
        pool, struct linear_program, pool,
        {row_count, .bounds = NEW_ARRAY(pool, double, row_count), .in_fractions = in_fractions},
        NEW_ARRAY(pool, double, row_count));
    RESERVE(pool, p->model.entries, 0);
    PUSH(pool, p->model.column_start, 0);
    return p;
}

void linear_program_bound(struct linear_program *p, uint32_t row, double bound) {
    p->model.bounds[row] = bound;
}

void linear_program_add(struct linear_program *p, uint32_t row, double value) {
    p->column[row] += value;
    PUSH(p->pool, p->touched, row);
}

uint32_t linear_program_end_column(struct linear_program *p, double cost) {
    EACH (row, p->touched) {
        if (p->column[*row] != 0)
            PUSH(p->pool, p->model.entries, (struct lp_entry){*row, p->column[*row]});
        p->column[*row] = 0;
    }
    p->touched.count = 0;
    PUSH(p->pool, p->model.column_start, (uint32_t)p->model.entries.count);
    PUSH(p->pool, p->model.costs, cost);
    return (uint32_t)p->model.costs.count - 1;
}

struct optimum linear_program_solve(struct linear_program *p) {
    struct optimum optimum = {NEW_ARRAY(p->pool, double, p->model.costs.count),
                              NEW_ARRAY(p->pool, double, p->model.row_count)};
    struct pool *scratch = pool_create(p->pool);
    if (p->model.in_fractions) // GMP cannot be told that memory has run out
        pool_release(pool_resize(scratch, NULL, ROOM_FOR_FRACTIONS, 1));
    struct glpk_solver *solver = glpk_solver_create(scratch, &p->model);
    bool is_solved = glpk_solver_solve(solver, true, optimum.prices);
    for (uint32_t column = 0; is_solved && column < p->model.costs.count; column++)
        optimum.amounts[column] = fmax(0, glpk_solver_amount(solver, column));
    for (uint32_t row = 0; row < p->model.row_count; row++)
        optimum.prices[row] = fmax(0, optimum.prices[row]);
    pool_free(scratch);
    optimum.prices_hold = prices_hold(&p->model, optimum.prices);
    return is_solved ? optimum : (struct optimum){0};
}
