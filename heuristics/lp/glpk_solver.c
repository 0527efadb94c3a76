#include "glpk_solver.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

#include <glpk.h>
#include <limits.h>
#include <setjmp.h>

// GLPK cannot be interrupted, so it runs in slices. A bound on them ends any cycling.
enum { PIVOTS_PER_SLICE = 500, MAX_SLICES = 1000 };

struct glpk_solver {
    const struct lp_model *model;
    glp_prob *problem; // NULL until it is needed
    unsigned generation;
    double *loaded_bounds;
    int *rows; // one column at a time, counted from 1 as GLPK wants
    double *values;
};

// GLPK has one environment, and freeing it after an error destroys every problem in it.
static struct {
    bool ready, out_of_memory;
    unsigned generation, users;
    jmp_buf on_error;
} environment;

static void free_environment(void) {
    if (environment.ready)
        glp_free_env();
    environment.ready = false;
    environment.generation++;
    limits_set_unpooled_bytes(0);
}

static bool is_loaded(const struct glpk_solver *solver) {
    return solver->problem && solver->generation == environment.generation;
}

static void finish(void *context) {
    struct glpk_solver *solver = context;
    if (--environment.users == 0)
        free_environment();
    else if (is_loaded(solver))
        glp_delete_prob(solver->problem);
}

struct glpk_solver *glpk_solver_create(struct pool *pool, const struct lp_model *model) {
    pool = pool_create(pool);
    struct glpk_solver *solver = MAKE(pool, struct glpk_solver, .model = model,
                                      .loaded_bounds = NEW_ARRAY(pool, double, model->row_count),
                                      .rows = NEW_ARRAY(pool, int, model->row_count + 1),
                                      .values = NEW_ARRAY(pool, double, model->row_count + 1));
    environment.users++;
    pool_on_free(pool, finish, solver);
    return solver;
}

static int swallow_output(void *unused, const char *text) {
    (void)unused;
    environment.out_of_memory |= strstr(text, "memory") != NULL;
    return 1;
}

static void jump_on_error(void *unused) {
    (void)unused;
    longjmp(environment.on_error, 1);
}

// Tells the limits what GLPK holds, and GLPK how much it may hold.
static void share_memory_limit(void) {
    size_t held = 0;
    glp_mem_usage(NULL, NULL, &held, NULL);
    limits_set_unpooled_bytes(held);
    size_t megabytes = (limits_spare_bytes() >> 20) + (held >> 20) + 1;
    glp_mem_limit(megabytes < INT_MAX ? (int)megabytes : INT_MAX);
}

static void prepare_environment(void) {
    if (!environment.ready && glp_init_env() > 1)
        fail(STATUS_OUT_OF_MEMORY, "out of memory in GLPK");
    environment.ready = true;
    environment.out_of_memory = false;
    glp_term_hook(swallow_output, NULL);
    glp_error_hook(jump_on_error, NULL);
    share_memory_limit();
}

static void load(struct glpk_solver *solver) {
    const struct lp_model *model = solver->model;
    solver->problem = glp_create_prob();
    solver->generation = environment.generation;
    glp_add_rows(solver->problem, (int)model->row_count);
    for (uint32_t row = 0; row < model->row_count; row++) {
        glp_set_row_bnds(solver->problem, (int)row + 1, GLP_LO, 0, 0);
        solver->loaded_bounds[row] = 0;
    }
    for (size_t column = 0; column < model->costs.count; column++) {
        limits_poll();
        int index = glp_add_cols(solver->problem, 1), length = 0;
        EACH_ENTRY (entry, model->entries.items, model->column_start.items, column) {
            solver->rows[++length] = (int)entry->index + 1;
            solver->values[length] = entry->value;
        }
        glp_set_col_bnds(solver->problem, index, GLP_LO, 0, 0);
        glp_set_obj_coef(solver->problem, index, model->costs.items[column]);
        glp_set_mat_col(solver->problem, index, length, solver->rows, solver->values);
    }
}

// True also if the funds run out, since the prices so far may prove something.
static bool optimise(glp_prob *problem, bool in_fractions) {
    glp_smcp parameters;
    glp_init_smcp(&parameters);
    parameters.msg_lev = GLP_MSG_OFF;
    parameters.meth = GLP_DUALP;
    parameters.it_lim = PIVOTS_PER_SLICE;
    int result = GLP_EITLIM;
    for (int slice = 0; result == GLP_EITLIM && slice < MAX_SLICES; slice++) {
        limits_poll();
        int before = glp_get_it_cnt(problem);
        result = (in_fractions ? glp_exact : glp_simplex)(problem, &parameters);
        spend((uint64_t)glp_get_num_nz(problem) *
              (uint64_t)(LOOKUP + glp_get_it_cnt(problem) - before));
        if (funds_left() <= 0)
            return true;
    }
    return result == 0 && glp_get_status(problem) == GLP_OPT;
}

static bool solve(struct glpk_solver *solver, bool afresh, double *prices) {
    if (!is_loaded(solver))
        load(solver);
    for (uint32_t row = 0; row < solver->model->row_count; row++)
        if (solver->loaded_bounds[row] != solver->model->bounds[row]) {
            solver->loaded_bounds[row] = solver->model->bounds[row];
            glp_set_row_bnds(solver->problem, (int)row + 1, GLP_LO, solver->loaded_bounds[row], 0);
        }
    if (afresh)
        glp_std_basis(solver->problem);
    if (!optimise(solver->problem, solver->model->in_fractions))
        return false;
    for (uint32_t row = 0; row < solver->model->row_count; row++)
        prices[row] = glp_get_row_dual(solver->problem, (int)row + 1);
    return true;
}

bool glpk_solver_solve(struct glpk_solver *solver, bool afresh, double *prices) {
    prepare_environment();
    if (setjmp(environment.on_error) == 0)
        return solve(solver, afresh, prices);
    free_environment();
    if (environment.out_of_memory)
        fail(STATUS_OUT_OF_MEMORY, "out of memory in GLPK");
    return false;
}

double glpk_solver_amount(const struct glpk_solver *solver, uint32_t column) {
    return glp_get_col_prim(solver->problem, (int)column + 1);
}
