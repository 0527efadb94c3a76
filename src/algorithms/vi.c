// Exhaustive value iteration over every reachable state, started from the heuristic.
#include "topological.h"

const struct algorithm vi_algorithm = {
    .name = "vi",
    .aliases = "tvi",
    .summary = "value iteration over every reachable state",
    .converge = iterate_topologically,
};
