// The kept basis answers where it can, and GLPK where its prices prove little. Neither is trusted.
#include "lp.h"

#include "cgilao/support/lists.h"
#include "cgilao/support/warnings.h"
#include "dual_simplex.h"
#include "glpk_solver.h"
#include "kernels.h"
#include "price_book.h"

#include <float.h>
#include <math.h>

// After this many failures in a row, the pauses between attempts start to grow.
enum { PATIENCE = 8 };
static const double GOOD_SCALE = 0.99, WORK_OF_GLPK = 100; // the second for each entry

// While solves are rationed, each estimate earns this much work for them, and more the more often
// they beat the book. An urgent one may draw on a reserve of so many solves.
static const double BASIC_RATION = 300, RATION_FOR_GAINS = 4000, RESERVE_SOLVES = 8;
static const double CHEAP_SOLVE = 700, GAIN = 1e-4, MEMORY = 1.0 / 64;

struct lp {
    struct pool *pool;
    struct lp_model *model;
    struct dual_simplex *simplex; // NULL if GLPK does all the work
    struct glpk_solver *glpk;
    struct certifier *certifier;
    struct priced solved;       // the latest from a solver
    const struct priced *proof; // of the latest result, or NULL
    bool has_basis_prices;      // the latest are those of the kept basis
    double work;                // beside the kept basis's
    uint64_t failures, pause;

    bool may_ration, has_pages;
    struct price_book *book;              // NULL until solves have shown to be dear
    double *basis_bounds;                 // with a book: b as the kept basis last saw it
    double credit, solve_work, gain_rate; // the last two are running means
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
    *lp = (struct lp){pool,
                      model,
                      always_glpk ? NULL : dual_simplex_create(pool, model),
                      glpk_solver_create(pool, model),
                      certifier_create(pool, model),
                      {kernel_array(pool, model->row_count)},
                      .gain_rate = 1};
    return lp;
}

void lp_set_bound(struct lp *lp, uint32_t row, double bound) {
    double change = bound - lp->model->bounds[row];
    if (lp->book)
        price_book_shift(lp->book, row, change);
    else if (lp->simplex)
        dual_simplex_shift(lp->simplex, row, change);
    lp->model->bounds[row] = bound;
}

// Raises `best` to what the prices prove. False if another solver may prove much more.
static bool offer(struct lp *lp, const struct priced *priced, double *best) {
    double worth =
        kernel_dot(priced->prices, lp->model->bounds, padded_length(lp->model->row_count));
    double bound = certified_bound(priced->certificate, worth);
    lp->proof = bound >= *best && bound > 0 ? priced : lp->proof == priced ? NULL : lp->proof;
    *best = fmax(*best, bound);
    return priced->certificate.is_sound && priced->certificate.scale >= GOOD_SCALE;
}

static bool try_kept_basis(struct lp *lp, double *best) {
    bool repriced = !lp->has_basis_prices;
    if (dual_simplex_solve(lp->simplex, &repriced)) {
        if (repriced) {
            dual_simplex_prices(lp->simplex, lp->solved.prices);
            lp->solved.certificate = certify(lp->certifier, lp->solved.prices);
            lp->work += (double)lp->model->entries.count / 2;
        }
        if ((lp->has_basis_prices = offer(lp, &lp->solved, best)))
            return true;
    }
    dual_simplex_restart(lp->simplex);
    return lp->has_basis_prices = false;
}

static bool try_glpk(struct lp *lp, bool afresh, double *best) {
    lp->has_basis_prices = false;
    lp->proof = lp->proof == &lp->solved ? NULL : lp->proof;
    lp->work += WORK_OF_GLPK * (double)lp->model->entries.count;
    if (!glpk_solver_solve(lp->glpk, afresh, lp->solved.prices))
        return false;
    lp->solved.certificate = certify(lp->certifier, lp->solved.prices);
    return offer(lp, &lp->solved, best);
}

// Each solver gets a second try from scratch, because its warm start may be to blame.
static bool try_solvers(struct lp *lp, double *best) {
    for (uint32_t row = 0; lp->book && lp->simplex && row < lp->model->row_count; row++)
        if (lp->basis_bounds[row] != lp->model->bounds[row]) {
            dual_simplex_shift(lp->simplex, row, lp->model->bounds[row] - lp->basis_bounds[row]);
            lp->basis_bounds[row] = lp->model->bounds[row];
        }
    for (int tries = 0; lp->simplex && tries < 2; tries++)
        if (try_kept_basis(lp, best))
            return true;
    return try_glpk(lp, false, best) || try_glpk(lp, true, best);
}

static double solve_from(struct lp *lp, double best) {
    if (lp->pause > 0 || lp->model->row_count == 0) {
        lp->pause -= lp->pause > 0;
        return best;
    }
    bool is_solved = try_solvers(lp, &best);
    lp->failures = is_solved ? 0 : lp->failures + 1;
    if (lp->failures > PATIENCE)
        lp->pause = lp->failures - PATIENCE;
    if (!is_solved)
        warn_once("the numbers of this task are too far apart for h-roc's LP; going on with weaker "
                  "estimates, which can only cost time");
    return best;
}

static void open_book(struct lp *lp) {
    size_t rows = lp->model->row_count;
    lp->book = price_book_create(lp->pool, lp->model);
    lp->basis_bounds =
        memcpy(NEW_ARRAY(lp->pool, double, rows), lp->model->bounds, rows * sizeof(double));
}

static double look_up(struct lp *lp) {
    const struct priced *page = lp->book ? best_prices(lp->book) : NULL;
    double best = 0;
    lp->proof = NULL;
    if (page)
        offer(lp, page, &best);
    return best;
}

double lp_solve(struct lp *lp, enum lp_effort effort) {
    double known = look_up(lp);
    lp->may_ration |= effort != LP_IN_FULL;
    if (lp->book && effort < LP_FOR_THE_BOOK && lp->has_pages) {
        double reserve = RESERVE_SOLVES * lp->solve_work;
        lp->credit =
            fmin(2 * reserve, lp->credit + BASIC_RATION + RATION_FOR_GAINS * lp->gain_rate);
        if (lp->credit < (effort == LP_URGENTLY ? 0 : reserve))
            return known;
    }
    double before = lp_work(lp), best = solve_from(lp, known), spent = lp_work(lp) - before;
    lp->solve_work += MEMORY * (spent - lp->solve_work);
    if (!lp->book) {
        if (lp->may_ration && lp->solve_work > CHEAP_SOLVE)
            open_book(lp);
        return best;
    }
    bool gains = best > known * (1 + GAIN);
    lp->gain_rate += MEMORY * (gains - lp->gain_rate);
    lp->credit -= effort < LP_FOR_THE_BOOK ? spent : 0;
    if (gains && lp->proof == &lp->solved) {
        price_book_add(lp->book, &lp->solved);
        lp->has_pages = true;
    }
    return best;
}

bool lp_has_prices(const struct lp *lp) {
    return lp->proof != NULL;
}

double lp_price(const struct lp *lp, uint32_t row) {
    return lp->proof->prices[row];
}

double lp_column_worth(const struct lp *lp, uint32_t column) {
    double worth = 0;
    EACH_ENTRY (entry, lp->model->entries.items, lp->model->column_start.items, column)
        worth += entry->value * lp->proof->prices[entry->index];
    return lp->proof->certificate.scale * worth;
}

double lp_rounding(const struct lp *lp) {
    return 16 * DBL_EPSILON * lp->proof->certificate.total;
}

double lp_work(const struct lp *lp) {
    return lp->work + (lp->simplex ? dual_simplex_work(lp->simplex) : 0);
}
