// h-roc (Trevizan, Thiébaux and Haslum 2017): the cheapest expected action counts that balance
// every fact, with reachability under h-max as a dead-end test in front.
#include "cgilao/heuristics/heuristic.h"
#include "cgilao/ssp/exploration.h"
#include "lp/roc_model.h"

#include <math.h>

// After this many tests in a row find nothing, the pauses between them start to grow.
enum { PATIENCE = 16 };

// Lowering estimates by their rounding would break ties, and so change the paper's counts.
static const double FORGIVEN_AS_PUBLISHED = 1e-6;

struct roc {
    const struct ssp *ssp;
    struct roc_model model;
    struct lp *lp;
    word *loaded; // the state that the LP's bounds are set for
    struct exploration *exploration;
    bool skip_idle_tests;
    uint64_t misses, pause;
};

static void set_bound(struct roc *roc, uint32_t literal, const word *state) {
    uint32_t row = roc->model.row_of[literal];
    if (row != NO_ID)
        lp_set_bound(roc->lp, row,
                     (int)roc->model.is_goal[literal] - (int)literal_holds(state, literal));
}

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    struct roc *roc = NEW(pool, struct roc);
    *roc = (struct roc){.ssp = ssp,
                        .loaded = NEW_ARRAY(pool, word, ssp->words),
                        .skip_idle_tests = settings->skip_idle_tests,
                        .exploration = exploration_create(
                            pool, relaxation_create(pool, ssp, (struct relaxation_settings){0}))};
    roc_model_build(pool, ssp, &roc->model);
    roc->model.lp.forgiven = settings->as_published ? FORGIVEN_AS_PUBLISHED : 0;
    roc->lp = lp_create(pool, &roc->model.lp, settings->always_glpk);
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        if (roc->model.is_goal[literal] != is_negated(literal))
            set_bound(roc, literal, roc->loaded);
    return roc;
}

// Skipping the test can only lower the estimate, so it is always admissible.
static bool is_dead_end(struct roc *roc, const word *state) {
    if (roc->pause > 0) {
        roc->pause--;
        return false;
    }
    bool dead = !explore_to_goal(roc->exploration, state);
    roc->misses = dead ? 0 : roc->misses + 1;
    if (roc->skip_idle_tests && roc->misses > PATIENCE)
        roc->pause = (roc->misses - PATIENCE) * (roc->misses - PATIENCE) / PATIENCE;
    return dead;
}

static void load_state(struct roc *roc, const word *state) {
    for (uint32_t i = 0; i < roc->ssp->words; i++) {
        for (word changed = state[i] ^ roc->loaded[i]; changed; changed &= changed - 1) {
            uint32_t fact = i * WORD_BITS + (uint32_t)__builtin_ctzll(changed);
            set_bound(roc, make_literal(fact, false), state);
            set_bound(roc, make_literal(fact, true), state);
        }
        roc->loaded[i] = state[i];
    }
}

static double estimate(void *self, const word *state) {
    struct roc *roc = self;
    if (is_dead_end(roc, state))
        return INFINITY;
    load_state(roc, state);
    double bound = lp_solve(roc->lp);
    return bound < roc->ssp->penalty ? bound : INFINITY;
}

const struct heuristic_kind roc_heuristic = {
    .name = "roc",
    .aliases = "h-roc hroc",
    .summary = "an LP over expected action counts; sees probabilities",
    .create = create,
    .estimate = estimate,
};
