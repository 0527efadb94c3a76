// The ground task: a stochastic shortest path problem in a few flat arrays. Read-only once built.
#pragma once

#include "cgilao/ssp/derivation.h"

enum cost_model {
    COST_AUTO, // only in settings
    COST_UNIT,
    COST_METRIC,
    COST_METRIC_PLUS_ONE,
    COST_ZERO, // for MaxProb: with a penalty of 1, a policy's cost is its chance of failing
};

// Past these, sums of costs and penalties could overflow.
#define MAX_COST 1e100
#define MAX_PENALTY 1e103
// It stands for giving up for free.
#define LEAST_PENALTY 1e-100
// The default penalty is this many of the dearest action, and at least this much.
#define PENALTY_FACTOR 500.0

// Costs that cancel may leave this much behind.
#define COST_ROUNDING 1e-12

// The spelling of each model in options, reports and policy files.
extern const char *const cost_model_names[COST_ZERO + 1];

enum allowance_kind { NO_ALLOWANCE, BUDGET, HORIZON };

// A run that uses up more than this has failed. See allowance.h.
struct allowance {
    enum allowance_kind kind;
    double amount;
    enum cost_model cost_model; // by which a budget is spent, also where the objective has no costs
    double scale;               // units in an amount of 1
    double step_toll;           // of every effect tree, beside its cost terms
};

// A run of the task's literals or outcomes.
struct span {
    uint32_t first, count;
};

// Sorted literals that must all hold, and whatever else must hold as a formula.
struct condition {
    struct span literals;
    uint32_t formula; // in `terms`, or NO_ID
};

// Sorted literals to make true. No fact occurs twice, and none is already a precondition.
struct outcome {
    double probability;
    struct span literals;
    double toll; // the units of the allowance that it uses up; for single steps, its cost
};

// A flat action lists its outcomes. Where conditional effects were split into cases, several flat
// actions with exclusive preconditions share one name. The rest keep their effect as a tree.
struct action {
    struct condition precondition;
    struct span outcomes;
    uint32_t effect; // in `terms`, or NO_ID if it is flat
    uint32_t name;   // in `names`
    uint32_t origin; // in a reduced task: its place in the real one
    double cost;     // of an effect tree: a lower bound over all states
};

struct ssp {
    const char *domain_name, *problem_name;
    uint32_t fact_count;
    uint32_t words, fact_words; // in a state, and those of them that hold its facts
    uint32_t named_action_count;

    VECTOR(struct action) actions;
    // In a reduced task, by origin: the real action that must succeed after that one has, or NO_ID.
    uint32_t *sequels; // NULL if there are none
    // In a reduced task: facts that always hold, and that only the real actions still mention.
    const word *constants; // likewise
    VECTOR(struct outcome) outcomes;
    id_vector literals;
    term_vector terms;
    text_vector names;
    id_vector fact_names;
    id_vector
        other_atom_names; // of the atoms that hold but are no facts, if grounding was to keep them

    number_vector initial_probabilities;
    VECTOR(word) initial_states;
    struct condition goal;
    const char *obstacle; // why it can never hold, if grounding has found that; else NULL
    const struct derivation *derivation; // NULL if no condition has a derived atom

    // Row f holds the facts that may be true together with f. NULL if that was too costly to find.
    word *compatible;

    enum cost_model cost_model;
    double step_cost;   // what every effect tree costs beside its cost terms
    double penalty;     // of giving up
    double goal_reward; // if reward is maximised; else NAN
    struct allowance allowance;

    // A search needs a task without a discount or gains, which restate.h makes of one with them.
    double discount;   // 0 if none was given
    bool has_gains;    // some action may have a negative cost
    bool lacks_goal;   // `goal` then says that no action applies, and the penalty is never worth it
    uint32_t non_goal; // in `terms`: the negation of a real goal; only with gains or a discount

    const struct bounds *bounds; // NULL if there are none; see bounds.h
    number_vector rises;         // of their counters, by flat actions
};

