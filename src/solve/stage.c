// Searches, evaluates the policy, and goes on more finely, then exactly, while the bounds are
// apart.
#include "stage.h"

#include "cgilao/cycles/lower_bound.h"
#include "cgilao/pace/log.h"
#include "cgilao/support/warnings.h"
#include "extract.h"
#include "finish.h"
#include "tolerance.h"

#include <float.h>

extern const struct heuristic_kind h_max_heuristic;

// A run that is cut short has little time left to prove its bound.
enum { SWEEPS_WHEN_CONVERGED = 200, SWEEPS_WHEN_CUT_SHORT = 3, LARGE_GRAPH_WORDS = 20000000 };

// While a finer epsilon is left to try, this pays for solving the whole graph.
static const struct technique FINISHING = {"exact", .share = 0.5, .advance = 3e8};

// Of V. Unless a gap asks for more, so close a bound is not worth another sweep.
static const double GOOD_ENOUGH_BOUND = 1e-3;

static double root_value(const struct graph *graph) {
    return graph->values.items[graph->root];
}

double stage_value_of(const struct stage *stage, struct prospect prospect) {
    return prospect.action_cost + stage->goal_value * prospect.goal_probability +
           (stage->goal_value + stage->task->penalty) * prospect.give_up_probability;
}

// Of the terms that the value is made of.
static double magnitude_of(const struct stage *stage, struct prospect prospect) {
    return stage_value_of(stage, prospect) - 2 * stage->goal_value * prospect.goal_probability;
}

double stage_value(const struct stage *stage) {
    return stage_value_of(stage, stage->policy->prospects[START_RULE]);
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

double stage_bound(const struct stage *stage) {
    const struct graph *graph = stage->setup ? &stage->setup->graph : NULL;
    return graph && graph->root != NO_ID && !graph->may_overestimate
               ? fmax(stage->bound, root_value(graph))
               : stage->bound;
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
    stage->policy_pool = NULL;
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
    double value = stage_value_of(stage, prospect);
    if (stage->bound > value + NEGLIGIBLE * magnitude_of(stage, prospect) + DBL_MIN) {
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

// Where V is admissible, it bounds every rule's state. Under some reductions that holds only up to
// the start's own gap; and a small chance is lost in rounding unless values are counted for it.
static void add_proof(const struct stage *stage, struct policy *policy, bool is_admissible) {
    const struct graph *graph = &stage->setup->graph;
    double *slacks = NEW_ARRAY(stage->policy_pool, double, policy->rules.count);
    double gap = fmax(0, stage_value_of(stage, policy->prospects[START_RULE]) - stage->bound);
    double least =
        reductions_at_work(stage->setup->reducer) & ~reductions_without(CHANGES_VALUES) ? gap : 0;
    policy->proof = (struct proof){is_admissible, slacks[START_RULE] = gap, slacks};
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        struct prospect prospect = policy->prospects[id];
        double bound =
            is_admissible ? graph->values.items[policy->rules.items[id].state] : stage->goal_value;
        slacks[id] = fmax(least, stage_value_of(stage, prospect) - bound);
        if (stage->task->cost_model == COST_ZERO && stage->goal_value == 0 &&
            prospect.goal_probability < SMALL_CHANCE)
            slacks[id] += ROUNDING;
        policy->proof.slack = fmax(policy->proof.slack, slacks[id]);
    }
}

static void drop_policy(struct stage *stage) {
    pool_free(stage->policy_pool);
    stage->policy_pool = NULL;
    stage->policy = NULL;
}

// NULL if the leash has ended it, or the search has to be set up anew.
static const struct policy *close_gap(struct stage *stage) {
    struct search *search = &stage->setup->search;
    const struct algorithm *algorithm = stage->settings.algorithm;
    bool may_solve = stage->settings.shortcuts & SHORTCUT_EXACT, is_exact = false, is_last = false;
    struct account finishing = open_account(FINISHING);
    for (int round = 0;; round++) {
        if (!is_exact && !converge(search, algorithm))
            return NULL;
        stage->policy_pool = pool_create(stage->setup->pool);
        struct policy *policy = trusted_policy(stage, stage->policy_pool, is_exact);
        if (!policy)
            return NULL;
        struct prospect prospect = policy->prospects[START_RULE];
        double gap = stage_value_of(stage, prospect) - stage->bound,
               tolerance = stage->tolerance(stage, prospect),
               magnitude = fmax(magnitude_of(stage, prospect), -stage->bound);
        double offset = stage->goal_value + stage->settings.value_offset;
        log_line("search", "%zu states, lower bound %.11g, a policy of %zu rules at %.11g",
                 search->graph->nodes.count, stage->bound - offset, policy->rules.count - 1,
                 stage_value_of(stage, prospect) - offset);
        if ((gap <= tolerance && isfinite(gap)) || is_exact || is_last) {
            if (!isfinite(gap))
                fail(STATUS_INTERNAL, "the search ended without a finite value and bound");
            add_proof(stage, policy, is_exact || !search->graph->may_overestimate);
            return policy;
        }
        is_last = !refine_epsilon(search->graph, gap, tolerance, magnitude);
        drop_policy(stage);
        is_exact =
            (is_last || (may_solve && round > 0)) &&
            finish_exactly(search, algorithm, fmin(tolerance / magnitude, NEGLIGIBLE * 100) / 1000,
                           is_last ? NULL : &finishing);
    }
}

static void search_from_start(struct stage *stage) {
    struct setup *setup = stage->setup;
    setup->graph.root = NO_ID;
    setup->graph.root = stage->start ? add_state(setup->search.expander, stage->start)
                                     : add_start(setup->search.expander);
    setup->search.has_new_root = true;
    stage->initial_heuristic = root_value(&setup->graph);
    stage->bound = stage_bound(stage);
    stage->policy = close_gap(stage);
}

static bool has_suitable_search(struct stage *stage) {
    return stage->setup && (!stage->start || reducer_suits(stage->setup->reducer, stage->start,
                                                           &stage->settings.reductions));
}

static void start_again(struct stage *stage) {
    struct setup *setup = stage->setup;
    stage_salvage_bound(stage);
    log_line("restart", "a graph of %zu nodes is thrown away", setup->graph.nodes.count);
    write_off("restart", setup->earlier_work);
    renew_search(setup);
}

bool stage_run(struct stage *stage) {
    drop_policy(stage);
    while (!stage->policy) {
        while (!has_suitable_search(stage)) {
            stage_drop_search(stage);
            stage->setup =
                set_up_search(stage->pool, stage->task, &stage->settings, stage->goal_value, true);
        }
        stage->setup->leash = stage->leash;
        search_from_start(stage);
        enum order order = stage->setup->leash.order;
        if (order == LEAVE)
            return false;
        if (order == START_AGAIN)
            start_again(stage);
        else if (!stage->policy)
            stage_drop_search(stage);
    }
    return true;
}
