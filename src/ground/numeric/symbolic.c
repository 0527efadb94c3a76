// Instantiates the parts of formulas that deal with numeric state, as symbolic terms.
#include "numeric.h"

bool reads_state(const struct task *task, const struct syntax *part) {
    if (!task->has_numeric_state)
        return false;
    if (part->kind == SYNTAX_FUNCTION)
        return varies(task, part);
    if (part->kind == SYNTAX_BRANCH)
        return reads_state(task, part->first);
    EACH_CHILD (child, part)
        if (reads_state(task, child))
            return true;
    return false;
}

static void append_comparison(struct grounder *g, uint32_t comparison, bool positive) {
    term_refer(&g->builder, TERM_COMPARISON, make_literal(comparison, !positive));
}

void instantiate_comparison(struct grounder *g, const struct syntax *comparison, bool positive) {
    append_comparison(g, expression_ground(g, comparison), positive);
}

static bool is_state(struct grounder *g, const struct syntax *function) {
    uint32_t id = interner_find(&g->numeric->fluent_keys, g->key, ground_key(g, function));
    return id != NO_ID && fluent_at(g, id)->is_state;
}

static uint32_t new_value(struct grounder *g, const struct syntax *update, uint32_t target) {
    uint32_t old = expression_of_fluent(g, update->first, target),
             amount = expression_ground(g, update->last);
    enum operation operation = update->number != 0                     ? ADD
                               : strstr(update->text, "scale") != NULL ? MULTIPLY
                                                                       : ASSIGN;
    if (update->number < 0 || strcmp(update->text, "scale-down") == 0) {
        uint32_t unit = expression_of_constant(g, update, rational_integer(operation == MULTIPLY));
        amount = expression_of_pair(g, update, operation == ADD ? SUBTRACT : DIVIDE, unit, amount);
    }
    return expression_of_pair(g, update, operation, old, amount);
}

// A counter stays out of the state. But a cost is the change in what is measured, and unless that
// is added, it depends on the old value.
bool instantiate_numeric_update(struct grounder *g, const struct syntax *update) {
    bool may_cost =
        update->kind == SYNTAX_UPDATE && g->task->functions.items[update->first->index].is_measured;
    if (may_cost && update->number == 0)
        make_state(g, fluent_add(g, update->first));
    if (!is_state(g, update->first) && !(may_cost && reads_state(g->task, update->last)))
        return false;
    term_refer(&g->builder, TERM_UPDATE, new_value(g, update, fluent_add(g, update->first)));
    return true;
}

// The effect stands under the condition that its probability is positive, which the survey heeds.
static void append_branch(struct grounder *g, const struct syntax *source, uint32_t probability,
                          const struct syntax *effect) {
    uint32_t zero = expression_of_constant(g, source, rational_integer(0));
    size_t branch = term_refer(&g->builder, TERM_BRANCH,
                               expression_of_pair(g, source, CHANCE, probability, zero));
    size_t when = term_open(&g->builder, TERM_WHEN, 0);
    append_comparison(g, expression_of_pair(g, source, COMPARE, probability, zero), true);
    if (effect)
        instantiate_effect(g, effect);
    else
        term_constant(&g->builder, true);
    term_close(&g->builder, when);
    term_close(&g->builder, branch);
}

void instantiate_odds(struct grounder *g, const struct syntax *probabilistic) {
    size_t at = term_open(&g->builder, TERM_ODDS, 0);
    uint32_t rest = expression_of_constant(g, probabilistic, rational_integer(1));
    EACH_CHILD (branch, probabilistic) {
        uint32_t probability = expression_ground(g, branch->first);
        append_branch(g, branch, probability, branch->last);
        rest = expression_of_pair(g, probabilistic, SUBTRACT, rest, probability);
    }
    append_branch(g, probabilistic, rest, NULL);
    term_close(&g->builder, at);
}
