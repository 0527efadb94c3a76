// Ground conditions and effects as trees, each stored as one run of terms in prefix order.
#pragma once

#include "cgilao/ssp/state.h"
#include "cgilao/support/vector.h"

enum term_kind {
    TERM_LITERAL, // tested in a condition, made true in an effect
    TERM_AND,     // with no children: true, or the effect that does nothing
    TERM_OR,      // with no children: false
    TERM_WHEN,    // a condition, then an effect
    TERM_CHANCE,  // of branches, whose probabilities sum to 1
    TERM_BRANCH,  // `number` is the probability of its one effect
    TERM_COST,    // `number` is added to the action's cost
    TERM_DERIVED, // in a condition: a derived atom, or its negation
    // Only while numeric state is grounded. `literal` refers to an expression.
    TERM_COMPARISON,
    TERM_UPDATE,
    TERM_ODDS, // a chance whose branches refer to their probabilities in that way
    TERM_RISE, // and each kind after it: `number` is added to the first bounded counter, the
               // second...
};

struct term {
    enum term_kind kind;
    uint32_t size; // of the whole tree below and including it
    union {
        uint32_t literal;
        double number;
        const struct derived_literal *derived;
    };
};
typedef VECTOR(struct term) term_vector;

#define EACH_SUBTERM(child, parent)                                                  \
    for (const struct term *child = (parent) + 1; child < (parent) + (parent)->size; \
         child += child->size)

static inline const struct term *when_condition(const struct term *when) {
    return when + 1;
}

static inline const struct term *when_effect(const struct term *when) {
    return when + 1 + when[1].size;
}

bool term_holds(const struct term *condition, const word *state);

// The expected sum of an effect's costs, or of one counter's rises, in a state.
double term_sum(const struct term *effect, enum term_kind kind, const word *state);

struct cost_range {
    double least, most;   // bounds on the expected cost, over all states
    double least_outcome; // a lower bound on the cost of any one outcome
};
struct cost_range term_cost_range(const struct term *effect);

// Appends the literals that a condition tests, also by way of derived atoms.
void term_condition_literals(struct pool *pool, const struct term *condition, id_vector *tested);

// Appends the literals that an effect may test, and those that it may make true.
void term_effect_literals(struct pool *pool, const struct term *effect, id_vector *tested,
                          id_vector *written);
