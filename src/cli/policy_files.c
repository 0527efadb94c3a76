// The policy of a run: reading it, writing and drawing it, and reporting what it achieves.
#include "cgilao/policy/policy_file.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/support/output.h"
#include "cgilao/support/rounding.h"
#include "command.h"

#include <math.h>
#include <sys/stat.h>

static void adopt_allowance(struct options *options, const struct policy_file *file) {
    struct allowance *given = &options->allowance, own = file->allowance;
    if (given->kind && given->kind != own.kind && file->depends_on_left)
        fail(STATUS_USAGE, "the policy depends on what is left of a %s, so it cannot take --%s",
             allowance_names[own.kind], allowance_names[given->kind]);
    if (!given->kind)
        *given = (struct allowance){own.kind, own.amount, given->cost_model};
    if (given->cost_model == COST_AUTO)
        given->cost_model = own.kind == BUDGET              ? own.cost_model
                            : file->cost_model != COST_ZERO ? file->cost_model
                                                            : COST_AUTO;
}

static void adopt_bounds(struct options *options, const struct policy_file *file) {
    struct bounds given = options->bounds;
    if (options->command == ACT && (file->tickets.count || bounding_option(&file->bounds)))
        fail(STATUS_UNSUPPORTED,
             "'act' does not support a lottery, or a policy for --min-goal-probability or "
             "--at-most, "
             "as those hold for whole runs; cgilao.Policy in Python executes them");
    if (given.counter_count == 0)
        options->bounds = file->bounds;
    options->bounds.has_chance = given.has_chance || file->bounds.has_chance;
    options->bounds.least_chance = (given.has_chance ? given : file->bounds).least_chance;
}

void load_task_and_policy(struct run *run) {
    struct options *options = &run->options;
    check_outputs(run);
    const struct policy_file *file =
        policy_file_open(run->pool, source_read(run->pool, options->policy_path, SIZE_MAX));
    bool own_costs =
        options->cost_model == COST_AUTO && options->penalty == 0 && !options->maximises_reward;
    options->maximises_reward |= own_costs && file->maximises_reward;
    own_costs &= options->discount == 0 || options->discount == file->discount;
    if (options->discount == 0 && options->cost_model != COST_ZERO)
        options->discount = file->discount;
    // A MaxProb policy's penalty of 1 means nothing under real costs.
    if (options->penalty == 0 && (file->cost_model != COST_ZERO || own_costs))
        options->penalty = file->penalty;
    if (options->cost_model == COST_AUTO && (file->cost_model != COST_ZERO || own_costs))
        options->cost_model = file->cost_model;
    if (options->cost_model == COST_AUTO) // a MaxProb policy, under the costs of its budget
        options->cost_model = file->allowance.cost_model;
    adopt_allowance(options, file);
    adopt_bounds(options, file);
    own_costs &= options->allowance.kind == file->allowance.kind &&
                 options->allowance.amount == file->allowance.amount;
    load_task(run);
    if (file->problem_name && strcmp(file->problem_name, run->ssp->problem_name) != 0)
        warn("the policy was made for problem '%s', not '%s'", file->problem_name,
             run->ssp->problem_name);
    run->policy = policy_validate(run->pool, file, run->ssp);
    double value = rule_value(run->policy, START_RULE);
    if (own_costs && fabs(value - file->value) > NEGLIGIBLE * fabs(value))
        warn("the policy's file states a value of %.11g, but it is %.11g", file->value, value);
}

static bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static void check_output(const struct options *options, const char *path) {
    for (size_t i = 0; i < options->file_count; i++)
        if (same_file(path, options->files[i]))
            fail(STATUS_USAGE, "%s is an input; it will not be overwritten", path);
    output_check(path);
}

void check_outputs(const struct run *run) {
    const struct options *options = &run->options;
    if (options->dot_path && options->policy_path &&
        same_file(options->dot_path, options->policy_path) &&
        !(options->command == SOLVE && output_is_in_place(options->dot_path) &&
          output_is_in_place(options->policy_path)))
        fail(STATUS_USAGE, "--dot and --policy name the same file");
    if (options->policy_path && options->command == SOLVE)
        check_output(options, options->policy_path);
    if (options->dot_path)
        check_output(options, options->dot_path);
}

