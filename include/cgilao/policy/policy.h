// A closed policy as an explicit Markov chain, however it was found.
#pragma once

#include "cgilao/equations/linear_system.h"
#include "cgilao/policy/renamings.h"
#include "cgilao/ssp/registry.h"
#include "cgilao/ssp/ssp.h"
#include "cgilao/support/components.h"

#include <stdio.h>

#define GIVE_UP NO_ID   // as a rule's action
#define GOAL_RULE NO_ID // as where a step leads
enum { START_RULE };    // has no state or action; its steps lead to the initial states

struct rule {
    uint32_t state;  // in `states`
    uint32_t action; // in the task
    struct span steps;
    double cost;
};

// How much the rules' values may exceed the optimal values of their states.
struct proof {
    bool is_known;
    double slack;         // for all of them
    const double *slacks; // by rule, or NULL
};

struct ticket {
    double probability;
    const struct policy *policy;
};

struct policy {
    const struct ssp *ssp;
    const struct registry *states;
    bool pruned;         // its states lack the facts that no longer matter
    const word *carried; // facts that they have all the same, as only costs depend on them; or NULL
    double penalty;
    VECTOR(struct rule) rules;
    VECTOR(struct step) steps;
    struct prospect *prospects;          // by rule, once evaluated
    const struct prospect *undiscounted; // likewise; only their probabilities count
    struct proof proof;

    // In a compact policy, a step renames the objects before its rule applies. Otherwise NULL.
    struct renamings *renamings;
    id_vector step_renamings;

    double *rises; // expected, of the task's bounded counters, once evaluated
    // A lottery draws one of these at the start. It has no rules, and only the start's prospect.
    VECTOR(struct ticket) tickets;
};

#define EACH_STEP(step, policy, rule)                                           \
    for (const struct step *step = (policy)->steps.items + (rule)->steps.first, \
                           *step##_end = step + (rule)->steps.count;            \
         step < step##_end; step++)

static inline uint32_t step_renaming(const struct policy *policy, const struct step *step) {
    return policy->renamings ? policy->step_renamings.items[step - policy->steps.items]
                             : NO_RENAMING;
}

static inline const word *rule_state(const struct policy *policy, const struct rule *rule) {
    return registry_state(policy->states, rule->state);
}

static inline bool gives_up(const struct policy *policy, const struct rule *rule) {
    return rule->action == GIVE_UP && rule != policy->rules.items + START_RULE;
}

// Its expected cost with penalties, once the policy is evaluated.
static inline double rule_value(const struct policy *policy, size_t rule) {
    struct prospect prospect = policy->prospects[rule];
    return prospect.action_cost + policy->penalty * prospect.give_up_probability;
}

// With only its start rule. A rule gives up until it gets an action.
struct policy *policy_create(struct pool *pool, const struct ssp *ssp,
                             const struct registry *states);

// No step of another rule may come between those of one.
void policy_add_step(struct pool *pool, struct policy *policy, size_t from, struct step step,
                     uint32_t renaming);

// The same for a step whose `rule` is a state, or GOAL_RULE. `rule_of` is by state, and starts as
// zeros. A state that has no rule there gets one.
void policy_step_to(struct pool *pool, struct policy *policy, size_t from, struct step step,
                    uint32_t renaming, uint32_t *rule_of);

static inline void set_action(struct policy *policy, size_t rule, uint32_t action, double cost) {
    policy->rules.items[rule].action = action;
    policy->rules.items[rule].cost = cost;
}

// NAN for a problem without a goal.
double policy_goal_probability(const struct policy *policy);

// Whether the first costs less than the second, by more than rounding.
bool is_cheaper(struct prospect first, struct prospect second, double penalty);

// The evaluated policy that gives up at once.
struct policy *policy_of_giving_up(struct pool *pool, const struct ssp *ssp);

// Of evaluated policies for a task without a discount, or for its facts alone. One ticket alone is
// its own policy.
const struct policy *policy_of_lottery(struct pool *pool, const struct ssp *ssp,
                                       const struct ticket *tickets, size_t count);

// Its rules that have a state, or those of all its tickets.
size_t policy_state_count(const struct policy *policy);

// By how much it does better than a bound; 0 where that is within `accuracy`, as a share of it.
double chance_margin(const struct policy *policy, double least_chance, double accuracy);
double counter_margin(const struct policy *policy, uint32_t counter, double accuracy);

// A plain policy as a compact one that renames nothing.
struct policy *policy_as_compact(struct pool *pool, const struct policy *policy);

// An evaluated policy with renamings as a plain one. NULL if that needs more than `max_rules`.
struct policy *policy_spelt_out(struct pool *pool, const struct policy *compact, size_t max_rules);

// The same decisions, evaluated in a task whose facts and actions are the first of the policy's
// own. Any other action gives up. The two share their states.
struct policy *policy_in_task(struct pool *pool, const struct policy *policy,
                              const struct ssp *task);

// For `struct components`, whose context is the policy.
void following_rules(void *policy, uint32_t rule, struct components *components);

// Of the task and the rules. A file's proof counts only for the policy and the task that it was
// for.
uint64_t policy_checksum(const struct policy *policy);

// Finds every rule's exact prospect. If the policy can loop forever without a discount, returns a
// rule in the loop instead of NO_ID, and the prospects mean nothing.
uint32_t policy_evaluate(struct pool *pool, struct policy *policy);

// The probability of giving up in one of the marked rules.
double policy_chance_of(struct pool *pool, const struct policy *policy, const bool *is_marked);

// For a policy of a converged search, which cannot loop for ever.
void evaluate_proper_policy(struct pool *pool, struct policy *policy);

// The rules of an evaluated policy, in such an order that it stays free of loops, and gets no
// dearer, if each state follows the first rule for any state that is equivalent to it.
id_vector policy_rank_rules(struct pool *pool, const struct policy *policy);

// Of the rules that have the same state it keeps one, such that no prospect gets worse. The policy
// must be proper, and is left evaluated.
void policy_merge_rules(struct pool *pool, struct policy *policy);

struct continuation {
    uint32_t rule, renaming;
};

// For a state that `rule` can lead to. Its rule may be GOAL_RULE.
struct continuation policy_follow(const struct policy *policy, const struct rule *rule,
                                  const word *state);

// The policy file, which docs/policies.md describes.
void policy_write(struct pool *pool, FILE *file, const struct policy *policy);

void policy_draw(struct pool *pool, FILE *file, const struct policy *policy, size_t max_nodes);

struct simulation_settings {
    uint64_t runs, seed;
    FILE *trace; // for the first run, or NULL
};

struct simulation {
    uint64_t runs;
    double mean_cost, half_width; // of the 95% interval
    double goal_share;
};

// The result is kept current, so it stands if a limit ends the simulation.
void policy_simulate(struct pool *pool, const struct policy *policy,
                     struct simulation_settings settings, struct simulation *result);
