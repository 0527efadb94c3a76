// The highest goal probability. One that is small takes a second stage, which keeps its digits.
#include "../tolerance.h"
#include "objective.h"

// Where the goal is certain, all values are 0 and guide no search. But any sure policy is optimal,
// so the improver looks for one until the bound rules that out.
struct prospect maximise_chance(struct solver *solver, struct stage plan) {
    if (!solver->incumbent && !solver->start && plan.settings.shortcuts & SHORTCUT_SURE)
        solver->incumbent = incumbent_create(solver->pool, plan.task, &plan.settings);
    struct prospect prospect = run_stage(solver, plan);
    if (solver->has_settled_for_it && !plan.settings.is_anytime)
        solver->effort.shortcuts |= SHORTCUT_SURE;
    stop_seeking_sure_policy(solver);
    if (!has_small_chance(&solver->stage))
        return prospect;
    plan.goal_value = -1;
    plan.bound = -2 * SMALL_CHANCE;
    return run_stage(solver, plan);
}

// Where 1 - bound is mostly rounding, it is widened by what that may be.
double chance_bound(const struct stage *stage) {
    if (stage->goal_value != 0)
        return fmax(fabs(stage->bound), stage->policy ? fabs(stage_value(stage)) : 0);
    double bound = 1 - stage->bound + (has_small_chance(stage) ? NEGLIGIBLE : 0);
    return fmin(
        1, fmax(bound, stage->policy ? stage->policy->prospects[START_RULE].goal_probability : 0));
}

static void pursue(struct solver *solver) {
    maximise_chance(solver, (struct stage){.task = solver->ssp,
                                           .settings = solver->settings,
                                           .tolerance = tolerance_of_chance});
    warn_if_apart(&solver->stage);
}

static void report(const struct solver *solver, struct solution *solution) {
    solution->goal_probability_bound = chance_bound(&solver->stage);
    solution->gap = solver->settings.gap;
}

const struct objective_kind maxprob_objective = {pursue, bound_as_it_stands, report};
