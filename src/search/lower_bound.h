#pragma once

#include "search.h"

// A proved lower bound on V* at the root, for a V that may overestimate. It lowers V where that
// helps, in at most this many sweeps, and allocates nothing.
double prove_lower_bound(struct search *search, int max_sweeps);
