// Turns symbolic terms into plain ones. What depends on an open fluent is spelt out for each of its
// values: a comparison as a disjunction, and an effect as conditional effects.
#include "numeric.h"

void test_value(struct grounder *g, const struct fluent *fluent) {
    if (!is_fault(fluent->now)) {
        term_literal(&g->builder,
                     make_literal(fluent->facts.items[index_of_value(fluent, fluent->now)], false));
        return;
    }
    size_t at = term_open(&g->builder, TERM_AND, 0);
    EACH (fact, fluent->facts)
        if (*fact != NO_ID)
            term_literal(&g->builder, make_literal(*fact, true));
    term_close(&g->builder, at);
}

static void lower_comparison(struct grounder *g, uint32_t comparison, bool positive) {
    struct term_builder *b = &g->builder;
    struct fluent *open = find_open_fluent(g, comparison);
    if (!open) {
        struct rational truth = expression_value(g, comparison);
        if (is_fault(truth))
            fail_at(expression_at(g, comparison)->source->place, STATUS_UNSUPPORTED,
                    "this is past the limit of 18 digits for numeric state, which is exact");
        term_constant(b, truth.numerator == positive);
        return;
    }
    size_t any = term_open(b, TERM_OR, 0);
    bool always_holds = true;
    EACH_VALUE (open, true) {
        size_t both = term_open(b, TERM_AND, 0);
        lower_comparison(g, comparison, positive);
        always_holds &= term_is_constant(&b->terms.items[both + 1], true);
        if (!term_join(b, both, both + 1)) {
            size_t test = b->terms.count;
            test_value(g, open);
            term_join(b, both, test);
        }
        term_close(b, both);
        term_join(b, any, both);
    }
    term_close(b, any);
    if (always_holds) {
        b->terms.count = any;
        term_constant(b, true);
    }
}

static void lower_junction(struct grounder *g, const struct term *junction,
                           void (*lower)(struct grounder *, const struct term *)) {
    size_t at = term_open(&g->builder, junction->kind, 0);
    EACH_SUBTERM (part, junction) {
        size_t child = g->builder.terms.count;
        lower(g, part);
        if (term_join(&g->builder, at, child))
            break;
    }
    term_close(&g->builder, at);
}

void lower_condition(struct grounder *g, const struct term *condition) {
    count_step(g);
    if (condition->kind == TERM_LITERAL)
        term_literal(&g->builder, condition->literal);
    else if (condition->kind == TERM_COMPARISON)
        lower_comparison(g, fact_of(condition->literal), !is_negated(condition->literal));
    else if (condition->kind == TERM_DERIVED)
        instantiate_derived(g, fact_of(condition->literal), !is_negated(condition->literal));
    else
        lower_junction(g, condition, lower_condition);
}

// The survey has seen all that reachable states lead to, so no such state gets here.
static void lower_impossible(struct grounder *g) {
    g->numeric->is_unreachable |= g->numeric->open_conditions == 0;
    term_constant(&g->builder, true);
}

static void append_change(struct grounder *g, const struct fluent *fluent, struct rational value,
                          bool adds) {
    uint32_t index = index_of_value(fluent, value);
    if (index != NO_ID && fluent->facts.items[index] != NO_ID)
        term_literal(&g->builder, make_literal(fluent->facts.items[index], !adds));
}

static void lower_update(struct grounder *g, uint32_t update) {
    const struct fluent *target = fluent_at(g, target_of(g, update));
    struct rational result = expression_value(g, result_of(g, update)), rise = result;
    if (is_fault(result) || (target->is_state && index_of_value(target, result) == NO_ID)) {
        lower_impossible(g);
        return;
    }
    size_t at = term_open(&g->builder, TERM_AND, 0);
    if (target->is_state && !rational_equal(result, target->now)) {
        append_change(g, target, target->now, false);
        append_change(g, target, result, true);
    }
    if (target->is_state && !is_fault(target->now))
        rise = rational_apply('-', result, target->now);
    double weight = weight_of_key(g, interner_key(&g->numeric->fluent_keys, target_of(g, update)));
    if (weight != 0 && rise.numerator != 0)
        term_open(&g->builder, TERM_COST,
                  weight * (is_fault(rise)
                                ? rational_to_double(result) - rational_to_double(target->now)
                                : rational_to_double(rise)));
    term_close(&g->builder, at);
}

static void lower_chance(struct grounder *g, const struct term *chance) {
    size_t at = term_open(&g->builder, TERM_CHANCE, 0);
    EACH_SUBTERM (branch, chance) {
        double probability = branch->number;
        if (chance->kind == TERM_ODDS) {
            struct rational exact = expression_value(g, branch->literal);
            if (is_fault(exact)) {
                g->builder.terms.count = at;
                lower_impossible(g);
                return;
            }
            probability = rational_to_double(exact);
        }
        if (probability == 0)
            continue;
        size_t copy = term_open(&g->builder, TERM_BRANCH, probability);
        lower_effect(g, branch + 1);
        term_close(&g->builder, copy);
    }
    term_close(&g->builder, at);
}

// Ends the WHEN at `at`, which has its condition.
static void lower_consequence(struct grounder *g, size_t at, const struct term *effect) {
    bool is_open = !term_is_constant(&g->builder.terms.items[at + 1], true);
    g->numeric->open_conditions += is_open;
    if (term_when_possible(&g->builder, at))
        lower_effect(g, effect);
    g->numeric->open_conditions -= is_open;
    term_close(&g->builder, at);
}

struct fluent *open_fluent_of(struct grounder *g, const struct term *term) {
    if (term->kind == TERM_COMPARISON)
        return find_open_fluent(g, fact_of(term->literal));
    if (term->kind == TERM_UPDATE)
        return find_open_fluent(g, result_of(g, term->literal));
    struct fluent *open = NULL;
    if (term->kind == TERM_ODDS)
        EACH_SUBTERM (branch, term)
            open = open ? open : find_open_fluent(g, branch->literal);
    return open;
}

static void lower_for_each_value(struct grounder *g, struct fluent *open,
                                 const struct term *effect) {
    size_t all = term_open(&g->builder, TERM_AND, 0);
    EACH_VALUE (open, true) {
        size_t when = term_open(&g->builder, TERM_WHEN, 0);
        test_value(g, open);
        lower_consequence(g, when, effect);
        term_join(&g->builder, all, when);
    }
    term_close(&g->builder, all);
}

void lower_effect(struct grounder *g, const struct term *effect) {
    count_step(g);
    struct fluent *open = open_fluent_of(g, effect);
    if (open) {
        lower_for_each_value(g, open, effect);
    } else if (effect->kind == TERM_UPDATE) {
        lower_update(g, effect->literal);
    } else if (effect->kind == TERM_CHANCE || effect->kind == TERM_ODDS) {
        lower_chance(g, effect);
    } else if (effect->kind == TERM_WHEN) {
        size_t at = term_open(&g->builder, TERM_WHEN, 0);
        lower_condition(g, when_condition(effect));
        lower_consequence(g, at, when_effect(effect));
    } else if (effect->kind == TERM_AND) {
        lower_junction(g, effect, lower_effect);
    } else {
        PUSH(g->builder.pool, g->builder.terms, *effect);
    }
}
