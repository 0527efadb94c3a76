// Turns a lifted formula into a ground term under the current binding: negations are pushed to the
// atoms, quantifiers are expanded, and whatever never changes is folded away.
#include "join.h"

#include <math.h>

// In the first phase any fact may be true or false, and which one a literal names does not matter.
enum { SOME_FACT = 0 };

static void instantiate_test(struct grounder *g, const struct syntax *atom, bool positive) {
    uint32_t id = g->facts_known ? atom_find(g, atom) : NO_ID;
    bool is_derived = id != NO_ID && g->task->predicates.items[atom->index].is_derived;
    if (!g->facts_known)
        term_literal(&g->builder, make_literal(SOME_FACT, false));
    else if (is_derived && g->numeric)
        term_refer(&g->builder, TERM_DERIVED, make_literal(id, !positive));
    else if (is_derived)
        instantiate_derived(g, id, positive);
    else if (id == NO_ID || g->atoms.items[id].fact == NO_ID)
        term_constant(&g->builder, (id != NO_ID) == positive);
    else
        term_literal(&g->builder, make_literal(g->atoms.items[id].fact, !positive));
}

// The first phase learns here which atoms are reachable and which are ever deleted.
static void instantiate_change(struct grounder *g, const struct syntax *atom, bool adds) {
    uint32_t id = adds && !g->facts_known ? atom_add(g, atom) : atom_find(g, atom);
    if (id != NO_ID && !adds)
        g->atoms.items[id].deleted = true;
    uint32_t fact = !g->facts_known ? SOME_FACT : id == NO_ID ? NO_ID : g->atoms.items[id].fact;
    if (fact == NO_ID)
        term_constant(&g->builder, true);
    else
        term_literal(&g->builder, make_literal(fact, !adds));
}

// An AND or OR under construction.
struct junction {
    size_t at;
    bool is_effect, positive;
    const struct syntax *part;
};

// Adds the junction's `part`. False once nothing more can change its value.
static bool add_part(struct grounder *g, void *context) {
    const struct junction *junction = context;
    size_t child = g->builder.terms.count;
    if (junction->is_effect)
        instantiate_effect(g, junction->part);
    else
        instantiate_condition(g, junction->part, junction->positive);
    return !term_join(&g->builder, junction->at, child);
}

static void instantiate_junction(struct grounder *g, const struct syntax *formula, bool is_effect,
                                 bool positive) {
    bool conjunctive = formula->kind == SYNTAX_AND || formula->kind == SYNTAX_FORALL;
    struct junction junction = {
        term_open(&g->builder, conjunctive == positive ? TERM_AND : TERM_OR, 0), is_effect,
        positive, formula->last};
    if (formula->kind == SYNTAX_FORALL || formula->kind == SYNTAX_EXISTS) {
        join_run(g, &(struct join){&g->quantifier_queries[formula->index], add_part, &junction,
                                   NO_ID, NULL});
    } else {
        EACH_CHILD (part, formula) {
            junction.part = part;
            junction.positive =
                positive != (formula->kind == SYNTAX_IMPLY && part == formula->first);
            if (!add_part(g, &junction))
                break;
        }
    }
    term_close(&g->builder, junction.at);
}

static void instantiate_numeric_test(struct grounder *g, const struct syntax *comparison,
                                     bool positive) {
    if (g->facts_known)
        instantiate_comparison(g, comparison, positive);
    else
        term_literal(&g->builder, make_literal(SOME_FACT, false));
}

void instantiate_condition(struct grounder *g, const struct syntax *condition, bool positive) {
    count_step(g);
    enum syntax_kind kind = condition->kind;
    if (kind == SYNTAX_ATOM && g->task->predicates.items[condition->index].changes)
        instantiate_test(g, condition, positive);
    else if (kind == SYNTAX_COMPARE && reads_state(g->task, condition))
        instantiate_numeric_test(g, condition, positive);
    else if (kind == SYNTAX_ATOM || kind == SYNTAX_SAME || kind == SYNTAX_COMPARE)
        term_constant(&g->builder, static_literal_holds(g, condition) == positive);
    else if (kind == SYNTAX_NOT)
        instantiate_condition(g, condition->first, !positive);
    else
        instantiate_junction(g, condition, false, positive);
}

static void instantiate_when(struct grounder *g, const struct syntax *when) {
    size_t at = term_open(&g->builder, TERM_WHEN, 0);
    instantiate_condition(g, when->first, true);
    if (term_when_possible(&g->builder, at))
        instantiate_effect(g, when->last);
    term_close(&g->builder, at);
}

static void instantiate_branch(struct grounder *g, double probability,
                               const struct syntax *effect) {
    if (probability <= 0)
        return;
    size_t at = term_open(&g->builder, TERM_BRANCH, probability);
    if (effect)
        instantiate_effect(g, effect);
    else
        term_constant(&g->builder, true);
    term_close(&g->builder, at);
}

// In the first phase, each outcome is taken to be possible.
static void instantiate_varying_chance(struct grounder *g, const struct syntax *probabilistic) {
    if (g->facts_known) {
        instantiate_odds(g, probabilistic);
        return;
    }
    size_t at = term_open(&g->builder, TERM_CHANCE, 0);
    EACH_CHILD (branch, probabilistic)
        instantiate_branch(g, 1, branch->last);
    term_close(&g->builder, at);
}

static void instantiate_chance(struct grounder *g, const struct syntax *probabilistic) {
    size_t at = term_open(&g->builder, TERM_CHANCE, 0);
    double rest = probabilistic->number, sum = 1;
    if (isnan(rest))
        rest = 1 - (sum = sum_of_probabilities(g, probabilistic));
    EACH_CHILD (branch, probabilistic)
        instantiate_branch(g, value_of(g, branch->first) / (sum > 1 ? sum : 1), branch->last);
    instantiate_branch(g, rest, NULL);
    term_close(&g->builder, at);
}

// Or an initial value.
static void instantiate_update(struct grounder *g, const struct syntax *update) {
    if (g->numeric && instantiate_numeric_update(g, update))
        return;
    if (weight_of(g, update) != 0)
        term_open(&g->builder, TERM_COST, weight_of(g, update) * value_of(g, update->last));
    else
        term_constant(&g->builder, true);
}

static void instantiate_counted_update(struct grounder *g, const struct syntax *update) {
    size_t at = term_open(&g->builder, TERM_AND, 0);
    instantiate_update(g, update);
    term_join(&g->builder, at, at + 1);
    instantiate_rises(g, update);
    term_close(&g->builder, at);
}

void instantiate_effect(struct grounder *g, const struct syntax *effect) {
    count_step(g);
    enum syntax_kind kind = effect->kind;
    if (kind == SYNTAX_ATOM || kind == SYNTAX_NOT)
        instantiate_change(g, kind == SYNTAX_ATOM ? effect : effect->first, kind == SYNTAX_ATOM);
    else if (kind == SYNTAX_AND || kind == SYNTAX_FORALL)
        instantiate_junction(g, effect, true, true);
    else if (kind == SYNTAX_WHEN)
        instantiate_when(g, effect);
    else if (kind == SYNTAX_PROBABILISTIC)
        (reads_state(g->task, effect) ? instantiate_varying_chance : instantiate_chance)(g, effect);
    else if (kind == SYNTAX_UPDATE && g->counter_keys.count > 0)
        instantiate_counted_update(g, effect);
    else
        instantiate_update(g, effect);
}
