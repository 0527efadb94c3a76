// Which atoms and operators of a relaxation are reachable from a state, costs aside.
#pragma once

#include "cgilao/relaxation.h"

struct exploration {
    const struct relaxation *relaxation;
    uint32_t *unmet;             // by operator
    bool *reached;               // by atom
    uint32_t *atoms, *operators; // those that the current layer has reached
    uint32_t *listed;            // their lists, back to back
};

struct exploration *exploration_create(struct pool *pool, const struct relaxation *relaxation);

// Both tell whether the goal is reachable. The first stops as soon as it knows.
bool explore_to_goal(struct exploration *exploration, const word *state);
bool explore_fully(struct exploration *exploration, const word *state);

// After explore_fully.
static inline bool exploration_reached_action(const struct exploration *exploration,
                                              uint32_t action) {
    return exploration->unmet[exploration->relaxation->first_operator[action]] == 0;
}
