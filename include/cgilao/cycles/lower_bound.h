// A lower bound from values that may overestimate.
#pragma once

#include "cgilao/graph/backup.h"

// A proved lower bound on V* at the root. While the bound is more than `tolerance` below V, it
// lowers V to get a better one. It allocates nothing.
double prove_lower_bound(struct graph *graph, double tolerance, int max_sweeps);
