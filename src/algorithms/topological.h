// Topological value iteration (Dai and Goldsmith 2007).
#pragma once

#include "cgilao/algorithms/algorithm.h"

// Expands all that the active choices reach from the root, and iterates each strongly connected
// component to consistency after those that it leads to.
void iterate_topologically(struct pool *pool, struct search *search);
