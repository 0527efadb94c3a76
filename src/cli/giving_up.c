#include "giving_up.h"

static bool gives_up_at_once(const struct policy *policy) {
    EACH_STEP (step, policy, &policy->rules.items[START_RULE])
        if (step->rule == GOAL_RULE || policy->rules.items[step->rule].action != GIVE_UP)
            return false;
    return true;
}

// The search for a way on may see this many states, and a share of those that the run has.
enum { FREE_PATH_STATES = 20000, STATES_PER_PATH_STATE = 4 };

void warn_of_giving_up(struct run *run) {
    if (run->policy->prospects[START_RULE].give_up_probability == 0 ||
        run->options.maximises_reward)
        return;
    if (run->options.solver.objective != OBJECTIVE_COST) {
        if (solver_solution(run->solver).goal_probability_bound == 0)
            warn("the goal cannot be reached, so the best policy gives up in the initial state");
        return;
    }
    uint64_t states = solver_progress(run->solver).states;
    double chance =
        run->options.penalty > 0
            ? 0
            : chance_of_giving_up_early(run->pool, run->policy,
                                        FREE_PATH_STATES + states / STATES_PER_PATH_STATE);
    if (chance > 0)
        warn("with probability %.6g the policy gives up although the goal can still be reached, as "
             "going on costs more than the default penalty of %.10g; raise --penalty, or use "
             "--objective mcmp",
             chance, run->ssp->penalty);
    if (gives_up_at_once(run->policy))
        warn("the best policy gives up in the initial state: %strying costs more than the penalty "
             "of %.10g; see --penalty",
             chance > 0 ? "" : "either the goal cannot be reached, or ", run->ssp->penalty);
}
