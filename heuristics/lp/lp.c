// The kept basis answers where it can, and GLPK where its prices are not sound. Neither is trusted.
#include "lp.h"

#include "certificate.h"
#include "cgilao/support/lists.h"
#include "cgilao/support/warnings.h"
#include "dual_simplex.h"
#include "glpk_solver.h"
#include "kernels.h"

#include <float.h>
#include <math.h>

// After this many failures in a row, the pauses between attempts start to grow.
enum { PATIENCE = 8 };
static const double GOOD_SCALE = 0.99, WORK_OF_GLPK = 100; // the second for each entry

struct lp {
    struct lp_model *model;
    struct dual_simplex *simplex; // NULL if GLPK does all the work
    struct glpk_solver *glpk;
    struct certifier *certifier;
    double *prices; // the latest
    double worth;   // prices·b
    struct certificate certificate;
    bool has_basis_prices; // the latest are those of the kept basis
    bool has_prices;       // they prove the latest result
    double work;           // beside the kept basis's
    uint64_t failures, pause;
};

static void index_rows(struct pool *pool, struct lp_model *model) {
    pair_vector places = {0};
    uint32_t *column_of = NEW_ARRAY(pool, uint32_t, model->entries.count);
    for (uint32_t column = 0; column < model->costs.count; column++)
        for (uint32_t at = model->column_start.items[column];
             at < model->column_start.items[column + 1]; at++) {
            PUSH(pool, places, (struct pair){model->entries.items[at].index, at});
            column_of[at] = column;
        }
    struct lists by_row = lists_from_pairs(pool, &places, model->row_count);
    model->row_start = by_row.start;
    model->row_entries = NEW_ARRAY(pool, struct lp_entry, model->entries.count);
    for (size_t i = 0; i < model->entries.count; i++)
        model->row_entries[i] = (struct lp_entry){column_of[by_row.items[i]],
                                                  model->entries.items[by_row.items[i]].value};
}

struct lp *lp_create(struct pool *pool, struct lp_model *model, bool always_glpk) {
    model->bounds = kernel_array(pool, model->row_count);
    index_rows(pool, model);
    struct lp *lp = NEW(pool, struct lp);
    *lp = (struct lp){model, always_glpk ? NULL : dual_simplex_create(pool, model),
                      glpk_solver_create(pool, model), certifier_create(pool, model),
                      kernel_array(pool, model->row_count)};
    return lp;
}

void lp_set_bound(struct lp *lp, uint32_t row, double bound) {
    if (lp->simplex)
        dual_simplex_shift(lp->simplex, row, bound - lp->model->bounds[row]);
    lp->model->bounds[row] = bound;
}

// Raises `best` to what the latest prices prove. True if they are sound.
static bool offer(struct lp *lp, double *best) {
    lp->worth = kernel_dot(lp->prices, lp->model->bounds, padded_length(lp->model->row_count));
    *best = fmax(*best, certified_bound(lp->certificate, lp->worth));
    return lp->certificate.is_sound;
}

static bool try_kept_basis(struct lp *lp, double *best) {
    bool repriced = !lp->has_basis_prices;
    if (dual_simplex_solve(lp->simplex, &repriced)) {
        if (repriced) {
            dual_simplex_prices(lp->simplex, lp->prices);
            lp->certificate = certify(lp->certifier, lp->prices);
            lp->work += (double)lp->model->entries.count / 2;
        }
        if ((lp->has_basis_prices = offer(lp, best)))
            return true;
    }
    dual_simplex_restart(lp->simplex);
    return lp->has_basis_prices = false;
}

static bool try_glpk(struct lp *lp, bool afresh, double *best) {
    lp->has_basis_prices = false;
    lp->work += WORK_OF_GLPK * (double)lp->model->entries.count;
    if (!glpk_solver_solve(lp->glpk, afresh, lp->prices))
        return false;
    lp->certificate = certify(lp->certifier, lp->prices);
    return offer(lp, best);
}

// Each solver gets a second try from scratch, because its warm start may be to blame.
static bool try_solvers(struct lp *lp, double *best) {
    for (int tries = 0; lp->simplex && tries < 2; tries++)
        if (try_kept_basis(lp, best))
            return true;
    return try_glpk(lp, false, best) || try_glpk(lp, true, best);
}

double lp_solve(struct lp *lp) {
    double best = 0;
    lp->has_prices = false;
    if (lp->pause > 0 || lp->model->row_count == 0) {
        lp->pause -= lp->pause > 0;
        return 0;
    }
    bool is_solved = try_solvers(lp, &best);
    lp->has_prices = is_solved && lp->certificate.scale > GOOD_SCALE &&
                     certified_bound(lp->certificate, lp->worth) == best && best > 0;
    lp->failures = is_solved ? 0 : lp->failures + 1;
    if (lp->failures > PATIENCE)
        lp->pause = lp->failures - PATIENCE;
    if (!is_solved || lp->certificate.scale < GOOD_SCALE)
        warn_once("the numbers of this task are too far apart for h-roc's LP; going on with weaker "
                  "estimates, which can only cost time");
    return best;
}

bool lp_has_prices(const struct lp *lp) {
    return lp->has_prices;
}

double lp_price(const struct lp *lp, uint32_t row) {
    return lp->prices[row];
}

double lp_column_worth(const struct lp *lp, uint32_t column) {
    return lp->certificate.scale * column_worth(lp->certifier, column);
}

double lp_rounding(const struct lp *lp) {
    return 16 * DBL_EPSILON * lp->certificate.total;
}

double lp_work(const struct lp *lp) {
    return lp->work + (lp->simplex ? dual_simplex_work(lp->simplex) : 0);
}
