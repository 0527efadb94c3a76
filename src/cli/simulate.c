// cgilao simulate
#include "command.h"

#include <inttypes.h>
#include <math.h>

static void work(struct run *run) {
    const struct options *options = &run->options;
    load_task_and_policy(run);
    write_outputs(run);
    const char *fault = bound_missed(run);
    if (fault)
        warn("%s", fault);
    FILE *trace = !options->trace ? NULL : options->json ? stderr : stdout;
    policy_simulate(run->pool, run->policy,
                    (struct simulation_settings){options->runs, options->solver.seed, trace},
                    &run->simulation);
}

static void report(struct run *run, struct report *report) {
    struct simulation s =
        run->simulation.runs ? run->simulation : (struct simulation){0, NAN, NAN, NAN};
    report_integer(report, "runs", s.runs);
    report_integer(report, "seed", run->options.solver.seed);
    report_number(report, "mean_cost", NULL, s.mean_cost);
    report_number(report, "interval_low", NULL, s.mean_cost - s.half_width);
    report_number(report, "interval_high", NULL, s.mean_cost + s.half_width);
    report_number(report, "goal_share", NULL, s.goal_share);
    if (s.runs && isnan(s.goal_share))
        report_line(report, "Runs", "%" PRIu64, s.runs);
    else if (s.runs)
        report_line(report, "Runs", "%" PRIu64 ", of which %.4g%% reached the goal", s.runs,
                    100 * s.goal_share);
    if (s.runs == 1)
        report_line(report, "Mean cost", "%.8g", s.mean_cost);
    if (s.runs > 1)
        report_line(report, "Mean cost", "%.8g, 95%% interval %.8g to %.8g", s.mean_cost,
                    s.mean_cost - s.half_width, s.mean_cost + s.half_width);
    report_prospect(run, report);
    report_task(run, report);
}

const struct command simulate_command = {"simulated", work, report};
