// A pruned rule stands for every real state that has its atoms and perhaps others, which it
// forgets. Following the rules' own states is the same as following the real ones if no fact that
// was forgotten is tested later: by an action, by the goal, or in choosing among the next rules.
#pragma once

#include "cgilao/policy/policy.h"

typedef VECTOR(word) word_vector;

// Set the first two fields and zero the rest.
struct forgetting {
    struct pool *pool;
    struct policy *policy;
    word_vector forgotten, tested; // a set of facts for each rule
    struct footprint footprint;
};

// This state was matched to the rule.
void note_arrival(struct forgetting *forgetting, uint32_t rule, const word *state);

// These facts are tested on leaving the rule. False if that was known.
bool note_tested(struct forgetting *forgetting, uint32_t rule, const word *facts);

// The first rule that forgets a fact which still matters, with that fact; or NO_ID.
uint32_t find_harmful_forgetting(struct forgetting *forgetting, uint32_t *fact);
