// Grows the graph: generates successors, prunes them, and asks the heuristic about new states.
#pragma once

#include "search.h"

struct expander_parts {
    struct generator *generator;
    const struct heuristic_kind *heuristic_kind;
    void *heuristic;
};

struct expander *expander_create(struct search *search, struct expander_parts parts);

// The node of a state, added to the fringe if it is new.
uint32_t add_state(struct search *search, const word *state);

// The node of the initial state; or, where there are several, of the draw among them.
uint32_t add_start(struct search *search);

// Gives a fringe state all its choices, active. It has no greedy choice before its first backup.
void expand(struct search *search, uint32_t state);
