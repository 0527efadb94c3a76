// Forced actions are taken at once, as part of the outcome that led to them.
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "forced/spell_out.h"
#include "reduction.h"

static void *create(struct pool *pool, struct ssp *task, struct generator *generator) {
    (void)generator;
    struct forced_actions *forced = forced_actions_create(pool, task);
    if (forced)
        task->penalty -= forced->allowance;
    return forced;
}

static double take_forced_actions(void *self, word *state) {
    const struct forced_actions *forced = self;
    const struct ssp *ssp = forced->ssp;
    double cost = 0;
    for (uint32_t id; (id = forced_action(forced, state)) != NO_ID;) {
        limits_poll();
        const struct action *action = &ssp->actions.items[id];
        apply_outcome(ssp, &ssp->outcomes.items[action->outcomes.first], state);
        cost += action->cost;
    }
    return cost;
}

// Only an initial state can have a forced action left.
static void narrow(void *self, const word *state, id_vector *actions) {
    uint32_t action = forced_action(self, state);
    if (action != NO_ID) {
        actions->items[0] = action;
        actions->count = 1;
    }
}

// A policy that gives up at the lowered penalty proves nothing.
static struct policy *restore(void *self, struct reducer *reducer, struct pool *pool,
                              struct policy *policy) {
    const struct forced_actions *forced = self;
    EACH (rule, policy->rules)
        if (forced->allowance > 0 && gives_up(policy, rule))
            return NULL;
    return spell_out_forced_actions(pool, reducer, forced, policy);
}

const struct reduction forced_reduction = {
    .label = {"forced", "take forced actions first, not in every order"},
    .changes_values = true,
    .create = create,
    .advance = take_forced_actions,
    .narrow = narrow,
    .restore = restore,
};
