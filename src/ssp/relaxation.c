#include "cgilao/ssp/relaxation.h"

#include "cgilao/support/limits.h"

struct builder {
    struct pool *pool;
    struct relaxation *relaxation;
    struct relaxation_settings settings;
    uint32_t first_derived;   // the task's derived atoms are helpers from here on
    pair_vector needs, gives; // (operator, atom)
    id_vector atoms;          // a stack of the needs of operators under construction
};

static uint32_t new_payer(struct builder *b, const struct action *action, double chance) {
    struct relaxation *r = b->relaxation;
    PUSH(b->pool, r->costs, action ? action->cost : 0);
    PUSH(b->pool, r->chances, chance);
    PUSH(b->pool, r->actions, action ? (uint32_t)(action - r->ssp->actions.items) : NO_ID);
    return (uint32_t)r->costs.count - 1;
}

// An operator that needs the atoms on the stack from `first` up.
static uint32_t new_operator(struct builder *b, size_t first, uint32_t payer) {
    struct relaxation *r = b->relaxation;
    b->atoms.count = first + sort_unique(b->atoms.items + first, b->atoms.count - first);
    if (b->atoms.count == first)
        PUSH(b->pool, b->needs, (struct pair){r->operator_count, r->always});
    for (size_t i = first; i < b->atoms.count; i++)
        PUSH(b->pool, b->needs, (struct pair){r->operator_count, b->atoms.items[i]});
    PUSH(b->pool, r->payers, payer);
    spend(2 * STEP * (b->atoms.count - first));
    return r->operator_count++;
}

// Pops the atoms from `first` up, which together give `atom` for free.
static void derive(struct builder *b, size_t first, uint32_t atom) {
    struct pair gift = {new_operator(b, first, FREE_PAYER), atom};
    PUSH(b->pool, b->gives, gift);
    b->atoms.count = first;
}

static void push_literal(struct builder *b, uint32_t literal) {
    if (!is_negated(literal) || !b->settings.ignore_negations)
        PUSH(b->pool, b->atoms, literal);
}

static void push_formula(struct builder *b, const struct term *formula) {
    if (formula->kind == TERM_LITERAL) {
        push_literal(b, formula->literal);
    } else if (formula->kind == TERM_DERIVED) {
        if (!formula->derived->is_negated) // a negated one is taken to be true
            PUSH(b->pool, b->atoms, b->first_derived + formula->derived->atom);
    } else if (formula->kind == TERM_AND) {
        EACH_SUBTERM (part, formula)
            push_formula(b, part);
    } else {
        uint32_t disjunction = b->relaxation->atom_count++;
        EACH_SUBTERM (part, formula) {
            size_t first = b->atoms.count;
            push_formula(b, part);
            derive(b, first, disjunction);
        }
        PUSH(b->pool, b->atoms, disjunction);
    }
}

static void push_condition(struct builder *b, const struct condition *condition) {
    const struct ssp *ssp = b->relaxation->ssp;
    EACH_LITERAL (literal, ssp, condition->literals)
        push_literal(b, *literal);
    if (condition->formula != NO_ID)
        push_formula(b, &ssp->terms.items[condition->formula]);
}

static uint32_t operator_in_context(struct builder *b, uint32_t context, uint32_t payer) {
    PUSH(b->pool, b->atoms, context);
    uint32_t op = new_operator(b, b->atoms.count - 1, payer);
    b->atoms.count--;
    return op;
}

// `op` is the operator that needs just `context`, the atom for "the effect is taken".
static void relax_effect(struct builder *b, const struct term *effect, uint32_t context,
                         uint32_t op) {
    if (effect->kind == TERM_LITERAL) {
        PUSH(b->pool, b->gives, (struct pair){op, effect->literal});
    } else if (effect->kind == TERM_WHEN) {
        uint32_t inner = b->relaxation->atom_count++;
        PUSH(b->pool, b->atoms, context);
        push_formula(b, when_condition(effect));
        derive(b, 0, inner);
        relax_effect(b, when_effect(effect), inner,
                     operator_in_context(b, inner, b->relaxation->payers.items[op]));
    } else {
        EACH_SUBTERM (part, effect)
            relax_effect(b, part, context, op);
    }
}

// Returns the action's first operator.
static uint32_t relax_action(struct builder *b, const struct action *action) {
    const struct ssp *ssp = b->relaxation->ssp;
    push_condition(b, &action->precondition);
    uint32_t first = b->relaxation->operator_count, op = NO_ID;
    if (!is_flat(action)) {
        uint32_t context = b->relaxation->atom_count++;
        derive(b, 0, context);
        relax_effect(b, &ssp->terms.items[action->effect], context,
                     operator_in_context(b, context, new_payer(b, action, 1)));
    }
    EACH_OUTCOME (outcome, ssp, action) {
        if (op == NO_ID || b->settings.operator_per_outcome)
            op = new_operator(
                b, 0,
                new_payer(b, action, b->settings.operator_per_outcome ? outcome->probability : 1));
        EACH_LITERAL (literal, ssp, outcome->literals)
            PUSH(b->pool, b->gives, (struct pair){op, *literal});
    }
    b->atoms.count = 0;
    return first;
}

