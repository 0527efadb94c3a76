// h-roc (Trevizan, Thiébaux and Haslum 2017): the cheapest expected action counts that balance
// every fact, with reachability under h-max as a dead-end test in front.
#include "cgilao/heuristics/heuristic.h"
#include "lp/counting.h"
#include "relaxation/dead_ends.h"

#include <math.h>

struct roc {
    struct dead_end_test *dead_ends;
    struct counting *counting;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    return MAKE(pool, struct roc, dead_end_test_create(pool, ssp, settings->skip_idle_tests),
                counting_create(pool, ssp, (zone_vector){0}, settings->as_published,
                                settings->always_glpk));
}

static double estimate(void *self, const word *state) {
    struct roc *roc = self;
    return is_dead_end(roc->dead_ends, state) ? INFINITY
                                              : counting_estimate(roc->counting, state, LP_IN_FULL);
}

static bool bound_actions(void *self, const word *state, const id_vector *actions, double *bounds) {
    return counting_bound_actions(((struct roc *)self)->counting, state, actions, LP_IN_FULL,
                                  bounds);
}

const struct heuristic_kind roc_heuristic = {
    .name = "roc",
    .aliases = "h-roc hroc",
    .summary = "an LP over expected action counts; sees probabilities",
    .create = create,
    .estimate = estimate,
    .bound_actions = bound_actions,
};