static void write_policy(FILE *file, void *context) {
    struct run *run = context;
    policy_write(run->pool, file, run->policy);
}

static void draw_policy(FILE *file, void *context) {
    struct run *run = context;
    policy_draw(run->pool, file, run->policy, run->options.dot_nodes);
}

void write_outputs(struct run *run) {
    if (run->ssp->lacks_goal && run->policy->prospects[START_RULE].give_up_probability > 0)
        warn("the policy has no action for some states where a run cannot stop; each counts as a "
             "loss of %g, which is more than going on in any way can lose",
             run->policy->penalty);
    if (run->options.policy_path && run->options.command == SOLVE) {
        output_write(run->options.policy_path, write_policy, run);
        run->has_written_policy = true;
    }
    if (run->options.dot_path)
        output_write(run->options.dot_path, draw_policy, run);
}

const char *bound_missed(const struct run *run) {
    static const double ACCURACY = 1e-7;
    static char fault[2 * COUNTER_NAME_BYTES];
    const struct bounds *bounds = &run->options.bounds;
    fault[0] = '\0';
    for (uint32_t n = 0; n < bounds->counter_count; n++)
        if (counter_margin(run->policy, n, ACCURACY) < 0)
            snprintf(fault, sizeof fault,
                     "the policy raises %s by %.11g on average, and not at most %.11g",
                     bounds->counters[n].name, run->policy->rises[n], bounds->counters[n].most);
    if (bounds->has_chance && chance_margin(run->policy, bounds->least_chance, ACCURACY) < 0)
        snprintf(fault, sizeof fault,
                 "the policy reaches the goal with probability %.11g, and not at least %.11g",
                 policy_goal_probability(run->policy), bounds->least_chance);
    return fault[0] ? fault : NULL;
}

static void report_counters(const struct run *run, struct report *report) {
    const struct bounds *bounds = &run->options.bounds;
    const char *names[MAX_COUNTERS];
    size_t count = run->policy ? bounds->counter_count : 0;
    for (size_t n = 0; n < count; n++) {
        names[n] = bounds->counters[n].name;
        report_line(report, "Expected rise", "%s: %.11g, of at most %.11g", names[n],
                    run->policy->rises[n], bounds->counters[n].most);
    }
    report_named_numbers(report, "counters", names, count ? run->policy->rises : NULL, count);
}

static double expected_reward(const struct policy *policy) {
    struct prospect prospect = policy->prospects[START_RULE];
    return policy->ssp->lacks_goal
               ? 0 - rule_value(policy, START_RULE)
               : policy->ssp->goal_reward * prospect.goal_probability - prospect.action_cost;
}

void report_prospect(const struct run *run, struct report *report) {
    struct prospect prospect =
        run->policy ? run->policy->prospects[START_RULE] : (struct prospect){NAN, NAN, NAN};
    report_number(report, "goal_probability", "Goal probability",
                  run->policy ? policy_goal_probability(run->policy) : NAN);
    report_number(report, "expected_reward", "Expected reward",
                  run->policy ? expected_reward(run->policy) : NAN);
    report_number(report, "value", "Expected cost",
                  !run->policy || gives_up_for_free(run, run->policy->penalty)
                      ? prospect.action_cost
                      : rule_value(run->policy, START_RULE));
    bool pays_penalties =
        run->policy && run->policy->penalty > LEAST_PENALTY && prospect.give_up_probability > 0;
    report_number(report, "action_cost",
                  pays_penalties && prospect.action_cost > 0 ? "Without penalties" : NULL,
                  prospect.action_cost);
    report_counters(run, report);
    report_number(report, "min_goal_probability", NULL,
                  run->options.bounds.has_chance ? run->options.bounds.least_chance : NAN);
    report_number(report, "lottery", "Lottery tickets",
                  run->policy && run->policy->tickets.count ? (double)run->policy->tickets.count
                                                            : NAN);
}
