// One way to shrink the search. docs/architecture.md shows how to add one.
#pragma once

#include "cgilao/reduce/reducer.h"
#include "cgilao/ssp/generator.h"

// Any function may be left out. reducer.h says more about those that it shares a name with.
struct reduction {
    struct reduction_label label;
    bool changes_values; // of states other than the initial ones
    bool prunes_states;  // so that the rules of the restored policy leave out facts

    // Changes the task's actions, before any reduction is created. False if it changed nothing.
    bool (*rewrite)(struct pool *pool, struct ssp *task);
    // What it returns is `self` below. NULL if it has nothing to work on. It may lower the penalty.
    void *(*create)(struct pool *pool, struct ssp *task, struct generator *generator);
    // For one that finds out only during the search.
    bool (*is_at_work)(const void *self);

    double (*advance)(void *self, word *state);
    void (*tidy)(void *self, word *state);
    bool (*represent)(void *self, const struct newcomer *newcomer);

    // Drops some of the state's applicable actions.
    void (*narrow)(void *self, const word *state, id_vector *actions);

    struct policy *(*restore)(void *self, struct reducer *reducer, struct pool *pool,
                              struct policy *policy);
};

// Every reduction in the order in which each step applies them, then NULL.
extern const struct reduction *const reductions[];
