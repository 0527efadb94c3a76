// A hazard is an outcome that meets one goal and, by bad luck, puts others out of reach. A pattern
// sees it only with several facts at once, which no single flaw asks for. So some start from them.
#pragma once

#include "projection.h"

struct hazard {
    double chance;
    word *pattern;
};
typedef VECTOR(struct hazard) hazard_vector;

// For each goal, the likeliest that the first sample is open to. The likeliest of all comes first.
// It looks while the funds last.
hazard_vector find_hazards(struct pool *pool, const struct projector *projector);
