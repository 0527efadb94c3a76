#include "cgilao/graph/partial.h"

// What following the choice may still take: its successors, the unexpanded ones above all.
static uint32_t work_ahead(const struct graph *graph, const struct choice *choice) {
    uint32_t work = choice->action == DEFER ? NO_ID / 2 : 0;
    EACH_SUCCESSOR (next, graph, choice) {
        const struct node *node = node_at(graph, *next);
        work += node->kind == NODE_FRINGE ? 4 : node->kind == NODE_EXPANDED && !node->marked;
    }
    return work;
}

static void prefer_known_ground(struct graph *graph, uint32_t state, double best) {
    struct node *node = node_at(graph, state);
    const double *q = graph->new_q_values.items;
    uint32_t least = NO_ID;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        uint32_t work = best < clearly_below(graph, *q++) ? NO_ID : work_ahead(graph, choice);
        node->policy = work < least ? offset_of(graph, choice) : node->policy;
        least = work < least ? work : least;
    }
}

double activate_choices(struct graph *graph, uint32_t state, enum activation which) {
    struct node *node = node_at(graph, state);
    struct greedy greedy = no_choice_yet(graph, state);
    spend(2 * LOOKUP);
    graph->new_q_values.count = 0;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        PUSH(graph->pool, graph->new_q_values, q_value(graph, choice));
        consider(graph, &greedy, choice, LAST(graph->new_q_values));
    }
    node->policy = greedy.choice;
    graph->values.items[state] = greedy.value;

    if (which == ACTIVATE_NEAREST && node->policy != GIVE_UP)
        prefer_known_ground(graph, state, greedy.value);

    const double *q = graph->new_q_values.items;
    double least_left_out = INFINITY;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        choice->active = which == ACTIVATE_TIED
                             ? !exceeds(graph, *q, greedy.value)
                             : which == ACTIVATE_ALL || offset_of(graph, choice) == node->policy;
        least_left_out = !choice->active && *q < least_left_out ? *q : least_left_out;
        q++;
    }
    if (least_left_out < INFINITY)
        graph_regroup(graph, state);
    return least_left_out;
}
