// cgilao ground
#include "command.h"

static void report(struct run *run, struct report *report) {
    report_task(run, report);
}

const struct command ground_command = {"grounded", load_task, report};
