// The delete relaxation of the all-outcomes determinisation, as operators over atoms.
//
// An atom is a literal of the task or a helper: a disjunction, a derived atom, or the context of a
// conditional effect. Every path of the task, through any outcomes, is a relaxed plan that costs no
// more if each payer is paid once. So relaxed costs are admissible and relaxed dead ends are real
// ones.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

struct relaxation_settings {
    bool operator_per_outcome; // else one for all the outcomes of a flat action
    bool ignore_negations;     // take every negative condition to be true
    bool heeds_chances; // when simplifying: an outcome that may not happen stands in for no other
};

enum { FREE_PAYER }; // of the operators that only derive helper atoms

struct relaxation {
    const struct ssp *ssp;
    uint32_t atom_count, operator_count;
    uint32_t always, goal;            // atoms; `always` makes sure that each operator has a need
    struct lists needs, gives;        // by operator
    struct lists needed_by;           // by atom
    id_vector goal_needs;             // of the one operator that gives the goal
    id_vector payers;                 // by operator; those of one effect tree share a payer
    number_vector costs;              // by payer
    number_vector chances;            // by payer: of its outcome, where it pays for one; else 1
    id_vector actions;                // by payer
    uint32_t *need_counts;            // by operator
    uint32_t *first_operator;         // by action: it fires when the precondition is reached
    word *needed_true, *needed_false; // the facts that some operator needs in that way
    pair_vector pairs;                // of facts: the last atoms, if any, say that both hold
    uint32_t first_pair;
};

static inline bool is_helper(const struct relaxation *relaxation, uint32_t atom) {
    return atom >= relaxation->always && atom < relaxation->atom_count - relaxation->pairs.count;
}

static inline double operator_cost(const struct relaxation *relaxation, uint32_t op) {
    return relaxation->costs.items[relaxation->payers.items[op]];
}

struct relaxation *relaxation_create(struct pool *pool, const struct ssp *ssp,
                                     struct relaxation_settings settings);

// Completes a relaxation from its pairs (operator, atom), which are in the order of the operators.
void relaxation_index(struct pool *pool, struct relaxation *relaxation, pair_vector *needs,
                      pair_vector *gives);

// For each atom, the operators that give it.
struct lists relaxation_givers(struct pool *pool, const struct relaxation *relaxation);

// Writes the needed atoms that hold in the state, and returns how many there are.
uint32_t relaxation_start(const struct relaxation *relaxation, const word *state, uint32_t *atoms);
