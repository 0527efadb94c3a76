// Probability-aware pattern databases alone, with as much work in them as the search has done.
#include "cgilao/heuristics/heuristic.h"
#include "pdb/library.h"

static const double FIRST_BUDGET = 2e6;

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    struct library *library = library_create(pool, ssp);
    library_improve(library, &(struct evidence){initial_state(ssp, 0), 1}, FIRST_BUDGET);
    return library;
}

static double estimate(void *self, const word *state) {
    return library_estimate(self, state);
}

static bool learn(void *self, const struct evidence *evidence) {
    return evidence->work > FIRST_BUDGET && library_improve(self, evidence, evidence->work);
}

const struct heuristic_kind pdb_heuristic = {
    .name = "pdb",
    .aliases = "h-pdb",
    .summary = "pattern databases with saturated cost partitioning",
    .create = create,
    .estimate = estimate,
    .learn = learn,
};
