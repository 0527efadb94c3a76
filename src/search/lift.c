// Why it is admissible: let m be the least V* in the set. A proper optimal policy leaves the states
// that have this value, or gives up, so for some choice with a way out, m >= its cost + the value
// of its outcomes outside + m times its chance of staying. Solving for m gives that exit's bound.
#include "lift.h"

enum { BACKUPS_PER_LIFT = 4 };

struct lifter {
    struct components components;
    uint64_t due_at; // in Q-values
};

static double exit_bound(const struct graph *graph, const struct components *components,
                         const struct choice *choice) {
    const struct lottery *lottery = lottery_of(graph, choice);
    double cost = lottery->cost, leaving = 0;
    for (uint64_t i = 0; i < lottery->count; i++)
        if (components_member(components, choice->successors[i]) == NO_ID) {
            leaving += lottery->probabilities[i];
            cost += lottery->probabilities[i] * graph->values.items[choice->successors[i]];
        }
    return leaving > 0 ? cost / leaving : INFINITY;
}

void lift_component(struct search *search, const struct components *components,
                    const uint32_t *members, size_t count) {
    struct graph *graph = &search->graph;
    double level = graph->penalty;
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        const struct node *node = node_at(graph, members[i]);
        EACH_CHOICE (choice, graph, node->first, node->end) {
            double bound = exit_bound(graph, components, choice);
            level = bound < level ? bound : level;
        }
    }
    for (size_t i = 0; i < count; i++)
        if (graph->values.items[members[i]] < level)
            graph->values.items[members[i]] = level;
}

static void expanded_successors(void *context, uint32_t state, struct components *components) {
    const struct graph *graph = &((struct search *)context)->graph;
    const struct node *node = node_at(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        EACH_SUCCESSOR (next, graph, choice)
            if (is_expanded(graph, *next))
                PUSH(components->pool, components->edges, *next);
}

static void lift_found(void *search, const struct components *components, const uint32_t *members,
                       size_t count) {
    lift_component(search, components, members, count);
}

struct lifter *lifter_create(struct search *search) {
    struct lifter *lifter = NEW(search->pool, struct lifter);
    lifter->components = (struct components){search->pool, search, expanded_successors, lift_found};
    return lifter;
}

void lift_if_due(struct search *search) {
    struct lifter *lifter = search->lifter;
    if (search->q_values < lifter->due_at || !(search->shortcuts & SHORTCUT_LIFT) ||
        !is_expanded(&search->graph, search->root))
        return;
    components_from(&lifter->components, search->root);
    components_reset(&lifter->components);
    lifter->due_at = search->q_values + BACKUPS_PER_LIFT * search->graph.choices.count;
}
