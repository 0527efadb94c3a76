// What the passes that check a task share: its names, and the variables in scope.
#pragma once

#include "cgilao/parser/task.h"
#include "cgilao/support/lists.h"
#include "parse.h"

enum { TYPE_OBJECT }; // the root of the type hierarchy

struct undeclared_type {
    const struct syntax *first_use;
    const struct syntax *need; // where a variable ranges over it, or NULL
};

struct reading {
    const struct syntax *function;
    bool needs_constant;
};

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
    const char *owner;                   // "action 'x'", ":init" or ":goal", for messages
    VECTOR(struct undeclared_type) undeclared_types; // they follow the declared ones
    uint32_t declared_type_count;
    bool has_warned_of_oneof;
    VECTOR(struct reading) readings; // of functions, kept until it is known which ones change
    bool needs_constants;            // what is being checked is read in no state
    bool has_initial_value[COST_FUNCTIONS];
};

// names.c
uint32_t name_find(const struct interner *names, const char *text);
// Fails with the nearest declared name if it is not declared. `what` is "type", "object", ...
uint32_t name_resolve(const struct interner *names, const struct syntax *use, const char *what);
// The same for a predicate or a function, where the fault may well be another.
uint32_t signature_resolve(const struct checker *checker, const struct syntax *use);
void declare_signature(struct checker *checker, struct syntax *name, struct syntax *parameters,
                       bool is_predicate);
void declare_cost_functions(struct checker *checker);
uint32_t declare_object(struct checker *checker, const struct syntax *name, uint32_t type_union);

// undeclared.c
void declare_missing_predicates(struct checker *checker, const struct syntax *domain,
                                const struct syntax *problem);

// types.c
void declare_types(struct checker *checker, const struct syntax *section);
// The union that a declaration names; `object` if it names none.
uint32_t declared_union(struct checker *checker, const struct syntax *declaration);
// Notes that a variable ranges over the declaration's types.
void need_types(struct checker *checker, const struct syntax *declaration);
// Once every object is declared: fills the task's `types`, and judges undeclared types and
// ill-typed atoms.
void finish_types(struct checker *checker);

// formulas.c
void enter_scope(struct checker *checker, struct syntax *declarations);
void check_condition(struct checker *checker, struct syntax *condition);
void check_effect(struct checker *checker, struct syntax *effect);
void check_initial(struct checker *checker, struct syntax *element, bool by_chance);
void check_arguments(struct checker *checker, struct syntax *use,
                     const struct signature *signature);

// expressions.c
void check_expression(struct checker *checker, struct syntax *expression);
void check_function(struct checker *checker, struct syntax *function);
void check_update(struct checker *checker, struct syntax *update);
void check_initial_value(struct checker *checker, struct syntax *element, bool by_chance);
// Once :init is checked: reward and total-cost start at 0, unless it says otherwise.
void add_initial_costs(struct checker *checker, struct syntax *init);
void check_probabilities(struct checker *checker, struct syntax *probabilistic);
void check_metric(struct checker *checker, struct syntax *metric);
// Once all else is checked: tells the task if a function that varies is read.
void find_numeric_state(const struct checker *checker);

// strata.c: fails, showing the cycle, if a derived predicate depends on its own negation
void check_strata(struct checker *checker);
