#include "help.h"

#include "options.h"

enum { HELP_COLUMN = 22, LINE_WIDTH = 80 };

struct entry {
    const char *key, *text;
};

static const char summary[] = "optimal policies for stochastic shortest path problems in PPDDL";
static const char description[] =
    "cgilao reads a probabilistic planning task and finds the policy of least expected cost, where "
    "every state may give up at a penalty. It can also maximise the probability of reaching the "
    "goal, or the reward, and keep to a budget, a least goal probability or bounds on the average "
    "use of resources. Each answer has the exact cost of its policy and a proved lower bound. "
    "A policy can be saved, checked, simulated and drawn, or asked for state by state.";
static const char about_files[] = "FILE... is a domain and a problem, in either order, or one file "
                                  "that holds both; - is standard input.";

static const struct entry examples[] = {
    {"cgilao solve domain.pddl problem.pddl --alg cg-ilao --h auto", "the defaults, spelt out"},
    {"cgilao solve domain.pddl problem.pddl --as-published --time-limit 1800 --json",
     "a run of an experiment"},
    {"cgilao solve domain.pddl problem.pddl --objective maxprob --policy p.json",
     "save the safest policy"},
    {"cgilao simulate domain.pddl problem.pddl --policy p.json --trace", "and watch it run"},
    {"cgilao solve domain.pddl problem.pddl --anytime --time-limit 5m --policy p.json",
     "the best policy that five minutes give"},
    {"cgilao solve domain.pddl problem.pddl --min-goal-probability 0.95 --at-most fuel=40",
     "the cheapest that works 95% of the time, on 40 of fuel on average"},
};

static const struct entry exit_codes[] = {
    {"0", "solved (also where the best policy gives up), or valid"},
    {"1", "the policy is not closed, does not fit the task, or misses a bound"},
    {"2", "wrong command line"},
    {"11", "no policy meets --min-goal-probability"},
    {"22", "out of memory"},
    {"23", "out of time"},
    {"32", "internal error, or an output that could not be written"},
    {"33", "input error"},
    {"34", "valid PDDL that is not supported, or past a stated limit"},
    {"128+n", "ended by signal n, after reporting what is known"},
};

static void write_wrapped(FILE *file, const char *text, int column) {
    while ((int)strlen(text) > LINE_WIDTH - column) {
        int length = LINE_WIDTH - column;
        while (length > 1 && text[length] != ' ')
            length--;
        fprintf(file, "%.*s\n%*s", length, text, column, "");
        text += length + 1;
    }
    fprintf(file, "%s\n", text);
}

static void write_option_help(FILE *file, const struct option_row *row) {
    int used = fprintf(file, "  --%s %s", row->name, row->argument ? row->argument : "");
    bool fits = used < HELP_COLUMN;
    fprintf(file, "%s%*s", fits ? "" : "\n", fits ? HELP_COLUMN - used : HELP_COLUMN, "");
    write_wrapped(file, row->help, HELP_COLUMN);
    for (size_t n = 0; row->choice && row->choice(n).name; n++)
        fprintf(file, "      %-*s%s\n", HELP_COLUMN - 4, row->choice(n).name,
                row->choice(n).summary);
}

// "solve, validate", or "all commands".
static void write_commands(FILE *file, unsigned commands) {
    const char *separator = "";
    if (commands == (1U << COMMAND_COUNT) - 1) {
        fputs("all commands", file);
        return;
    }
    for (int id = 0; id < COMMAND_COUNT; id++)
        if (commands >> id & 1) {
            fprintf(file, "%s%s", separator, command_rows[id].name);
            separator = ", ";
        }
}

// Each set of commands gets one heading, where its first option stands.
static void write_options(FILE *file, const char *before, const char *after,
                          void (*write_option)(FILE *, const struct option_row *)) {
    uint64_t written = 0;
    for (const struct option_row *first = option_rows; first->name; first++) {
        if (written >> first->commands & 1)
            continue;
        written |= UINT64_C(1) << first->commands;
        fprintf(file, "%sOptions of ", before);
        write_commands(file, first->commands);
        fputs(after, file);
        for (const struct option_row *row = first; row->name; row++)
            if (row->commands == first->commands)
                write_option(file, row);
    }
}

