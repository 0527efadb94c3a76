// What is known of a run, finished or not.
#include "objectives/objective.h"

#include <stdio.h>

struct progress solver_progress(const struct solver *solver) {
    const struct setup *setup = solver->stage.setup;
    struct progress progress = {
        0, NAN, solver->objective->lower_bound(solver, stage_bound(&solver->stage)), NAN};
    if (solver->settings.is_anytime && !solver->objective->rescue)
        progress.best_value = rule_value(incumbent_policy(solver->incumbent), START_RULE);
    if (!setup)
        return progress;
    progress.states = setup->graph.nodes.count;
    progress.reductions = reductions_at_work(setup->reducer);
    if (setup->graph.root != NO_ID)
        progress.search_value =
            setup->graph.values.items[setup->graph.root] - setup->graph.goal_value;
    return progress;
}

static void fill_in_bounds(const struct solver *solver, struct solution *solution) {
    const struct stage *stage = &solver->stage;
    solution->goal_probability_bound = NAN;
    solution->lower_bound = solver->objective->lower_bound(solver, stage->bound);
    solution->search_value = stage->search_value - stage->goal_value;
    solution->initial_heuristic = stage->initial_heuristic - stage->goal_value;
    solution->penalty = stage->task->penalty;
    solution->gap = solver->settings.gap;
    if (!stage->policy)
        return;
    // The stage has seen that the two cross by no more than rounding.
    solution->lower_bound = fmin(solution->lower_bound, rule_value(stage->policy, START_RULE));
    if (solver->settings.relative_gap == 0)
        solution->gap =
            fmax(solution->gap, stage->tolerance(stage, stage->policy->prospects[START_RULE]));
}

static void count_graph(struct solution *solution, const struct setup *setup) {
    const struct graph *graph = &setup->graph;
    solution->states =
        graph->nodes.count - (graph->start != NO_ID) - deferral_count(setup->search.expander);
    for (uint32_t state = 0; state < graph->nodes.count; state++) {
        if (!is_expanded(graph, state) || !has_own_state(graph, state))
            continue;
        uint64_t active = 0, all = 0;
        EACH_CHOICE (choice, graph, node_at(graph, state)->first, node_at(graph, state)->end) {
            active += choice->active;
            all++;
        }
        solution->expanded_states++;
        solution->partial_actions += active;
        solution->potential_actions += all;
        if (all)
            solution->density[active ? (active * DENSITY_BINS - 1) / all : 0]++;
    }
}

// The heuristic is timed by the wall clock, which is cheap to read. Its share of the wall time is
// taken as its share of the CPU time, which stays right on a busy machine.
static void share_out_time(struct solution *solution, double started_cpu, double started_wall) {
    double cpu = cpu_seconds() - started_cpu, wall = wall_seconds() - started_wall;
    solution->heuristic_seconds = wall > 0 ? cpu * solution->heuristic_seconds / wall : 0;
    solution->search_seconds = cpu - solution->heuristic_seconds;
}

struct solution solver_solution(struct solver *solver) {
    if (solver->is_rescued)
        return solver->rescued;
    const struct setup *setup = solver->stage.setup;
    struct solution solution = solver->effort;
    stage_salvage_bound(&solver->stage);
    fill_in_bounds(solver, &solution);
    if (solver->objective->report)
        solver->objective->report(solver, &solution);
    if (setup) {
        add_effort(&solution, setup);
        count_graph(&solution, setup);
        solution.reductions = reductions_at_work(setup->reducer);
        solution.shortcuts =
            solver->settings.shortcuts & (solver->effort.shortcuts | ~SHORTCUT_SURE) &
            ~(deferral_count(setup->search.expander) ? 0 : SHORTCUT_LAZY) &
            ~(counts_left(solver->stage.task) ? 0 : SHORTCUT_TOO_DEAR | SHORTCUT_ODDS);
        const struct heuristic_kind *kind = &setup->estimator.kind;
        snprintf(solution.heuristics_used, sizeof solution.heuristics_used, "%s",
                 kind->parts_used ? kind->parts_used(setup->estimator.self) : kind->name);
    }
    share_out_time(&solution, solver->started_cpu, solver->started_wall);
    return solution;
}

// It allocates only once the search is freed.
const struct policy *solver_rescue(struct solver *solver) {
    if (!solver->settings.is_anytime)
        return NULL;
    solver->rescued = solver_solution(solver);
    solver->is_rescued = true;
    stage_drop_search(&solver->stage);
    incumbent_retire(solver->incumbent);
    if (solver->objective->rescue)
        return solver->objective->rescue(solver, incumbent_policy(solver->incumbent));
    struct policy *policy = COPY(solver->pool, incumbent_policy(solver->incumbent), 1);
    policy->penalty = solver->rescued.penalty;
    solver->rescued.lower_bound = fmin(solver->rescued.lower_bound, rule_value(policy, START_RULE));
    return policy;
}
