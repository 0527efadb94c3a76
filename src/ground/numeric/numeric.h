// Numeric state becomes facts, one for each value that a fluent can take. A fluent is a function
// with its arguments.
//
// In such a task, formulas are first instantiated as symbolic terms, which refer to expressions and
// to the grounder's derived atoms. A survey of these finds the values. Then each term is lowered to
// a plain one, with some fluents fixed to a value and the others open.
#pragma once

#include "../grounder.h"

enum {
    FAULT_CONFLICT = RATIONAL_FAULTS, // of two updates in one outcome
    FAULT_BAD_CHANCE,
    FAULT_TOO_MANY_VALUES,
};

struct fluent {
    bool is_state; // else it is a counter, or a static function without a value
    bool is_open;  // it may have any of its values; else it has `now`
    struct rational now;
    struct rational least, most; // proved bounds on its values, or faults
    struct interner values;      // having none counts as one
    id_vector facts;             // by value; NO_ID for having none, and for an only value
};

enum operation {
    CONSTANT,
    FLUENT,  // `left` is the fluent
    COMPARE, // 1 if the source's relation holds, else 0
    ASSIGN,  // the right side
    AGREE,   // either side, if they are equal
    CHANCE,  // the left side, if it is a probability
    ADD = '+',
    SUBTRACT = '-',
    MULTIPLY = '*',
    DIVIDE = '/',
};

// That of an update gives the new value. It is ADD, MULTIPLY or ASSIGN, with the target on its
// left.
struct expression {
    enum operation operation;
    uint32_t left, right, size;
    struct rational constant;
    const struct syntax *source;
};

struct numeric {
    struct interner fluent_keys; // the function, then the objects
    VECTOR(struct fluent) fluents;
    size_t state_count; // of the fluents that are state
    VECTOR(struct expression) expressions;
    term_vector symbolic;     // what is being lowered
    uint32_t open_conditions; // around the effect being lowered
    bool is_unreachable;      // the case being lowered
};

static inline const struct expression *expression_at(const struct grounder *g, uint32_t id) {
    return &g->numeric->expressions.items[id];
}

static inline struct fluent *fluent_at(const struct grounder *g, uint32_t id) {
    return &g->numeric->fluents.items[id];
}

static inline uint32_t target_of(const struct grounder *g, uint32_t update) {
    return expression_at(g, expression_at(g, update)->left)->left;
}

// What an update needs the value of: all of it for state, and the amount for a counter.
static inline uint32_t result_of(const struct grounder *g, uint32_t update) {
    return fluent_at(g, target_of(g, update))->is_state ? update : expression_at(g, update)->right;
}

static inline struct rational value_at(const struct fluent *fluent, uint32_t index) {
    return *(const struct rational *)interner_key(&fluent->values, index);
}

// NO_ID if the fluent never has that value.
static inline uint32_t index_of_value(const struct fluent *fluent, struct rational value) {
    return interner_find(&fluent->values, &value, sizeof value);
}

// Fixes an open fluent to each value in turn, also to those added meanwhile. It is open again
// after.
#define EACH_VALUE(fluent, while_true)                                                \
    for (uint32_t value_index = 0;                                                    \
         !((fluent)->is_open =                                                        \
               !(value_index < interner_count(&(fluent)->values) && (while_true))) && \
         ((fluent)->now = value_at(fluent, value_index), true);                       \
         value_index++)

// expressions.c
uint32_t fluent_add(struct grounder *grounder, const struct syntax *function);
void make_state(struct grounder *grounder, uint32_t fluent);
// Such as "(fuel truck)", for a message.
const char *fluent_name(struct grounder *grounder, uint32_t fluent);
uint32_t expression_of_constant(struct grounder *grounder, const struct syntax *source,
                                struct rational value);
uint32_t expression_of_fluent(struct grounder *grounder, const struct syntax *source,
                              uint32_t fluent);
uint32_t expression_of_pair(struct grounder *grounder, const struct syntax *source,
                            enum operation operation, uint32_t left, uint32_t right);
// Under the current binding. The fluents that it reads become state.
uint32_t expression_ground(struct grounder *grounder, const struct syntax *expression);
// The first open fluent in it, or NULL.
struct fluent *find_open_fluent(struct grounder *grounder, uint32_t expression);
// It must have no open fluent.
struct rational expression_value(struct grounder *grounder, uint32_t expression);

// merge.c: instantiates an effect, such that no outcome updates a fluent of the state twice
void instantiate_merged(struct grounder *grounder, const struct syntax *effect);

// lower.c: they append the plain form of a symbolic term, which must lie outside the builder
void lower_condition(struct grounder *grounder, const struct term *condition);
void lower_effect(struct grounder *grounder, const struct term *effect);
// Appends the condition that a fixed fluent has its value.
void test_value(struct grounder *grounder, const struct fluent *fluent);
// An open fluent that the term itself reads, apart from its children; or NULL.
struct fluent *open_fluent_of(struct grounder *grounder, const struct term *term);
