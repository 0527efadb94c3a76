// Traps: sets of states that the greedy policy never leaves (Kolobov, Mausam, Weld and Geffner
// 2011).
//
// If the actions in a trap are free, its values are consistent however wrong they are. But then its
// states reach each other for nothing and share one value, so they are merged: one, the leader,
// gets every member's exits, and the others get a single free choice that leads to it.
#pragma once

#include "cgilao/cycles/lift.h"

struct traps;

struct traps *traps_create(struct graph *graph, const struct ssp *ssp);

// False if every action costs enough for a trap to show as a residual.
bool traps_are_possible(const struct traps *traps);

// Merges the free traps that the greedy policy reaches, and lifts the others. False if it has none.
bool eliminate_traps(struct traps *traps, uint32_t from);
bool eliminate_traps_within(struct traps *traps, const struct components *components,
                            const uint32_t *members, size_t count);

// Gives every merged state its own choices back, with no greedy one.
void dissolve_traps(struct traps *traps);

size_t merged_state_count(const struct traps *traps);

// The ways through the merged traps to their greedy exits.
struct routes;
struct routes *routes_create(struct pool *pool, const struct traps *traps);

// The choice of the task's own that the greedy policy takes in a state. NULL where it gives up.
const struct choice *routed_choice(const struct routes *routes, uint32_t state);
