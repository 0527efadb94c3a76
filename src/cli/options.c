// Parses the command line by the tables, then fills in the defaults that depend on each other.
#include "options.h"

#include "cgilao/support/spelling.h"
#include "cgilao/support/warnings.h"

#include <getopt.h>
#include <math.h>
#include <unistd.h>

extern const struct heuristic_kind roc_heuristic;

enum { MAX_OPTIONS = 64, FIRST_OPTION = 256, DEFAULT_DOT_NODES = 200, DEFAULT_RUNS = 1000 };

// The default gap, in epsilons. It is seldom reached, but catches a search that stopped far short.
static const double GAP_FACTOR = 50;

// Other names for options. The short ones are abbreviations that later options made ambiguous.
static const struct {
    const char *alias, *name;
} aliases[] = {{"algorithm", "alg"}, {"heuristic", "h"}, {"al", "alg"},
               {"c", "cost"},        {"co", "cost"},     {"e", "epsilon"},
               {"he", "help"},       {"s", "seed"},      {"m", "memory-limit"}};

static enum command_id parse_command(const char *name) {
    struct spelling spelling = {.wanted = name};
    for (enum command_id id = 0; id < COMMAND_COUNT; id++) {
        if (strcmp(name, command_rows[id].name) == 0)
            return id;
        spelling_offer(&spelling, command_rows[id].name);
    }
    if (strpbrk(name, "./") || strcmp(name, "-") == 0 || access(name, F_OK) == 0)
        fail(STATUS_USAGE,
             "a command must come before the files; did you mean 'cgilao solve %s ...'?", name);
    fail(STATUS_USAGE, "unknown command '%s'%s", name,
         spelling_is_close(&spelling) ? spelling_hint(&spelling) : "; 'solve' finds a policy");
}

// A name that starts alike is likelier to be meant than one that has the same letters elsewhere.
static _Noreturn void fail_unknown_option(const struct option *table, const char *text) {
    enum { ALIKE = 3 };
    char name[64];
    const char *start = text + strspn(text, "-");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    struct spelling any = {.wanted = name}, alike = any;
    for (; table->name; table++) {
        spelling_offer(&any, table->name);
        if (strncmp(name, table->name, ALIKE) == 0)
            spelling_offer(&alike, table->name);
    }
    const char *nearest = any.distance <= 2 && any.distance < strlen(name) / 2 ? any.nearest
                          : alike.nearest                                      ? alike.nearest
                          : 2 * any.distance < strlen(name)                    ? any.nearest
                                                                               : NULL;
    fail(STATUS_USAGE, "unknown option '%s'%s%s", text, nearest ? "; the nearest is --" : "",
         nearest ? nearest : "");
}

static void fill_table(struct option *table) {
    for (int i = 0; option_rows[i].name; i++) {
        struct option option = {option_rows[i].name,
                                option_rows[i].argument ? required_argument : no_argument, NULL,
                                FIRST_OPTION + i};
        *table++ = option;
        for (size_t n = 0; n < COUNT_OF(aliases); n++)
            if (strcmp(aliases[n].name, option.name) == 0)
                *table++ = (struct option){aliases[n].alias, option.has_arg, NULL, option.val};
    }
}

// Returns a bit for each row that was used.
static uint64_t read_options(struct options *options, int argc, char **argv) {
    struct option table[MAX_OPTIONS] = {0};
    fill_table(table);
    uint64_t used = 0;
    for (int found; (found = getopt_long(argc, argv, ":h", table, NULL)) != -1;) {
        if (found == 'h') {
            options->help = true;
        } else if (found == ':') {
            fail(STATUS_USAGE, "%s needs a value", argv[optind - 1]);
        } else if (found < FIRST_OPTION) {
            fail_unknown_option(table, optopt && optopt < FIRST_OPTION
                                           ? (char[]){'-', (char)optopt, 0}
                                           : argv[optind - 1]);
        } else {
            const struct option_row *row = &option_rows[found - FIRST_OPTION];
            row->set(options, row, optarg);
            used |= UINT64_C(1) << (found - FIRST_OPTION);
        }
    }
    return used;
}

