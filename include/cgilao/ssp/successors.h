// What an action does in a state.
#pragma once

#include "cgilao/ssp/ssp.h"

// Zeroed but for its pool, it is ready for use.
struct successors {
    struct pool *pool;
    double cost; // of the latest action
    number_vector probabilities;
    VECTOR(word) states; // one for each probability; they need not differ
    number_vector costs; // likewise, but only from apply_with_costs()

    id_vector slots; // for merging equal outcomes of an effect tree
};

static inline void clear_successors(struct successors *successors) {
    successors->probabilities.count = successors->states.count = 0;
}

static inline void apply_outcome(const struct ssp *ssp, const struct outcome *outcome,
                                 word *state) {
    spend(STEP * (4 + outcome->literals.count));
    EACH_LITERAL (literal, ssp, outcome->literals) {
        word bit = (word)1 << (fact_of(*literal) % WORD_BITS),
             *bits = &state[fact_of(*literal) / WORD_BITS];
        *bits = (*bits | bit) ^ (is_negated(*literal) ? bit : 0);
    }
}

void append_successors(const struct ssp *ssp, const struct action *action, const word *state,
                       struct successors *result);

// Replaces the contents instead.
void apply_action(const struct ssp *ssp, const struct action *action, const word *state,
                  struct successors *result);

// The same, and keeps apart outcomes that differ in cost. For a task grounded for single steps.
void apply_with_costs(const struct ssp *ssp, const struct action *action, const word *state,
                      struct successors *result);

// Appends the outcomes of an effect. `name` says whose effect it is, should it have too many
// outcomes.
void apply_effect(const struct ssp *ssp, const struct term *effect, const char *name,
                  const word *state, struct successors *result);

static inline word *successor_state(const struct ssp *ssp, const struct successors *successors,
                                    size_t index) {
    return successors->states.items + index * ssp->words;
}
