// Bounds a fluent that keeps account of facts, as a load does of the parcels on board.
//
// Each rise comes with a literal that turns true, and that is given at least that weight. If no
// outcome undoes more weight than it lowers the fluent by, then the fluent less the weight of the
// true literals never rises. So it stays below its start plus the weight that can still turn true.
#include "survey.h"

struct ledger {
    struct survey *survey;
    uint32_t fluent;
    struct rational sign;     // -1 turns falls into rises
    struct rational *weights; // by literal
    bool *is_banned;          // by literal: some action undoes it for too little
    bool has_failed;
};

// What surely holds before an effect, or surely happens with it.
struct setting {
    const struct term *condition, *effect; // either may be NULL
    const struct setting *outer;
};

static const struct rational ZERO = {0, 1};

static struct rational larger(struct rational a, struct rational b) {
    return is_fault(a) || (!is_fault(b) && rational_compare(a, b) > 0) ? a : b;
}

// A fault unless the update adds a constant.
static struct rational rise_of(const struct ledger *l, const struct term *update) {
    const struct grounder *g = l->survey->grounder;
    const struct expression *e = expression_at(g, update->literal);
    if (target_of(g, update->literal) != l->fluent)
        return ZERO;
    return e->operation == ADD && expression_at(g, e->right)->operation == CONSTANT
               ? rational_apply('*', l->sign, expression_at(g, e->right)->constant)
               : rational_fault(FAULT_NO_VALUE);
}

static bool requires(const struct ledger *l, const struct term *condition, uint32_t literal) {
    count_step(l->survey->grounder);
    if (condition->kind == TERM_AND)
        EACH_SUBTERM (part, condition)
            if (requires(l, part, literal))
                return true;
    return condition->kind == TERM_LITERAL && condition->literal == literal;
}

static bool was_false(const struct ledger *l, const struct setting *setting, uint32_t literal) {
    for (; setting; setting = setting->outer)
        if (setting->condition && requires(l, setting->condition, opposite(literal)))
            return true;
    return false;
}

static uint32_t find_companion(const struct ledger *l, const struct setting *setting) {
    for (const struct setting *at = setting; at; at = at->outer)
        if (at->effect)
            EACH_SUBTERM (part, at->effect)
                if (part->kind == TERM_LITERAL && !l->is_banned[part->literal] &&
                    was_false(l, setting, part->literal))
                    return part->literal;
    return NO_ID;
}

static void weigh_rises(struct ledger *l, const struct term *effect,
                        const struct setting *setting) {
    count_step(l->survey->grounder);
    if (effect->kind == TERM_UPDATE) {
        struct rational rise = rise_of(l, effect);
        if (!is_fault(rise) && rise.numerator <= 0)
            return;
        uint32_t companion = is_fault(rise) ? NO_ID : find_companion(l, setting);
        if (companion == NO_ID)
            l->has_failed = true;
        else
            l->weights[companion] = larger(l->weights[companion], rise);
    } else if (effect->kind == TERM_WHEN) {
        weigh_rises(l, when_effect(effect),
                    &(struct setting){when_condition(effect), NULL, setting});
    } else {
        EACH_SUBTERM (part, effect)
            weigh_rises(l, part,
                        &(struct setting){NULL, effect->kind == TERM_AND ? effect : NULL, setting});
    }
}

// The most by which the weight that an outcome undoes exceeds the fluent's fall.
static struct rational deficit(const struct ledger *l, const struct term *effect) {
    if (effect->kind == TERM_LITERAL)
        return l->weights[opposite(effect->literal)];
    if (effect->kind == TERM_UPDATE)
        return rise_of(l, effect).numerator < 0 ? rise_of(l, effect) : ZERO;
    if (effect->kind == TERM_WHEN)
        return larger(ZERO, deficit(l, when_effect(effect)));
    struct rational total = ZERO;
    EACH_SUBTERM (part, effect) {
        struct rational own = deficit(l, part);
        total = part == effect + 1         ? own
                : effect->kind == TERM_AND ? rational_apply('+', total, own)
                                           : larger(total, own);
    }
    return total;
}

// Else it bans the literals that are to blame.
static bool balances(struct ledger *l) {
    const struct survey *s = l->survey;
    bool does = true;
    EACH (action, s->actions) {
        const struct term *effect = &s->terms.items[action->effect];
        struct rational most = deficit(l, effect);
        l->has_failed |= is_fault(most);
        if (most.numerator <= 0)
            continue;
        does = false;
        for (const struct term *term = effect; term < effect + effect->size; term++)
            if (term->kind == TERM_LITERAL && l->weights[opposite(term->literal)].numerator > 0)
                l->is_banned[opposite(term->literal)] = true;
    }
    return does;
}

// How far the fluent can get from its start. A fault if that is not found.
static struct rational find_reach(struct ledger *l, size_t literals) {
    const struct survey *s = l->survey;
    memset(l->is_banned, 0, literals);
    do {
        s->grounder->steps += literals;
        for (size_t literal = 0; literal < literals; literal++)
            l->weights[literal] = ZERO;
        EACH (action, s->actions)
            weigh_rises(l, &s->terms.items[action->effect],
                        &(struct setting){&s->terms.items[action->precondition]});
    } while (!l->has_failed && !balances(l) && !(l->has_failed |= is_out_of_steps(s)));
    struct rational reach = l->has_failed ? rational_fault(FAULT_NO_VALUE) : ZERO;
    for (uint32_t literal = 0; literal < literals; literal++)
        if (s->holds_at_a_start[opposite(literal)])
            reach = rational_apply('+', reach, l->weights[literal]);
    return reach;
}

// A fluent that starts without a value is assigned one, so nothing is found for it.
static struct rational find_bound(struct ledger ledger, size_t literals) {
    const struct fluent *fluent = fluent_at(ledger.survey->grounder, ledger.fluent);
    struct rational start = rational_apply('*', ledger.sign, value_at(fluent, 0));
    for (uint32_t i = 1; i < interner_count(&fluent->values); i++)
        start = larger(start, rational_apply('*', ledger.sign, value_at(fluent, i)));
    return rational_apply('*', ledger.sign,
                          rational_apply('+', start, find_reach(&ledger, literals)));
}

void bound_by_facts(struct survey *s) {
    struct grounder *g = s->grounder;
    size_t literals = 2 * (size_t)s->words * WORD_BITS;
    struct ledger ledger = {s, .weights = NEW_ARRAY(g->pool, struct rational, literals),
                            .is_banned = NEW_ARRAY(g->pool, bool, literals)};
    for (; ledger.fluent < g->numeric->fluents.count && goes_on(s); ledger.fluent++) {
        struct fluent *fluent = fluent_at(g, ledger.fluent);
        if (!fluent->is_state)
            continue;
        ledger.sign = rational_integer(1);
        fluent->most = find_bound(ledger, literals);
        ledger.sign = rational_integer(-1);
        fluent->least = find_bound(ledger, literals);
    }
}
