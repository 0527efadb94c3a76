// LM-cut (Helmert and Domshlak 2009). As published it sees the all-outcomes determinisation, and
// otherwise the outcomes' probabilities too.
#include "cgilao/heuristics/heuristic.h"
#include "relaxation/landmarks.h"

#include <math.h>

struct lm_cut {
    struct landmarks *landmarks;
    double penalty;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    struct lm_cut *lm = NEW(pool, struct lm_cut);
    *lm = (struct lm_cut){landmarks_create(pool, ssp, !settings->as_published), ssp->penalty};
    return lm;
}

static double estimate(void *self, const word *state) {
    const struct lm_cut *lm = self;
    if (!landmarks_begin(lm->landmarks, state, NULL))
        return INFINITY;
    double total = 0;
    for (double worth; total < lm->penalty && (worth = next_landmark(lm->landmarks)) >= 0;)
        total += worth;
    return total;
}

const struct heuristic_kind lm_cut_heuristic = {
    .name = "lm-cut",
    .aliases = "lmcut lmc h-lmc h-lm-cut",
    .summary = "landmark cuts in the delete relaxation",
    .create = create,
    .estimate = estimate,
};
