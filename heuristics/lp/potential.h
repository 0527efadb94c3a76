// One vector of h-roc's prices, as a sum over a state's facts. It falls by no more than it takes of
// each cost, so any estimate under the costs that are left may be added to it.
#pragma once

#include "cgilao/heuristics/heuristic.h"

struct potential {
    uint32_t words;
    double constant, *weights; // the second by fact
    word *weighted;            // the facts that have one
    double *costs, penalty;    // that are left: by action, and for giving up
};

// The one with the highest mean over the samples. NULL if that is 0, or funds_left() is too little.
struct potential *potential_for(struct pool *pool, const struct ssp *ssp,
                                const struct evidence *evidence, bool always_glpk);

// It can be below 0.
static inline double potential_of(const struct potential *potential, const word *state) {
    double sum = potential->constant;
    EACH_BIT (fact, i, potential->words, state[i] & potential->weighted[i])
        sum += potential->weights[fact];
    return sum;
}
