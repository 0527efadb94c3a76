// The linear program of h-roc. docs/algorithms.md states it and why it is admissible.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "lp.h"

struct roc_model {
    struct lp_model lp;
    uint32_t *row_of; // by literal, or NO_ID
    bool *is_goal;    // by literal
};

void roc_model_build(struct pool *pool, const struct ssp *ssp, struct roc_model *model);
