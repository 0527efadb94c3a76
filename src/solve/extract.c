#include "extract.h"

#include "cgilao/support/failure.h"

struct extraction {
    struct pool *pool;
    const struct graph *graph;
    struct policy *policy;
    uint32_t *rule_of; // by state; 0 if it has none yet
};

static void require_closed(const struct graph *graph, uint32_t state) {
    if (is_fringe(graph, state))
        fail(STATUS_INTERNAL, "the search stopped with a policy that is not closed");
}

static void add_step(struct extraction *e, size_t from, uint32_t state, double probability) {
    require_closed(e->graph, state);
    struct step step = {node_at(e->graph, state)->kind == NODE_GOAL ? GOAL_RULE : state,
                        probability};
    policy_step_to(e->pool, e->policy, from, step, NO_RENAMING, e->rule_of);
}

// A self-loop that the search solved in closed form becomes a step again.
static void complete_rule(struct extraction *e, size_t id, const struct choice *choice) {
    const struct lottery *lottery = lottery_of(e->graph, choice);
    set_action(e->policy, id, choice->action, lottery->cost * lottery->leave);
    for (uint64_t i = 0; i < lottery->count; i++)
        add_step(e, id, choice->successors[i], lottery->probabilities[i] * lottery->leave);
    if (lottery->stay > 0)
        add_step(e, id, e->policy->rules.items[id].state, lottery->stay);
}

struct policy *extract_policy(struct pool *pool, const struct ssp *ssp, const struct graph *graph,
                              const struct traps *traps) {
    struct policy *policy = policy_create(pool, ssp, &graph->states);
    struct pool *scratch = pool_create(pool);
    struct extraction e = {pool, graph, policy, NEW_ARRAY(scratch, uint32_t, graph->nodes.count)};
    const struct routes *routes = routes_create(scratch, traps);

    if (graph->root == graph->start)
        complete_rule(&e, START_RULE, greedy_choice(graph, graph->root));
    else
        add_step(&e, START_RULE, graph->root, 1);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        limits_poll();
        const struct choice *choice = routed_choice(routes, policy->rules.items[id].state);
        for (; choice && choice->action == DEFER;
             choice = routed_choice(routes, choice->successors[0]))
            require_closed(graph, choice->successors[0]);
        if (choice)
            complete_rule(&e, id, choice);
    }
    pool_free(scratch);
    return policy;
}
