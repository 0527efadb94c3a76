// The states and choices that policies are put together from: paths to the goal, and the outcomes
// that stray from them. A state on a path is anchored, and the others are open.
#pragma once

#include "relaxed_plan.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/reduce/reducer.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/cost_queue.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/rounding.h"

enum { GOAL_NODE };
static const double AT_REST = 1e-5; // of a value: a change that is not worth another round

struct sketch_choice {
    uint32_t action, next; // `next` is the node's next choice, or NO_ID
    struct span steps;     // whose `rule` is a node
    double cost;
};

struct sketch_node {
    uint32_t first_choice; // NO_ID while it is open
    uint32_t kin;          // of an open node: the outcome that was meant instead, or NO_ID
    double guess;          // of an open node: its value, less its kin's
    double flow;           // about how often the hopeful policy comes here
    uint8_t failures;      // of searches from here
    bool is_hopeless;
    bool has_lost_lead; // a run has found no way back from here to the scout's lead
};

struct valuation {
    number_vector values;
    id_vector policy; // a choice, or GIVE_UP
};

// One step of a path: an action, and the outcome that is meant.
struct move {
    uint32_t from, action, to;
    double cost; // with what the other outcomes seem to add
};
typedef VECTOR(struct move) move_vector; // a stack: the last item is the first move

struct sketch {
    struct pool *pool;
    struct reducer *reducer;
    struct relaxed_planner *planner;
    const struct ssp *task; // the reduced one
    double penalty, least_cost;
    struct random random;
    bool is_stale; // a reduction has come on, so its states do not go together any more

    struct registry states;
    VECTOR(struct sketch_node) nodes;
    VECTOR(struct sketch_choice) choices;
    VECTOR(struct step) steps, roots;
    struct valuation sure;    // open nodes give up
    struct valuation hopeful; // open nodes are worth their guesses
    struct cost_queue open;   // the open nodes that the hopeful policy reaches, the likeliest first

    struct successors successors;
    move_vector path; // in hand
    word *state;
};

static inline bool is_anchored(const struct sketch *sketch, uint32_t node) {
    return node == GOAL_NODE || sketch->nodes.items[node].first_choice != NO_ID;
}

// Whether a path from it is still to be sought.
static inline bool is_open(const struct sketch *sketch, uint32_t node) {
    return !is_anchored(sketch, node) && !sketch->nodes.items[node].is_hopeless;
}

// For guidance no action is free.
static inline double guiding_cost(const struct sketch *sketch, double cost) {
    return cost > sketch->least_cost ? cost : sketch->least_cost;
}

// sketch.c. Empties it, and keeps its first seven fields but for the pool, which is new.
void sketch_start(struct pool *pool, struct sketch *sketch);
// The node of a representative, which is open if it is new.
uint32_t sketch_node_of(struct sketch *sketch, const word *state);
void sketch_add_root(struct sketch *sketch, const word *state, double probability);
// Fills `successors` with the representatives of the action's outcomes.
void sketch_apply(struct sketch *sketch, const word *state, uint32_t action);
// Takes up the path in hand, which must end in an anchored node.
void sketch_add_path(struct sketch *sketch);
void sketch_enqueue(struct sketch *sketch, uint32_t node);

// valuation.c: finds both policies, and the flows
void sketch_evaluate(struct sketch *sketch);
// The sure policy, not evaluated. It is valid until the sketch changes.
struct policy *sketch_policy(struct pool *pool, const struct sketch *sketch);
