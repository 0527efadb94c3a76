// Runs the stages of an objective, and keeps their searches for later starts.
#include "cgilao/pace/log.h"
#include "cgilao/policy/plenty.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/support/warnings.h"
#include "objectives/objective.h"

enum { MAX_PLAIN_RULES = 2000000 };

static void turn_to_task(struct solver *solver, const struct ssp *task) {
    if (task == solver->ssp)
        return;
    solver->ssp = task;
    solver->free_task = NULL;
    if (!solver->settings.is_anytime)
        return;
    struct incumbent *earlier = solver->incumbent;
    solver->incumbent = incumbent_create(solver->pool, task, &solver->settings);
    if (earlier)
        incumbent_retire(earlier);
}

static const struct ssp *first_task(const struct solver *solver) {
    const word *start = solver->start ? solver->start : initial_state(solver->whole, 0);
    return seems_plenty(solver->whole, start) ? solver->facts : solver->whole;
}

struct solver *solver_create(struct pool *pool, const struct ssp *ssp,
                             const struct solver_settings *settings) {
    struct solver *solver = MAKE(
        pool, struct solver, .pool = pool, .whole = ssp, .facts = facts_of_task(pool, ssp),
        .settings = *settings, .objective = objective_for(ssp, settings->objective),
        .started_cpu = cpu_seconds(), .started_wall = wall_seconds(),
        .stage = {.task = ssp, .search_value = NAN, .initial_heuristic = NAN}, .best_chance = NAN);
    turn_to_task(solver, first_task(solver));
    return solver;
}

static bool incumbent_will_do(const struct solver *solver) {
    struct stage stage = solver->stage;
    stage.bound = stage_bound(&stage);
    struct prospect prospect = incumbent_policy(solver->incumbent)->prospects[START_RULE];
    double tolerance = stage.tolerance(&stage, prospect);
    return !(solver->settings.is_anytime && solver->objective->needs_a_finished_search) &&
           isfinite(tolerance) && stage_value_of(&stage, prospect) - stage.bound <= tolerance;
}

void stop_seeking_sure_policy(struct solver *solver) {
    if (solver->settings.is_anytime || !solver->incumbent)
        return;
    incumbent_retire(solver->incumbent);
    solver->incumbent = NULL;
}

static enum order pause_search(void *context) {
    struct solver *solver = context;
    if (stage_bound(&solver->stage) > 0)
        stop_seeking_sure_policy(solver);
    if (solver->incumbent)
        incumbent_keep_pace(solver->incumbent, solver_progress(solver).lower_bound);
    return solver->is_leaving || (solver->incumbent && incumbent_will_do(solver)) ? LEAVE : GO_ON;
}

static bool has_search_for(const struct stage *stage, const struct stage *plan) {
    return stage->setup && stage->task->words == plan->task->words &&
           stage->task->cost_model == plan->task->cost_model &&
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
    struct stage *stage = &solver->stage;
    if (!solver->start && stage->setup && stage->task == plan->task &&
        stage->goal_value != plan->goal_value) {
        // Only the graph depends on that, so what the heuristic has learnt is kept.
        stage->goal_value = stage->setup->graph.goal_value = plan->goal_value;
        renew_search(stage->setup);
    }
    if (!has_search_for(stage, plan))
        stage_drop_search(stage);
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

// No policy that can overspend beats the best one of the facts alone, so that is optimal if it
// never does. The incumbent has seen to that itself.
static bool has_plenty(struct solver *solver) {
    const word *start = solver->start ? solver->start : initial_state(solver->whole, 0);
    if (solver->has_settled_for_it)
        return true;
    solver->plenty =
        plenty_for(solver->pool, solver->stage.policy, (double)units_left(solver->whole, start),
                   reducer_longest_advance(solver->stage.setup->reducer));
    log_line("search", "the best policy without a %s %s",
             allowance_names[solver->whole->allowance.kind],
             isfinite(solver->plenty) ? "keeps to it" : "may pass it");
    return isfinite(solver->plenty);
}

static void pursue(void *context) {
    struct solver *solver = context;
    turn_to_task(solver, first_task(solver));
    solver->objective->pursue(solver);
    if (solver->ssp == solver->whole || solver->answer || has_plenty(solver))
        return;
    turn_to_task(solver, solver->whole);
    solver->objective->pursue(solver);
}

const struct policy *solver_run(struct solver *solver) {
    pursue(solver);
    return solver->answer ? solver->answer : solver->stage.policy;
}

double solver_plenty(const struct solver *solver) {
    return solver->plenty;
}

const struct policy *solver_run_from(struct solver *solver, const word *state) {
    if (!solver->start)
        solver->start = NEW_ARRAY(solver->pool, word, solver->whole->words);
    copy_state(solver->start, state, solver->whole->words);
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
    if (solver->answer)
        return solver->answer;
    if (solver->has_settled_for_it)
        return compact ? policy_as_compact(solver->pool, stage->policy) : stage->policy;
    const struct policy *policy =
        reducer_unroll(stage->setup->reducer, solver->pool, stage->policy, compact);
    if (!compact && policy->renamings)
        policy = policy_spelt_out(solver->pool, policy, MAX_PLAIN_RULES);
    if (!policy) {
        warn("the policy has more than %d rules, so it keeps one for all symmetric states (format "
             "version 2); --compact-policy does that at once",
             MAX_PLAIN_RULES);
        policy = reducer_unroll(stage->setup->reducer, solver->pool, stage->policy, true);
    }
    return stage->policy = policy;
}
