// Executes a policy on real states, as a user of its file would.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "describe.h"

#include <math.h>

static const double NORMAL_QUANTILE_95 = 1.959964;

struct simulator {
    struct pool *pool;
    const struct policy *policy;
    struct random random;
    word *state;
    struct successors successors;
    text_vector text;
};

// Applies a rule's action to the state, and returns what that cost.
static double take_step(struct simulator *s, const struct rule *rule, FILE *trace, size_t step) {
    const struct ssp *ssp = s->policy->ssp;
    const struct action *action = &ssp->actions.items[rule->action];
    apply_action(ssp, action, s->state, &s->successors);
    size_t drawn = random_index(&s->random, s->successors.probabilities.items,
                                s->successors.probabilities.count);
    const word *next = successor_state(ssp, &s->successors, drawn);
    if (trace) {
        const char *change = describe_change(s->pool, &s->text, ssp, s->state, next, ' ');
        fprintf(trace, "%5zu  %s  cost %g, chance %g:%s\n", step, action_name(ssp, action),
                s->successors.cost, s->successors.probabilities.items[drawn],
                *change ? change : " no change");
    }
    copy_state(s->state, next, ssp->words);
    return s->successors.cost;
}

struct ending {
    double cost;
    bool is_goal;
};

static struct ending run_once(struct simulator *s, FILE *trace) {
    const struct policy *policy = s->policy;
    const struct ssp *ssp = policy->ssp;
    copy_state(s->state,
               initial_state(ssp, random_index(&s->random, ssp->initial_probabilities.items,
                                               ssp->initial_probabilities.count)),
               ssp->words);
    if (trace)
        fprintf(trace, "start  %s\n", describe_state(s->pool, &s->text, ssp, s->state));
    double cost = 0;
    uint32_t id = policy_follow(policy, &policy->rules.items[START_RULE], s->state);
    for (size_t step = 1; id != GOAL_RULE && policy->rules.items[id].action != GIVE_UP; step++) {
        limits_poll();
        cost += take_step(s, &policy->rules.items[id], trace, step);
        id = policy_follow(policy, &policy->rules.items[id], s->state);
    }
    cost += id == GOAL_RULE ? 0 : policy->penalty;
    if (trace)
        fprintf(trace, "%s, at a total cost of %g\n\n",
                id == GOAL_RULE ? "  end  the goal is reached" : "  end  the policy gives up",
                cost);
    return (struct ending){cost, id == GOAL_RULE};
}

void policy_simulate(struct pool *pool, const struct policy *policy,
                     struct simulation_settings settings, struct simulation *result) {
    struct simulator simulator = {.pool = pool,
                                  .policy = policy,
                                  .random = {.seed = settings.seed},
                                  .state = NEW_ARRAY(pool, word, policy->ssp->words),
                                  .successors = {.pool = pool}};
    double mean = 0, squares = 0, goals = 0; // Welford's running mean and sum of squared deviations
    for (uint64_t run = 1; run <= settings.runs; run++) {
        limits_poll();
        struct ending outcome = run_once(&simulator, run == 1 ? settings.trace : NULL);
        double runs = (double)run, deviation = outcome.cost - mean;
        mean += deviation / runs;
        squares += deviation * (outcome.cost - mean);
        goals += outcome.is_goal;
        *result = (struct simulation){
            run, mean, run > 1 ? NORMAL_QUANTILE_95 * sqrt(squares / (runs - 1) / runs) : NAN,
            goals / runs};
    }
}
