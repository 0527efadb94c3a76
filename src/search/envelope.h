// Depth-first traversal of the greedy policy from the root.
#pragma once

#include "search.h"

struct envelope_frame {
    uint32_t state;
    uint32_t next, end; // offsets in `choices` of the successors still to visit
};

// Zeroed but for its pool, it is ready for use.
struct envelope {
    struct pool *pool;
    id_vector states; // in post-order; goals and dead ends are left out
    id_vector fringe; // those of them that were not expanded when it reached them
    VECTOR(struct envelope_frame) frames;
};

// If `open` is not NULL it is called on each fringe state. Where it returns true, having expanded
// the state and given it a greedy choice, the traversal goes on below it.
void envelope_collect(struct envelope *envelope, struct search *search,
                      bool (*open)(void *context, uint32_t state), void *context);
