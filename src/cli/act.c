// cgilao act: one JSON line in, one JSON line out
#include "cgilao/act/actor.h"
#include "command.h"
#include "json_lines.h"
#include "state_reader.h"

struct conversation {
    struct run *run;
    struct state_reader *reader;
    struct input_line line;
    const word *state; // of the open question
};

static void send_error(const char *error) {
    struct report report = {.json = true};
    report_text(&report, "action", NULL, NULL);
    send_refusal(&report, error);
}

static void send_answer(const struct conversation *c, const char *action, const char *status,
                        double value, double lower_bound) {
    struct report report = {.json = true};
    report_text(&report, "action", NULL, action);
    report_text(&report, "status", NULL, status);
    report_number(&report, "value", NULL, value);
    report_number(&report, "lower_bound", NULL, lower_bound);
    const char *warning = state_reader_warning(c->reader);
    if (warning)
        report_text(&report, "warning", NULL, warning);
    send_line(&report);
}

static const word *ask(void *context) {
    struct conversation *c = context;
    while (read_line(&c->line)) {
        const char *error = "the line is too long";
        const word *state =
            c->line.text ? read_state(c->reader, c->line.text, c->line.length, &error) : NULL;
        if (!state)
            send_error(error);
        else if (is_goal(c->run->ssp, state))
            send_answer(c, NULL, c->run->ssp->lacks_goal ? "give-up" : "goal", 0, 0);
        else if (!restatement_covers(c->run->restatement, state))
            send_error(
                "this state cannot be reached, and gains are only bounded in those that can");
        else
            return c->state = state;
    }
    return NULL;
}

// For a run that cannot stop, where nothing better is known.
static uint32_t any_action(const struct ssp *task, const word *state) {
    EACH (action, task->actions)
        if (condition_holds(task, &action->precondition, state))
            return (uint32_t)(action - task->actions.items);
    return GIVE_UP;
}

static void answer(void *context, struct answer answer) {
    const struct conversation *c = context;
    const struct ssp *task = c->run->ssp;
    double offset = offset_in(c->run->restatement, c->state);
    answer.value -= offset;
    answer.lower_bound -= offset;
    if (answer.action >= task->actions.count && task->lacks_goal)
        answer = (struct answer){any_action(task, c->state), false, NAN, answer.lower_bound};
    if (answer.action >= task->actions.count)
        send_answer(c, NULL, "give-up",
                    task == c->run->restatement->task ? answer.value : task->penalty,
                    answer.lower_bound);
    else
        send_answer(c, action_name(task, &task->actions.items[answer.action]),
                    answer.is_optimal ? "optimal" : "best-effort", answer.value,
                    answer.lower_bound);
}

static void work(struct run *run) {
    struct options *options = &run->options;
    if (options->policy_path)
        load_task_and_policy(run);
    else
        load_task(run);
    if (run->ssp->cost_model == COST_ZERO) { // a policy file can say so too
        options->solver.objective = OBJECTIVE_MAXPROB;
        settle_precision(options);
    }
    struct conversation conversation = {
        run,
        state_reader_create(run->pool, run->ssp, &run->derived_predicates),
        {.pool = run->pool}};
    run->restatement = restate(run->pool, run->ssp);
    const struct policy *given =
        run->policy ? policy_as_restated(run->pool, run->restatement, run->policy) : NULL;
    act(run->pool, run->restatement->task,
        (struct acting_settings){options->solver, options->step_limit, given},
        (struct dialogue){&conversation, ask, answer});
}

const struct command act_command = {.work = work};
