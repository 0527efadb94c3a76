// Why it is admissible: let m be the least V* in the set. A proper optimal policy leaves the states
// that have this value, or gives up, so for some choice with a way out, m >= its cost + the value
// of its outcomes outside + m times its chance of staying. Solving for m gives that exit's bound.
#include "cgilao/cycles/lift.h"

static double exit_bound(const struct graph *graph, const struct components *components,
                         const struct choice *choice) {
    const struct lottery *lottery = lottery_of(graph, choice);
    spend(STEP * (3 + 2 * lottery->count));
    struct wide cost = widened(lottery->cost);
    double leaving = 0;
    for (uint64_t i = 0; i < lottery->count; i++)
        if (components_member(components, choice->successors[i]) == NO_ID) {
            leaving += lottery->probabilities[i];
            wide_add_product(&cost, widened(lottery->probabilities[i]),
                             widened(graph->values.items[choice->successors[i]]));
        }
    return leaving > 0 ? narrowed(wide_quotient(cost, widened(leaving))) : INFINITY;
}

void lift_set(struct graph *graph, const struct components *components, const uint32_t *members,
              size_t count) {
    double level = graph->penalty;
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        const struct node *node = node_at(graph, members[i]);
        EACH_CHOICE (choice, graph, node->first, node->end) {
            double bound = exit_bound(graph, components, choice);
            level = bound < level ? bound : level;
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *value = &graph->values.items[members[i]];
        *value = *value < level ? level : *value;
    }
}
