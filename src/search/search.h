// One search of one task: its graph, and the steps that the algorithms are made of.
#pragma once

#include "cgilao/limits.h"
#include "cgilao/solver.h"
#include "graph.h"

#include <math.h>

// The relative error that sums of values may carry. Smaller differences are not differences.
#define ROUNDING 4e-15

struct search {
    struct pool *pool;
    const struct ssp *ssp; // with its actions shuffled and perhaps reduced
    struct graph graph;
    uint32_t root;
    double epsilon;
    unsigned shortcuts;
    struct random random;

    struct expander *expander;
    struct traps *traps;
    struct lifter *lifter;

    uint64_t q_values, heuristic_calls, expansions;
    double heuristic_wall_seconds;
};

// The search has no root yet.
struct search *search_create(struct pool *pool, const struct ssp *ssp,
                             const struct solver_settings *settings);

// Runs the algorithm until the greedy policy from the root is consistent and leaves every cycle.
void search_converge(struct search *search, const struct algorithm *algorithm);

static inline double q_value(struct search *search, const struct choice *choice) {
    search->q_values++;
    return expected_cost(&search->graph, choice);
}

// Whether `larger` exceeds `smaller` by more than epsilon.
static inline bool exceeds(const struct search *search, double larger, double smaller) {
    return larger * (1 - ROUNDING) - smaller > search->epsilon;
}

struct backup {
    bool rose, fell; // by more than epsilon
    bool switched;   // the greedy choice is another
};

// The least Q-value of the active choices, or the penalty. Also makes the first choice that has it
// the greedy one. A later choice must be clearly better, or rounding would break the ties.
static inline double choose_greedily(struct search *search, uint32_t state) {
    struct graph *graph = &search->graph;
    struct node *node = node_at(graph, state);
    double least = state == graph->start ? INFINITY : graph->penalty, to_beat = least;
    double margin = search->epsilon / 1024;
    uint32_t best = GIVE_UP;
    EACH_CHOICE (choice, graph, node->first, node->active_end) {
        double q = q_value(search, choice);
        bool better = q < to_beat;
        best = better ? offset_of(graph, choice) : best;
        to_beat = better ? q * (1 - ROUNDING) - margin : to_beat;
        least = q < least ? q : least;
    }
    node->policy = best;
    return least;
}

// A Bellman backup of an expanded state.
static inline struct backup backup(struct search *search, uint32_t state) {
    uint32_t old_policy = node_at(&search->graph, state)->policy;
    double *value = &search->graph.values.items[state], old = *value;
    *value = choose_greedily(search, state);
    return (struct backup){exceeds(search, *value, old), exceeds(search, old, *value),
                           node_at(&search->graph, state)->policy != old_policy};
}

static inline bool changed_value(struct backup backup) {
    return backup.rose || backup.fell;
}
