// One depth-first pass over the greedy policy from the root, which expands the fringe states that
// it meets and backs up the others in post-order. iLAO*, CG-iLAO* and FTVI are made of these.
#pragma once

#include "cgilao/graph/backup.h"
#include "cgilao/graph/leash.h"
#include "cgilao/pace/pacer.h"
#include "cgilao/support/lists.h"

struct pass_frame {
    uint32_t state;
    uint32_t next, end; // offsets in `choices` of the successors still to visit
    double ceiling;     // while its value stays below this, the pass may look further here
    // For settling: the earliest visit to an unsettled state that is reached from here, and whether
    // anything from here on is still moving.
    uint32_t earliest : 30, is_moving : 1, loops : 1;
    uint32_t first_pending;
};

// Set the first nine fields and zero the rest.
struct passer {
    struct pool *pool;
    struct graph *graph;
    struct leash *leash;
    void *context;
    // Expands a fringe state and gives it a greedy choice.
    void (*open)(void *context, uint32_t state);
    struct backup (*update)(void *context, uint32_t state);
    struct account *diving; // see pass.c; NULL for no dives
    bool settles; // marks the states whose policy is closed and consistent, and skips them
    // May be NULL. It gets a state of a component that would settle though it is never left.
    bool (*eliminate_trap)(void *context, uint32_t state);
    bool to_the_end; // go on below every newly expanded state, choosing greedily on the way down

    VECTOR(struct pass_frame) frames;
    id_vector pending;  // visited, in components that are not finished yet
    struct pair *trail; // a ring of the states of the latest visits, each with its choices
    int boldness;
    double slack;
    size_t dive_depth; // of the frame where the dive in hand began, or 0
    double opening;    // the work of this pass that went into expansions
};

// What a pass did. One that the leash cut short counts as having expanded. If it did none of these,
// the policy is closed and consistent.
struct pass {
    bool expanded, changed_value, switched;
};

struct pass run_pass(struct passer *passer);

static inline bool is_settled(struct pass pass) {
    return !pass.expanded && !pass.changed_value && !pass.switched;
}
