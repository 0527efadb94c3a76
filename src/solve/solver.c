// Searches, evaluates the policy, and searches on with a finer epsilon while the bounds are apart.
#include "cgilao/cycles/lower_bound.h"
#include "effort.h"
#include "extract.h"

// A run that is cut short has little time left to prove its bound.
enum { SWEEPS_WHEN_CONVERGED = 200, SWEEPS_WHEN_CUT_SHORT = 3, LARGE_GRAPH_WORDS = 20000000 };

// Unless a gap asks for more, a bound within this share of V is not worth another sweep.
static const double GOOD_ENOUGH_BOUND = 1e-3;

struct solver {
    struct pool *pool;
    const struct ssp *ssp;
    struct solver_settings settings;
    struct setup *setup; // NULL while there is no search
    double started_cpu, started_wall;
    const struct policy *policy; // NULL until it has finished
    struct solution solution;
};

struct solver *solver_create(struct pool *pool, const struct ssp *ssp,
                             const struct solver_settings *settings) {
    struct solver *solver = NEW(pool, struct solver);
    *solver = (struct solver){.pool = pool,
                              .ssp = ssp,
                              .settings = *settings,
                              .started_cpu = cpu_seconds(),
                              .started_wall = wall_seconds(),
                              .solution = {.search_value = NAN, .initial_heuristic = NAN}};
    return solver;
}

static double root_value(const struct graph *graph) {
    return graph->values.items[graph->root];
}

// Backups over all actions keep an admissible V admissible, so most algorithms need no proof.
static void update_bound(struct solver *solver, int max_sweeps) {
    struct graph *graph = &solver->setup->graph;
    double bound = solver->solution.search_value = root_value(graph);
    double tolerance = fmin(solver->settings.gap / 4, GOOD_ENOUGH_BOUND * bound);
    if (solver->setup->search.may_overestimate)
        bound = prove_lower_bound(graph, tolerance, max_sweeps);
    solver->solution.lower_bound = fmax(solver->solution.lower_bound, bound);
}

static void start_search(struct solver *solver) {
    struct setup *setup = set_up_search(solver->pool, solver->ssp, &solver->settings);
    setup->graph.root = add_start(setup->search.expander);
    solver->setup = setup;
    solver->solution.initial_heuristic = root_value(&setup->graph);
    solver->solution.lower_bound = fmax(solver->solution.lower_bound, root_value(&setup->graph));
}

static void abandon_search(struct solver *solver) {
    add_effort(&solver->solution, solver->setup);
    pool_free(solver->setup->pool);
    solver->setup = NULL;
}

// False if the bounds are as close as was asked, or as they can be.
static bool refine_epsilon(struct solver *solver, double value) {
    double *epsilon = &solver->setup->graph.epsilon, gap = value - solver->solution.lower_bound;
    if (gap <= solver->settings.gap || *epsilon <= ROUNDING * value)
        return false;
    // The gap shrinks about in proportion to epsilon.
    *epsilon *= fmax(1e-3, fmin(0.1, solver->settings.gap / gap / 2));
    return true;
}

// NULL if the search has to start again, with the settings as they now are.
static struct policy *close_gap(struct solver *solver) {
    struct setup *s = solver->setup;
    for (;;) {
        struct pool *pool = pool_create(s->pool);
        converge(&s->search, solver->settings.algorithm);
        struct policy *policy =
            extract_policy(pool, reduced_task(s->reducer), &s->graph, s->search.traps);
        update_bound(solver, SWEEPS_WHEN_CONVERGED);
        policy = reducer_restore(s->reducer, pool, policy, &solver->settings.reductions);
        if (!policy)
            return NULL;
        evaluate_proper_policy(pool, policy);
        if (!refine_epsilon(solver, policy->prospects[START_RULE].cost))
            return policy;
        pool_free(pool);
    }
}

const struct policy *solver_run(struct solver *solver) {
    for (;;) {
        start_search(solver);
        solver->policy = close_gap(solver);
        if (solver->policy)
            return solver->policy;
        abandon_search(solver);
    }
}

void solver_progress(const struct solver *solver, uint64_t *states, double *value) {
    *states = solver->setup ? solver->setup->graph.nodes.count : 0;
    *value = solver->setup ? root_value(&solver->setup->graph) : NAN;
}

struct solution solver_solution(struct solver *solver) {
    const struct setup *setup = solver->setup;
    if (setup && !solver->policy)
        update_bound(solver,
                     setup->graph.choices.count < LARGE_GRAPH_WORDS ? SWEEPS_WHEN_CUT_SHORT : 0);
    struct solution solution = solver->solution;
    if (solver->policy) // the two can cross by rounding
        solution.lower_bound =
            fmin(solution.lower_bound, solver->policy->prospects[START_RULE].cost);
    if (setup) {
        add_effort(&solution, setup);
        count_graph(&solution, &setup->graph);
        solution.reductions = reductions_at_work(setup->reducer);
        solution.shortcuts = solver->settings.shortcuts;
    }
    share_out_time(&solution, solver->started_cpu, solver->started_wall);
    return solution;
}
