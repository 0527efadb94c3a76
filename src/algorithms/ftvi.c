// Focused topological value iteration (Dai, Mausam and Weld 2009): a search with two bounds
// eliminates actions, and topological value iteration solves what remains.
#include "cgilao/algorithms/algorithm.h"
#include "cgilao/graph/pass.h"

extern const struct algorithm vi_algorithm;

// The search goes on while each batch of passes raises V(s0) by this share.
enum { PASSES_PER_BATCH = 100 };
static const double WORTHWHILE_RISE = 0.03;

struct ftvi {
    struct pool *pool;
    struct search *search;
    struct graph *graph;
    number_vector upper; // V is the lower bound
};

static void bound_new_states(struct ftvi *f) {
    while (f->upper.count < f->graph->nodes.count)
        PUSH(f->pool, f->upper,
             node_at(f->graph, (uint32_t)f->upper.count)->kind == NODE_GOAL ? f->graph->goal_value
                                                                            : f->graph->penalty);
}

static void open_state(void *context, uint32_t state) {
    struct ftvi *f = context;
    expand(f->search->expander, state);
    bound_new_states(f);
    choose_greedily(f->graph, state);
}

static double upper_q_value(struct ftvi *f, const struct choice *choice) {
    f->graph->q_values++;
    return expectation(f->graph, choice, f->upper.items);
}

// An action whose lower Q-value exceeds the state's upper bound cannot be optimal.
static void tighten_upper_bound(struct ftvi *f, uint32_t state) {
    const struct node *node = node_at(f->graph, state);
    double *upper = &f->upper.items[state];
    bool eliminated = false;
    EACH_CHOICE (choice, f->graph, node->first, node->active_end) {
        // The lower Q-value was counted by the backup just before.
        if (offset_of(f->graph, choice) != node->policy &&
            exceeds(f->graph, expected_cost(f->graph, choice), *upper)) {
            choice->active = false;
            eliminated = true;
        } else {
            *upper = fmin(*upper, upper_q_value(f, choice));
        }
    }
    if (eliminated)
        graph_regroup(f->graph, state);
}

static struct backup update(void *context, uint32_t state) {
    struct ftvi *f = context;
    struct backup result = backup(f->graph, state);
    tighten_upper_bound(f, state);
    return result;
}

static void converge(struct pool *pool, struct search *search) {
    struct ftvi ftvi = {.pool = pool, .search = search, .graph = search->graph};
    struct passer passer = {pool,       search->graph, search->leash, &ftvi,
                            open_state, update,        NULL,          .to_the_end = true};
    bound_new_states(&ftvi);
    double before;
    do {
        before = ftvi.graph->values.items[search->graph->root];
        for (int pass = 0; pass < PASSES_PER_BATCH; pass++) {
            if (!may_go_on(search->leash) || is_settled(run_pass(&passer)))
                return;
            hasten_cycles(search->creep);
        }
    } while (ftvi.graph->values.items[search->graph->root] >
             before * (1 + copysign(WORTHWHILE_RISE, before)));
    vi_algorithm.converge(pool, search);
}

const struct algorithm ftvi_algorithm = {
    .name = "ftvi",
    .aliases = "",
    .summary = "eliminates actions by two bounds, then iterates values",
    .converge = converge,
};
