// cgilao act: one JSON line in, one JSON line out
#include "cgilao/act/actor.h"
#include "cgilao/support/size_limits.h"
#include "command.h"
#include "state_reader.h"

#include <errno.h>

struct conversation {
    struct run *run;
    struct state_reader *reader;
    text_vector line;
};

static void send(struct report *report) {
    report_end(report);
    if (fflush(stdout) != 0)
        fail(STATUS_INTERNAL, "cannot write to standard output: %s", strerror(errno));
}

static void send_error(const char *error) {
    struct report report = {.json = true};
    report_text(&report, "action", NULL, NULL);
    report_text(&report, "status", NULL, "error");
    report_text(&report, "error", NULL, error);
    send(&report);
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
    send(&report);
}

// Keeps at most one byte more than a line may have. False at the end of the input.
static bool read_line(struct conversation *c) {
    c->line.count = 0;
    RESERVE(c->run->pool, c->line, 1);
    for (int next; limits_poll(), (next = getchar_unlocked()) != '\n';) {
        if (next != EOF && c->line.count <= MAX_FILE_BYTES)
            PUSH(c->run->pool, c->line, (char)next);
        if (next != EOF)
            continue;
        if (!ferror(stdin))
            return c->line.count > 0;
        if (errno != EINTR)
            fail(STATUS_INPUT, "cannot read standard input: %s", strerror(errno));
        clearerr(stdin);
    }
    return true;
}

static const word *ask(void *context) {
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    struct conversation *c = context;
    while (read_line(c)) {
        size_t skipped = strlen(byte_order_mark);
        if (c->line.count < skipped || memcmp(c->line.items, byte_order_mark, skipped) != 0)
            skipped = 0;
        const char *error = "the line is too long";
        const word *state =
            c->line.count > MAX_FILE_BYTES
                ? NULL
                : read_state(c->reader, c->line.items + skipped, c->line.count - skipped, &error);
        if (!state)
            send_error(error);
        else if (is_goal(c->run->ssp, state))
            send_answer(c, NULL, "goal", 0, 0);
        else
            return state;
    }
    return NULL;
}

static void answer(void *context, struct answer answer) {
    const struct conversation *c = context;
    const struct ssp *task = c->run->ssp;
    if (answer.action == GIVE_UP)
        send_answer(c, NULL, "give-up", answer.value, answer.lower_bound);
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
        run, state_reader_create(run->pool, run->ssp, &run->derived_predicates)};
    act(run->pool, run->ssp,
        (struct acting_settings){options->solver, options->step_limit, run->policy},
        (struct dialogue){&conversation, ask, answer});
}

const struct command act_command = {.work = work};
