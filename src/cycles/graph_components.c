#include "cgilao/cycles/graph_components.h"

struct visitor {
    const struct graph *graph;
    void (*found)(void *, const struct components *, const uint32_t *, size_t);
    void *context;
};

static void expanded_successors(void *context, uint32_t state, struct components *components) {
    const struct graph *graph = ((struct visitor *)context)->graph;
    const struct node *node = node_at(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        EACH_SUCCESSOR (next, graph, choice)
            if (is_expanded(graph, *next))
                PUSH(components->pool, components->edges, *next);
}

static void pass_on(void *context, const struct components *components, const uint32_t *members,
                    size_t count) {
    const struct visitor *visitor = context;
    visitor->found(visitor->context, components, members, count);
}

void each_component(struct graph *graph,
                    void (*found)(void *, const struct components *, const uint32_t *, size_t),
                    void *context) {
    if (!is_expanded(graph, graph->root))
        return;
    struct visitor visitor = {graph, found, context};
    struct components components = {pool_create(graph->pool), &visitor, expanded_successors,
                                    pass_on};
    components_from(&components, graph->root);
    pool_free(components.pool);
}
