// The linear program of h-roc. docs/algorithms.md states it and why it is admissible.
#pragma once

#include "zones.h"

// Zone z is numbered like a literal, after the real ones.
struct roc_model {
    struct lp_model lp;
    uint32_t *row_of;    // by literal, or NO_ID
    bool *is_goal;       // by literal
    uint32_t *column_of; // by action; NO_ID if it is of no use
};

void roc_model_build(struct pool *pool, const struct ssp *ssp, zone_vector zones,
                     struct roc_model *model);
