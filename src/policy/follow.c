// How a real state finds its rule: among those that can come next, it is the one with the most
// atoms of all whose atoms hold. docs/policies.md says why that is the right one.
#include "follow.h"

#include "cgilao/ssp/allowance.h"

void match_offer(struct match *match, struct continuation offer, const word *rule_state,
                 const word *state, uint32_t words) {
    if (!is_subset(rule_state, state, words))
        return;
    uint32_t atoms = 0;
    for (uint32_t i = 0; i < words; i++)
        atoms += (uint32_t)__builtin_popcountll(rule_state[i]);
    if (match->best.rule == NO_ID || atoms > match->atoms)
        *match = (struct match){offer, atoms};
}

// What is left, and the facts that are carried, must be the same.
static bool carries_the_same(const struct policy *policy, const word *own, const word *state) {
    if (counts_left(policy->ssp) && units_left(policy->ssp, own) != units_left(policy->ssp, state))
        return false;
    for (uint32_t i = 0; policy->carried && i < policy->ssp->words; i++)
        if ((own[i] ^ state[i]) & policy->carried[i])
            return false;
    return true;
}

struct continuation policy_follow(const struct policy *policy, const struct rule *rule,
                                  const word *state) {
    if (is_goal(policy->ssp, state))
        return (struct continuation){GOAL_RULE, NO_RENAMING};
    struct match match = NO_MATCH;
    EACH_STEP (step, policy, rule) {
        if (step->rule == GOAL_RULE)
            continue;
        const word *own = rule_state(policy, &policy->rules.items[step->rule]);
        struct continuation offer = {step->rule, step_renaming(policy, step)};
        const word *renamed = facts_after(policy->renamings, offer.renaming, state);
        if (carries_the_same(policy, own, renamed))
            match_offer(&match, offer, own, renamed, policy->ssp->fact_words);
    }
    return match.best;
}
