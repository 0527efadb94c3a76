// Every command and option, with its help and what it sets.
#include "cgilao/ssp/allowance.h"
#include "values.h"

const struct command_row command_rows[] = {
    [SOLVE] = {"solve", "FILE... [options]", "find an optimal policy"},
    [GROUND] = {"ground", "FILE... [options]", "read and ground only; report the task's size"},
    [VALIDATE] = {"validate", "FILE... --policy POLICY",
                  "exact cost and goal probability of a policy"},
    [SIMULATE] = {"simulate", "FILE... --policy POLICY",
                  "seeded runs of it: mean cost, interval, a trace"},
    [ACT] = {"act", "FILE... [--policy POLICY] [options]",
             "answer each state on standard input with an action, as JSON lines"},
    [MODEL] = {"model", "FILE... [options]",
               "answer states with their actions, and those with their outcomes"},
};

static struct word_choice algorithm_choice(size_t n) {
    const struct algorithm *algorithm = algorithms[n];
    return algorithm ? (struct word_choice){algorithm->name, algorithm->aliases, algorithm->summary}
                     : (struct word_choice){0};
}

static struct word_choice heuristic_choice(size_t n) {
    const struct heuristic_kind *kind = heuristic_kinds[n];
    return kind ? (struct word_choice){kind->name, kind->aliases, kind->summary}
                : (struct word_choice){0};
}

static struct word_choice cost_choice(size_t n) {
    static const char *const summaries[COST_ZERO] = {
        [COST_AUTO] = "what the files imply; every report names it",
        [COST_UNIT] = "1 for every action",
        [COST_METRIC] = "the expected fall of reward, or rise of total-cost",
        [COST_METRIC_PLUS_ONE] = "that plus 1",
    };
    return n < COST_ZERO ? (struct word_choice){cost_model_names[n], NULL, summaries[n]}
                         : (struct word_choice){0};
}

static struct word_choice objective_choice(size_t n) {
    return (struct word_choice[]){
        {"cost", NULL, "the least expected cost"},
        {"maxprob", NULL, "the highest probability of reaching the goal"},
        {"mcmp", NULL, "the least action cost at that highest probability"},
        {"reward", NULL, "the highest expected reward, :goal-reward included"},
        {0}}[n];
}

static struct word_choice lp_choice(size_t n) {
    return (struct word_choice[]){
        {"auto", NULL, "pivot on from the kept basis; GLPK when in doubt"},
        {"glpk", NULL, "GLPK solves every LP itself"},
        {0}}[n];
}

struct word_choice expansion_choice(size_t n) {
    return (struct word_choice[]){
        [EXPAND_TIED] = {"tied", NULL, "all greedy actions"},
        [EXPAND_SINGLE] = {"single", NULL, "one greedy action"},
        [EXPAND_ALL] = {"all", NULL, "every action"},
        [EXPAND_TRIAL] = {"trial", NULL, "those along a greedy rollout, or else as tied"},
        {0}}[n];
}

static size_t reduction_count(void) {
    size_t count = 0;
    while (reduction_label(count))
        count++;
    return count;
}

// The reductions, then the other shortcuts, each in the order of their bits.
struct word_choice shortcut_choice(size_t n) {
    static const struct word_choice others[] = {
        {"self-loops", NULL, "solve self-loops in closed form"},
        {"lift", NULL, "lift cycles with no good exit in one step"},
        {"dive", NULL, "expand more in each traversal"},
        {"idle-tests", NULL, "rest a dead-end test that finds nothing"},
        {"eager", NULL, "check CG-iLAO*'s constraints at once, not later"},
        {"exact", NULL, "solve cycles exactly where values creep"},
        {"lazy", NULL, "generate an action's successors only once it may be the best"},
        {"settle", NULL, "never walk a finished part of the policy again"},
        {"best-first", NULL, "search by A* while failing only means trying again"},
        {"too-dear", NULL, "give up where the cheapest way to the goal takes more than is left"},
        {"odds", NULL, "bound the chance of getting there with what is left, by projections"},
        {"sure", NULL, "under MaxProb, look for a policy that cannot fail while there may be one"},
        {0},
    };
    if (n >= reduction_count())
        return others[n - reduction_count()];
    return (struct word_choice){reduction_label(n)->name, NULL, reduction_label(n)->summary};
}

bool has_shortcut(const struct solution *solution, size_t n) {
    return n < reduction_count() ? solution->reductions >> n & 1
                                 : solution->shortcuts >> (n - reduction_count()) & 1;
}

static void set_without(struct options *options, const struct option_row *row, const char *text) {
    do {
        size_t length = strcspn(text, ",");
        size_t n = parse_choice(row, text, length);
        if (n < reduction_count())
            options->solver.reductions &= ~(1U << n);
        else
            options->solver.shortcuts &= ~(1U << (n - reduction_count()));
        text += length;
    } while (*text++);
}

