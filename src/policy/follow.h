#pragma once

#include "cgilao/policy/policy.h"

// The best of the rules offered so far for a state.
struct match {
    uint32_t rule, atoms;
};
#define NO_MATCH ((struct match){NO_ID, 0})

void match_offer(struct match *match, uint32_t rule, const word *rule_state, const word *state,
                 uint32_t words);
