// An action with conditional effects is split on the facts that they test, one flat action for each
// case. If that gives too many cases or outcomes, or it tests a derived atom, it keeps its effect
// tree instead.
#include "compile.h"

#include "cgilao/ssp/bounds.h"

#include <math.h>

enum { MAX_CASES = 16, MAX_FLAT_OUTCOMES = 64 };

static uint32_t store_term(struct compiler *c, const struct term *term) {
    uint32_t at = (uint32_t)c->ssp->terms.count;
    APPEND(c->pool, c->ssp->terms, term, term->size);
    return at;
}

static struct span store_sorted(struct compiler *c, const id_vector *literals) {
    id_vector *all = &c->ssp->literals;
    size_t first = all->count;
    APPEND(c->pool, *all, literals->items, literals->count);
    all->count = first + sort_unique(all->items + first, literals->count);
    return (struct span){(uint32_t)first, (uint32_t)(all->count - first)};
}

// Puts a condition's literals into `scratch`, and stores the rest of it as a formula.
static uint32_t separate_literals(struct compiler *c, const struct term *condition) {
    term_vector *terms = &c->ssp->terms;
    size_t at = terms->count;
    c->scratch.count = 0;
    PUSH(c->pool, *terms, (struct term){.kind = TERM_AND});
    for (const struct term *part = condition + (condition->kind == TERM_AND);
         part < condition + condition->size; part += part->size) {
        if (part->kind == TERM_LITERAL)
            PUSH(c->builder->pool, c->scratch, part->literal);
        else
            store_term(c, part);
    }
    terms->items[at].size = (uint32_t)(terms->count - at);
    if (terms->items[at].size > 1)
        return (uint32_t)at;
    terms->count = at;
    return NO_ID;
}

struct condition compile_condition(struct compiler *c, const struct term *condition) {
    uint32_t formula = separate_literals(c, condition);
    return (struct condition){store_sorted(c, &c->scratch), formula};
}

// False if the opposite is already assumed.
static bool assume(struct compiler *c, uint32_t literal) {
    enum truth *known = &c->facts[fact_of(literal)],
               wanted = is_negated(literal) ? KNOWN_FALSE : KNOWN_TRUE;
    if (*known == UNKNOWN) {
        *known = wanted;
        PUSH(c->builder->pool, c->assumed, literal);
    }
    return *known == wanted;
}

static void retract_to(struct compiler *c, size_t count) {
    while (c->assumed.count > count)
        c->facts[fact_of(POP(c->assumed))] = UNKNOWN;
}

// A fact that the effect tests, or NO_ID.
static uint32_t first_tested_fact(const struct term *effect) {
    bool in_condition = false;
    for (const struct term *term = effect; term < effect + effect->size; term++) {
        in_condition |= term->kind == TERM_WHEN;
        if (in_condition && term->kind == TERM_LITERAL)
            return fact_of(term->literal);
    }
    return NO_ID;
}

static bool tests_derived_atom(const struct term *effect) {
    for (const struct term *term = effect; term < effect + effect->size; term++)
        if (term->kind == TERM_DERIVED)
            return true;
    return false;
}

static void add_action(struct compiler *c, struct action action, const struct term *effect) {
    struct cost_range costs = term_cost_range(effect);
    action.precondition.literals = store_sorted(c, &c->assumed);
    action.cost = c->ssp->step_cost + costs.least;
    if (action.cost >= -COST_ROUNDING)
        action.cost = fmax(0, action.cost);
    c->costs.least = fmin(c->costs.least, c->ssp->step_cost + costs.least);
    c->costs.least_outcome = fmin(c->costs.least_outcome, c->ssp->step_cost + costs.least_outcome);
    c->costs.most = fmax(c->costs.most, c->ssp->step_cost + costs.most);
    PUSH(c->pool, c->ssp->actions, action);
}

// Where the effect is once simplified by the assumptions.
static size_t restricted(struct compiler *c, size_t effect) {
    if (first_tested_fact(&c->builder->terms.items[effect]) == NO_ID)
        return effect;
    size_t at = c->builder->terms.count;
    term_restrict(c->builder, effect, c->facts);
    return at;
}

// Adds a flat action for each case. False if there are too many cases or outcomes.
static bool add_cases(struct compiler *c, struct action action, size_t effect, int *splits_left) {
    const struct term *term = &c->builder->terms.items[effect];
    if (c->ssp->derivation && tests_derived_atom(term))
        return false;
    uint32_t fact = first_tested_fact(term);
    if (fact == NO_ID) {
        size_t outcomes = count_outcomes(term, MAX_FLAT_OUTCOMES);
        if (outcomes > MAX_FLAT_OUTCOMES)
            return false;
        action.outcomes = flatten_effect(c, term, outcomes);
        note_rises(c->pool, c->ssp, &action, term);
        add_action(c, action, term);
        return true;
    }
    bool fits = --*splits_left >= 0;
    size_t assumed = c->assumed.count, terms = c->builder->terms.count;
    for (int negated = 0; fits && negated < 2; negated++) {
        assume(c, make_literal(fact, negated));
        fits = add_cases(c, action, restricted(c, effect), splits_left);
        retract_to(c, assumed);
        c->builder->terms.count = terms;
    }
    return fits;
}

static void add_flat_or_tree(struct compiler *c, struct action action, size_t effect) {
    struct ssp *ssp = c->ssp;
    size_t actions = ssp->actions.count, outcomes = ssp->outcomes.count,
           literals = ssp->literals.count;
    int splits_left = MAX_CASES - 1;
    c->costs = (struct cost_range){.least = INFINITY};
    if (add_cases(c, action, effect, &splits_left))
        return;
    ssp->actions.count = actions;
    ssp->outcomes.count = outcomes;
    ssp->literals.count = literals;
    action.effect = store_term(c, &c->builder->terms.items[effect]);
    add_action(c, action, &c->builder->terms.items[effect]);
}

bool compile_action(struct compiler *c, size_t effect, uint32_t name) {
    struct action action = {.precondition.formula = separate_literals(c, c->builder->terms.items),
                            .effect = NO_ID,
                            .name = name};
    bool possible = true;
    EACH (literal, c->scratch)
        possible &= assume(c, *literal);
    if (possible)
        add_flat_or_tree(c, action, restricted(c, effect));
    retract_to(c, 0);
    return possible;
}
