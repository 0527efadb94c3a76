// Labeled RTDP (Bonet and Geffner 2003). A marked state is solved.
#include "cgilao/algorithms/algorithm.h"

// A trial that creeps up to a large penalty is long; past this length it records only new states.
enum { MAX_IDLE_STEPS = 100, MAX_TRIAL_RECORD = 1 << 20 };

struct lrtdp {
    struct pool *pool;
    struct search *search;
    struct graph *graph;
    id_vector trial, open, closed;
};

static bool is_solved(const struct graph *graph, uint32_t state) {
    const struct node *node = node_at(graph, state);
    return node->marked || node->kind == NODE_GOAL || node->kind == NODE_DEAD_END;
}

static void ensure_expanded(struct search *search, uint32_t state) {
    limits_poll();
    spend(2 * LOOKUP);
    if (is_fringe(search->graph, state))
        expand(search->expander, state);
}

static bool is_consistent(struct search *search, uint32_t state) {
    if (!may_go_on(search->leash))
        return false;
    ensure_expanded(search, state);
    double next = backed_up_value(search->graph, state), value = search->graph->values.items[state];
    return !exceeds(search->graph, next, value) && !exceeds(search->graph, value, next);
}

// Labels all that the greedy policy reaches from the state if it is consistent, else backs it up.
static bool check_solved(struct lrtdp *l, uint32_t from) {
    bool consistent = true;
    graph_begin_traversal(l->graph);
    if (!is_solved(l->graph, from) && first_visit(l->graph, from))
        PUSH(l->pool, l->open, from);
    while (l->open.count) {
        uint32_t state = POP(l->open);
        PUSH(l->pool, l->closed, state);
        if (!is_consistent(l->search, state)) {
            consistent = false;
            continue;
        }
        const struct choice *choice = greedy_choice(l->graph, state);
        if (choice)
            EACH_SUCCESSOR (next, l->graph, choice)
                if (!is_solved(l->graph, *next) && first_visit(l->graph, *next))
                    PUSH(l->pool, l->open, *next);
    }
    while (l->closed.count) {
        limits_poll();
        uint32_t state = POP(l->closed);
        if (consistent)
            node_at(l->graph, state)->marked = true;
        else if (is_expanded(l->graph, state))
            backup(l->graph, state);
    }
    return consistent;
}

// A trial ends at a solved state, where giving up is best, or where it goes round in circles
// without learning anything: in a cycle of free actions it would otherwise never end.
static void run_trial(struct lrtdp *l) {
    size_t idle_steps = 0;
    l->trial.count = 0;
    graph_begin_traversal(l->graph);
    for (uint32_t state = l->graph->root; !is_solved(l->graph, state) &&
                                          idle_steps < MAX_IDLE_STEPS &&
                                          may_go_on(l->search->leash);) {
        bool is_new = first_visit(l->graph, state);
        if (is_new || l->trial.count < MAX_TRIAL_RECORD)
            PUSH(l->pool, l->trial, state);
        ensure_expanded(l->search, state);
        idle_steps = changed_value(backup(l->graph, state)) || is_new ? 0 : idle_steps + 1;
        const struct choice *choice = greedy_choice(l->graph, state);
        if (!choice)
            break;
        state = draw_successor(l->search, choice);
        hasten_cycles(l->search->creep);
    }
    while (l->trial.count && check_solved(l, POP(l->trial)))
        continue;
}

static void converge(struct pool *pool, struct search *search) {
    struct lrtdp lrtdp = {.pool = pool, .search = search, .graph = search->graph};
    while (may_go_on(search->leash) && !is_solved(lrtdp.graph, search->graph->root))
        run_trial(&lrtdp);
}

const struct algorithm lrtdp_algorithm = {
    .name = "lrtdp",
    .aliases = "",
    .summary = "sampled trials that label consistent states as solved",
    .converge = converge,
};
