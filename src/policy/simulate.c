// Executes a policy on real states, as a user of its file would.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/ssp/symmetries.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"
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
    number_vector odds; // of a lottery's tickets
    // For a compact policy: what it calls each real object, the other way round, and the state.
    uint32_t *view, *inverse;
    word *viewed;
};

static uint32_t next_rule(struct simulator *s, uint32_t rule) {
    const struct policy *policy = s->policy;
    if (!policy->renamings)
        return policy_follow(policy, &policy->rules.items[rule], s->state).rule;
    struct objects *objects = policy->renamings->objects;
    for (uint32_t object = 0; rule == START_RULE && object < objects->count; object++)
        s->view[object] = object;
    rename_state(objects, s->view, s->state, s->viewed);
    struct continuation next = policy_follow(policy, &policy->rules.items[rule], s->viewed);
    for (uint32_t object = 0; object < objects->count; object++)
        s->view[object] = renaming_at(policy->renamings, next.renaming)[s->view[object]];
    return next.rule;
}

static uint32_t real_action(struct simulator *s, uint32_t action) {
    if (!s->policy->renamings)
        return action;
    invert_renaming(s->policy->renamings->objects, s->view, s->inverse);
    return renamed_action(s->policy->renamings->objects, s->inverse, action, s->state);
}

// Applies a rule's action to the state, and returns what that cost.
static double take_step(struct simulator *s, const struct rule *rule, FILE *trace, size_t step) {
    const struct ssp *ssp = s->policy->ssp;
    const struct action *action = &ssp->actions.items[real_action(s, rule->action)];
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

// Under a discount a run may go on for ever. It is cut off once neither its cost nor its reaching
// the goal can change.
static bool goes_on(const struct policy *policy, uint32_t id, double weight) {
    return id != GOAL_RULE && policy->rules.items[id].action != GIVE_UP &&
           (weight > NEGLIGIBLE ||
            (!policy->ssp->lacks_goal && policy->undiscounted[id].goal_probability > 0));
}

static struct ending run_once(struct simulator *s, FILE *trace) {
    const struct policy *policy = s->policy;
    const struct ssp *ssp = policy->ssp;
    copy_state(s->state,
               initial_state(ssp, random_index(&s->random, ssp->initial_probabilities.items,
                                               ssp->initial_probabilities.count)),
               ssp->words);
    if (trace)
        fprintf(trace, "start  %s\n", describe_state(s->pool, &s->text, ssp, s->state));
    double cost = 0, weight = 1;
    uint32_t id = next_rule(s, START_RULE);
    for (size_t step = 1; goes_on(policy, id, weight); step++) {
        limits_poll();
        cost += weight * take_step(s, &policy->rules.items[id], trace, step);
        id = next_rule(s, id);
        if (id != GOAL_RULE && is_discounted(ssp)) {
            cost += discount_forgoes_goal(ssp) ? weight * (1 - ssp->discount) * policy->penalty : 0;
            weight *= ssp->discount;
        }
    }
    bool has_given_up = id != GOAL_RULE && policy->rules.items[id].action == GIVE_UP;
    cost += has_given_up ? weight * policy->penalty : 0;
    if (trace)
        fprintf(trace, "  end  %s, at a total cost of %g\n\n",
                id == GOAL_RULE ? (ssp->lacks_goal ? "the run is over" : "the goal is reached")
                : has_overspent(ssp, s->state) ? "the run has failed"
                : has_given_up                 ? "the policy gives up"
                                               : "the discount leaves nothing of the rest",
                cost);
    return (struct ending){cost, id == GOAL_RULE};
}

// Of a lottery, the run follows one ticket.
static void draw_policy(struct simulator *s, const struct policy *policy, FILE *trace) {
    if (policy->tickets.count) {
        size_t n = random_index(&s->random, s->odds.items, s->odds.count);
        if (trace)
            fprintf(trace, " draw  policy %zu of the lottery, chance %g\n", n + 1,
                    policy->tickets.items[n].probability);
        policy = policy->tickets.items[n].policy;
    }
    s->policy = policy;
    if (policy->renamings && !s->view) {
        s->view = identity_renaming(s->pool, policy->renamings->objects);
        s->inverse = identity_renaming(s->pool, policy->renamings->objects);
    }
}

void policy_simulate(struct pool *pool, const struct policy *policy,
                     struct simulation_settings settings, struct simulation *result) {
    struct simulator simulator = {.pool = pool,
                                  .random = {.seed = settings.seed},
                                  .state = NEW_ARRAY(pool, word, policy->ssp->words),
                                  .successors = {.pool = pool},
                                  .viewed = NEW_ARRAY(pool, word, policy->ssp->words)};
    EACH (ticket, policy->tickets)
        PUSH(pool, simulator.odds, ticket->probability);
    double mean = 0, squares = 0, goals = 0; // Welford's running mean and sum of squared deviations
    for (uint64_t run = 1; run <= settings.runs; run++) {
        limits_poll();
        FILE *trace = run == 1 ? settings.trace : NULL;
        draw_policy(&simulator, policy, trace);
        struct ending outcome = run_once(&simulator, trace);
        double runs = (double)run, deviation = outcome.cost - mean;
        mean += deviation / runs;
        squares += deviation * (outcome.cost - mean);
        goals += outcome.is_goal;
        *result = (struct simulation){
            run, mean, run > 1 ? NORMAL_QUANTILE_95 * sqrt(squares / (runs - 1) / runs) : NAN,
            policy->ssp->lacks_goal ? NAN : goals / runs};
    }
}
