// Draws a policy for Graphviz. Its rules are in breadth-first order, so a cap keeps the nearest.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "describe.h"

struct drawing {
    struct pool *pool;
    FILE *file;
    const struct policy *policy;
    size_t end;   // of the rules that are drawn
    size_t first; // the node of its start, as a lottery has several policies
    bool reaches_goal;
    struct successors successors;
    text_vector text;
};

// Inside quotes Graphviz still reads backslash escapes and HTML entities.
static void write_escaped(FILE *file, const char *text) {
    for (; *text; text++) {
        if (*text == '"' || *text == '\\')
            fprintf(file, "\\%c", *text);
        else if (*text == '&')
            fputs("&amp;", file);
        else if (*text == '\n')
            fputs("\\n", file);
        else
            putc(*text, file);
    }
}

static void draw_edge(struct drawing *d, size_t from, const word *next, double probability,
                      const char *change) {
    uint32_t to = policy_follow(d->policy, &d->policy->rules.items[from], next).rule;
    d->reaches_goal |= to == GOAL_RULE;
    if (to == GOAL_RULE || to >= d->end)
        fprintf(d->file, "  rule%zu -> %s", d->first + from, to == GOAL_RULE ? "goal" : "more");
    else
        fprintf(d->file, "  rule%zu -> rule%zu", d->first + from, d->first + to);
    fprintf(d->file, " [label=\" %.4g", probability);
    write_escaped(d->file, change);
    fputs("\"];\n", d->file);
}

static double shown_value(const struct policy *policy, size_t id) {
    return policy->penalty > LEAST_PENALTY ? rule_value(policy, id)
                                           : policy->prospects[id].action_cost;
}

static void draw_rule(struct drawing *d, size_t id) {
    const struct ssp *ssp = d->policy->ssp;
    const struct rule *rule = &d->policy->rules.items[id];
    const word *state = rule_state(d->policy, rule);
    fprintf(d->file, "  rule%zu [label=\"", d->first + id);
    write_escaped(d->file, has_overspent(ssp, state) ? "fail"
                           : rule->action == GIVE_UP
                               ? "give up"
                               : action_name(ssp, &ssp->actions.items[rule->action]));
    if (ssp->cost_model == COST_ZERO)
        fprintf(d->file, "\\nP(goal) = %.6g", d->policy->prospects[id].goal_probability);
    else
        fprintf(d->file, "\\nV = %.6g", shown_value(d->policy, id));
    fputs("\", tooltip=\"", d->file);
    write_escaped(d->file, describe_state(d->pool, &d->text, ssp, state));
    fputs(rule->action == GIVE_UP ? "\", shape=octagon, style=filled, fillcolor=\"#f8d7da\"];\n"
                                  : "\"];\n",
          d->file);
    if (rule->action == GIVE_UP)
        return;
    apply_action(ssp, &ssp->actions.items[rule->action], state, &d->successors);
    for (size_t i = 0; i < d->successors.probabilities.count; i++) {
        limits_poll();
        const word *next = successor_state(ssp, &d->successors, i);
        draw_edge(d, id, next, d->successors.probabilities.items[i],
                  describe_change(d->pool, &d->text, ssp, state, next, '\n'));
    }
}

static size_t drawn_of(const struct policy *policy, size_t max_nodes) {
    return policy_state_count(policy) < max_nodes ? policy_state_count(policy) : max_nodes;
}

static void draw_rules(struct drawing *d, const struct policy *policy, size_t max_nodes) {
    const struct ssp *ssp = policy->ssp;
    d->policy = policy;
    d->end = drawn_of(policy, max_nodes) + 1;
    fprintf(d->file, "  rule%zu [shape=point, width=0.15, fillcolor=black];\n", d->first);
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++)
        draw_edge(d, START_RULE, initial_state(ssp, i), ssp->initial_probabilities.items[i], "");
    for (size_t id = START_RULE + 1; id < d->end; id++)
        draw_rule(d, id);
    d->first += d->end;
}

// The policies of a lottery share the cap.
void policy_draw(struct pool *pool, FILE *file, const struct policy *policy, size_t max_nodes) {
    const struct ssp *ssp = policy->ssp;
    size_t tickets = policy->tickets.count, share = tickets ? max_nodes / tickets : max_nodes,
           states = policy_state_count(policy), drawn = tickets ? 0 : drawn_of(policy, share);
    EACH (ticket, policy->tickets)
        drawn += drawn_of(ticket->policy, share);
    struct drawing drawing = {.pool = pool, .file = file, .successors = {.pool = pool}};
    fputs("digraph policy {\n  graph [fontname=\"Helvetica\", labelloc=t, label=\"", file);
    write_escaped(file, ssp->problem_name);
    bool has_costs = ssp->cost_model != COST_ZERO;
    fputs("\\n", file);
    if (has_costs)
        fprintf(file, "expected cost %.6g", rule_value(policy, START_RULE));
    if (is_discounted(ssp))
        fprintf(file, " at a discount of %.6g", ssp->discount);
    if (!ssp->lacks_goal)
        fprintf(file, "%sgoal probability %.6g", has_costs ? ", " : "",
                policy_goal_probability(policy));
    fprintf(file, "\\n%s from a state on\\n%zu of %zu states drawn\"];\n",
            has_costs ? "V is the expected cost"
                      : "P(goal) is the probability of reaching the goal",
            drawn, states);
    fputs("  node [fontname=\"Helvetica\", shape=box, style=\"rounded,filled\", "
          "fillcolor=\"#e7eef8\"];\n"
          "  edge [fontname=\"Helvetica\", fontsize=10];\n",
          file);
    if (tickets)
        fputs("  lottery [shape=diamond, style=filled, fillcolor=\"#fff3cd\"];\n", file);
    else
        draw_rules(&drawing, policy, share);
    EACH (ticket, policy->tickets) {
        fprintf(file, "  lottery -> rule%zu [label=\" %.4g\"];\n", drawing.first,
                ticket->probability);
        draw_rules(&drawing, ticket->policy, share);
    }
    if (drawing.reaches_goal)
        fprintf(file, "  goal [%sshape=doublecircle, style=filled, fillcolor=\"#d4edda\"];\n",
                ssp->lacks_goal ? "label=end, " : "");
    if (drawn < states)
        fprintf(file, "  more [label=\"%zu more states\\n(see --dot-nodes)\", style=dashed];\n",
                states - drawn);
    fputs("}\n", file);
}
