#include "chain.h"

struct walk {
    const struct policy *policy;
    component_visitor *visit;
    void *context;
};

static void following_rules(void *context, uint32_t id, struct components *components) {
    const struct policy *policy = ((struct walk *)context)->policy;
    EACH_STEP (step, policy, &policy->rules.items[id])
        if (step->rule != GOAL_RULE)
            PUSH(components->pool, components->edges, step->rule);
}

static void pass_on(void *context, const struct components *components, const uint32_t *rules,
                    size_t count) {
    const struct walk *walk = context;
    walk->visit(walk->context, components, rules, count);
}

void policy_components(struct pool *pool, const struct policy *policy, component_visitor *visit,
                       void *context) {
    struct components components = {pool_create(pool), &(struct walk){policy, visit, context},
                                    following_rules, pass_on};
    components_from(&components, START_RULE);
    pool_free(components.pool);
}
