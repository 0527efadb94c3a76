// A heuristic at work on one task, with the account of that work.
#pragma once

#include "cgilao/ssp/state.h"

struct estimator {
    void *self;
    double (*estimate)(void *self, const word *state);
    uint64_t calls;
    double wall_seconds;
};

static inline double estimate_state(struct estimator *estimator, const word *state) {
    estimator->calls++;
    return estimator->estimate(estimator->self, state);
}
