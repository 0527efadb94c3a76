// Admissible estimates of the cost to go. docs/architecture.md shows how to add one.
#pragma once

#include "cgilao/ssp/ssp.h"

struct heuristic_settings {
    bool skip_idle_tests; // a dead-end test that finds nothing may rest
    bool as_published, always_glpk;
    uint64_t seed;
    double pert_weight;
};

struct heuristic_kind {
    const char *name;
    const char *aliases; // separated by spaces
    const char *summary;
    // Whatever this returns is `self` below.
    void *(*create)(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings);
    // At most the optimal cost from a state that is no goal, once the caller caps it at the
    // penalty. INFINITY says that giving up is optimal, and not only up to rounding.
    double (*estimate)(void *self, const word *state);
    // In place of `estimate`, for a heuristic that is defined by V*(state).
    double (*estimate_from_optimum)(void *self, const word *state, double optimum);
};

// Every heuristic, the default first, then NULL.
extern const struct heuristic_kind *const heuristic_kinds[];
