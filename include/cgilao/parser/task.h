// The checked lifted task: one problem with its domain, every name resolved.
#pragma once

#include "cgilao/parser/syntax.h"

// The first functions of every task. They alone may change.
enum { FUNCTION_REWARD, FUNCTION_TOTAL_COST, COST_FUNCTIONS };

struct signature {
    const char *name;
    uint32_t arity;
    const struct syntax *parameters;
    bool changes; // an effect, or chance in :init, mentions it
};
typedef VECTOR(struct signature) signature_vector;

// The objects of a type, or of an `either` of types.
struct object_set {
    id_vector objects;
    uint64_t *bits;
};

// An action as written. Its parameters take the variable slots 0, 1, ...
struct schema {
    const char *name;
    struct place place;
    const struct syntax *parameters, *precondition, *effect;
    bool may_gain[COST_FUNCTIONS]; // false if it plainly never lowers this cost
};

struct task {
    const char *domain_name, *problem_name;
    VECTOR(const char *) objects;
    VECTOR(struct object_set) types;
    signature_vector predicates, functions;
    VECTOR(struct schema) schemas;
    const struct syntax *init, *goal;
    const struct syntax *metric; // NULL if there is none
    uint32_t metric_function;    // the cost function that it minimises, or NO_ID
    uint32_t quantifier_count;
};

// Parses the sources and checks the problem in them, or the one named if problem_name is not NULL.
struct task *task_read(struct pool *pool, struct source *const *sources, size_t count,
                       const char *problem_name);

static inline bool object_set_has(const struct object_set *set, uint32_t object) {
    return set->bits[object / 64] >> (object % 64) & 1;
}
