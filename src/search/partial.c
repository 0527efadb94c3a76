#include "partial.h"

#include "expander.h"

double partly_expand(struct search *search, uint32_t state) {
    expand(search, state);
    struct graph *graph = &search->graph;
    struct node *node = node_at(graph, state);
    struct greedy greedy = no_choice_yet(search, state);
    search->scratch.count = 0;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        PUSH(search->pool, search->scratch, q_value(search, choice));
        consider(search, &greedy, choice, LAST(search->scratch));
    }
    node->policy = greedy.choice;
    graph->values.items[state] = greedy.value;

    const double *q = search->scratch.items;
    double least_left_out = INFINITY;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        choice->active = !exceeds(search, *q, greedy.value);
        least_left_out = !choice->active && *q < least_left_out ? *q : least_left_out;
        q++;
    }
    if (least_left_out < INFINITY)
        graph_regroup(graph, state);
    return least_left_out;
}
