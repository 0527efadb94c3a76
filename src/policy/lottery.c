#include "cgilao/policy/policy.h"
#include "cgilao/ssp/bounds.h"

#include <float.h>

const struct policy *policy_of_lottery(struct pool *pool, const struct ssp *ssp,
                                       const struct ticket *tickets, size_t count) {
    if (count == 1)
        return tickets[0].policy;
    struct prospect *prospect = NEW(pool, struct prospect);
    struct policy *lottery =
        MAKE(pool, struct policy, ssp, .penalty = ssp->penalty, .prospects = prospect,
             .undiscounted = prospect, .rises = NEW_ARRAY(pool, double, counter_count(ssp)));
    APPEND(pool, lottery->tickets, tickets, count);
    EACH (ticket, lottery->tickets) {
        add_prospect(prospect, ticket->probability, ticket->policy->prospects[START_RULE]);
        for (uint32_t counter = 0; counter < counter_count(ssp); counter++)
            lottery->rises[counter] += ticket->probability * ticket->policy->rises[counter];
    }
    return lottery;
}

size_t policy_state_count(const struct policy *policy) {
    size_t count = policy->tickets.count ? 0 : policy->rules.count - 1;
    EACH (ticket, policy->tickets)
        count += policy_state_count(ticket->policy);
    return count;
}

// The smaller of the two chances has the digits.
double chance_margin(const struct policy *policy, double least_chance, double accuracy) {
    struct prospect prospect = policy->prospects[START_RULE];
    double risk = 1 - least_chance;
    double margin = least_chance < risk ? prospect.goal_probability - least_chance
                                        : risk - prospect.give_up_probability;
    double rounding = least_chance < risk ? accuracy * least_chance
                      : risk > 0          ? accuracy * risk + DBL_EPSILON
                                          : 0;
    return fabs(margin) <= rounding ? 0 : margin;
}

double counter_margin(const struct policy *policy, uint32_t counter, double accuracy) {
    double most = policy->ssp->bounds->counters[counter].most;
    return fabs(most - policy->rises[counter]) <= accuracy * most ? 0
                                                                  : most - policy->rises[counter];
}
