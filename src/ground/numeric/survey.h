// The survey finds the values that each fluent can take, or a set that holds them all. A quick way
// looks at the numbers alone, and if need be at a ledger of facts. Where that finds no bound, the
// other goes through the task's states.
#pragma once

#include "numeric.h"

// An action as symbolic terms.
struct surveyed {
    size_t instance;
    uint32_t precondition, effect; // in the survey's `terms`
};

// What ended a survey.
struct trouble {
    int fault;
    uint32_t expression;           // NO_ID if there is no trouble
    uint32_t lacking;              // the fluent without a value
    const struct surveyed *action; // NULL for :init
};

enum { MAX_UNFOLDED = 16, MAX_SURVEY_STEPS = 100000000 };

struct survey {
    struct grounder *grounder;
    term_vector terms;
    VECTOR(struct surveyed) actions;
    uint32_t init, goal;      // in `terms`
    struct lists definitions; // by derived atom: the conditions of its rules, in `terms`
    uint32_t words;           // of a set of facts
    bool *holds_at_a_start;   // by literal

    const word *facts;               // those that hold; NULL where any may
    const struct surveyed *action;   // the one in hand
    uint32_t unfolded[MAX_UNFOLDED]; // the derived predicates being looked into
    uint32_t unfolded_count;
    struct trouble trouble;
    struct trouble growth; // the latest new value, which is to blame if the steps run out
};

static inline bool is_out_of_steps(const struct survey *s) {
    return s->grounder->steps > MAX_SURVEY_STEPS;
}

static inline bool goes_on(const struct survey *s) {
    return s->trouble.expression == NO_ID && !is_out_of_steps(s);
}

// possible.c
// False only if the condition cannot be as wanted, whatever is not fixed or known.
bool can_be(struct survey *survey, const struct term *condition, bool wanted);
// For the fault of an expression that a reachable action is found to need.
void note_fault(struct survey *survey, uint32_t expression, struct rational fault);
// For the result of an update of the state.
void note_value(struct survey *survey, uint32_t update, struct rational value);

// ledger.c: from the initial values
void bound_by_facts(struct survey *survey);

// closure.c: from the initial values
void close_values(struct survey *survey);

// walk.c: both start from no values
void walk_initial_states(struct survey *survey);
void walk_all_states(struct survey *survey);
