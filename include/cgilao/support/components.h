// Strongly connected components of a graph given by a callback, without recursion.
#pragma once

#include "cgilao/support/vector.h"

#include <stdbool.h>

struct component_frame {
    uint32_t node;
    uint32_t lowest;     // the earliest open position that it reaches
    size_t edges_before; // its unexplored successors lie above this height of `edges`
};

// Set the first five fields and zero the rest.
struct components {
    struct pool *pool;
    void *context;
    // Pushes the node's successors onto `edges`, with the pool above.
    void (*successors)(void *context, uint32_t node, struct components *components);
    // Receives each component after all those that it leads to, deepest members first. May be NULL.
    void (*found)(void *context, const struct components *components, const uint32_t *members,
                  size_t count);
    void *finder; // what `found` gets in place of the context, or NULL

    id_vector edges;
    id_vector position; // by node: 0 if unseen, NO_ID if finished, else its place in `open` + 1
    id_vector open, finished; // the second has the members of each reported component in turn
    id_vector ends;           // of those in `finished`, if there is no `found`
    VECTOR(struct component_frame) frames;
    uint32_t first_position; // of the component being reported
};

// Reports the components that are reachable from the root and not yet reported.
void components_from(struct components *components, uint32_t root);

// Forgets what was reported, in time proportional to it.
void components_reset(struct components *components);

// While a component is being reported: a member's index in `members`, or NO_ID for other nodes.
static inline uint32_t components_member(const struct components *components, uint32_t node) {
    uint32_t position = node < components->position.count ? components->position.items[node] : 0;
    if (position < components->first_position || position == NO_ID)
        return NO_ID;
    return (uint32_t)components->open.count - position;
}
