// If V(s) <= Q(s, a) for every choice of every expanded state, and V is admissible on the fringe,
// then V <= V*. Where a choice of cost c is violated by d, scaling V by c / (c + d) mends it. That
// is of no use for a free choice, and of little for a cheap one, so violations are first lowered.
#include "cgilao/cycles/lower_bound.h"

#include "cgilao/support/rounding.h"

// Whether a violation could hide in the rounding of this choice's Q-value, as rounding.h explains.
static bool is_delicate(const struct graph *graph, const struct choice *choice, double value) {
    const struct lottery *lottery = lottery_of(graph, choice);
    for (uint64_t i = 0; i < lottery->count; i++) {
        double difference = fabs(graph->values.items[choice->successors[i]] - value);
        if (lottery->probabilities[i] < RARE ||
            (difference > NOISE * fabs(value) && difference < ORDINARY * fabs(value)))
            return true;
    }
    return false;
}

// The greatest factor by which V can be scaled to satisfy every constraint.
static double feasible_scale(const struct graph *graph) {
    double scale = 1;
    for (uint32_t state = 0; state < graph->nodes.count; state++) {
        limits_poll();
        const struct node *node = node_at(graph, state);
        double value = graph->values.items[state], rounding = ROUNDING * fabs(value);
        EACH_CHOICE (choice, graph, node->first, node->end) {
            double violation = value - rounding - expected_cost(graph, choice),
                   cost = lottery_of(graph, choice)->cost;
            if (violation > -2 * rounding && is_delicate(graph, choice, value))
                violation += 2 * rounding;
            if (violation > 0)
                scale = fmin(scale, cost / (cost + violation));
        }
    }
    return scale;
}

// Newer states tend to lie deeper, so going backwards carries a change far in one sweep.
static void lower_violations(struct graph *graph) {
    for (uint32_t state = (uint32_t)graph->nodes.count; state-- > 0;) {
        limits_poll();
        const struct node *node = node_at(graph, state);
        EACH_CHOICE (choice, graph, node->first, node->end)
            graph->values.items[state] =
                fmin(graph->values.items[state], expected_cost(graph, choice));
    }
}

static double scaled_root_value(const struct graph *graph) {
    double value = graph->values.items[graph->root], scale = feasible_scale(graph);
    return value * scale + graph->goal_value * (1 - scale);
}

double prove_lower_bound(struct graph *graph, double tolerance, int max_sweeps) {
    const double *value = &graph->values.items[graph->root];
    double bound = scaled_root_value(graph);
    for (int sweep = 0; sweep < max_sweeps && bound + tolerance < *value; sweep++) {
        lower_violations(graph);
        bound = fmax(bound, scaled_root_value(graph));
    }
    return bound;
}
