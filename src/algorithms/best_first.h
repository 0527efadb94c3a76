#pragma once

#include "cgilao/algorithms/algorithm.h"

// A* from a root that is not expanded yet, for as long as every choice has one successor. True if
// that leaves an optimal greedy policy, or the leash has ended it. Otherwise the graph is fit for
// any algorithm to go on with.
bool search_best_first(struct pool *pool, struct search *search);
