// Runs one command, and reports on it however it ends.
#include "cgilao/pace/log.h"
#include "command.h"
#include "help.h"

#include <errno.h>

static const struct command *const commands[COMMAND_COUNT] = {
    [SOLVE] = &solve_command,       [GROUND] = &ground_command, [VALIDATE] = &validate_command,
    [SIMULATE] = &simulate_command, [ACT] = &act_command,       [MODEL] = &model_command};

struct arguments {
    struct options *options;
    int count;
    char **words;
};

static void parse(void *context) {
    const struct arguments *arguments = context;
    options_parse(arguments->options, arguments->count, arguments->words);
}

static void work(void *context) {
    struct run *run = context;
    run->pool = pool_create(NULL);
    commands[run->options.command]->work(run);
}

static void rescue(void *context) {
    struct run *run = context;
    commands[run->options.command]->rescue(run);
}

static void rescue_if_cut_short(struct run *run) {
    int status = run->failure.status;
    struct failure failure;
    if (commands[run->options.command]->rescue &&
        (status == STATUS_OUT_OF_MEMORY || status == STATUS_OUT_OF_TIME ||
         status > STATUS_SIGNAL) &&
        !attempt(rescue, run, &failure))
        run->failure = failure;
}

static const char *status_name(const struct run *run) {
    switch (run->failure.status) {
    case STATUS_OK:
        return commands[run->options.command]->success;
    case STATUS_INVALID_POLICY:
        return "invalid";
    case STATUS_INFEASIBLE:
        return "infeasible";
    case STATUS_OUT_OF_MEMORY:
        return "memory-limit";
    case STATUS_OUT_OF_TIME:
        return "time-limit";
    case STATUS_INPUT:
        return "input-error";
    case STATUS_UNSUPPORTED:
        return "unsupported";
    default:
        return run->failure.status > STATUS_SIGNAL ? "interrupted" : "error";
    }
}

static void write_report(struct run *run) {
    int status = run->failure.status;
    struct report report = {.json = run->options.json};
    if (status != STATUS_OK)
        fprintf(stderr, "%s\n", run->failure.message);
    if (!commands[run->options.command]->report ||
        (status != STATUS_OK && !run->ssp && !report.json))
        return; // the message says all there is
    report_text(&report, "status", "Status", status_name(run));
    report_text(&report, "error", NULL, status == STATUS_OK ? NULL : run->failure.message);
    commands[run->options.command]->report(run, &report);
    report_warnings(&report, "warnings");
    double seconds = cpu_seconds(), megabytes = peak_memory_mb();
    report_number(&report, "cpu_seconds", NULL, seconds);
    report_number(&report, "peak_memory_mb", NULL, megabytes);
    report_text(&report, "version", NULL, CGILAO_VERSION);
    report_line(&report, "Resources", "%.3f s, %.1f MB", seconds, megabytes);
    report_end(&report);
}

static int finish_output(int status) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fprintf(stderr, "cgilao: error: cannot write to standard output: %s\n", strerror(errno));
    return STATUS_INTERNAL;
}

int main(int argc, char **argv) {
    static char output_buffer[BUFSIZ]; // so that reporting needs no allocation
    static struct run run;
    setvbuf(stdout, output_buffer, _IOFBF, sizeof output_buffer);
    signal(SIGPIPE, SIG_IGN); // a closed pipe and a file size limit become write errors
    signal(SIGXFSZ, SIG_IGN);
    if (!attempt(parse, &(struct arguments){&run.options, argc, argv}, &run.failure)) {
        fprintf(stderr, "%s\nTry 'cgilao --help'.\n", run.failure.message);
        return run.failure.status;
    }
    if (run.options.help) {
        write_help(stdout);
    } else if (run.options.version) {
        puts("cgilao " CGILAO_VERSION);
    } else {
        is_verbose = run.options.verbose;
        limits_start(run.options.limits);
        attempt(work, &run, &run.failure);
        limits_stop();
        progress_stop();
        rescue_if_cut_short(&run);
        write_report(&run);
    }
    int status = finish_output(run.failure.status);
    pool_free(run.pool);
    return status;
}
