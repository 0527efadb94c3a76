// Traps: sets of states that the greedy policy never leaves (Kolobov, Mausam, Weld and Geffner
// 2011).
//
// If the actions in a trap are free, its values are consistent however wrong they are. But then its
// states reach each other for nothing and share one value, so they are merged: one, the leader,
// gets every member's exits, and the others get a single free choice that leads to it.
#pragma once

#include "cgilao/components.h"
#include "search.h"

struct member {
    uint32_t state;
    uint32_t first, end; // its own choices, which stay where they were
    uint32_t room_end;   // of a leader: how far its exits may grow in place
};

struct traps {
    struct search *search;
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

struct traps *traps_create(struct search *search);

// False if every action costs enough for a trap to show as a residual.
bool traps_are_possible(const struct search *search);

// Merges the free traps that the greedy policy reaches, and lifts the others. False if it has none.
bool eliminate_traps(struct search *search, uint32_t from);
bool eliminate_traps_within(struct search *search, const struct components *components,
                            const uint32_t *members, size_t count);

// NULL if the state was never merged.
const struct member *trap_member(const struct traps *traps, uint32_t state);

// A state that was never merged is its own leader.
uint32_t trap_leader(const struct graph *graph, uint32_t state);

// routes.c. For each member, the offset of the own choice that takes it towards its trap's greedy
// exit, or GIVE_UP.
uint32_t *trap_routes(struct pool *pool, const struct traps *traps);
