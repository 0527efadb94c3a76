// cgilao validate
#include "command.h"

#include <math.h>

static void work(struct run *run) {
    load_task_and_policy(run);
    write_outputs(run);
    const char *fault = bound_missed(run);
    if (fault)
        fail(STATUS_INVALID_POLICY, "%s", fault);
}

static void report(struct run *run, struct report *report) {
    report_flag(report, "closed", "Closed",
                run->policy || run->failure.status == STATUS_INVALID_POLICY, run->policy != NULL);
    report_prospect(run, report);
    report_number(report, "policy_states", "Policy states",
                  run->policy ? (double)policy_state_count(run->policy) : NAN);
    report_task(run, report);
}

const struct command validate_command = {"valid", work, report};
