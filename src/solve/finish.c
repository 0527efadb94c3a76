// Backups cannot tell apart choices whose difference shows only after 1e16 steps. Exact solves can.
#include "finish.h"

#include "cgilao/cycles/exact.h"
#include "setup.h"

// False if the greedy policy has no fringe.
static bool expand_policy_fringe(struct search *search) {
    struct graph *graph = search->graph;
    struct pool *pool = pool_create(graph->pool);
    uint64_t expansions = graph->expansions;
    id_vector open = {0};
    graph_begin_traversal(graph);
    PUSH(pool, open, graph->root);
    while (open.count) {
        limits_poll();
        uint32_t state = POP(open);
        if (!first_visit(graph, state))
            continue;
        const struct choice *choice = greedy_choice(graph, state);
        if (is_fringe(graph, state))
            expand(search->expander, state);
        else if (choice)
            APPEND(pool, open, choice->successors, lottery_of(graph, choice)->count);
    }
    pool_free(pool);
    return graph->expansions > expansions;
}

static bool solve(struct graph *graph, double accuracy, struct account *account) {
    if (account && !begin_step(account, 0))
        return false;
    bool is_solved = solve_graph_exactly(graph, accuracy);
    if (account)
        end_proven_step(account, is_solved);
    return is_solved;
}

bool finish_exactly(struct search *search, const struct algorithm *algorithm, double accuracy,
                    struct account *account) {
    for (;;) {
        dissolve_traps(search->traps);
        if (!solve(search->graph, accuracy, account))
            return false;
        if (!expand_policy_fringe(search))
            return true;
        if (!converge(search, algorithm))
            return false;
    }
}
