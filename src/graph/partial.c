#include "cgilao/graph/partial.h"

double activate_greedy_choices(struct graph *graph, uint32_t state) {
    struct node *node = node_at(graph, state);
    struct greedy greedy = no_choice_yet(graph, state);
    graph->new_q_values.count = 0;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        PUSH(graph->pool, graph->new_q_values, q_value(graph, choice));
        consider(graph, &greedy, choice, LAST(graph->new_q_values));
    }
    node->policy = greedy.choice;
    graph->values.items[state] = greedy.value;

    const double *q = graph->new_q_values.items;
    double least_left_out = INFINITY;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        choice->active = !exceeds(graph, *q, greedy.value);
        least_left_out = !choice->active && *q < least_left_out ? *q : least_left_out;
        q++;
    }
    if (least_left_out < INFINITY)
        graph_regroup(graph, state);
    return least_left_out;
}
