// Estimates where something runs out: a heuristic that sees only facts, and what is left.
#pragma once

#include "cgilao/heuristics/estimator.h"

struct rationing {
    bool prunes;    // states whose cheapest way to the goal is too dear
    bool uses_odds; // projections that bound the chance of getting there
};

// For a task that counts what is left. `of_facts` estimates in the same task without that.
struct estimator rationed_estimator(struct pool *pool, const struct ssp *ssp,
                                    struct estimator of_facts, struct rationing rationing);
