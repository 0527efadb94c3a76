#include "effort.h"

void add_effort(struct solution *solution, const struct setup *setup) {
    solution->q_values += setup->graph.q_values;
    solution->heuristic_calls += setup->estimator.calls;
    solution->heuristic_seconds += estimator_seconds(&setup->estimator);
}

void count_graph(struct solution *solution, const struct setup *setup) {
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
void share_out_time(struct solution *solution, double started_cpu, double started_wall) {
    double cpu = cpu_seconds() - started_cpu, wall = wall_seconds() - started_wall;
    solution->heuristic_seconds = wall > 0 ? cpu * solution->heuristic_seconds / wall : 0;
    solution->search_seconds = cpu - solution->heuristic_seconds;
}