void write_help(FILE *file) {
    fprintf(file, "cgilao finds %s.\n\nUsage:\n", summary);
    for (int id = 0; id < COMMAND_COUNT; id++)
        fprintf(file, "  cgilao %s %s\n      %s\n", command_rows[id].name, command_rows[id].usage,
                command_rows[id].summary);
    putc('\n', file);
    write_wrapped(file, about_files, 0);
    write_options(file, "\n", ":\n", write_option_help);
    fputs("\nExamples:\n", file);
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        fprintf(file, "  # %s\n  %s\n", examples[i].text, examples[i].key);
    fputs("\nExit codes:\n", file);
    for (size_t i = 0; i < COUNT_OF(exit_codes); i++)
        fprintf(file, "  %-7s%s\n", exit_codes[i].key, exit_codes[i].text);
}

// In roff a plain - is a hyphen, which cannot be pasted into a shell.
static void write_roff(FILE *file, const char *before, const char *text, const char *after) {
    fputs(before, file);
    for (; *text; text++)
        fputs(*text == '-' ? "\\-" : (char[]){*text, 0}, file);
    fputs(after, file);
}

static void write_roff_entry(FILE *file, const char *key, const char *text) {
    write_roff(file, ".TP\n\\fB", key, "\\fR\n");
    write_roff(file, "", text, "\n");
}

static void write_option_roff(FILE *file, const struct option_row *row) {
    write_roff(file, ".TP\n\\fB\\-\\-", row->name, "\\fR");
    write_roff(file, " \\fI", row->argument ? row->argument : "", "\\fR\n");
    write_roff(file, "", row->help, "\n.RS\n");
    for (size_t n = 0; row->choice && row->choice(n).name; n++)
        write_roff_entry(file, row->choice(n).name, row->choice(n).summary);
    fputs(".RE\n", file);
}

void write_man_page(FILE *file) {
    fprintf(file, ".TH CGILAO 1 \"\" \"cgilao %s\"\n.SH NAME\ncgilao \\- %s\n.SH SYNOPSIS\n",
            CGILAO_VERSION, summary);
    for (int id = 0; id < COMMAND_COUNT; id++) {
        fprintf(file, ".TP\n\\fBcgilao %s\\fR", command_rows[id].name);
        write_roff(file, " ", command_rows[id].usage, "\n");
        write_roff(file, "", command_rows[id].summary, "\n");
    }
    write_roff(file, ".SH DESCRIPTION\n", description, "\n");
    write_roff(file, ".PP\n", about_files, "\n.SH OPTIONS\n");
    write_options(file, ".SS ", "\n", write_option_roff);
    fputs(".SH EXAMPLES\n", file);
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        write_roff_entry(file, examples[i].key, examples[i].text);
    fputs(".SH EXIT STATUS\n", file);
    for (size_t i = 0; i < COUNT_OF(exit_codes); i++)
        write_roff_entry(file, exit_codes[i].key, exit_codes[i].text);
    fputs(".SH SEE ALSO\nThe manual in share/doc/cgilao, and \\fBcgilao\\-experiment "
          "\\-\\-help\\fR.\n",
          file);
}

static void write_value_completions(FILE *file) {
    fputs("    case $3 in\n", file);
    for (const struct option_row *row = option_rows; row->name; row++) {
        if (!row->argument || strcmp(row->argument, "FILE") == 0)
            continue;
        fprintf(file, "    --%s) compopt +o default 2>/dev/null; words='", row->name);
        for (size_t n = 0; row->choice && row->choice(n).name; n++)
            fprintf(file, " %s", row->choice(n).name);
        fputs("' ;;\n", file);
    }
    fputs("    esac\n", file);
}

void write_completion(FILE *file) {
    fputs("# bash completion for cgilao\n_cgilao() {\n    local words=''\n    if ((COMP_CWORD == "
          "1)); then\n        words='--help --version",
          file);
    for (int id = 0; id < COMMAND_COUNT; id++)
        fprintf(file, " %s", command_rows[id].name);
    fputs("'\n    elif [[ $2 == -* ]]; then\n        case ${COMP_WORDS[1]} in\n", file);
    for (int id = 0; id < COMMAND_COUNT; id++) {
        fprintf(file, "        %s) words='", command_rows[id].name);
        for (const struct option_row *row = option_rows; row->name; row++)
            if (row->commands >> id & 1)
                fprintf(file, " --%s", row->name);
        fputs("' ;;\n", file);
    }
    fputs("        esac\n    fi\n", file);
    write_value_completions(file);
    fputs("    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\ncomplete -o default "
          "-F _cgilao cgilao\n",
          file);
}
