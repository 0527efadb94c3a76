#include "cgilao/ssp/term.h"

#include "cgilao/ssp/derivation.h"

#include <math.h>

bool term_holds(const struct term *condition, const word *state) {
    if (condition->kind == TERM_LITERAL)
        return literal_holds(state, condition->literal);
    if (condition->kind == TERM_DERIVED)
        return derived_literal_holds(condition->derived, state);
    bool decisive = condition->kind == TERM_OR;
    EACH_SUBTERM (part, condition)
        if (term_holds(part, state) == decisive)
            return decisive;
    return !decisive;
}

double term_sum(const struct term *effect, enum term_kind kind, const word *state) {
    if (effect->kind == kind)
        return effect->number;
    if (effect->kind == TERM_WHEN)
        return term_holds(when_condition(effect), state)
                   ? term_sum(when_effect(effect), kind, state)
                   : 0;
    double sum = 0;
    EACH_SUBTERM (part, effect)
        sum += term_sum(part, kind, state);
    return effect->kind == TERM_BRANCH ? effect->number * sum : sum;
}

struct cost_range term_cost_range(const struct term *effect) {
    if (effect->kind == TERM_COST)
        return (struct cost_range){effect->number, effect->number, effect->number};
    if (effect->kind == TERM_WHEN) {
        struct cost_range taken = term_cost_range(when_effect(effect));
        return (struct cost_range){fmin(taken.least, 0), fmax(taken.most, 0),
                                   fmin(taken.least_outcome, 0)};
    }
    bool by_chance = effect->kind == TERM_CHANCE;
    double weight = effect->kind == TERM_BRANCH ? effect->number : 1;
    struct cost_range total = {0, 0, by_chance ? INFINITY : 0};
    EACH_SUBTERM (part, effect) {
        struct cost_range range = term_cost_range(part);
        total.least += weight * range.least;
        total.most += weight * range.most;
        total.least_outcome = by_chance ? fmin(total.least_outcome, range.least_outcome)
                                        : total.least_outcome + range.least_outcome;
    }
    return total;
}

void term_condition_literals(struct pool *pool, const struct term *condition, id_vector *tested) {
    for (const struct term *term = condition; term < condition + condition->size; term++)
        if (term->kind == TERM_LITERAL)
            PUSH(pool, *tested, term->literal);
        else if (term->kind == TERM_DERIVED)
            derived_literal_supports(pool, term->derived, tested);
}

void term_effect_literals(struct pool *pool, const struct term *effect, id_vector *tested,
                          id_vector *written) {
    for (const struct term *term = effect; term < effect + effect->size; term++) {
        if (term->kind == TERM_LITERAL) {
            PUSH(pool, *written, term->literal);
        } else if (term->kind == TERM_WHEN) {
            term_condition_literals(pool, when_condition(term), tested);
            term += when_condition(term)->size;
        }
    }
}
