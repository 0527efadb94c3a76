// Each state is given a bound on the reward that it can still expect. Its restated value is what it
// falls short of that, which no step makes negative.
#include "cgilao/restate/restate.h"

#include "cgilao/support/failure.h"
#include "draft.h"

#include <math.h>

static struct draft begin_draft(struct pool *pool, const struct ssp *real) {
    struct ssp *task = without_actions(pool, real);
    UNSHARE(pool, task->outcomes);
    UNSHARE(pool, task->literals);
    UNSHARE(pool, task->terms);
    UNSHARE(pool, task->names);
    UNSHARE(pool, task->fact_names);
    task->step_cost = task->discount = 0;
    task->goal_reward = NAN;
    task->has_gains = task->lacks_goal = false;
    return (struct draft){pool, real, task, make_literal(real->fact_count, false),
                          is_discounted(real) ? real->discount : 1};
}

static double largest_gain(const struct ssp *ssp) {
    double gain = 0;
    EACH (action, ssp->actions)
        gain = fmax(gain, -action->cost);
    return gain;
}

static double in_stock(const struct restatement *r, const word *state) {
    return r->stock ? stock_in(r->stock, state) : 0;
}

double offset_in(const struct restatement *r, const word *state) {
    return r->level + in_stock(r, state);
}

const struct restatement *restate(struct pool *pool, const struct ssp *real) {
    struct restatement *r = MAKE(pool, struct restatement, real, real);
    if (!is_discounted(real) && !real->has_gains && !real->lacks_goal)
        return r;
    struct draft d = begin_draft(pool, real);
    // The goal's reward comes one step before the goal.
    double reward = fmax(0, real->goal_reward), at_goal = reward / d.discount, bound = at_goal;
    if (d.discount < 1)
        bound = fmax(bound, largest_gain(real) / (1 - d.discount));
    d.rent = d.discount < 1 ? (1 - d.discount) * bound : counts_left(real) ? largest_gain(real) : 0;
    if (counts_left(real)) {
        add_clock(&d);
        r->stock = d.stock = stock_of_steps(&d, d.discount < 1 ? 0 : d.rent);
    } else {
        add_facts(&d, real->fact_count + 1);
        r->stock = d.stock = d.discount < 1 ? NULL : find_stock(pool, real);
    }
    d.pays_at_goal = d.stock || bound > at_goal;
    r->level = bound - reward;

    EACH (action, real->actions)
        restate_action(&d, action);
    add_endings(&d, bound - at_goal, real->penalty + r->level);
    if (!(d.task->penalty <= MAX_PENALTY))
        fail(STATUS_UNSUPPORTED, "the rewards can add up to more than the limit of %g",
             MAX_PENALTY);
    r->task = d.task;
    for (size_t i = 0; i < real->initial_probabilities.count; i++) {
        const word *state = initial_state(real, i);
        r->offset += real->initial_probabilities.items[i] *
                     ((is_goal(real, state) ? bound - at_goal : r->level) + in_stock(r, state));
    }
    return r;
}

bool restatement_covers(const struct restatement *r, const word *state) {
    return !r->stock || !r->stock->invariants || invariants_hold(r->stock->invariants, state);
}

const struct policy *policy_as_stated(struct pool *pool, const struct restatement *r,
                                      const struct policy *policy) {
    return r->task == r->real ? policy : policy_in_task(pool, policy, r->real);
}

const struct policy *policy_as_restated(struct pool *pool, const struct restatement *r,
                                        const struct policy *policy) {
    if (r->task == r->real)
        return policy;
    struct policy *copy = COPY(pool, policy, 1);
    copy->ssp = r->task;
    copy->penalty = r->task->penalty;
    copy->prospects = NEW_ARRAY(pool, struct prospect, policy->rules.count);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++)
        copy->prospects[id] = (struct prospect){
            rule_value(policy, id) + offset_in(r, rule_state(policy, &policy->rules.items[id])), 1};
    return copy;
}
