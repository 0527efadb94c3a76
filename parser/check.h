// What the passes that check a task share: its names, and the variables in scope.
#pragma once

#include "cgilao/parser/task.h"
#include "cgilao/support/lists.h"
#include "parse.h"

enum { TYPE_OBJECT }; // the root of the type hierarchy

struct checker {
    struct pool *pool;
    struct task *task;
    struct interner type_names, object_names, predicate_names, function_names;
    struct interner unions;  // sorted lists of types; their ids index the task's `types`
    pair_vector subtypes;    // (type, a direct subtype)
    id_vector object_unions; // by object: what it was declared as
    VECTOR(const struct syntax *) scope;
    VECTOR(const struct syntax *) atoms; // kept until the members of each type are known
    struct schema *schema;               // the action being checked, or NULL
    char owner[120];                     // "action 'x'", ":init" or ":goal", for messages
    unsigned warnings;
};

// names.c
uint32_t name_find(const struct interner *names, const char *text);
// Fails with the nearest declared name if it is not declared. `what` is "type", "object", ...
uint32_t name_resolve(const struct interner *names, const struct syntax *use, const char *what);
// A file full of one mistake should not drown the report: true for the first few warnings only.
bool may_warn(struct checker *checker);
void declare_signatures(struct checker *checker, struct syntax *section);
void declare_cost_functions(struct checker *checker);
uint32_t declare_object(struct checker *checker, const struct syntax *name, uint32_t type_union);

// types.c
void declare_types(struct checker *checker, const struct syntax *section);
// The union that a declaration names; `object` if it names none.
uint32_t declared_union(struct checker *checker, const struct syntax *declaration);
// Once every object is declared: fills the task's `types` and warns of ill-typed atoms.
void finish_types(struct checker *checker);

// formulas.c
void enter_scope(struct checker *checker, struct syntax *declarations);
void check_condition(struct checker *checker, struct syntax *condition);
void check_effect(struct checker *checker, struct syntax *effect);
void check_initial(struct checker *checker, struct syntax *element, bool by_chance);
