// Follows a policy's decisions through the outcomes and the costs of another task.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

struct transplant {
    struct pool *pool;
    const struct policy *old;
    struct policy *policy; // until its turn, a rule has its original in place of a state
    uint32_t *copy_of;     // by old rule
};

static void add_step(struct transplant *t, size_t from, const struct rule *original,
                     const word *state, double probability) {
    limits_poll();
    bool ends = is_goal(t->policy->ssp, state);
    struct continuation next =
        ends ? (struct continuation){GOAL_RULE} : policy_follow(t->old, original, state);
    if (!ends && next.rule == NO_ID)
        fail(STATUS_INTERNAL, "a real state leads out of the policy");
    policy_step_to(t->pool, t->policy, from, (struct step){next.rule, probability}, next.renaming,
                   t->copy_of);
}

struct policy *policy_in_task(struct pool *pool, const struct policy *old, const struct ssp *task) {
    struct policy *policy = policy_create(pool, task, old->states);
    policy->pruned = old->pruned;
    policy->proof = (struct proof){old->proof.is_known, old->proof.slack};
    policy->renamings = old->renamings;
    struct successors next = {pool_create(pool)};
    struct transplant t = {pool, old, policy, NEW_ARRAY(next.pool, uint32_t, old->rules.count)};
    for (size_t i = 0; i < task->initial_probabilities.count; i++)
        add_step(&t, START_RULE, &old->rules.items[START_RULE], initial_state(task, i),
                 task->initial_probabilities.items[i]);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        const struct rule *rule = &old->rules.items[policy->rules.items[id].state];
        policy->rules.items[id].state = rule->state;
        if (rule->action >= task->actions.count)
            continue;
        apply_action(task, &task->actions.items[rule->action], rule_state(old, rule), &next);
        set_action(policy, id, rule->action, next.cost);
        for (size_t i = 0; i < next.probabilities.count; i++)
            add_step(&t, id, rule, successor_state(task, &next, i), next.probabilities.items[i]);
    }
    pool_free(next.pool);
    evaluate_proper_policy(pool, policy);
    return policy;
}
