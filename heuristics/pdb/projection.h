// The task as seen through a few variables: a small explicit SSP with the real probabilities.
#pragma once

#include "variables.h"

enum { MAX_PATTERN_LENGTH = 8 };

struct pattern {
    uint32_t length;
    uint32_t variables[MAX_PATTERN_LENGTH];
};

struct abstract_transition {
    uint32_t action;
    uint32_t first_target; // one for each of the action's outcomes
};

// An abstract state is the sum of its variables' values times their strides.
struct projection {
    struct pattern pattern;
    uint32_t strides[MAX_PATTERN_LENGTH];
    uint32_t state_count;
    bool *is_goal, *is_dead_end;
    id_vector actions;          // those that change the pattern
    id_vector first_transition; // by state, and one more
    VECTOR(struct abstract_transition) transitions;
    id_vector targets;
    id_vector sweep_order; // the other states, nearest to the goal first
};

// An upper bound on the states plus the transitions of a pattern's projection.
double projection_size(const struct ssp *ssp, const struct variables *variables,
                       const struct pattern *pattern);

struct projection *projection_create(struct pool *pool, const struct ssp *ssp,
                                     const struct variables *variables,
                                     const struct pattern *pattern);
