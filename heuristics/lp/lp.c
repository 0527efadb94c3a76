// The kept basis answers where it can, and GLPK where its prices prove little. Neither is trusted.
#include "lp.h"

#include "cgilao/heuristics/heuristic.h"
#include "cgilao/support/lists.h"
#include "dual_simplex.h"
#include "glpk_solver.h"
#include "kernels.h"
#include "price_book.h"

#include <float.h>
#include <math.h>

static const double GOOD_SCALE = 0.99;

static const struct technique PIVOTS = {"pivots", .share = 0.1, .advance = 1e6};
// A solve that beats the book saves about so much of the search's work.
static const double WORTH_OF_GAIN = 300;

struct lp {
    struct pool *pool;
    struct lp_model *model;
    struct dual_simplex *simplex; // NULL if GLPK does all the work
    struct glpk_solver *glpk;
    struct certifier *certifier;
    struct priced solved;       // the latest from a solver
    const struct priced *proof; // of the latest result, or NULL
    bool has_basis_prices;      // the latest are those of the kept basis
    bool has_failed;            // every solver, the last time

    struct account account, in_full; // the second for solves that do not wait for funds
    struct price_book *book;         // NULL until solves have shown to be dear
    double *basis_bounds;            // with a book: b as the kept basis last saw it
    double solve_work, gain_rate;    // running means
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
    return MAKE(pool, struct lp, pool, model, always_glpk ? NULL : dual_simplex_create(pool, model),
                glpk_solver_create(pool, model), certifier_create(pool, model),
                {kernel_array(pool, model->row_count)}, .account = open_account(PIVOTS),
                open_account(PIVOTS), .gain_rate = 1);
}

void lp_set_bound(struct lp *lp, uint32_t row, double bound) {
    double change = bound - lp->model->bounds[row];
    if (lp->book)
        price_book_shift(lp->book, row, change);
    else if (lp->simplex)
        dual_simplex_shift(lp->simplex, row, change);
    lp->model->bounds[row] = bound;
    spend(3 * STEP);
}

// Raises `best` to what the prices prove. False if another solver may prove much more.
static bool offer(struct lp *lp, const struct priced *priced, double *best) {
    double worth =
        kernel_dot(priced->prices, lp->model->bounds, padded_length(lp->model->row_count));
    spend(LOOKUP + sizeof(double) * lp->model->row_count / BYTES_PER_TICK / 2); // it is cached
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
    if (!glpk_solver_solve(lp->glpk, afresh, lp->solved.prices))
        return false;
    lp->solved.certificate = certify(lp->certifier, lp->solved.prices);
    return offer(lp, &lp->solved, best);
}

// Each solver gets a second try from scratch, because its warm start may be to blame. One that was
// cut short has not failed.
static bool try_solvers(struct lp *lp, double *best) {
    spend(3 * LOOKUP + lp->model->row_count);
    for (uint32_t row = 0; lp->book && lp->simplex && row < lp->model->row_count; row++)
        if (lp->basis_bounds[row] != lp->model->bounds[row]) {
            dual_simplex_shift(lp->simplex, row, lp->model->bounds[row] - lp->basis_bounds[row]);
            lp->basis_bounds[row] = lp->model->bounds[row];
        }
    for (int tries = 0; lp->simplex && tries < 2; tries++)
        if (try_kept_basis(lp, best) || funds_left() <= 0)
            return true;
    return try_glpk(lp, false, best) || funds_left() <= 0 || try_glpk(lp, true, best) ||
           funds_left() <= 0;
}

static double solve_from(struct lp *lp, double best) {
    lp->has_failed = lp->model->row_count > 0 && !try_solvers(lp, &best);
    return best;
}

static double look_up(struct lp *lp) {
    const struct priced *page = lp->book ? best_prices(lp->book) : NULL;
    double best = 0;
    lp->proof = NULL;
    if (page)
        offer(lp, page, &best);
    return best;
}

static double solve_for_the_book(struct lp *lp, double known) {
    uint64_t started = work_done;
    double best = solve_from(lp, known);
    bool gains = best > known * (1 + LEAST_GAIN);
    update_mean(&lp->solve_work, work_since(started));
    update_mean(&lp->gain_rate, gains);
    if (!lp->book && (lp->solve_work > price_book_work(lp->model) || funds_left() <= 0)) {
        lp->book = price_book_create(lp->pool, lp->model);
        lp->basis_bounds = COPY(lp->pool, lp->model->bounds, lp->model->row_count);
    }
    if (lp->book && gains && lp->proof == &lp->solved)
        price_book_add(lp->book, &lp->solved);
    return best;
}

// Solvers that have failed get another try only when the account can pay.
static double solve_in_full(struct lp *lp, double known) {
    struct account *account = lp->has_failed ? &lp->account : &lp->in_full;
    if (lp->has_failed && !can_afford(account, 0))
        return known;
    begin_due_step(account);
    double best = solve_from(lp, known);
    end_proven_step(account, !lp->has_failed);
    return best;
}

// Every estimate is credited with what solves have lately gained, since the book lives on those.
static double solve_if_cheap(struct lp *lp, double known) {
    credit(&lp->account, WORTH_OF_GAIN * lp->gain_rate);
    if (!begin_step(&lp->account, lp->solve_work))
        return known;
    double best = solve_for_the_book(lp, known);
    end_step(&lp->account, 0);
    return best;
}

double lp_solve(struct lp *lp, enum lp_effort effort) {
    double known = look_up(lp);
    return effort == LP_IN_FULL    ? solve_in_full(lp, known)
           : effort == LP_IF_CHEAP ? solve_if_cheap(lp, known)
                                   : solve_for_the_book(lp, known);
}

bool lp_has_failed(const struct lp *lp) {
    return lp->has_failed;
}

bool lp_has_prices(const struct lp *lp) {
    return lp->proof != NULL;
}

double lp_price(const struct lp *lp, uint32_t row) {
    return lp->proof ? lp->proof->certificate.scale * lp->proof->prices[row] : 0;
}

double lp_column_worth(const struct lp *lp, uint32_t column) {
    spend(4 * STEP);
    return lp->proof->certificate.scale * column_worth(lp->model, column, lp->proof->prices);
}

double lp_rounding(const struct lp *lp) {
    return 16 * DBL_EPSILON * lp->proof->certificate.total;
}

double lp_error(const struct lp *lp) {
    return certified_error(lp->proof->certificate) + lp_rounding(lp);
}

void lp_amounts(const struct lp *lp, double *amounts) {
    memset(amounts, 0, lp->model->costs.count * sizeof *amounts);
    if (lp->has_basis_prices)
        dual_simplex_amounts(lp->simplex, amounts);
}
