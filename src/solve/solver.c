// Runs the stages of an objective, and keeps their searches for later starts.
#include "cgilao/support/warnings.h"
#include "driver.h"

enum { MAX_PLAIN_RULES = 2000000 };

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
    if (settings->is_anytime)
        solver->incumbent = incumbent_create(pool, ssp, settings);
    return solver;
}

// MCMP has to know that a policy is the safest, which no gap shows.
static bool incumbent_will_do(const struct solver *solver) {
    struct stage stage = solver->stage;
    stage.bound = stage_bound(&stage);
    struct prospect prospect = incumbent_policy(solver->incumbent)->prospects[START_RULE];
    double tolerance = stage.tolerance(&stage, prospect);
    return solver->settings.objective != OBJECTIVE_MCMP && isfinite(tolerance) &&
           stage_value_of(&stage, prospect) - stage.bound <= tolerance;
}

static enum order pause_search(void *context) {
    struct solver *solver = context;
    if (solver->incumbent)
        incumbent_keep_pace(solver->incumbent, solver_progress(solver).lower_bound);
    return solver->is_leaving || (solver->incumbent && incumbent_will_do(solver)) ? LEAVE : GO_ON;
}

static bool has_search_for(const struct stage *stage, const struct stage *plan) {
    return stage->setup && stage->task->cost_model == plan->task->cost_model &&
           stage->task->penalty == plan->task->penalty && stage->goal_value == plan->goal_value &&
           stage->tolerance == plan->tolerance;
}

// Leaves `stage` with a search for the plan, or with none.
static void find_search(struct solver *solver, const struct stage *plan) {
    if (solver->start && !has_search_for(&solver->stage, plan)) {
        struct stage latest = solver->stage;
        solver->stage = solver->earlier;
        solver->earlier = latest;
    }
    if (!has_search_for(&solver->stage, plan))
        stage_drop_search(&solver->stage);
}

struct prospect run_stage(struct solver *solver, struct stage plan) {
    struct stage *stage = &solver->stage;
    find_search(solver, &plan);
    if (stage->setup) {
        stage->bound = plan.bound;
        stage->setup->graph.root = NO_ID;
    } else {
        *stage = plan;
    }
    stage->pool = solver->pool;
    stage->effort = &solver->effort;
    stage->start = solver->start;
    stage->leash =
        (struct leash){GO_ON, solver->start || solver->incumbent ? pause_search : NULL, solver};
    stage->search_value = stage->initial_heuristic = NAN;
    solver->has_settled_for_it = !stage_run(stage);
    if (solver->is_leaving && !stage->policy)
        fail(STATUS_LEAVE, "the search was left");
    if (solver->has_settled_for_it) {
        stage->search_value = solver_progress(solver).search_value + stage->goal_value;
        stage->bound = stage_bound(stage);
        stage->policy = incumbent_policy(solver->incumbent);
    }
    return stage->policy->prospects[START_RULE];
}

const struct policy *solver_run(struct solver *solver) {
    pursue_objective(solver);
    return solver->stage.policy;
}

static void pursue(void *solver) {
    pursue_objective(solver);
}

const struct policy *solver_run_from(struct solver *solver, const word *state) {
    if (!solver->start)
        solver->start = NEW_ARRAY(solver->pool, word, solver->ssp->words);
    copy_state(solver->start, state, solver->ssp->words);
    solver->is_leaving = false;
    struct failure failure;
    if (!attempt(pursue, solver, &failure) && failure.status != STATUS_LEAVE)
        fail_with(&failure);
    return failure.status == STATUS_OK ? solver->stage.policy : NULL;
}

void solver_leave(struct solver *solver) {
    solver->is_leaving = true;
}

const struct policy *solver_real_policy(struct solver *solver, bool compact) {
    struct stage *stage = &solver->stage;
    if (solver->has_settled_for_it)
        return compact ? policy_as_compact(solver->pool, stage->policy) : stage->policy;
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
