// The task as seen through a few variables: a small explicit SSP with the real probabilities.
#pragma once

#include "variables.h"

enum { MAX_PATTERN_LENGTH = 24 };

struct pattern {
    uint32_t length;
    uint32_t variables[MAX_PATTERN_LENGTH];
};

struct abstract_transition {
    uint32_t label;
    uint32_t first_target, end_target; // none is the state itself, and no two are the same
    double tries;                      // that it takes on average to leave the state
};

// With the self-loop solved in closed form.
struct target {
    uint32_t state;
    double probability;
} __attribute__((packed, aligned(4)));

// An abstract state is the sum of its variables' values times their strides.
struct projection {
    struct pattern pattern;
    uint32_t strides[MAX_PATTERN_LENGTH];
    uint32_t state_count;
    bool *is_goal, *is_dead_end;
    // The actions that change the pattern, grouped into labels by all that it shows of them.
    uint32_t label_count;
    struct lists actions;
    id_vector first_transition; // by state, and one more
    VECTOR(struct abstract_transition) transitions;
    VECTOR(struct target) targets;
    // The states that are neither goals nor dead ends, in components that lead only to earlier
    // ones.
    id_vector sweep_order, component_ends;
};

// NO_ID if a variable has no value.
static inline uint32_t abstract_state(const struct pattern *pattern, const uint32_t *strides,
                                      const uint32_t *values) {
    uint64_t state = 0;
    for (uint32_t place = 0; place < pattern->length; place++)
        state += (uint64_t)strides[place] * values[pattern->variables[place]];
    return state < NO_ID ? (uint32_t)state : NO_ID;
}

#define EACH_TRANSITION(transition, projection, state)                                         \
    for (const struct abstract_transition *                                                    \
             transition =                                                                      \
                (projection)->transitions.items + (projection)->first_transition.items[state], \
            *transition##_end = (projection)->transitions.items +                              \
                                (projection)->first_transition.items[(state) + 1];             \
         transition < transition##_end; transition++)

bool pattern_has(const struct pattern *pattern, uint32_t variable);

// False if it has the variable already, or no room.
bool extend_pattern(struct pattern *pattern, uint32_t variable);

// An upper bound on the states plus the transitions of a pattern's projection.
double projection_size(const struct ssp *ssp, const struct variables *variables,
                       const struct pattern *pattern);

struct projection *projection_create(struct pool *pool, const struct ssp *ssp,
                                     const struct variables *variables,
                                     const struct pattern *pattern);

// The same, but a transition has a target for each outcome of its actions, in their order, and
// neither dead ends nor a sweep order are found.
struct projection *projection_by_outcomes(struct pool *pool, const struct ssp *ssp,
                                          const struct variables *variables,
                                          const struct pattern *pattern);
