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

static void add_step(struct extraction *e, uint32_t state, double probability) {
    const struct graph *graph = e->graph;
    require_closed(graph, state);
    if (node_at(graph, state)->kind == NODE_GOAL) {
        e->rule_of[state] = GOAL_RULE;
    } else if (!e->rule_of[state]) {
        e->rule_of[state] = (uint32_t)e->policy->rules.count;
        PUSH(e->pool, e->policy->rules, (struct rule){.state = state, .action = GIVE_UP});
    }
    PUSH(e->pool, e->policy->steps, (struct step){e->rule_of[state], probability});
}

// A self-loop that the search solved in closed form becomes a step again.
static void complete_rule(struct extraction *e, size_t id, const struct choice *choice) {
    const struct lottery *lottery = lottery_of(e->graph, choice);
    uint32_t first = (uint32_t)e->policy->steps.count;
    for (uint64_t i = 0; i < lottery->count; i++)
        add_step(e, choice->successors[i], lottery->probabilities[i] * lottery->leave);
    if (lottery->stay > 0)
        add_step(e, e->policy->rules.items[id].state, lottery->stay);
    struct rule *rule = &e->policy->rules.items[id];
    *rule = (struct rule){rule->state,
                          choice->action,
                          {first, (uint32_t)e->policy->steps.count - first},
                          lottery->cost * lottery->leave};
}

static const struct choice *deferred_choice(const struct graph *graph, const struct routes *routes,
                                            uint32_t node) {
    require_closed(graph, node);
    return routed_choice(routes, node);
}

struct policy *extract_policy(struct pool *pool, const struct ssp *ssp, const struct graph *graph,
                              const struct traps *traps) {
    struct policy *policy = NEW(pool, struct policy);
    *policy = (struct policy){.ssp = ssp, .states = &graph->states, .penalty = ssp->penalty};
    struct pool *scratch = pool_create(pool);
    struct extraction e = {pool, graph, policy, NEW_ARRAY(scratch, uint32_t, graph->nodes.count)};
    const struct routes *routes = routes_create(scratch, traps);

    PUSH(pool, policy->rules, (struct rule){.state = NO_ID, .action = NO_ID, .steps = {0, 1}});
    if (graph->root == graph->start)
        complete_rule(&e, START_RULE, greedy_choice(graph, graph->root));
    else
        add_step(&e, graph->root, 1);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        limits_poll();
        const struct choice *choice = routed_choice(routes, policy->rules.items[id].state);
        while (choice && choice->action == DEFER)
            choice = deferred_choice(graph, routes, choice->successors[0]);
        if (choice)
            complete_rule(&e, id, choice);
    }
    pool_free(scratch);
    return policy;
}
