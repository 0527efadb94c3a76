// What the commands share. Each does its work, which may fail at any point, and then reports what
// is known.
#pragma once

#include "cgilao/restate/restate.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/warnings.h"
#include "options.h"
#include "report.h"

struct run {
    struct options options;
    struct pool *pool;
    struct failure failure;
    struct interner derived_predicates; // their names, which the ground task does not keep
    // Each is NULL until the work has got that far.
    const struct ssp *ssp;
    const struct restatement *restatement; // of the task, for a search
    struct solver *solver;
    const struct policy *policy;
    struct simulation simulation;
    bool has_written_policy;
};

struct command {
    const char *success; // the status of a run that did not fail
    void (*work)(struct run *run);
    // NULL for a command whose standard output is all its own.
    void (*report)(struct run *run, struct report *report);
    // Saves what it can once a limit or a signal has ended the work. May be NULL.
    void (*rescue)(struct run *run);
};

extern const struct command solve_command, ground_command, validate_command, simulate_command,
    act_command, model_command;

// task.c
void load_task(struct run *run);
// The least penalty is then reported as none.
bool gives_up_for_free(const struct run *run, double penalty);
void report_task(const struct run *run, struct report *report);
// With the penalty that the search has chosen, unless that is 0.
void report_task_at(const struct run *run, double penalty, struct report *report);

// policy_files.c
void load_task_and_policy(struct run *run);
// Fails at once, rather than after a long search, on a path that cannot be written.
void check_outputs(const struct run *run);
void write_outputs(struct run *run);
// Says which bound the policy does not meet, or is NULL.
const char *bound_missed(const struct run *run);
void report_prospect(const struct run *run, struct report *report);

// progress.c: a line on standard error, if that is a terminal
void progress_start(struct run *run);
void progress_stop(void);
