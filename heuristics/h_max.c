// h-max on the all-outcomes determinisation: the cost of the dearest goal in the relaxation.
#include "cgilao/heuristics/heuristic.h"
#include "relaxation/relaxed_costs.h"
#include "relaxation/simplify.h"

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    return relaxed_costs_create(
        pool, simple_relaxation_create(pool, ssp, (struct relaxation_settings){0}));
}

static double estimate(void *self, const word *state) {
    return relaxed_cost_of_goal(self, state);
}

const struct heuristic_kind h_max_heuristic = {
    .name = "h-max",
    .aliases = "hmax max",
    .summary = "the dearest goal in the delete relaxation",
    .create = create,
    .estimate = estimate,
};
