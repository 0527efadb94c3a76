// Gives nodes their estimates, and gives the heuristic something to learn from.
#pragma once

#include "cgilao/graph/graph.h"
#include "cgilao/heuristics/estimator.h"

// An estimate as the graph counts values.
double value_of_estimate(const struct graph *graph, double estimate);

// Those from `first` on.
void evaluate_new_nodes(struct graph *graph, struct estimator *estimator, uint32_t first);

// Now and then it shows the heuristic some of the search's states. True if the estimates are then
// stronger.
bool teach_heuristic(const struct graph *graph, struct estimator *estimator);

// Whether the root's estimate is above all that the search has found out.
bool has_overtaken(const struct graph *graph, struct estimator *estimator);

// Gives the first `stale` nodes the stronger estimates, the newest first, while the funds last.
// Returns how many are left.
uint32_t evaluate_again(struct graph *graph, struct estimator *estimator, uint32_t stale);
