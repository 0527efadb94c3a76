// Forced actions are taken at once, as part of the outcome that led to them.
#include "forced/analysis.h"
#include "reduction.h"

#include <math.h>

// Rounded down, because the proof needs all of the allowance, however high the penalty.
static double lowered_penalty(double penalty, double allowance) {
    double lowered = penalty - allowance;
    return penalty - lowered < allowance ? nextafter(lowered, 0) : lowered;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct forced_actions *forced = forced_actions_create(pool, task);
    if (forced)
        task->penalty = lowered_penalty(task->penalty, forced->allowance);
    return forced;
}

static uint32_t next_action(void *self, const word *state) {
    return forced_action(self, state);
}

// An initial state can have a forced action left, and so can one that was renamed.
static void narrow(void *self, const word *state, id_vector *actions) {
    uint32_t action = forced_action(self, state);
    if (action != NO_ID) {
        actions->items[0] = action;
        actions->count = 1;
    }
}

// A policy that gives up at the lowered penalty proves nothing.
static bool vouches_for(const void *self, const struct policy *policy) {
    const struct forced_actions *forced = self;
    EACH (rule, policy->rules)
        if (forced->allowance > 0 && gives_up(policy, rule))
            return false;
    return true;
}

const struct reduction forced_reduction = {
    .label = {"forced", "take forced actions first, not in every order"},
    .changes_values = true,
    .needs_no_allowance = true,
    .create = create,
    .next_action = next_action,
    .narrow = narrow,
    .vouches_for = vouches_for,
};
