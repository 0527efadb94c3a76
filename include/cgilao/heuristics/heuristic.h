// Admissible estimates of the cost to go. docs/architecture.md shows how to add one.
#pragma once

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/ssp.h"

struct heuristic_settings {
    bool skip_idle_tests; // a dead-end test that finds nothing may rest
    bool as_published, always_glpk;
    uint64_t seed;
    double pert_weight;
};

// What a growing search has seen.
struct evidence {
    const word *states; // back to back: an initial one, then some that were expanded lately
    size_t count;
    const double *values; // what the search has found each to cost at least
};

static const double LEAST_GAIN = 1e-4; // of an estimate: a smaller rise is not worth any work
// A lesson has paid if it closes this share of the gap between the estimates and those values.
static const double WELL_CLOSED = 0.1;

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

    // The rest may be left out. This bounds each action's Q-value without its successors, and
    // returns false if it cannot just now.
    bool (*bound_actions)(void *self, const word *state, const id_vector *actions, double *bounds);
    // The latest estimate, given that every policy gives up with at least this chance.
    double (*with_risk)(void *self, double risk);
    // Works for about funds_left(). True if the estimates are now stronger. It is called as a part
    // of a portfolio, or whenever `wants_lesson` says so.
    bool (*learn)(void *self, const struct evidence *evidence);
    bool (*wants_lesson)(void *self);
    // For one that is made of others: those that did the estimating, separated by commas.
    const char *(*parts_used)(const void *self);
};

// Every heuristic, the default first, then NULL.
extern const struct heuristic_kind *const heuristic_kinds[];
