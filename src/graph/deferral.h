// Successors on demand. An expansion generates the actions with the least bounds, and one DEFER
// choice to a fringe node that stands for the rest, at their bound. If the search ever wants that
// node expanded, the same happens there. So no algorithm needs to know.
#pragma once

#include "cgilao/graph/graph.h"
#include "cgilao/heuristics/estimator.h"

struct deferrals *deferrals_create(struct graph *graph, struct estimator *estimator, bool is_on);

size_t deferred_node_count(const struct deferrals *deferrals);

// The node whose state it is.
uint32_t owner_of(const struct deferrals *deferrals, uint32_t node);

// The actions to generate in a node with a state of its own, and in one without.
const id_vector *first_actions(struct deferrals *deferrals, uint32_t node,
                               const id_vector *applicable);
const id_vector *further_actions(struct deferrals *deferrals, uint32_t node);

// Appends the choice for the actions that the latest of those calls left out, if any.
void defer_the_rest(struct deferrals *deferrals, uint32_t node);
