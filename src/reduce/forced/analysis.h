// What the analysis finds out, for forced.c to use in each state.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

struct forced_actions {
    const struct ssp *ssp;
    word *tokens;           // the facts that have an owner
    uint32_t *owner;        // by token: the only action that can delete it
    struct lists witnesses; // by token: the goal literals that cannot be achieved before its owner
    // How much cheaper giving up must be made, for a search that takes forced actions at once to
    // stay a lower bound on the task.
    double allowance;
};

// NULL if no action is ever forced.
struct forced_actions *forced_actions_create(struct pool *pool, const struct ssp *ssp);

// An action that is forced in this state, or NO_ID.
uint32_t forced_action(const struct forced_actions *forced, const word *state);
