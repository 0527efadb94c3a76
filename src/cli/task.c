// The task of a run: reading it, and reporting its size.
#include "cgilao/ground/ground.h"
#include "cgilao/pace/log.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/support/size_limits.h"
#include "command.h"

#include <math.h>

static void check_discount(const struct options *options, const struct ssp *ssp) {
    const char *other = ssp->cost_model == COST_ZERO                  ? "--objective maxprob"
                        : options->solver.objective == OBJECTIVE_MCMP ? "--objective mcmp"
                        : ssp->allowance.kind == BUDGET               ? "--budget"
                                                                      : NULL;
    if (other && is_discounted(ssp) && options->discount > 0)
        fail(STATUS_USAGE, "--discount together with %s is not supported", other);
    if (other && is_discounted(ssp))
        fail(STATUS_UNSUPPORTED,
             "the problem's :discount together with %s is not supported; --discount 1 overrides it",
             other);
}

static void check_bounds(const struct options *options, const struct ssp *ssp) {
    if (!ssp->bounds)
        return;
    bool is_mcmp = options->solver.objective == OBJECTIVE_MCMP;
    if (counter_count(ssp) > 0 && ssp->allowance.kind == BUDGET)
        fail(STATUS_USAGE, "--at-most together with --budget is not supported");
    if (is_mcmp || (is_discounted(ssp) && options->discount > 0))
        fail(STATUS_USAGE, "%s together with %s is not supported", bounding_option(ssp->bounds),
             is_mcmp ? "--objective mcmp" : "--discount");
    if (is_discounted(ssp) || ssp->lacks_goal || ssp->has_gains)
        fail(STATUS_UNSUPPORTED, "%s is not supported for a problem %s",
             bounding_option(ssp->bounds),
             is_discounted(ssp) ? "with a :discount"
             : ssp->lacks_goal  ? "without a :goal"
                                : "whose actions can gain reward");
}

void load_task(struct run *run) {
    const struct options *options = &run->options;
    struct pool *lifted = pool_create(run->pool);
    struct source **sources = NEW_ARRAY(lifted, struct source *, options->file_count);
    for (size_t i = 0; i < options->file_count; i++)
        sources[i] = source_read(lifted, options->files[i], MAX_FILE_BYTES);
    const struct task *task =
        task_read(lifted, sources, options->file_count,
                  (struct reading_settings){options->problem, options->strict});
    run->ssp =
        ground(run->pool, task,
               (struct ground_settings){
                   options->cost_model, options->penalty, reads_states(options->command),
                   options->maximises_reward, !options->has_objective && options->penalty == 0,
                   options->allowance, options->discount, options->command == MODEL,
                   bounding_option(&options->bounds) ? &options->bounds : NULL});
    check_bounds(options, run->ssp);
    check_discount(options, run->ssp);
    run->derived_predicates = (struct interner){.pool = run->pool};
    EACH (predicate, task->predicates)
        if (predicate->is_derived)
            interner_add(&run->derived_predicates, predicate->name, strlen(predicate->name));
    pool_free(lifted);
    log_line("task", "%u facts, %u actions", run->ssp->fact_count, run->ssp->named_action_count);
}

bool gives_up_for_free(const struct run *run, double penalty) {
    return run->options.bounds.has_chance && penalty == LEAST_PENALTY;
}

void report_task(const struct run *run, struct report *report) {
    report_task_at(run, 0, report);
}

void report_task_at(const struct run *run, double penalty, struct report *report) {
    const struct ssp *ssp = run->ssp;
    report_text(report, "domain", NULL, ssp ? ssp->domain_name : NULL);
    report_text(report, "problem", NULL, ssp ? ssp->problem_name : NULL);
    report_number(report, "facts", NULL, ssp ? (double)ssp->fact_count : NAN);
    report_number(report, "actions", NULL, ssp ? (double)ssp->named_action_count : NAN);
    enum cost_model model = ssp ? ssp->cost_model : run->options.cost_model;
    if (penalty == 0)
        penalty = ssp ? ssp->penalty : run->options.penalty;
    bool is_mcmp = run->options.solver.objective == OBJECTIVE_MCMP;
    report_text(report, "objective", NULL,
                model == COST_ZERO              ? "maxprob"
                : is_mcmp                       ? "mcmp"
                : run->options.maximises_reward ? "reward"
                                                : "cost");
    report_text(report, "cost_model", NULL, model == COST_AUTO ? NULL : cost_model_names[model]);
    bool has_penalty = penalty > 0 && !(ssp && ssp->lacks_goal);
    if (gives_up_for_free(run, penalty))
        penalty = 0;
    report_number(report, "penalty", NULL, has_penalty ? penalty : NAN);
    double discount = ssp ? ssp->discount : run->options.discount;
    report_number(report, "discount", NULL, discount > 0 ? discount : NAN);
    struct allowance allowance = ssp ? ssp->allowance : run->options.allowance;
    for (enum allowance_kind kind = BUDGET; kind <= HORIZON; kind++)
        report_number(report, allowance_names[kind], NULL,
                      allowance.kind == kind ? allowance.amount : NAN);
    if (!ssp)
        return;
    report_line(report, "Task", "%s: %u facts, %u actions", ssp->problem_name, ssp->fact_count,
                ssp->named_action_count);
    if (ssp->lacks_goal)
        report_line(report, "Costs", "the reward, negated");
    else
        report_line(report, "Costs", "%s, penalty %.10g%s", cost_model_names[model], penalty,
                    model == COST_ZERO ? " (maxprob: the cost is the chance of failing)"
                    : is_mcmp          ? " (mcmp: high enough for the safest policy)"
                    : run->options.maximises_reward
                        ? " (reward: giving up forgoes the :goal-reward)"
                        : "");
    if (allowance.kind == BUDGET)
        report_line(report, "Budget", "%.15g, spent by --cost %s", allowance.amount,
                    cost_model_names[allowance.cost_model]);
    else if (allowance.kind == HORIZON)
        report_line(report, "Horizon", "%.15g actions", allowance.amount);
    if (discount > 0)
        report_line(report, "Discount", "%.15g", discount);
}
