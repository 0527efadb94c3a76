// The syntax tree. Checking fills in `index`, after which it is also the lifted task's formulas.
#pragma once

#include "cgilao/support/source.h"
#include "cgilao/support/vector.h"

enum syntax_kind {
    // Leaves. `index` is the object, or the variable's slot.
    SYNTAX_NAME,
    SYNTAX_VARIABLE,
    SYNTAX_NUMBER,
    // A declared name or variable, whose child (if any) is the list of its types.
    SYNTAX_DECLARATION,
    SYNTAX_LIST,
    // `index` is the predicate or the function; the children are the arguments.
    SYNTAX_ATOM,
    SYNTAX_FUNCTION,
    // Conditions. A quantifier's children are its declarations and its body; `index` numbers it.
    SYNTAX_AND,
    SYNTAX_OR,
    SYNTAX_NOT,
    SYNTAX_IMPLY,
    SYNTAX_EXISTS,
    SYNTAX_FORALL,
    SYNTAX_SAME,    // two objects are equal
    SYNTAX_COMPARE, // `text` is the relation
    // Effects also use AND, NOT and FORALL.
    SYNTAX_WHEN,
    SYNTAX_PROBABILISTIC, // of branches; `number` is the chance that none is taken, or NAN if one
                          // is computed
    SYNTAX_BRANCH,        // a probability, then an effect
    SYNTAX_UPDATE,     // `text` is the verb; `number` is +1 for increase, -1 for decrease, else 0
    SYNTAX_ARITHMETIC, // `text` is the operator
    SYNTAX_INITIAL_VALUE,
    // Definitions and their sections.
    SYNTAX_DOMAIN,
    SYNTAX_PROBLEM,
    SYNTAX_TYPES,
    SYNTAX_OBJECTS,
    SYNTAX_PREDICATES,
    SYNTAX_FUNCTIONS,
    SYNTAX_ACTION,
    SYNTAX_DERIVED, // `text` is the predicate; the children are its parameters and its condition
    SYNTAX_PARAMETERS,
    SYNTAX_PRECONDITION,
    SYNTAX_EFFECT,
    SYNTAX_DOMAIN_NAME,
    SYNTAX_INIT,
    SYNTAX_GOAL,
    SYNTAX_GOAL_REWARD,
    SYNTAX_HORIZON,
    SYNTAX_DISCOUNT,
    SYNTAX_METRIC, // `number` is +1 if it is minimised, else -1
};

struct syntax {
    enum syntax_kind kind;
    uint32_t index;
    uint32_t type;    // of a declared variable: its entry in the task's `types`
    const char *text; // in lower case
    double number;
    struct place place;
    struct syntax *first, *last, *next; // children and sibling
};

#define EACH_CHILD(child, parent) \
    for (__typeof__(*(parent)) *child = (parent)->first; child; child = child->next)

static inline size_t syntax_child_count(const struct syntax *node) {
    size_t count = 0;
    EACH_CHILD (child, node)
        count++;
    return count;
}
