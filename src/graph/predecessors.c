#include "cgilao/graph/predecessors.h"

void predecessors_add(struct predecessors *p, const struct graph *graph, uint32_t state) {
    const struct node *node = node_at(graph, state);
    EXTEND_TO(p->pool, p->heads, graph->nodes.count);
    EXTEND_TO(p->pool, p->links, 1); // stands for the end of every list
    EACH_CHOICE (choice, graph, node->first, node->end)
        EACH_SUCCESSOR (next, graph, choice) {
            uint32_t *head = &p->heads.items[*next];
            bool can_fall = is_fringe(graph, *next) || is_expanded(graph, *next);
            if (!can_fall || (*head && p->links.items[*head].state == state))
                continue;
            PUSH(p->pool, p->links, (struct predecessor){state, *head});
            *head = (uint32_t)p->links.count - 1;
        }
}
