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

// Works while the funds last. Sizes are as projection_size() has them.
void add_refined_patterns(struct workshop *workshop, double max_size);
