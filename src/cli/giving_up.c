#include "giving_up.h"

#include "out_of_reach.h"

static bool gives_up_at_once(const struct policy *policy) {
    EACH_STEP (step, policy, &policy->rules.items[START_RULE])
        if (step->rule == GOAL_RULE || policy->rules.items[step->rule].action != GIVE_UP)
            return false;
    return true;
}

// The search for a way on may see this many states, and a share of those that the run has.
enum { FREE_PATH_STATES = 20000, STATES_PER_PATH_STATE = 4 };

static bool warn_if_out_of_reach(struct run *run, uint64_t max_states) {
    if (policy_goal_probability(run->policy) != 0)
        return false;
    const char *obstacle = why_out_of_reach(run->pool, run->ssp, max_states);
    if (obstacle)
        warn("the goal cannot be reached%s: %s",
             gives_up_at_once(run->policy) ? ", so the best policy gives up in the initial state"
                                           : "",
             obstacle);
    return obstacle != NULL;
}

void warn_of_giving_up(struct run *run) {
    uint64_t max_states =
        FREE_PATH_STATES + solver_progress(run->solver).states / STATES_PER_PATH_STATE;
    if (warn_if_out_of_reach(run, max_states) ||
        run->policy->prospects[START_RULE].give_up_probability == 0 ||
        run->options.maximises_reward)
        return;
    if (run->options.solver.objective != OBJECTIVE_COST) {
        if (solver_solution(run->solver).goal_probability_bound == 0)
            warn("the goal cannot be reached, so the best policy gives up in the initial state");
        return;
    }
    double chance = run->options.penalty > 0
                        ? 0
                        : chance_of_giving_up_early(run->pool, run->policy, max_states);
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
