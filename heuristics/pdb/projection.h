// The task as seen through a pattern: a small explicit SSP with the real probabilities.
#pragma once

#include "abstraction.h"
#include "cgilao/heuristics/heuristic.h"
#include "variables.h"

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

// Its states are the views that can be reached from those of the samples.
struct projection {
    struct pool *pool; // its own
    struct abstraction abstraction;
    uint32_t state_count;
    uint32_t *samples; // their states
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

#define EACH_TRANSITION(transition, projection, state)                                         \
    for (const struct abstract_transition *                                                    \
             transition =                                                                      \
                (projection)->transitions.items + (projection)->first_transition.items[state], \
            *transition##_end = (projection)->transitions.items +                              \
                                (projection)->first_transition.items[(state) + 1];             \
         transition < transition##_end; transition++)

#define EACH_TARGET(at, transition) \
    for (uint32_t at = (transition)->first_target; at < (transition)->end_target; at++)

struct projector {
    const struct ssp *ssp;
    const struct variables *variables;
    const struct evidence *evidence;
    // Then a transition has a target for each outcome of its actions, in their order, and neither
    // dead ends nor a sweep order are found.
    bool keeps_outcomes;
};

static inline const word *sample_of(const struct projector *projector, size_t n) {
    return projector->evidence->states + n * projector->ssp->words;
}

static inline double projection_size(const struct projection *projection) {
    return (double)projection->state_count + (double)projection->transitions.count;
}

// NULL if it would be larger than that, or funds_left() is spent first. Never for INFINITY.
struct projection *projection_create(struct pool *parent, const struct projector *projector,
                                     const word *pattern, double max_size);
