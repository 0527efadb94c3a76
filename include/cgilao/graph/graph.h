// The explicit graph that every algorithm searches: states with their values, and for the expanded
// ones their choices with cached successors, all in flat arrays.
#pragma once

#include "cgilao/policy/policy.h"
#include "cgilao/support/interner.h"

// The cost and the probabilities of a choice. Many choices share one.
struct lottery {
    double cost;
    // With a self-loop solved in closed form, the rest is what repeating the action until it
    // leaves gives. These are the chances of one try.
    double stay, leave;
    uint64_t count;
    double probabilities[];
};

// An action in a state. A state's choices lie back to back, the active ones first.
struct choice {
    uint32_t action;
    uint32_t lottery : 30;
    uint32_t active : 1;  // backups consider it: it is in the partial SSP, or not eliminated
    uint32_t suspect : 1; // its constraint is in CG-iLAO*'s set Γ
    uint32_t successors[];
};
enum { CHOICE_WORDS = sizeof(struct choice) / sizeof(uint32_t) };

enum node_kind { NODE_FRINGE, NODE_EXPANDED, NODE_GOAL, NODE_DEAD_END };
enum { VISIT_BITS = 29, LAST_VISIT = (1 << VISIT_BITS) - 1 };

struct node {
    uint32_t first, active_end, end; // offsets in `choices`
    uint32_t policy;                 // the offset of the greedy choice, or GIVE_UP
    uint32_t visit : VISIT_BITS;     // when a traversal last reached it
    uint32_t kind : 2;
    uint32_t marked : 1; // for the algorithm's own use
};

struct graph {
    struct pool *pool;
    // The values of giving up and of a goal. Where the goal is all but out of reach, both are lower
    // by the real penalty, so that a small chance is not lost beside it.
    double penalty, goal_value;
    double dearest_cost;    // of any action
    struct registry states; // a state's id is also its node's
    number_vector values;
    VECTOR(struct node) nodes;
    id_vector choices;
    struct interner lotteries;
    uint32_t root;  // where the search starts
    uint32_t start; // the node that draws the initial state, or NO_ID if there is only one

    double epsilon; // a value that moves by no more than this has not changed
    // Unequal estimates can go round a cycle of free actions for ever, as each backup copies the
    // next. So where there may be such cycles, a backup keeps the higher of two admissible values.
    bool values_only_rise;
    bool may_overestimate; // set by an algorithm under which V can exceed V*
    uint64_t q_values, expansions;

    uint32_t next_visit, traversal_start; // visits are numbered on across traversals
    id_vector scratch;
    number_vector new_lottery, new_q_values;
};

static inline struct node *node_at(const struct graph *graph, uint32_t state) {
    return &graph->nodes.items[state];
}

static inline bool is_expanded(const struct graph *graph, uint32_t state) {
    return node_at(graph, state)->kind == NODE_EXPANDED;
}

static inline bool is_fringe(const struct graph *graph, uint32_t state) {
    return node_at(graph, state)->kind == NODE_FRINGE;
}

// Seven nodes in eight have had to be expanded, so the rest most likely will be too.
static inline bool is_nearly_whole(const struct graph *graph) {
    return 8 * (graph->nodes.count - graph->expansions) <= graph->nodes.count;
}

// As a choice's action: it leads, for nothing, to a node that stands for the same state with those
// of its actions that have no choice yet.
#define DEFER (NO_ID - 2)

// False for such a node, and for the start. No state has its last bit set.
static inline bool has_own_state(const struct graph *graph, uint32_t node) {
    return !(registry_state(&graph->states, node)[graph->states.words - 1] >> (WORD_BITS - 1));
}

// Pointers to choices and lotteries do not survive an expansion; offsets do.
static inline struct choice *choice_at(const struct graph *graph, uint32_t offset) {
    return (struct choice *)(graph->choices.items + offset);
}

static inline uint32_t offset_of(const struct graph *graph, const struct choice *choice) {
    return (uint32_t)((const uint32_t *)choice - graph->choices.items);
}

static inline const struct lottery *lottery_of(const struct graph *graph,
                                               const struct choice *choice) {
    return (const struct lottery *)(graph->lotteries.store.items + choice->lottery);
}

static inline struct choice *choice_after(const struct graph *graph, const struct choice *choice) {
    return (struct choice *)(choice->successors + lottery_of(graph, choice)->count);
}

#define EACH_CHOICE(choice, graph, from, to)                                                   \
    for (struct choice *choice = choice_at(graph, from), *choice##_end = choice_at(graph, to); \
         choice < choice##_end; choice = choice_after(graph, choice))

#define EACH_SUCCESSOR(next, graph, choice)                                    \
    for (const uint32_t *next = (choice)->successors,                          \
                        *next##_end = next + lottery_of(graph, choice)->count; \
         next < next##_end; next++)

// NULL where the policy gives up, and in states that are not expanded.
static inline const struct choice *greedy_choice(const struct graph *graph, uint32_t state) {
    uint32_t policy = node_at(graph, state)->policy;
    return policy == GIVE_UP ? NULL : choice_at(graph, policy);
}

// The choice's cost plus the expected value of its successors.
static inline double expectation(const struct graph *graph, const struct choice *choice,
                                 const double *values) {
    const struct lottery *lottery = lottery_of(graph, choice);
    double sum = lottery->cost;
    for (uint64_t i = 0; i < lottery->count; i++)
        sum += lottery->probabilities[i] * values[choice->successors[i]];
    return sum;
}

// The same under V. Algorithms use q_value(), which also counts it.
static inline double expected_cost(const struct graph *graph, const struct choice *choice) {
    return expectation(graph, choice, graph->values.items);
}

// Whether the current traversal has reached this state.
static inline bool was_visited(const struct graph *graph, uint32_t state) {
    return node_at(graph, state)->visit >= graph->traversal_start;
}

// True the first time that the current traversal asks about this state.
static inline bool first_visit(struct graph *graph, uint32_t state) {
    if (was_visited(graph, state))
        return false;
    node_at(graph, state)->visit = graph->next_visit;
    graph->next_visit += graph->next_visit < LAST_VISIT;
    return true;
}

void graph_init(struct graph *graph, struct pool *pool, const struct ssp *ssp, double goal_value,
                double epsilon);
// The node of the state, which is of this kind if it is new.
uint32_t graph_add_node(struct graph *graph, const word *state, enum node_kind kind);
void graph_begin_traversal(struct graph *graph);
void graph_clear_marks(struct graph *graph);

// A choice under construction.
struct draft {
    uint32_t action;
    double cost;
    size_t count;
    const uint32_t *successors;
    const double *probabilities;
};

// Whether repeating an action until it leaves, which it does by this chance, never ends or costs
// far more than any penalty. No sum of the costs that pass can overflow.
static inline bool is_hopeless(double cost, double leave) {
    return cost >= leave * MAX_PENALTY * MAX_PENALTY;
}

// Appends an active choice to `choices`. Outcomes that lead to `loop` (NO_ID for none) are solved
// in closed form, and a hopeless choice is left out.
void graph_append_choice(struct graph *graph, id_vector *choices, struct draft draft,
                         uint32_t loop);

// Restores the order of a state's choices after their `active` flags have changed.
void graph_regroup(struct graph *graph, uint32_t state);
