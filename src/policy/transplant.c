// Follows a policy's decisions through the outcomes and the costs of another task.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

struct transplant {
    struct pool *pool, *scratch;
    const struct policy *old;
    struct policy *policy;
    uint32_t *copy_of;   // by old rule; 0 if it has none yet
    id_vector originals; // by new rule
};

static void add_step(struct transplant *t, size_t from, const word *state, double probability) {
    struct policy *policy = t->policy;
    struct continuation next = {GOAL_RULE, NO_RENAMING};
    limits_poll();
    if (!is_goal(policy->ssp, state)) {
        next = policy_follow(t->old, &t->old->rules.items[t->originals.items[from]], state);
        if (next.rule == NO_ID)
            fail(STATUS_INTERNAL, "a real state leads out of the policy");
        if (!t->copy_of[next.rule]) {
            t->copy_of[next.rule] = (uint32_t)policy->rules.count;
            PUSH(t->scratch, t->originals, next.rule);
            PUSH(t->pool, policy->rules,
                 (struct rule){t->old->rules.items[next.rule].state, GIVE_UP});
        }
        next.rule = t->copy_of[next.rule];
    }
    PUSH(t->pool, policy->steps, (struct step){next.rule, probability});
    if (policy->renamings)
        PUSH(t->pool, policy->step_renamings, next.renaming);
}

struct policy *policy_in_task(struct pool *pool, const struct policy *old, const struct ssp *task) {
    struct policy *policy = NEW(pool, struct policy);
    *policy = (struct policy){task,
                              old->states,
                              old->pruned,
                              .penalty = task->penalty,
                              .proof = {old->proof.is_known, old->proof.slack},
                              .renamings = old->renamings};
    struct pool *scratch = pool_create(pool);
    struct transplant t = {pool, scratch, old, policy,
                           NEW_ARRAY(scratch, uint32_t, old->rules.count)};
    struct successors next = {.pool = scratch};
    uint32_t starts = (uint32_t)task->initial_probabilities.count;
    PUSH(pool, policy->rules, (struct rule){NO_ID, NO_ID, {0, starts}});
    PUSH(scratch, t.originals, START_RULE);
    for (uint32_t i = 0; i < starts; i++)
        add_step(&t, START_RULE, initial_state(task, i), task->initial_probabilities.items[i]);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        const struct rule *rule = &old->rules.items[t.originals.items[id]];
        if (rule->action >= task->actions.count)
            continue;
        apply_action(task, &task->actions.items[rule->action], rule_state(old, rule), &next);
        struct span steps = {(uint32_t)policy->steps.count, (uint32_t)next.probabilities.count};
        policy->rules.items[id] = (struct rule){rule->state, rule->action, steps, next.cost};
        for (size_t i = 0; i < steps.count; i++)
            add_step(&t, id, successor_state(task, &next, i), next.probabilities.items[i]);
    }
    pool_free(scratch);
    evaluate_proper_policy(pool, policy);
    return policy;
}
