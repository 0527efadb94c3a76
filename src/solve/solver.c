// Each objective as a sequence of stages, and what is reported of them.
#include "cgilao/support/warnings.h"
#include "effort.h"
#include "tolerance.h"

// MCMP's first penalty, in cheapest costs. A needlessly high one would drown them in rounding.
static const double FIRST_PENALTY = 500, PENALTY_GROWTH = 32;
enum { MAX_PLAIN_RULES = 2000000 };
static const double MAXPROB_EPSILON = 1e-8;

struct solver {
    struct pool *pool;
    const struct ssp *ssp;
    struct solver_settings settings;
    double started_cpu, started_wall;
    struct stage stage;
    struct solution effort;
    double best_chance; // under MCMP, a bound on it once the first half is done
};

struct solver *solver_create(struct pool *pool, const struct ssp *ssp,
                             const struct solver_settings *settings) {
    struct solver *solver = NEW(pool, struct solver);
    *solver = (struct solver){.pool = pool,
                              .ssp = ssp,
                              .settings = *settings,
                              .started_cpu = cpu_seconds(),
                              .started_wall = wall_seconds(),
                              .stage = {.task = ssp, .search_value = NAN, .initial_heuristic = NAN},
                              .best_chance = NAN};
    return solver;
}

// Takes the task, and what it is to be solved for, from `plan`.
static struct prospect run_stage(struct solver *solver, struct stage plan) {
    stage_drop_search(&solver->stage);
    plan.pool = solver->pool;
    plan.effort = &solver->effort;
    plan.search_value = plan.initial_heuristic = NAN;
    solver->stage = plan;
    stage_run(&solver->stage);
    return solver->stage.policy->prospects[START_RULE];
}

static struct prospect maximise_chance(struct solver *solver, struct stage plan) {
    struct prospect prospect = run_stage(solver, plan);
    if (!has_small_chance(&solver->stage))
        return prospect;
    plan.goal_value = -1;
    plan.bound = -2 * SMALL_CHANCE;
    return run_stage(solver, plan);
}

// Where 1 - bound is mostly rounding, it is widened by what that may be.
static double chance_bound(const struct stage *stage) {
    if (stage->goal_value != 0)
        return fmax(fabs(stage->bound), stage->policy ? -stage_value(stage) : 0);
    double bound = 1 - stage->bound + (has_small_chance(stage) ? SAME_CHANCE : 0);
    return fmin(
        1, fmax(bound, stage->policy ? stage->policy->prospects[START_RULE].goal_probability : 0));
}

static void warn_if_apart(const struct stage *stage) {
    double tolerance = stage->tolerance(stage, stage->policy->prospects[START_RULE]);
    double unseen = stage->tolerance == tolerance_of_action_cost && tolerance > 0
                        ? ROUNDING * fabs(stage->bound)
                        : 0;
    if (stage_value(stage) - stage->bound + unseen > tolerance)
        warn("the bounds are further apart than %g, but as close as floating point lets them be",
             tolerance);
}

static bool is_as_safe(struct prospect prospect, struct prospect safest) {
    return prospect.goal_probability >= safest.goal_probability * (1 - SAME_CHANCE) &&
           prospect.give_up_probability <= safest.give_up_probability * (1 + SAME_CHANCE);
}

static double first_penalty(const struct ssp *task) {
    double penalty = task->penalty;
    EACH (action, task->actions)
        if (action->cost > 0)
            penalty = fmin(penalty, FIRST_PENALTY * action->cost);
    return penalty;
}