static void check_combination(const struct options *options, uint64_t used) {
    const char *command = command_rows[options->command].name;
    for (int i = 0; option_rows[i].name; i++)
        if (used >> i & 1 && !(option_rows[i].commands >> options->command & 1))
            fail(STATUS_USAGE, "--%s is not an option of '%s'", option_rows[i].name, command);
    if (options->file_count == 0)
        fail(STATUS_USAGE, "'%s' needs a domain and a problem, in two files or one", command);
    if ((options->command == VALIDATE || options->command == SIMULATE) && !options->policy_path)
        fail(STATUS_USAGE, "'%s' needs --policy FILE", command);
    if (options->bounds.counter_count > 0 && options->compact_policy)
        fail(STATUS_USAGE, "--at-most together with --compact-policy is not supported");
    for (size_t i = 0; reads_states(options->command) && i <= options->file_count; i++) {
        const char *path = i < options->file_count ? options->files[i] : options->policy_path;
        if (path && strcmp(path, "-") == 0)
            fail(STATUS_USAGE, "'%s' reads states from standard input, so no file can be '-'",
                 command);
    }
}

// `act` calls an answer optimal, so it always has a gap to close.
void settle_precision(struct options *options) {
    struct solver_settings *solver = &options->solver;
    solver->epsilon = !isnan(options->epsilon)                 ? options->epsilon
                      : solver->objective == OBJECTIVE_MAXPROB ? 1e-8
                                                               : 1e-4;
    solver->gap_follows_value =
        isnan(options->gap) && (!solver->as_published || solver->objective != OBJECTIVE_COST ||
                                options->command == ACT || bounding_option(&options->bounds));
    solver->gap = solver->gap_follows_value ? GAP_FACTOR * solver->epsilon
                  : isnan(options->gap)     ? INFINITY
                                            : options->gap;
}

static void settle_defaults(struct options *options) {
    struct solver_settings *solver = &options->solver;
    bool maxprob = solver->objective == OBJECTIVE_MAXPROB;
    if (solver->objective == OBJECTIVE_MCMP && options->penalty > 0) {
        warn("--objective mcmp ignores --penalty");
        options->penalty = 0;
    }
    if (options->maximises_reward && (options->cost_model != COST_AUTO || options->penalty > 0)) {
        warn("--objective reward ignores --cost and --penalty");
        options->cost_model = COST_AUTO;
    }
    if (maxprob) {
        bool has_budget = options->allowance.kind == BUDGET;
        if ((options->cost_model != COST_AUTO && !has_budget) || options->penalty > 0)
            warn("--objective maxprob ignores %s--penalty", has_budget ? "" : "--cost and ");
        options->allowance.cost_model = options->cost_model;
        options->cost_model = COST_ZERO;
        options->penalty = 1;
    }
    if (options->bounds.has_chance && options->penalty == 0 &&
        (options->command == SOLVE || options->command == GROUND))
        options->penalty = LEAST_PENALTY;
    if (!solver->heuristic)
        solver->heuristic = solver->as_published ? &roc_heuristic : heuristic_kinds[0];
    settle_precision(options);
    solver->is_anytime =
        options->command == SOLVE && (options->anytime || solver->relative_gap > 0);
    if (solver->as_published)
        solver->reductions = solver->shortcuts = 0;
    if (!options->has_expansion_rule)
        solver->expansion_rule = solver->shortcuts & SHORTCUT_EAGER ? EXPAND_SINGLE : EXPAND_TIED;
}

void options_parse(struct options *options, int argc, char **argv) {
    *options = (struct options){.epsilon = NAN,
                                .gap = NAN,
                                .solver = {.algorithm = algorithms[0],
                                           .reductions = ALL_SHORTCUTS,
                                           .shortcuts = ALL_SHORTCUTS,
                                           .pert_weight = 0.5},
                                .dot_nodes = DEFAULT_DOT_NODES,
                                .runs = DEFAULT_RUNS};
    uint64_t used = read_options(options, argc, argv);
    options->help |= optind < argc && strcmp(argv[optind], "help") == 0;
    if (options->help || options->version)
        return;
    if (optind == argc)
        fail(STATUS_USAGE, "no command was given");
    options->command = parse_command(argv[optind]);
    options->files = argv + optind + 1;
    options->file_count = (size_t)(argc - optind - 1);
    check_combination(options, used);
    settle_defaults(options);
}
