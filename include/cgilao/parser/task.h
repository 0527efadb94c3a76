// The checked lifted task: one problem with its domain, every name resolved.
#pragma once

#include "cgilao/parser/repairs.h"
#include "cgilao/parser/syntax.h"

// The first functions of every task.
enum { FUNCTION_REWARD, FUNCTION_TOTAL_COST, COST_FUNCTIONS };

struct signature {
    const char *name;
    uint32_t arity;
    const struct syntax *parameters;
    bool changes; // an effect mentions it; or it is a predicate that is derived, or drawn in :init
    bool is_derived;
    bool is_drawn;    // a function whose initial value depends on chance
    bool is_measured; // a function whose changes may be costs
};
typedef VECTOR(struct signature) signature_vector;

// The objects of a type, or of an `either` of types.
struct object_set {
    id_vector objects;
    uint64_t *bits;
};

// An action as written. Its parameters take the variable slots 0, 1, ... A rule for a derived
// predicate is one too, with its head as the effect.
struct schema {
    const char *name;
    struct place place;
    const struct syntax *parameters, *precondition, *effect;
    bool is_rule;
};

struct task {
    const char *domain_name, *problem_name;
    VECTOR(const char *) objects;
    VECTOR(struct object_set) types;
    signature_vector predicates, functions;
    VECTOR(struct schema) schemas; // the actions, then the rules
    const struct syntax *init, *goal;
    bool lacks_goal; // `goal` is then false
    // Each is NULL if there is none. In the metric, a function that is not known has the index
    // NO_ID.
    const struct syntax *metric, *goal_reward, *horizon, *discount;
    uint32_t quantifier_count;
    bool has_numeric_state; // the value of a function that varies may matter, beside its changes
    struct repairs *repairs;
};

struct reading_settings {
    const char *problem_name; // NULL if there is to be only one
    bool is_strict;
};

// Parses the sources, and checks a problem in them.
struct task *task_read(struct pool *pool, struct source *const *sources, size_t count,
                       struct reading_settings settings);

// Whether a function's value can differ between states.
static inline bool varies(const struct task *task, const struct syntax *function) {
    const struct signature *signature = &task->functions.items[function->index];
    return signature->changes || signature->is_drawn;
}

static inline bool object_set_has(const struct object_set *set, uint32_t object) {
    return set->bits[object / 64] >> (object % 64) & 1;
}
