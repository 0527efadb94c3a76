// The cheapest of the safest policies: MaxProb, and then cost under a growing penalty.
#include "../tolerance.h"
#include "cgilao/support/warnings.h"
#include "objective.h"

static const double PENALTY_GROWTH = 32;

static bool is_as_safe(struct prospect prospect, struct prospect safest) {
    return prospect.goal_probability >= safest.goal_probability * (1 - NEGLIGIBLE) &&
           prospect.give_up_probability <= safest.give_up_probability * (1 + NEGLIGIBLE);
}

// A needlessly high one would drown the cheapest costs in rounding.
static double first_penalty(const struct ssp *task) {
    return fmin(task->penalty, PENALTY_FACTOR * action_costs(task).least_positive);
}

// Among policies of the same goal probability, the penalty adds the same. So once the optimal
// policy under some penalty is a safest one, it is the cheapest of those.
static void find_cheapest_safest(struct solver *solver) {
    if (!solver->free_task)
        solver->free_task = without_costs(solver->pool, solver->ssp);
    solver->best_chance = NAN;
    struct stage plan = {.task = solver->free_task,
                         .settings = solver->settings,
                         .tolerance = tolerance_of_best_chance};
    plan.settings.epsilon = MAXPROB_EPSILON;
    struct prospect safest = maximise_chance(solver, plan);
    warn_if_apart(&solver->stage);
    solver->best_chance = chance_bound(&solver->stage);

    double chance = safest.goal_probability;
    plan = (struct stage){.settings = solver->settings, .tolerance = tolerance_of_action_cost};
    for (double penalty = first_penalty(solver->ssp) / (chance > 0 ? chance : 1);;
         penalty *= PENALTY_GROWTH) {
        struct ssp *task = COPY(solver->pool, solver->ssp, 1);
        plan.task = task;
        task->penalty = fmin(penalty, MAX_PENALTY);
        plan.bound = plan.goal_value = chance > 0 && chance < SMALL_CHANCE ? -task->penalty : 0;
        if (is_as_safe(run_stage(solver, plan), safest))
            return;
        if (penalty >= MAX_PENALTY) {
            warn(
                "even at the highest penalty, the best policy is not the safest one, which reaches "
                "the goal with probability %.11g",
                chance);
            return;
        }
    }
}

static void pursue(struct solver *solver) {
    find_cheapest_safest(solver);
    warn_if_apart(&solver->stage);
}

// The first half says nothing about costs.
static double lower_bound(const struct solver *solver, double stage_bound) {
    return isnan(solver->best_chance) ? 0 : bound_as_it_stands(solver, stage_bound);
}

static void report(const struct solver *solver, struct solution *solution) {
    solution->goal_probability_bound = solver->best_chance;
    if (!isnan(solver->best_chance))
        return;
    solution->goal_probability_bound = chance_bound(&solver->stage);
    solution->penalty = solver->ssp->penalty;
    solution->gap = solver->settings.gap;
}

const struct objective_kind mcmp_objective = {pursue, lower_bound, report,
                                              .needs_a_finished_search = true};
