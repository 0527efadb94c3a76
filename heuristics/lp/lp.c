// The kept basis answers where it can. GLPK answers whenever that is in doubt.
#include "lp.h"

#include "dual_simplex.h"
#include "glpk_solver.h"
#include "kernels.h"

struct lp {
    struct lp_model *model;
    struct dual_simplex *simplex; // NULL if GLPK does all the work
    struct glpk_solver *glpk;
};

struct lp *lp_create(struct pool *pool, struct lp_model *model, bool always_glpk) {
    model->bounds = kernel_array(pool, model->row_count);
    struct lp *lp = NEW(pool, struct lp);
    *lp = (struct lp){model, always_glpk ? NULL : dual_simplex_create(pool, model),
                      glpk_solver_create(pool, model)};
    return lp;
}

void lp_set_bound(struct lp *lp, uint32_t row, double bound) {
    if (lp->simplex)
        dual_simplex_shift(lp->simplex, row, bound - lp->model->bounds[row]);
    lp->model->bounds[row] = bound;
}

double lp_solve(struct lp *lp) {
    double optimum = 0;
    if (lp->model->row_count == 0 || (lp->simplex && dual_simplex_solve(lp->simplex, &optimum)) ||
        glpk_solver_solve(lp->glpk, &optimum))
        return optimum;
    return 0;
}
