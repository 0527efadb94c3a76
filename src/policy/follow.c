// How a real state finds its rule: among those that can come next, it is the one with the most
// atoms of all whose atoms hold. docs/policies.md says why that is the right one.
#include "follow.h"

void match_offer(struct match *match, uint32_t rule, const word *rule_state, const word *state,
                 uint32_t words) {
    if (!is_subset(rule_state, state, words))
        return;
    uint32_t atoms = 0;
    for (uint32_t i = 0; i < words; i++)
        atoms += (uint32_t)__builtin_popcountll(rule_state[i]);
    if (match->rule == NO_ID || atoms > match->atoms)
        *match = (struct match){rule, atoms};
}

static bool carries_the_same(const struct policy *policy, const word *own, const word *state) {
    for (uint32_t i = 0; policy->carried && i < policy->ssp->words; i++)
        if ((own[i] ^ state[i]) & policy->carried[i])
            return false;
    return true;
}

uint32_t policy_follow(const struct policy *policy, const struct rule *rule, const word *state) {
    if (is_goal(policy->ssp, state))
        return GOAL_RULE;
    struct match match = NO_MATCH;
    EACH_STEP (step, policy, rule) {
        if (step->rule == GOAL_RULE)
            continue;
        const word *own = rule_state(policy, &policy->rules.items[step->rule]);
        if (carries_the_same(policy, own, state))
            match_offer(&match, step->rule, own, state, policy->ssp->words);
    }
    return match.rule;
}
