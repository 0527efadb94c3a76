// What merging leaves behind, for routes.c to undo.
#pragma once

#include "cgilao/cycles/traps.h"

struct member {
    uint32_t state;
    uint32_t first, end; // its own choices, which stay where they were
    uint32_t room_end;   // of a leader: how far its exits may grow in place
};

struct traps {
    struct graph *graph;
    struct components components;
    const struct components *within; // if not NULL, only its current component is examined
    bool found;
    double cheapest_cost; // of any action

    struct interner ids; // of the states that were merged; they index `members`
    VECTOR(struct member) members;
    double dearest_free_cost; // of the choices that merging took to be free
    id_vector exits, successors;
};

// The action of the choice that leads a member to its leader. That of a leader's choice is the
// offset of the member's own choice which it stands for.
#define FOLLOW_LEADER (NO_ID - 1)

// NO_ID if the state was never merged.
static inline uint32_t member_id(const struct traps *traps, uint32_t state) {
    return interner_find(&traps->ids, &state, sizeof state);
}

// A state that was never merged is its own leader.
uint32_t trap_leader(const struct graph *graph, uint32_t state);
