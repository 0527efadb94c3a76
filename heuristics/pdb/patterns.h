// Chooses patterns: each goal variable alone, then with ever more of its causes.
#pragma once

#include "projection.h"

typedef VECTOR(struct pattern) pattern_vector;

// Shorter patterns come first. Their projections together stay within a fixed size.
pattern_vector choose_patterns(struct pool *pool, const struct ssp *ssp,
                               const struct variables *variables);