// Among policies of the same goal probability, the penalty adds the same. So once the optimal
// policy under some penalty is a safest one, it is the cheapest of those.
static void find_cheapest_safest(struct solver *solver) {
    struct stage plan = {.task = without_costs(solver->pool, solver->ssp),
                         .settings = solver->settings,
                         .tolerance = tolerance_of_best_chance};
    plan.settings.epsilon = MAXPROB_EPSILON;
    struct prospect safest = maximise_chance(solver, plan);
    warn_if_apart(&solver->stage);
    solver->best_chance = chance_bound(&solver->stage);

    struct ssp *task = NEW(solver->pool, struct ssp);
    *task = *solver->ssp;
    double chance = safest.goal_probability;
    plan = (struct stage){
        .task = task, .settings = solver->settings, .tolerance = tolerance_of_action_cost};
    for (double penalty = first_penalty(task) / (chance > 0 ? chance : 1);;
         penalty *= PENALTY_GROWTH) {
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

const struct policy *solver_run(struct solver *solver) {
    struct stage plan = {.task = solver->ssp, .settings = solver->settings};
    switch (solver->settings.objective) {
    case OBJECTIVE_COST:
        plan.tolerance = tolerance_of_cost;
        run_stage(solver, plan);
        break;
    case OBJECTIVE_MAXPROB:
        plan.tolerance = tolerance_of_chance;
        maximise_chance(solver, plan);
        break;
    case OBJECTIVE_MCMP:
        find_cheapest_safest(solver);
        break;
    }
    warn_if_apart(&solver->stage);
    return solver->stage.policy;
}

const struct policy *solver_real_policy(struct solver *solver, bool compact) {
    struct stage *stage = &solver->stage;
    const struct policy *policy = reducer_unroll(stage->setup->reducer, solver->pool, stage->policy,
                                                 compact, MAX_PLAIN_RULES);
    if (!policy) {
        warn("the policy has more than %d rules, so it keeps one for all symmetric states (format "
             "version 2); --compact-policy does that at once",
             MAX_PLAIN_RULES);
        policy = reducer_unroll(stage->setup->reducer, solver->pool, stage->policy, true, 0);
    }
    return stage->policy = policy;
}

void solver_progress(const struct solver *solver, uint64_t *states, double *value) {
    const struct graph *graph = solver->stage.setup ? &solver->stage.setup->graph : NULL;
    *states = graph ? graph->nodes.count : 0;
    *value =
        graph && graph->root != NO_ID ? graph->values.items[graph->root] - graph->goal_value : NAN;
}

static void fill_in_bounds(const struct solver *solver, struct solution *solution) {
    const struct stage *stage = &solver->stage;
    enum objective objective = solver->settings.objective;
    bool seeks_chance = objective != OBJECTIVE_COST && isnan(solver->best_chance);
    solution->goal_probability_bound = seeks_chance ? chance_bound(stage) : solver->best_chance;
    solution->lower_bound =
        seeks_chance && objective == OBJECTIVE_MCMP ? 0 : stage->bound - stage->goal_value;
    solution->search_value = stage->search_value - stage->goal_value;
    solution->initial_heuristic = stage->initial_heuristic - stage->goal_value;
    solution->penalty = (seeks_chance ? solver->ssp : stage->task)->penalty;
    solution->gap = solver->settings.gap;
    if (!stage->policy)
        return;
    // The stage has seen that the two cross by no more than rounding.
    solution->lower_bound = fmin(solution->lower_bound, rule_value(stage->policy, START_RULE));
    if (!seeks_chance)
        solution->gap =
            fmax(solution->gap, stage->tolerance(stage, stage->policy->prospects[START_RULE]));
}

struct solution solver_solution(struct solver *solver) {
    const struct setup *setup = solver->stage.setup;
    struct solution solution = solver->effort;
    stage_salvage_bound(&solver->stage);
    fill_in_bounds(solver, &solution);
    if (setup) {
        add_effort(&solution, setup);
        count_graph(&solution, &setup->graph);
        solution.reductions = reductions_at_work(setup->reducer);
        solution.shortcuts =
            solver->settings.shortcuts & ~(setup->graph.deferrals ? 0 : SHORTCUT_LAZY);
        const struct heuristic_kind *kind = &setup->estimator.kind;
        solution.heuristics_used =
            kind->parts_used ? kind->parts_used(setup->estimator.self) : kind->name;
    }
    share_out_time(&solution, solver->started_cpu, solver->started_wall);
    return solution;
}
