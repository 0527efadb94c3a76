// Grows the graph: generates the successors of the reduced task, and has new states estimated.
#pragma once

#include "cgilao/graph/graph.h"
#include "cgilao/graph/leash.h"
#include "cgilao/heuristics/estimator.h"
#include "cgilao/reduce/reducer.h"

struct expansion_settings {
    bool solves_self_loops, is_lazy;
    // It orders a fresh start when a reduction comes on, or the heuristic overtakes the search.
    // Without one the graph goes on and has right values, but its policy cannot be unrolled.
    struct leash *leash;
};

struct expander *expander_create(struct graph *graph, struct reducer *reducer,
                                 struct estimator *estimator, struct expansion_settings settings);

// How many nodes stand for deferred actions, and not for states.
size_t deferral_count(const struct expander *expander);

// The node of a state, added to the fringe if it is new.
uint32_t add_state(struct expander *expander, const word *state);

// The node of the initial state; or, where there are several, of the draw among them.
uint32_t add_start(struct expander *expander);

// The choices that a fringe state will get, as words of the graph's. It stays on the fringe.
struct span preview(struct expander *expander, uint32_t state);

// Gives a fringe state all its choices, active. It has no greedy choice before its first backup.
void expand(struct expander *expander, uint32_t state);
