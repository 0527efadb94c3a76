// Searches, evaluates the policy, and goes on more finely, then exactly, while the bounds are
// apart.
#include "stage.h"

#include "cgilao/cycles/lower_bound.h"
#include "cgilao/support/warnings.h"
#include "effort.h"
#include "extract.h"
#include "finish.h"

extern const struct heuristic_kind h_max_heuristic;

// A run that is cut short has little time left to prove its bound.
enum { SWEEPS_WHEN_CONVERGED = 200, SWEEPS_WHEN_CUT_SHORT = 3, LARGE_GRAPH_WORDS = 20000000 };

// While a finer epsilon is left to try, an exact solve may work this much, and so much a Q-value.
static const double FREE_WORK = 1e8, WORK_PER_Q_VALUE = 4;

// Shares of V. Unless a gap asks for more, so close a bound is not worth another sweep.
static const double GOOD_ENOUGH_BOUND = 1e-3;
static const double MAY_CROSS_BY = 1e-9;

static double root_value(const struct graph *graph) {
    return graph->values.items[graph->root];
}

static double value_of(const struct stage *stage, struct prospect prospect) {
    return prospect.action_cost + stage->goal_value * prospect.goal_probability +
           (stage->goal_value + stage->task->penalty) * prospect.give_up_probability;
}

// Of the terms that the value is made of.
static double magnitude_of(const struct stage *stage, struct prospect prospect) {
    return value_of(stage, prospect) - 2 * stage->goal_value * prospect.goal_probability;
}

double stage_value(const struct stage *stage) {
    return value_of(stage, stage->policy->prospects[START_RULE]);
}

// Backups over all actions keep an admissible V admissible, so most algorithms need no proof.
static void update_bound(struct stage *stage, int max_sweeps) {
    struct graph *graph = &stage->setup->graph;
    double bound = stage->search_value = root_value(graph);
    double tolerance = fmin(stage->settings.gap / 4, GOOD_ENOUGH_BOUND * fabs(bound));
    if (graph->may_overestimate)
        bound = prove_lower_bound(graph, tolerance, max_sweeps);
    stage->bound = fmax(stage->bound, bound);
}

void stage_salvage_bound(struct stage *stage) {
    if (stage->setup && stage->setup->graph.root != NO_ID && !stage->policy)
        update_bound(stage, stage->setup->graph.choices.count < LARGE_GRAPH_WORDS
                                ? SWEEPS_WHEN_CUT_SHORT
                                : 0);
}

void stage_drop_search(struct stage *stage) {
    if (!stage->setup)
        return;
    add_effort(stage->effort, stage->setup);
    pool_free(stage->setup->pool);
    stage->setup = NULL;
    stage->policy = NULL;
}

// A policy's value is exact, so a bound above it shows that an estimate was too high.
static void distrust_heuristic(struct stage *stage, double value) {
    if (stage->settings.heuristic == &h_max_heuristic)
        fail(STATUS_INTERNAL, "the lower bound %.17g exceeds the value %.17g of a policy",
             stage->bound - stage->goal_value, value - stage->goal_value);
    warn("the bounds cross, so --h %s has overestimated; starting again with h-max. This is a "
         "fault in the planner, please report it",
         stage->settings.heuristic->name);
    stage->settings.heuristic = &h_max_heuristic;
    stage->bound = stage->goal_value;
}

// The evaluated greedy policy. NULL if the search has to start again, with the settings as they
// now are.
static struct policy *trusted_policy(struct stage *stage, struct pool *pool, bool is_exact) {
    struct setup *s = stage->setup;
    struct policy *policy =
        extract_policy(pool, reduced_task(s->reducer), &s->graph, s->search.traps);
    if (is_exact)
        stage->bound = fmax(stage->bound, stage->search_value = root_value(&s->graph));
    else
        update_bound(stage, SWEEPS_WHEN_CONVERGED);
    if (!reducer_vouches_for(s->reducer, policy, &stage->settings.reductions))
        return NULL;
    policy->penalty = stage->task->penalty;
    evaluate_proper_policy(pool, policy);
    struct prospect prospect = policy->prospects[START_RULE];
    double value = value_of(stage, prospect);
    if (stage->bound > value + MAY_CROSS_BY * magnitude_of(stage, prospect)) {
        distrust_heuristic(stage, value);
        return NULL;
    }
    return policy;
}

// The gap shrinks about in proportion to epsilon. False if that is as fine as rounding already.
static bool refine_epsilon(struct graph *graph, double gap, double tolerance, double magnitude) {
    if (graph->epsilon <= ROUNDING * magnitude)
        return false;
    graph->epsilon *= fmax(1e-3, fmin(0.1, tolerance / gap / 2));
    graph->epsilon = fmin(graph->epsilon, GOOD_ENOUGH_BOUND * magnitude);
    return true;
}

static const struct policy *close_gap(struct stage *stage) {
    struct search *search = &stage->setup->search;
    const struct algorithm *algorithm = stage->settings.algorithm;
    bool may_solve = stage->settings.shortcuts & SHORTCUT_EXACT, is_exact = false, is_last = false;
    for (int round = 0;; round++) {
        if (!is_exact)
            converge(search, algorithm);
        struct pool *pool = pool_create(stage->setup->pool);
        const struct policy *policy = trusted_policy(stage, pool, is_exact);
        if (!policy)
            return NULL;
        struct prospect prospect = policy->prospects[START_RULE];
        double gap = value_of(stage, prospect) - stage->bound,
               tolerance = stage->tolerance(stage, prospect),
               magnitude = fmax(magnitude_of(stage, prospect), -stage->bound);
        if (gap <= tolerance || is_exact || is_last)
            return policy;
        is_last = !refine_epsilon(search->graph, gap, tolerance, magnitude);
        pool_free(pool);
        double work =
            is_last ? INFINITY : FREE_WORK + WORK_PER_Q_VALUE * (double)search->graph->q_values;
        is_exact = (is_last || (may_solve && round > 0)) &&
                   finish_exactly(search, algorithm,
                                  fmin(tolerance / magnitude, MAY_CROSS_BY * 100) / 1000, work);
    }
}

static void search_from_start(void *context) {
    struct stage *stage = context;
    struct setup *setup = stage->setup;
    setup->graph.root = add_start(setup->search.expander);
    stage->initial_heuristic = root_value(&setup->graph);
    stage->bound = fmax(stage->bound, stage->initial_heuristic);
    stage->policy = close_gap(stage);
}

void stage_run(struct stage *stage) {
    while (!stage->policy) {
        stage_drop_search(stage);
        stage->setup =
            set_up_search(stage->pool, stage->task, &stage->settings, stage->goal_value, true);
        for (struct failure failure; !attempt(search_from_start, stage, &failure);
             renew_search(stage->setup)) {
            if (failure.status != STATUS_START_AGAIN)
                fail_with(&failure);
            stage_salvage_bound(stage);
        }
    }
}
