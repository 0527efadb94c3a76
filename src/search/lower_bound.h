#pragma once

#include "search.h"

// A proved lower bound on V* at the root, for a V that may overestimate. While the bound is more
// than `tolerance` below V, it lowers V to get a better one. It allocates nothing.
double prove_lower_bound(struct search *search, double tolerance, int max_sweeps);
