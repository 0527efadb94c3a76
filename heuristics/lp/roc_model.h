// The linear program of h-roc. docs/algorithms.md states it and why it is admissible.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"
#include "lp.h"

// A zone is a set of literals, one of them a goal. A run that starts outside and does not give up
// has to enter it, which is one more row. Zone z is numbered like a literal, after the real ones.
struct zones {
    uint32_t count;
    struct lists containing; // by literal
};

struct roc_model {
    struct lp_model lp;
    uint32_t *row_of;    // by literal, or NO_ID
    bool *is_goal;       // by literal
    uint32_t *column_of; // by action; NO_ID if it is of no use
};

void roc_model_build(struct pool *pool, const struct ssp *ssp, struct zones zones,
                     struct roc_model *model);
