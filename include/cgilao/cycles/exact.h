// The optimum of a component, given the values outside it. If those are admissible, so is this.
#pragma once

#include "cgilao/graph/backup.h"
#include "cgilao/support/components.h"

// For `struct components`: those by any choice that are expanded, and have been visited `since`.
void push_expanded_successors(const struct graph *graph, uint32_t state, uint32_t since,
                              struct components *components);

// The same, whenever they were visited. Its context is the graph.
void expanded_successors(void *graph, uint32_t state, struct components *components);

// Of all the state's choices, active or not.
struct greedy best_choice(const struct graph *graph, uint32_t state);

struct exact_solver *exact_solver_create(struct graph *graph);

// Raises the values of the component that is being reported. False if reaching the optimum takes
// more than funds_left(). All its members must be expanded.
bool raise_to_optimum(struct exact_solver *solver, const struct components *components,
                      const uint32_t *members, size_t count);

// Gives every expanded state that the root can reach its optimal value and choice, given the
// fringe's estimates. Each component may lack the share `accuracy`. False if the funds run out.
// No trap may be merged.
bool solve_graph_exactly(struct graph *graph, double accuracy);
