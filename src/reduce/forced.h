// What the analysis in forced_analysis.c finds out, for forced.c to use in each state.
#pragma once

#include "cgilao/lists.h"
#include "cgilao/reduce.h"

struct forced_actions {
    const struct ssp *ssp;
    word *tokens;           // the facts that have an owner
    uint32_t *owner;        // by token: the only action that can delete it
    struct lists witnesses; // by token: the goal literals that cannot be achieved before its owner
    double allowance;
};
