// For each state, the expanded states that have it as a successor of any choice, active or not.
#pragma once

#include "cgilao/graph/graph.h"

struct predecessor {
    uint32_t state;
    uint32_t next; // in `links`; 0 ends the list
};

// Zeroed but for its pool, it is ready for use.
struct predecessors {
    struct pool *pool;
    id_vector heads; // by state
    VECTOR(struct predecessor) links;
};

// Files an expanded state under each of its successors.
void predecessors_add(struct predecessors *predecessors, const struct graph *graph, uint32_t state);

static inline uint32_t first_predecessor(const struct predecessors *predecessors, uint32_t state) {
    return state < predecessors->heads.count ? predecessors->heads.items[state] : 0;
}

#define EACH_PREDECESSOR(link, predecessors, of)                                \
    for (const struct predecessor *link =                                       \
             (predecessors)->links.items + first_predecessor(predecessors, of); \
         link != (predecessors)->links.items; link = (predecessors)->links.items + link->next)