static void set_objective(struct options *options, const struct option_row *row, const char *text) {
    size_t n = parse_choice(row, text, strlen(text));
    options->has_objective = true;
    options->maximises_reward = n > OBJECTIVE_MCMP;
    options->solver.objective = options->maximises_reward ? OBJECTIVE_COST : (enum objective)n;
}

static void set_expand(struct options *options, const struct option_row *row, const char *text) {
    options->has_expansion_rule = true;
    options->solver.expansion_rule = (enum expansion_rule)parse_choice(row, text, strlen(text));
}

// A relative gap leaves no absolute one, and 0% is a gap of 0.
static void set_gap(struct options *options, const struct option_row *row, const char *text) {
    bool is_relative = strchr(text, '%');
    double share = options->solver.relative_gap = is_relative ? parse_percentage(row, text) : 0;
    options->gap = share > 0 ? INFINITY : is_relative ? 0 : parse_number(row, text, 0, MAX_PENALTY);
}

static void set_allowance(struct options *options, const struct option_row *row, const char *text) {
    enum allowance_kind kind = strcmp(row->name, allowance_names[BUDGET]) == 0 ? BUDGET : HORIZON;
    if (options->allowance.kind && options->allowance.kind != kind)
        fail(STATUS_USAGE, "--budget together with --horizon is not supported");
    double amount = fabs(parse_number(row, text, 0, kind == BUDGET ? MAX_COST : MAX_UNITS));
    if (kind == HORIZON && amount != floor(amount))
        fail(STATUS_USAGE, "--horizon needs a whole number of actions, not '%s'", text);
    options->allowance = (struct allowance){kind, amount};
}

static void set_least_chance(struct options *options, const struct option_row *row,
                             const char *text) {
    options->bounds.has_chance = true;
    options->bounds.least_chance = fabs(parse_number(row, text, 0, 1));
}

static void set_at_most(struct options *options, const struct option_row *row, const char *text) {
    const char *sign = strrchr(text, '=');
    if (!sign || strspn(text, "() \t") == (size_t)(sign - text))
        fail(STATUS_USAGE, "--at-most needs a counter and its bound, such as fuel=40, not '%s'",
             text);
    if (!bound_counter(&options->bounds, text, (size_t)(sign - text),
                       fabs(parse_number(row, sign + 1, 0, MAX_COST))))
        fail(STATUS_USAGE, "--at-most takes up to %d counters, with names of up to %d bytes",
             MAX_COUNTERS, COUNTER_NAME_BYTES - 1);
}

#define SETTER(name, field, value)                                                              \
    static void name(struct options *options, const struct option_row *row, const char *text) { \
        (void)row, (void)text;                                                                  \
        options->field = (value);                                                               \
    }
#define CHOSEN parse_choice(row, text, strlen(text))

SETTER(set_problem, problem, text)
SETTER(set_cost, cost_model, (enum cost_model)CHOSEN)
SETTER(set_penalty, penalty, parse_number(row, text, 1e-100, MAX_PENALTY))
SETTER(set_discount, discount, parse_share(row, text))
SETTER(set_strict, strict, true)
SETTER(set_algorithm, solver.algorithm, algorithms[CHOSEN])
SETTER(set_heuristic, solver.heuristic, heuristic_kinds[CHOSEN])
SETTER(set_pert_weight, solver.pert_weight, parse_number(row, text, 0, 1))
SETTER(set_epsilon, epsilon, parse_number(row, text, 1e-100, MAX_COST))
SETTER(set_anytime, anytime, true)
SETTER(set_step_limit, step_limit, parse_seconds(row, text))
SETTER(set_seed, solver.seed, parse_count(row, text, 0))
SETTER(set_as_published, solver.as_published, true)
SETTER(set_lp, solver.always_glpk, CHOSEN == 1)
SETTER(set_time_limit, limits.cpu_seconds, parse_seconds(row, text))
SETTER(set_memory_limit, limits.bytes, parse_bytes(row, text))
SETTER(set_policy, policy_path, text)
SETTER(set_compact_policy, compact_policy, true)
SETTER(set_dot, dot_path, text)
SETTER(set_dot_nodes, dot_nodes, parse_count(row, text, 1))
SETTER(set_runs, runs, parse_count(row, text, 1))
SETTER(set_trace, trace, true)
SETTER(set_verbose, verbose, true)
SETTER(set_json, json, true)
SETTER(set_help, help, true)
SETTER(set_version, version, true)

