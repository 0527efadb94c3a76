#include "cgilao/policy/policy.h"

#include <math.h>

// The two chances of a prospect add up to 1, and the smaller ones have the digits.
bool is_cheaper(struct prospect first, struct prospect second, double penalty) {
    static const double ACCURACY = 1e-11;
    double goal = first.goal_probability + second.goal_probability,
           give_up = first.give_up_probability + second.give_up_probability;
    double safer = goal < give_up ? first.goal_probability - second.goal_probability
                                  : second.give_up_probability - first.give_up_probability;
    return second.action_cost - first.action_cost + penalty * safer >
           ACCURACY * (second.action_cost + penalty * fmin(goal, give_up));
}

double policy_goal_probability(const struct policy *policy) {
    return policy->ssp->lacks_goal ? NAN : policy->undiscounted[START_RULE].goal_probability;
}

struct policy *policy_of_giving_up(struct pool *pool, const struct ssp *ssp) {
    struct policy *policy = NEW(pool, struct policy);
    struct registry *states = NEW(pool, struct registry);
    registry_init(states, pool, ssp->words);
    *policy = (struct policy){ssp, states, .penalty = ssp->penalty};
    uint32_t count = (uint32_t)ssp->initial_probabilities.count;
    PUSH(pool, policy->rules, (struct rule){NO_ID, NO_ID, {0, count}});
    for (uint32_t i = 0; i < count; i++) {
        const word *state = initial_state(ssp, i);
        uint32_t rule = is_goal(ssp, state) ? GOAL_RULE : registry_add(states, state) + 1;
        if (rule == policy->rules.count)
            PUSH(pool, policy->rules, (struct rule){rule - 1, GIVE_UP});
        PUSH(pool, policy->steps, (struct step){rule, ssp->initial_probabilities.items[i]});
    }
    evaluate_proper_policy(pool, policy);
    return policy;
}

struct policy *policy_as_compact(struct pool *pool, const struct policy *policy) {
    struct policy *compact = NEW(pool, struct policy);
    *compact = *policy;
    compact->pruned = true;
    compact->renamings = renamings_create(pool, objects_create(pool, policy->ssp));
    EXTEND_TO(pool, compact->step_renamings, policy->steps.count);
    return compact;
}
