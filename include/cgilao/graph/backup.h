// Q-values and Bellman backups.
#pragma once

#include "cgilao/graph/graph.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <math.h>

static inline double q_value(struct graph *graph, const struct choice *choice) {
    graph->q_values++;
    spend(STEP * (3 + lottery_of(graph, choice)->count));
    return expected_cost(graph, choice);
}

static inline double less_rounding(double value) {
    return value * (1 - copysign(ROUNDING, value));
}

// Whether `larger` exceeds `smaller` by more than epsilon.
static inline bool exceeds(const struct graph *graph, double larger, double smaller) {
    return less_rounding(larger) - smaller > graph->epsilon;
}

struct backup {
    bool rose : 1, fell : 1; // by more than epsilon
    bool switched : 1;       // the greedy choice is another
};

// What a later choice has to beat. Without this margin, rounding would break the ties.
static inline double clearly_below(const struct graph *graph, double value) {
    return less_rounding(value) - graph->epsilon / 1024;
}

// The least Q-value so far, and the first choice that has it.
struct greedy {
    double value, to_beat;
    uint32_t choice;
};

static inline struct greedy no_choice_yet(const struct graph *graph, uint32_t state) {
    double give_up = state == graph->start ? INFINITY : graph->penalty;
    return (struct greedy){give_up, give_up, GIVE_UP};
}

static inline void consider(const struct graph *graph, struct greedy *greedy,
                            const struct choice *choice, double q) {
    bool better = q < greedy->to_beat;
    greedy->choice = better ? offset_of(graph, choice) : greedy->choice;
    greedy->to_beat = better ? clearly_below(graph, q) : greedy->to_beat;
    greedy->value = q < greedy->value ? q : greedy->value;
}

// Updates the state's greedy choice and returns the least Q-value of its active ones, or the
// penalty.
static inline double choose_greedily(struct graph *graph, uint32_t state) {
    struct node *node = node_at(graph, state);
    struct greedy greedy = no_choice_yet(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->active_end)
        consider(graph, &greedy, choice, q_value(graph, choice));
    node->policy = greedy.choice;
    return greedy.value;
}

// The value that a backup gives the state. It updates the greedy choice too.
static inline double backed_up_value(struct graph *graph, uint32_t state) {
    double least = choose_greedily(graph, state), old = graph->values.items[state];
    return graph->values_only_rise && old > least ? old : least;
}

// A Bellman backup of an expanded state.
static inline struct backup backup(struct graph *graph, uint32_t state) {
    uint32_t old_policy = node_at(graph, state)->policy;
    double *value = &graph->values.items[state], old = *value;
    *value = backed_up_value(graph, state);
    return (struct backup){exceeds(graph, *value, old), exceeds(graph, old, *value),
                           node_at(graph, state)->policy != old_policy};
}

static inline bool changed_value(struct backup backup) {
    return backup.rose || backup.fell;
}
