#pragma once

#include "cgilao/cycles/traps.h"

// The greedy policy from the root, not yet evaluated. It refers to the graph's states.
struct policy *extract_policy(struct pool *pool, const struct ssp *ssp, const struct graph *graph,
                              const struct traps *traps);
