#pragma once

#include "cgilao/policy/policy.h"

// The best of the rules offered so far for a state.
struct match {
    struct continuation best;
    uint32_t atoms;
};
#define NO_MATCH ((struct match){{NO_ID, NO_RENAMING}, 0})

// The state has been renamed as the offer says. Only facts are compared.
void match_offer(struct match *match, struct continuation offer, const word *rule_state,
                 const word *state, uint32_t words);
