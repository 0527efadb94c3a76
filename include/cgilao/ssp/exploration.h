// Which atoms and operators of a relaxation are reachable from a state, costs aside.
#pragma once

#include "cgilao/ssp/relaxation.h"

struct exploration {
    const struct relaxation *relaxation;
    uint32_t *unmet;             // by operator
    bool *reached;               // by atom
    uint32_t *atoms, *operators; // those that the current layer has reached
    uint32_t atom_count;         // in that layer
    uint32_t *listed;            // their lists, back to back
    id_vector living, spare; // the atoms of the last state that reached the goal; room for the next
};

struct exploration *exploration_create(struct pool *pool, const struct relaxation *relaxation);

// Starts from the state and tells whether the goal is reachable. It stops as soon as it knows.
bool explore_to_goal(struct exploration *exploration, const word *state);

// Goes on by one layer. False if all that is reachable had been reached.
bool explore_layer(struct exploration *exploration);

// In the layers explored so far.
static inline bool exploration_reached_action(const struct exploration *exploration,
                                              uint32_t action) {
    return exploration->unmet[exploration->relaxation->first_operator[action]] == 0;
}
