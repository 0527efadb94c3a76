// Tarjan's algorithm, with a node's place on the open stack serving as its index.
#include "cgilao/support/components.h"

#include "cgilao/support/limits.h"

static uint32_t position_of(struct components *c, uint32_t node) {
    EXTEND_TO(c->pool, c->position, (size_t)node + 1);
    return c->position.items[node];
}

static void enter(struct components *c, uint32_t node) {
    limits_poll();
    PUSH(c->pool, c->open, node);
    c->position.items[node] = (uint32_t)c->open.count;
    PUSH(c->pool, c->frames,
         (struct component_frame){node, (uint32_t)c->open.count, c->edges.count});
    c->successors(c->context, node, c);
    spend(2 * LOOKUP + 3 * STEP * (c->edges.count - LAST(c->frames).edges_before));
}

static void report(struct components *c, uint32_t first_position) {
    size_t count = c->open.count - (first_position - 1);
    RESERVE(c->pool, c->finished, count);
    uint32_t *members = c->finished.items + c->finished.count;
    for (size_t i = 0; i < count; i++)
        members[i] = c->open.items[c->open.count - 1 - i];
    c->finished.count += count;
    c->first_position = first_position;
    if (c->found)
        c->found(c->finder ? c->finder : c->context, c, members, count);
    else
        PUSH(c->pool, c->ends, (uint32_t)c->finished.count);
    for (size_t i = 0; i < count; i++)
        c->position.items[members[i]] = NO_ID;
    c->open.count -= count;
}

void components_from(struct components *c, uint32_t root) {
    if (position_of(c, root) == 0)
        enter(c, root);
    while (c->frames.count) {
        struct component_frame *frame = &LAST(c->frames);
        if (c->edges.count > frame->edges_before) {
            uint32_t next = POP(c->edges);
            uint32_t position = position_of(c, next);
            if (position == 0)
                enter(c, next);
            else if (position < frame->lowest)
                frame->lowest = position;
            continue;
        }
        struct component_frame done = POP(c->frames);
        if (done.lowest == c->position.items[done.node])
            report(c, done.lowest);
        else if (done.lowest < LAST(c->frames).lowest)
            LAST(c->frames).lowest = done.lowest;
    }
}

void components_reset(struct components *c) {
    EACH (node, c->finished)
        c->position.items[*node] = 0;
    c->finished.count = c->ends.count = 0;
}
