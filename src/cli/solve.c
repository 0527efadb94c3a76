// cgilao solve
#include "command.h"
#include "giving_up.h"

#include <inttypes.h>
#include <math.h>

static void work(struct run *run) {
    check_outputs(run);
    load_task(run);
    open_ledger();
    run->restatement = restate(run->pool, run->ssp);
    run->options.solver.value_offset = run->restatement->offset;
    bool is_wanted = run->options.policy_path || run->options.dot_path,
         is_compact = run->options.compact_policy || (!is_wanted && !counter_count(run->ssp));
    run->options.solver.keeps_compact = is_compact;
    run->solver = solver_create(run->pool, run->restatement->task, &run->options.solver);
    progress_start(run);
    const struct policy *policy = solver_run(run->solver);
    progress_stop();
    bool is_restated = run->restatement->task != run->ssp;
    if (is_restated)
        policy = solver_real_policy(run->solver, is_compact);
    run->policy = policy_as_stated(run->pool, run->restatement, policy);
    if (!run->ssp->bounds)
        warn_of_giving_up(run);
    if (is_wanted && !is_restated)
        run->policy = solver_real_policy(run->solver, run->options.compact_policy);
    write_outputs(run);
}

// A policy that is written already stands, but the picture of it was too much.
static void rescue(struct run *run) {
    if (run->has_written_policy)
        return;
    const struct policy *policy = run->solver ? solver_rescue(run->solver) : NULL;
    if (!policy) {
        warn("no policy was written%s",
             !run->options.solver.is_anytime
                 ? "; with --anytime, a limit or a signal returns the best policy so far"
             : run->solver ? ", as none was found that meets the bounds"
                           : ", as the run ended before the task was ground");
        return;
    }
    run->policy = NULL;
    policy = policy_as_stated(run->pool, run->restatement, policy);
    run->policy = run->options.compact_policy && !run->ssp->bounds
                      ? policy_as_compact(run->pool, policy)
                      : policy;
    write_outputs(run);
}

static void report_shortcuts(struct report *report, const struct solution *solution) {
    char names[256] = "";
    size_t used = 0;
    for (size_t n = 0; shortcut_choice(n).name; n++)
        if (has_shortcut(solution, n))
            used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", used ? "," : "",
                                     shortcut_choice(n).name);
    report_text(report, "shortcuts", used ? "Shortcuts" : NULL, names);
}

static void report_settings(const struct options *options, double gap, struct report *report) {
    const struct solver_settings *settings = &options->solver;
    report_text(report, "alg", NULL, settings->algorithm->name);
    report_text(report, "h", NULL, settings->heuristic->name);
    report_text(report, "expand", NULL,
                settings->algorithm == algorithms[0]
                    ? expansion_choice(settings->expansion_rule).name
                    : NULL);
    report_number(report, "pert_weight", NULL,
                  settings->heuristic->estimate_from_optimum ? settings->pert_weight : NAN);
    report_number(report, "epsilon", NULL, settings->epsilon);
    report_number(report, "gap", NULL, gap);
    report_number(report, "relative_gap", NULL,
                  settings->relative_gap > 0 ? settings->relative_gap : NAN);
    report_flag(report, "anytime", NULL, true, options->anytime);
    report_integer(report, "seed", settings->seed);
    report_flag(report, "as_published", NULL, true, settings->as_published);
    report_text(report, "lp", NULL, settings->always_glpk ? "glpk" : "auto");
    report_line(report, "Search", "%s with %s%s, epsilon %g, seed %" PRIu64,
                settings->algorithm->name, settings->heuristic->name,
                settings->as_published ? " as published" : "", settings->epsilon, settings->seed);
}

static void report_effort(const struct solution *solution, struct report *report) {
    report_number(report, "search_value", NULL, solution->search_value);
    report_number(report, "initial_heuristic", NULL, solution->initial_heuristic);
    report_integer(report, "q_values", solution->q_values);
    report_integer(report, "heuristic_calls", solution->heuristic_calls);
    report_integer(report, "states", solution->states);
    report_integer(report, "expanded_states", solution->expanded_states);
    report_integer(report, "partial_actions", solution->partial_actions);
    report_integer(report, "potential_actions", solution->potential_actions);
    report_counts(report, "density_histogram", solution->density, DENSITY_BINS);
    report_number(report, "search_seconds", NULL, solution->search_seconds);
    report_number(report, "heuristic_seconds", NULL, solution->heuristic_seconds);
    report_text(report, "h_used", "Estimates",
                solution->heuristics_used[0] ? solution->heuristics_used : NULL);
    report_shortcuts(report, solution);
    report_accounts(report, "accounts", "Work");
    report_line(report, "Effort",
                "%" PRIu64 " states, %" PRIu64 " expanded, %" PRIu64 " Q-values, %" PRIu64
                " heuristic calls",
                solution->states, solution->expanded_states, solution->q_values,
                solution->heuristic_calls);
}

// Where no cost is negative, 0 is a bound even before the search starts.
static struct solution known_solution(const struct run *run) {
    const struct options *options = &run->options;
    if (!run->solver)
        return (struct solution){.lower_bound = options->maximises_reward ? NAN : 0,
                                 .goal_probability_bound =
                                     options->solver.objective == OBJECTIVE_COST ? NAN : 1,
                                 .gap = options->solver.gap,
                                 .search_value = NAN,
                                 .initial_heuristic = NAN};
    struct solution solution = solver_solution(run->solver);
    if (run->restatement->task == run->ssp)
        return solution;
    solution.penalty = run->ssp->penalty;
    solution.search_value -= run->restatement->offset;
    solution.initial_heuristic -= run->restatement->offset;
    solution.lower_bound = fmin(solution.lower_bound - run->restatement->offset,
                                run->policy ? rule_value(run->policy, START_RULE) : INFINITY);
    return solution;
}

static void report(struct run *run, struct report *report) {
    struct solution solution = known_solution(run);
    report_prospect(run, report);
    report_number(report, "lower_bound", "Lower bound", solution.lower_bound);
    report_number(report, "goal_probability_bound", "Best possible",
                  solution.goal_probability_bound);
    report_number(report, "policy_states", "Policy states",
                  run->policy ? (double)policy_state_count(run->policy) : NAN);
    report_task_at(run, solution.penalty, report);
    report_settings(&run->options, solution.gap, report);
    report_effort(&solution, report);
}

const struct command solve_command = {"solved", work, report, rescue};
