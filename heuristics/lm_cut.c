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
    return MAKE(pool, struct lm_cut, landmarks_create(pool, ssp, !settings->as_published),
                ssp->penalty);
}

static double estimate(void *self, const word *state) {
    const struct lm_cut *lm = self;
    return landmarks_worth(lm->landmarks, state, nextafter(lm->penalty, 0));
}

const struct heuristic_kind lm_cut_heuristic = {
    .name = "lm-cut",
    .aliases = "lmcut lmc h-lmc h-lm-cut",
    .summary = "landmark cuts in the delete relaxation",
    .create = create,
    .estimate = estimate,
};