static inline bool is_discounted(const struct ssp *ssp) {
    return ssp->discount > 0 && ssp->discount < 1;
}

// Whether what a discount takes from a run counts as giving up, since it forgoes the goal's reward.
static inline bool discount_forgoes_goal(const struct ssp *ssp) {
    return ssp->goal_reward > 0;
}

#define EACH_LITERAL(literal, ssp, span)                                 \
    for (const uint32_t *literal = (ssp)->literals.items + (span).first, \
                        *literal##_end = literal + (span).count;         \
         literal < literal##_end; literal++)

// Visits nothing for an action with an effect tree.
#define EACH_OUTCOME(outcome, ssp, action)                                                 \
    for (const struct outcome *outcome = (ssp)->outcomes.items + (action)->outcomes.first, \
                              *outcome##_end = outcome + (action)->outcomes.count;         \
         outcome < outcome##_end; outcome++)

static inline bool is_flat(const struct action *action) {
    return action->effect == NO_ID;
}

static inline const char *fact_name(const struct ssp *ssp, uint32_t fact) {
    return ssp->names.items + ssp->fact_names.items[fact];
}

static inline const char *action_name(const struct ssp *ssp, const struct action *action) {
    return ssp->names.items + action->name;
}

static inline const word *initial_state(const struct ssp *ssp, size_t index) {
    return ssp->initial_states.items + index * ssp->words;
}

static inline const word *compatible_facts(const struct ssp *ssp, uint32_t fact) {
    return ssp->compatible + (size_t)fact * ssp->fact_words;
}

// True only if no reachable state has both facts.
static inline bool are_mutex(const struct ssp *ssp, uint32_t a, uint32_t b) {
    return ssp->compatible && !has_fact(compatible_facts(ssp, a), b);
}

static inline bool condition_holds(const struct ssp *ssp, const struct condition *condition,
                                   const word *state) {
    EACH_LITERAL (literal, ssp, condition->literals)
        if (!literal_holds(state, *literal))
            return false;
    return condition->formula == NO_ID || term_holds(&ssp->terms.items[condition->formula], state);
}

static inline bool counts_left(const struct ssp *ssp) {
    return ssp->words > ssp->fact_words;
}

// Such a state is no goal, and no action applies in it.
static inline bool has_overspent(const struct ssp *ssp, const word *state) {
    return counts_left(ssp) && state[ssp->fact_words] == 0;
}

// In a problem without a goal: whether the run is over.
static inline bool is_goal(const struct ssp *ssp, const word *state) {
    if (ssp->lacks_goal && counts_left(ssp) && state[ssp->fact_words] == 1)
        return true; // at the horizon
    return condition_holds(ssp, &ssp->goal, state) && !has_overspent(ssp, state);
}

// Of any outcome, or any branch of an effect tree.
double least_probability(const struct ssp *ssp);

// Its actions, literals and terms. The work of most analyses is in proportion to that.
double task_size(const struct ssp *ssp);

// A least of none is INFINITY.
struct action_costs {
    double least, least_positive, most;
};
struct action_costs action_costs(const struct ssp *ssp);

// A copy that shares all else.
struct ssp *without_actions(struct pool *pool, const struct ssp *ssp);

// A copy for MaxProb, in which every action is free and the penalty is 1.
struct ssp *without_costs(struct pool *pool, const struct ssp *ssp);

bool span_has(const struct ssp *ssp, struct span literals, uint32_t literal);

// True only if the literal holds in every reachable state that meets the condition.
bool condition_implies(const struct ssp *ssp, const struct condition *condition, uint32_t literal);

// Appends every literal that the condition tests.
void condition_literals(struct pool *pool, const struct ssp *ssp, const struct condition *condition,
                        id_vector *tested);

// The literals that an action may test, and those that it may make true, sorted.
struct footprint {
    id_vector tested, written;
};
void action_footprint(struct pool *pool, const struct ssp *ssp, const struct action *action,
                      struct footprint *footprint);
