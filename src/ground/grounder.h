// What the steps of grounding share. It runs in two phases: the first finds the reachable atoms and
// actions, and the second, knowing which atoms are facts, builds the actions.
#pragma once

#include "cgilao/ground/ground.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/lists.h"
#include "cgilao/support/rational.h"
#include "cgilao/support/size_limits.h"
#include "fold.h"

struct atom {
    bool certain;  // true in every initial state
    bool deleted;  // by a reachable action
    uint32_t fact; // in the second phase; NO_ID for an atom that is always true, or derived
};

// A literal that must hold for a binding of some variables to matter.
struct guard {
    const struct syntax *literal;
    bool positive;
};

// The bindings of some variables that pass some guards.
struct query {
    const struct syntax *variables;
    VECTOR(struct guard) guards;
};

// What a unit of each ground counter costs.
struct weights {
    struct interner keys; // the function, then the objects
    number_vector of_keys;
    double of_step;
};

struct static_value {
    double number, rounding; // the unit of its last digit, if it was given as a decimal
    struct rational exact;
};

struct grounder {
    struct pool *pool;
    const struct task *task;
    bool facts_known;
    struct weights weights;  // none in the first phase
    struct definer *definer; // for derived atoms, in the second phase
    struct numeric *numeric; // in the second phase, if the task has numeric state

    const struct bounds *bounds;
    VECTOR(id_vector) counter_keys; // of those: the function, then any objects

    struct interner atom_keys; // the predicate, then the objects
    VECTOR(struct atom) atoms;
    struct interner value_keys; // the function, then the objects
    VECTOR(struct static_value) values;

    // For joins: lists of atoms by predicate, and by predicate, position and object.
    bool *is_joined; // by predicate
    struct interner list_keys;
    VECTOR(id_vector) lists;
    struct query *quantifier_queries;

    uint32_t binding[MAX_VARIABLES];  // by slot; NO_ID where unbound
    uint32_t bound_at[MAX_VARIABLES]; // the depth of the join that bound it
    uint32_t key[MAX_VARIABLES + 1];

    id_vector instances; // of each reachable action: its schema, then its arguments
    size_t instance_count;
    const struct schema *schema; // the one in hand, or NULL
    struct term_builder builder;
    size_t steps, size;
};

// effort.c: the stated limits
_Noreturn void fail_past_limit(const struct grounder *grounder, int limit, const char *unit);
void count_step(struct grounder *grounder);
void count_size(struct grounder *grounder, size_t size);

// atoms.c: all under the current binding
uint32_t object_of(const struct grounder *grounder, const struct syntax *argument);
// Fills `key` for an atom or a function and returns its size in bytes.
size_t ground_key(struct grounder *grounder, const struct syntax *use);
uint32_t atom_find(struct grounder *grounder, const struct syntax *atom);
uint32_t atom_add(struct grounder *grounder, const struct syntax *atom);
// The atoms of a predicate with this object at this position; with any objects if both are NO_ID.
uint32_t atom_list(const struct grounder *grounder, uint32_t predicate, uint32_t position,
                   uint32_t object);
// Appends "(head object ...)" to the names and returns where it starts.
uint32_t append_name(struct pool *pool, text_vector *names, const struct task *task,
                     const char *head, const uint32_t *objects, size_t count);
// The same for "(= (function object ...) value)". The key is the function, then the objects.
uint32_t append_value_name(struct pool *pool, text_vector *names, const struct task *task,
                           const uint32_t *key, struct rational value);
// The ground action in hand, or else ":init", for a message.
const char *instance_name(struct grounder *grounder, text_vector *name);

// values.c: static numeric functions
// NULL if :init gives the function no value.
const struct static_value *value_find(struct grounder *grounder, const struct syntax *function);
struct rational exact_value_of(struct grounder *grounder, const struct syntax *expression);
void value_define(struct grounder *grounder, const struct syntax *initial_value);
// Fails if the value is undefined.
double value_of(struct grounder *grounder, const struct syntax *expression);
// NAN if it is undefined.
double value_if_any(struct grounder *grounder, const struct syntax *expression);
// For a `probabilistic` whose probabilities are computed: their sum, once they are checked.
double sum_of_probabilities(struct grounder *grounder, const struct syntax *probabilistic);
// False if either value is undefined.
bool comparison_holds(struct grounder *grounder, const struct syntax *comparison);

// instantiate.c: both append one term to the builder, a symbolic one if there is numeric state
void instantiate_condition(struct grounder *grounder, const struct syntax *condition,
                           bool positive);
void instantiate_effect(struct grounder *grounder, const struct syntax *effect);

// numeric/
// Whether a comparison, an expression or the branches of a `probabilistic` read numeric state.
bool reads_state(const struct task *task, const struct syntax *part);
// Each appends a symbolic term. An update does not, and gives false, if it needs none.
void instantiate_comparison(struct grounder *grounder, const struct syntax *comparison,
                            bool positive);
void instantiate_odds(struct grounder *grounder, const struct syntax *probabilistic);
bool instantiate_numeric_update(struct grounder *grounder, const struct syntax *update);
// Once the atoms have their facts: finds the values, and adds theirs.
void ground_numeric_state(struct grounder *grounder, struct pool *pool, struct ssp *ssp,
                          bool names_every_atom);
// These two make plain terms in any task. :init must come last of all, and replaces the builder's.
void instantiate_plain_condition(struct grounder *grounder, const struct syntax *condition,
                                 bool positive);
void instantiate_init(struct grounder *grounder);
// Is given each case of an action: the builder has its precondition first, and then its effect.
struct case_visitor {
    void (*visit)(struct grounder *grounder, size_t effect, void *context);
    void *context;
};
void visit_numeric_cases(struct grounder *grounder, struct case_visitor visitor);

// reach.c
void find_reachable(struct grounder *grounder);
// Binds the parameters of the instance at `at` and returns where the next one is.
size_t bind_instance(struct grounder *grounder, size_t at);

// obstacle.c: for a goal that is false, as "it needs (key), which can never hold"
const char *find_obstacle(struct grounder *grounder, struct pool *pool);

// derived.c
// Grounds the rules, and sets the task's derivation if anything is left of them.
void define_derived_atoms(struct grounder *grounder, struct pool *pool, struct ssp *ssp);
// Appends a test of a derived atom to the builder: a constant, a short formula, or a reference.
void instantiate_derived(struct grounder *grounder, uint32_t atom, bool positive);

// metric.c: false unless it is a weighted sum of counters and total-time
bool weigh_metric(struct grounder *grounder, struct weights *weights);
struct weights weights_of_function(struct grounder *grounder, uint32_t function, double weight);
// Of a ground function: the function, then the objects.
double weight_of_key(const struct grounder *grounder, const uint32_t *key);
// Of the counter that the update changes; 0 if it is no cost.
double weight_of(struct grounder *grounder, const struct syntax *update);

// counters.c
void find_counters(struct grounder *grounder, const struct bounds *bounds);
// Appends a term for each bounded counter that the update raises.
void instantiate_rises(struct grounder *grounder, const struct syntax *update);

// ending.c: the discount, and the goal of a problem that has none
void choose_ending(struct grounder *grounder, struct ssp *ssp, struct ground_settings settings);
// Appends a term to the builder.
void instantiate_goal(struct grounder *grounder);

// costs.c: sets the grounder's weights, and the task's cost model, step cost and goal reward
void choose_costs(struct grounder *grounder, struct ssp *ssp, struct ground_settings settings);
