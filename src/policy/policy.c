#include "cgilao/policy/policy.h"
#include "cgilao/support/rounding.h"

#include <math.h>

// The two chances of a prospect add up to 1, and the smaller ones have the digits.
bool is_cheaper(struct prospect first, struct prospect second, double penalty) {
    double goal = first.goal_probability + second.goal_probability,
           give_up = first.give_up_probability + second.give_up_probability;
    double safer = goal < give_up ? first.goal_probability - second.goal_probability
                                  : second.give_up_probability - first.give_up_probability;
    return second.action_cost - first.action_cost + penalty * safer >
           CLEAR * (second.action_cost + penalty * fmin(goal, give_up));
}

double policy_goal_probability(const struct policy *policy) {
    return policy->ssp->lacks_goal ? NAN : policy->undiscounted[START_RULE].goal_probability;
}

struct policy *policy_create(struct pool *pool, const struct ssp *ssp,
                             const struct registry *states) {
    struct policy *policy = MAKE(pool, struct policy, ssp, states, .penalty = ssp->penalty);
    PUSH(pool, policy->rules, (struct rule){NO_ID, NO_ID});
    return policy;
}

void policy_add_step(struct pool *pool, struct policy *policy, size_t from, struct step step,
                     uint32_t renaming) {
    struct span *steps = &policy->rules.items[from].steps;
    if (steps->count++ == 0)
        steps->first = (uint32_t)policy->steps.count;
    PUSH(pool, policy->steps, step);
    if (policy->renamings)
        PUSH(pool, policy->step_renamings, renaming);
}

void policy_step_to(struct pool *pool, struct policy *policy, size_t from, struct step step,
                    uint32_t renaming, uint32_t *rule_of) {
    if (step.rule != GOAL_RULE && !rule_of[step.rule]) {
        rule_of[step.rule] = (uint32_t)policy->rules.count;
        PUSH(pool, policy->rules, (struct rule){step.rule, GIVE_UP});
    }
    step.rule = step.rule == GOAL_RULE ? GOAL_RULE : rule_of[step.rule];
    policy_add_step(pool, policy, from, step, renaming);
}

void following_rules(void *context, uint32_t rule, struct components *components) {
    const struct policy *policy = context;
    EACH_STEP (step, policy, &policy->rules.items[rule])
        if (step->rule != GOAL_RULE)
            PUSH(components->pool, components->edges, step->rule);
}

struct policy *policy_of_giving_up(struct pool *pool, const struct ssp *ssp) {
    struct registry *states = NEW(pool, struct registry);
    *states = registry_create(pool, ssp->words);
    struct policy *policy = policy_create(pool, ssp, states);
    uint32_t *rule_of = NEW_ARRAY(pool, uint32_t, ssp->initial_probabilities.count);
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++) {
        const word *state = initial_state(ssp, i);
        struct step step = {is_goal(ssp, state) ? GOAL_RULE : registry_add(states, state),
                            ssp->initial_probabilities.items[i]};
        policy_step_to(pool, policy, START_RULE, step, NO_RENAMING, rule_of);
    }
    evaluate_proper_policy(pool, policy);
    return policy;
}

struct policy *policy_as_compact(struct pool *pool, const struct policy *policy) {
    struct policy *compact = COPY(pool, policy, 1);
    compact->pruned = true;
    compact->renamings = renamings_create(pool, objects_create(pool, policy->ssp));
    EXTEND_TO(pool, compact->step_renamings, policy->steps.count);
    return compact;
}