enum {
    ALL = (1 << COMMAND_COUNT) - 1,
    SOLVING = 1 << SOLVE | 1 << ACT,
    ACTING = 1 << ACT,
    SIMULATING = 1 << SIMULATE,
    WITH_POLICY = ALL & ~(1 << GROUND | 1 << MODEL),
    DRAWING = WITH_POLICY & ~ACTING,
    BOUNDING = DRAWING | 1 << GROUND,
};

const struct option_row option_rows[] = {
    {"alg", "NAME", SOLVING, "the algorithm (default cg-ilao); also --algorithm", set_algorithm,
     algorithm_choice},
    {"h", "NAME", SOLVING, "the heuristic (default auto; roc if --as-published); also --heuristic",
     set_heuristic, heuristic_choice},
    {"expand", "RULE", SOLVING,
     "what CG-iLAO* adds when it expands a state (default single; tied if --as-published or "
     "--without eager)",
     set_expand, expansion_choice},
    {"pert-weight", "W", SOLVING, "the least factor of --h pert (default 0.5)", set_pert_weight,
     NULL},
    {"epsilon", "E", SOLVING, "the consistency threshold (default 1e-4; 1e-8 for maxprob)",
     set_epsilon, NULL},
    {"gap", "G", SOLVING,
     "stop once value and lower bound are within G, such as 0.5 or 5% (default 50 E, and at most "
     "0.1% of the value; none if --as-published)",
     set_gap, NULL},
    {"anytime", NULL, SOLVING,
     "keep a policy at hand, so that a limit or a signal returns the best one so far", set_anytime,
     NULL},
    {"as-published", NULL, SOLVING, "the paper's algorithms only, without any shortcut",
     set_as_published, NULL},
    {"without", "LIST", SOLVING, "switch off some shortcuts, separated by commas", set_without,
     shortcut_choice},
    {"lp", "NAME", SOLVING, "who solves the LPs of h-roc (default auto)", set_lp, lp_choice},
    {"compact-policy", NULL, 1 << SOLVE,
     "write one rule for all symmetric states (format version 2)", set_compact_policy, NULL},
    {"step-limit", "S", ACTING, "CPU time for one answer, which is then the best one so far",
     set_step_limit, NULL},
    {"policy", "FILE", WITH_POLICY, "the policy that solve writes and the others read", set_policy,
     NULL},
    {"dot", "FILE", DRAWING, "draw the policy for Graphviz", set_dot, NULL},
    {"dot-nodes", "N", DRAWING, "draw at most N states (default 200)", set_dot_nodes, NULL},
    {"runs", "N", SIMULATING, "how many runs to simulate (default 1000)", set_runs, NULL},
    {"trace", NULL, SIMULATING, "show the first run step by step", set_trace, NULL},
    {"objective", "NAME", ALL, "what is optimised (default cost)", set_objective, objective_choice},
    {"cost", "MODEL", ALL, "what an action costs (default auto)", set_cost, cost_choice},
    {"penalty", "D", ALL,
     "the cost of giving up, which is possible in every state (default 500 times the largest "
     "action cost, and at least 500)",
     set_penalty, NULL},
    {"budget", "B", ALL & ~(1 << MODEL),
     "a run that spends more than B, by the --cost model, has failed", set_allowance, NULL},
    {"horizon", "N", ALL,
     "a run that takes more than N actions has failed, or is over if there is no goal (default the "
     "problem's :horizon)",
     set_allowance, NULL},
    {"discount", "G", ALL,
     "what happens after t actions counts G^t times (default the problem's :discount, or none)",
     set_discount, NULL},
    {"min-goal-probability", "P", BOUNDING,
     "the policy must reach the goal with probability P or more; giving up is then free, unless "
     "--penalty is given",
     set_least_chance, NULL},
    {"at-most", "COUNTER=B", BOUNDING,
     "the expected rise of a counter, such as fuel or '(fuel van)', is at most B; may be repeated",
     set_at_most, NULL},
    {"problem", "NAME", ALL, "which problem, where the files hold several", set_problem, NULL},
    {"strict", NULL, ALL, "refuse input that is otherwise repaired with a warning", set_strict,
     NULL},
    {"seed", "N", ALL,
     "for action order, sampling and pert; the same seed gives the same run (default 0)", set_seed,
     NULL},
    {"time-limit", "S", ALL,
     "CPU time, reading and grounding included, such as 90 (seconds), 30m or 2h", set_time_limit,
     NULL},
    {"memory-limit", "M", ALL, "such as 8G or 512M", set_memory_limit, NULL},
    {"verbose", NULL, ALL, "log progress and each decision of the pacer on standard error",
     set_verbose, NULL},
    {"json", NULL, ALL, "one JSON object on standard output, however the run ends", set_json, NULL},
    {"help", NULL, ALL, "show the help and exit", set_help, NULL},
    {"version", NULL, ALL, "show the version and exit", set_version, NULL},
    {0},
};
