// A heuristic at work on one task, with the account of that work.
#pragma once

#include "cgilao/heuristics/heuristic.h"
#include "cgilao/support/limits.h"

struct estimator {
    void *self;
    struct heuristic_kind kind;
    uint32_t words; // of the states in its evidence
    uint64_t calls;
    double wall_seconds, started_at; // the second is 0 unless it is being timed
};

static inline void start_timing(struct estimator *estimator) {
    estimator->started_at = wall_seconds();
}

// With a call that a limit has cut short.
static inline double estimator_seconds(const struct estimator *estimator) {
    return estimator->wall_seconds +
           (estimator->started_at > 0 ? wall_seconds() - estimator->started_at : 0);
}

static inline void stop_timing(struct estimator *estimator) {
    estimator->wall_seconds = estimator_seconds(estimator);
    estimator->started_at = 0;
}

static inline double estimate_state(struct estimator *estimator, const word *state) {
    estimator->calls++;
    return estimator->kind.estimate(estimator->self, state);
}
