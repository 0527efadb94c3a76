// They are the mutexes of a task that has a fact for each literal.
#include "invariants.h"

#include "cgilao/ground/mutex.h"

struct invariants {
    struct ssp doubled;
};

static void add_literal(struct pool *pool, struct ssp *doubled, struct span *span, uint32_t literal,
                        bool holds) {
    span->first = span->count++ ? span->first : (uint32_t)doubled->literals.count;
    PUSH(pool, doubled->literals, make_literal(literal, !holds));
}

// The analysis takes an add to win over a delete.
static void add_change(struct pool *pool, struct ssp *doubled, struct span *span,
                       uint32_t literal) {
    add_literal(pool, doubled, span, literal, true);
    add_literal(pool, doubled, span, opposite(literal), false);
}

// An effect tree may do all that it mentions, and surely does what is at its top.
static struct outcome outcome_of_tree(struct pool *pool, struct ssp *doubled, const struct ssp *ssp,
                                      const struct action *action, struct footprint *footprint) {
    struct outcome outcome = {.probability = 1};
    const struct term *effect = &ssp->terms.items[action->effect];
    action_footprint(pool, ssp, action, footprint);
    EACH (literal, footprint->written)
        add_literal(pool, doubled, &outcome.literals, *literal, true);
    if (effect->kind == TERM_AND)
        EACH_SUBTERM (part, effect)
            if (part->kind == TERM_LITERAL)
                add_change(pool, doubled, &outcome.literals, part->literal);
    return outcome;
}

static void add_action(struct pool *pool, struct ssp *doubled, const struct ssp *ssp,
                       const struct action *action, struct footprint *footprint) {
    struct action copy = {{.formula = NO_ID}, {(uint32_t)doubled->outcomes.count}, NO_ID};
    EACH_LITERAL (literal, ssp, action->precondition.literals)
        add_literal(pool, doubled, &copy.precondition.literals, *literal, true);
    EACH_OUTCOME (outcome, ssp, action) {
        struct outcome changes = {.probability = outcome->probability};
        EACH_LITERAL (literal, ssp, outcome->literals)
            add_change(pool, doubled, &changes.literals, *literal);
        PUSH(pool, doubled->outcomes, changes);
    }
    if (!is_flat(action))
        PUSH(pool, doubled->outcomes, outcome_of_tree(pool, doubled, ssp, action, footprint));
    copy.outcomes.count = (uint32_t)doubled->outcomes.count - copy.outcomes.first;
    PUSH(pool, doubled->actions, copy);
}

static uint32_t literal_in(const word *state, uint32_t fact) {
    return make_literal(fact, !has_fact(state, fact));
}

struct invariants *invariants_create(struct pool *pool, const struct ssp *ssp) {
    struct invariants *invariants = NEW(pool, struct invariants);
    struct ssp *doubled = &invariants->doubled;
    doubled->fact_count = 2 * ssp->fact_count;
    doubled->words = doubled->fact_words = words_for(doubled->fact_count);
    doubled->initial_probabilities = ssp->initial_probabilities;
    RESERVE(pool, doubled->literals, 0);
    EXTEND_TO(pool, doubled->initial_states, ssp->initial_probabilities.count * doubled->words);
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++)
        for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
            add_fact(doubled->initial_states.items + i * doubled->words,
                     literal_in(initial_state(ssp, i), fact));
    struct footprint footprint = {0};
    EACH (action, ssp->actions)
        add_action(pool, doubled, ssp, action, &footprint);
    analyse_mutexes(pool, doubled);
    return invariants;
}

bool literals_imply(const struct invariants *invariants, const uint32_t *given, size_t count,
                    uint32_t literal) {
    for (size_t i = 0; i < count; i++)
        if (given[i] == literal || are_mutex(&invariants->doubled, given[i], opposite(literal)))
            return true;
    return false;
}

bool invariants_hold(const struct invariants *invariants, const word *state) {
    for (uint32_t first = 0; first < invariants->doubled.fact_count / 2; first++)
        for (uint32_t second = 0; second <= first; second++)
            if (are_mutex(&invariants->doubled, literal_in(state, first),
                          literal_in(state, second)))
                return false;
    return true;
}
