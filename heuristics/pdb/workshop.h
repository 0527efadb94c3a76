// Where the patterns of one lesson are chosen, and their projections are kept.
#pragma once

#include "cgilao/support/hash.h"
#include "saturate.h"

struct workshop {
    struct pool *pool;
    struct projector projector;
    struct remaining_costs full_costs;
    struct saturator saturator;
    struct random random;
    VECTOR(struct projection *) projections;
};

// Unless it is there already, or too large. Sizes are as projection_size() has them.
void keep_pattern(struct workshop *workshop, const word *pattern, double max_size);

// Works while the funds last.
void add_refined_patterns(struct workshop *workshop, double max_size);
