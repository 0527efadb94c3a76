// The command line. Each command and option is declared once, in a table from which parsing,
// --help, the man page and the shell completion all follow.
#pragma once

#include "cgilao/solve/solver.h"
#include "cgilao/ssp/bounds.h"
#include "cgilao/support/limits.h"

enum command_id { SOLVE, GROUND, VALIDATE, SIMULATE, ACT, MODEL, COMMAND_COUNT };

static inline bool reads_states(enum command_id command) {
    return command == ACT || command == MODEL;
}

struct options {
    enum command_id command;
    char *const *files;
    size_t file_count;
    const char *problem;
    enum cost_model cost_model;
    double penalty, discount; // 0 unless given
    struct allowance allowance;
    struct bounds bounds;
    double epsilon, gap; // NAN unless given
    struct solver_settings solver;
    double step_limit; // 0 for none
    struct limits limits;
    const char *policy_path, *dot_path;
    uint64_t dot_nodes, runs;
    bool has_expansion_rule;
    bool has_objective, maximises_reward; // the solver then minimises cost
    bool strict, anytime, compact_policy, trace, verbose, json, help, version;
};

// One of the words that an option accepts.
struct word_choice {
    const char *name, *aliases, *summary;
};

struct option_row {
    const char *name;
    const char *argument; // NULL for a switch
    unsigned commands;    // a bit for each that accepts it
    const char *help;
    void (*set)(struct options *options, const struct option_row *row, const char *text);
    // For an option that takes one of some words: the nth, with a NULL name past the last.
    struct word_choice (*choice)(size_t n);
};

struct command_row {
    const char *name, *usage, *summary;
};

extern const struct option_row option_rows[]; // ended by a row without a name
extern const struct command_row command_rows[COMMAND_COUNT];

struct word_choice expansion_choice(size_t n);
struct word_choice shortcut_choice(size_t n);
bool has_shortcut(const struct solution *solution, size_t n);

// Fills in epsilon and the gap, whose defaults depend on the objective.
void settle_precision(struct options *options);

// Fails with STATUS_USAGE. The options stay as far as they were read.
void options_parse(struct options *options, int argc, char **argv);
