// Let q bound, over all rules, the chance that a run takes more than b. It has then taken at most b
// plus one toll and is at a rule again, so it takes more than k times that by a chance of q^k.
#include "cgilao/policy/plenty.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <float.h>
#include <math.h>

// Plenty is at least so many average actions.
static const double MANY_ACTIONS = 100;
// Tolls are rounded up to whole grains, of which the dearest has so many.
enum { GRAINS = 8 };

bool seems_plenty(const struct ssp *ssp, const word *state) {
    if (!counts_left(ssp) || ssp->lacks_goal || ssp->has_gains || is_discounted(ssp))
        return false;
    double sum = 0;
    EACH (action, ssp->actions)
        sum += toll_range(ssp, action).most;
    return (double)units_left(ssp, state) * (double)ssp->actions.count >= MANY_ACTIONS * sum;
}

// A chance of overspending that changes neither the value nor the goal probability, as doubles.
static double negligible_chance(const struct policy *policy) {
    double chance = policy->prospects[START_RULE].goal_probability,
           value = rule_value(policy, START_RULE) / policy->penalty;
    return fmax(DBL_MIN, DBL_EPSILON * fmin(chance > 0 ? chance : 1, value > 0 ? value : 1));
}

// By rule, in grains. Returns the grain, which is 0 if every action is free.
static double find_tolls(const struct policy *policy, uint32_t unseen_actions, double *tolls) {
    const struct ssp *ssp = policy->ssp;
    double unseen = 0, dearest = 0;
    EACH (action, ssp->actions)
        unseen = fmax(unseen, unseen_actions * toll_range(ssp, action).most);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        uint32_t action = policy->rules.items[id].action;
        tolls[id] =
            action == GIVE_UP ? 0 : unseen + toll_range(ssp, &ssp->actions.items[action]).most;
        dearest = fmax(dearest, tolls[id]);
    }
    double grain = ceil(dearest / GRAINS);
    for (size_t id = START_RULE + 1; grain > 0 && id < policy->rules.count; id++)
        tolls[id] = fmax(1, ceil(tolls[id] / grain));
    return grain;
}

// Each rule's chance of taking more than so many grains, in a ring of layers. Returns the highest.
static double solve_layer(const struct policy *policy, const double *tolls, double *ring,
                          uint64_t grains) {
    size_t count = policy->rules.count;
    double *layer = ring + grains % (GRAINS + 1) * count, highest = 0;
    for (size_t id = START_RULE + 1; id < count; id++) {
        const struct rule *rule = &policy->rules.items[id];
        uint64_t toll = (uint64_t)tolls[id];
        layer[id] = rule->action != GIVE_UP && toll > grains;
        EACH_STEP (step, policy, rule)
            if (step->rule != GOAL_RULE && toll <= grains)
                layer[id] +=
                    step->probability * ring[(grains - toll) % (GRAINS + 1) * count + step->rule];
        highest = layer[id] > highest ? layer[id] : highest;
    }
    spend(STEP * (count + policy->steps.count));
    return highest;
}

double plenty_for(struct pool *parent, const struct policy *policy, double most,
                  uint32_t unseen_actions) {
    struct pool *pool = pool_create(parent);
    double *tolls = NEW_ARRAY(pool, double, policy->rules.count),
           *ring = NEW_ARRAY(pool, double, (GRAINS + 1) * policy->rules.count);
    double grain = find_tolls(policy, unseen_actions, tolls), plenty = grain > 0 ? INFINITY : 0,
           wanted = log(negligible_chance(policy));
    for (uint64_t grains = 0; plenty > most / 2 && (double)grains * grain <= fmin(most, plenty);
         grains++) {
        limits_poll();
        double chance = solve_layer(policy, tolls, ring, grains) * (1 + NEGLIGIBLE);
        double rounds = chance < 1 ? fmax(1, ceil(wanted / log(chance))) : INFINITY;
        plenty = fmin(plenty, grain * (rounds * (double)(grains + GRAINS) - GRAINS));
    }
    pool_free(pool);
    return plenty <= most ? plenty : INFINITY;
}

bool may_overspend(struct pool *pool, const struct policy *policy) {
    const struct allowance *allowance = &policy->ssp->allowance;
    return allowance->kind && !counts_left(policy->ssp) &&
           isinf(plenty_for(pool, policy, (double)units_in(allowance, allowance->amount), 0));
}