static void relax_derivation(struct builder *b, const struct derivation *derivation) {
    b->first_derived = b->relaxation->atom_count;
    b->relaxation->atom_count += derivation->definitions.count;
    for (uint32_t atom = 0; atom < derivation->definitions.count; atom++) {
        limits_poll();
        push_formula(b, definition_of(derivation, atom));
        derive(b, 0, b->first_derived + atom);
    }
}

static void index_needs(struct pool *pool, struct relaxation *r, pair_vector *needs) {
    r->need_counts = NEW_ARRAY(pool, uint32_t, r->operator_count);
    r->needed_true = NEW_ARRAY(pool, word, r->ssp->words);
    r->needed_false = NEW_ARRAY(pool, word, r->ssp->words);
    EACH (need, *needs) {
        r->need_counts[need->key]++;
        if (need->item < r->always)
            add_fact(is_negated(need->item) ? r->needed_false : r->needed_true,
                     fact_of(need->item));
    }
    r->needs = lists_from_pairs(pool, needs, r->operator_count);
    r->needed_by = lists_invert(pool, r->needs, r->operator_count, r->atom_count);
}

// Leaves out what nothing needs, and what an operator gives twice.
static void index_gifts(struct pool *pool, struct relaxation *r, pair_vector *gives) {
    uint32_t *last_giver = NEW_ARRAY(pool, uint32_t, r->atom_count);
    size_t kept = 0;
    EACH (gift, *gives)
        if ((gift->item == r->goal || list_length(r->needed_by, gift->item)) &&
            last_giver[gift->item] != gift->key + 1) {
            last_giver[gift->item] = gift->key + 1;
            gives->items[kept++] = *gift;
        }
    gives->count = kept;
    r->gives = lists_from_pairs(pool, gives, r->operator_count);
}

void relaxation_index(struct pool *pool, struct relaxation *r, pair_vector *needs,
                      pair_vector *gives) {
    index_needs(pool, r, needs);
    index_gifts(pool, r, gives);
}

struct relaxation *relaxation_create(struct pool *pool, const struct ssp *ssp,
                                     struct relaxation_settings settings) {
    struct relaxation *r = NEW(pool, struct relaxation);
    uint32_t literals = 2 * ssp->fact_count;
    *r = (struct relaxation){.ssp = ssp,
                             .always = literals,
                             .goal = literals + 1,
                             .atom_count = literals + 2,
                             .first_operator = NEW_ARRAY(pool, uint32_t, ssp->actions.count)};
    struct builder builder = {.pool = pool, .relaxation = r, .settings = settings};
    RESERVE(pool, builder.atoms, 1);
    new_payer(&builder, NULL, 1); // FREE_PAYER
    if (ssp->derivation)
        relax_derivation(&builder, ssp->derivation);
    for (size_t a = 0; a < ssp->actions.count; a++) {
        limits_poll();
        r->first_operator[a] = relax_action(&builder, &ssp->actions.items[a]);
    }
    push_condition(&builder, &ssp->goal);
    APPEND(pool, r->goal_needs, builder.atoms.items, builder.atoms.count);
    derive(&builder, 0, r->goal);
    relaxation_index(pool, r, &builder.needs, &builder.gives);
    return r;
}

struct lists relaxation_givers(struct pool *pool, const struct relaxation *r) {
    return lists_invert(pool, r->gives, r->operator_count, r->atom_count);
}

uint32_t relaxation_start(const struct relaxation *r, const word *state, uint32_t *atoms) {
    uint32_t count = 0;
    atoms[count++] = r->always;
    for (uint32_t i = 0; i < r->ssp->words; i++) {
        for (word rest = state[i] & r->needed_true[i]; rest; rest &= rest - 1)
            atoms[count++] = make_literal(i * WORD_BITS + (uint32_t)__builtin_ctzll(rest), false);
        for (word rest = ~state[i] & r->needed_false[i]; rest; rest &= rest - 1)
            atoms[count++] = make_literal(i * WORD_BITS + (uint32_t)__builtin_ctzll(rest), true);
    }
    for (uint32_t n = 0; n < r->pairs.count; n++)
        if (has_fact(state, r->pairs.items[n].key) && has_fact(state, r->pairs.items[n].item))
            atoms[count++] = r->first_pair + n;
    return count;
}
