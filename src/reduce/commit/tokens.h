// A token is a fact that only marks something as begun: its achievers gain nothing else, and all
// that test it use it up. Where failing only ever means trying again, an optimal policy is a plan,
// and a plan that never used a token up would be no worse without beginning. If nothing that can
// happen meanwhile touches the actions that use it up, they can as well come first.
#pragma once

#include "../action_index.h"

struct tokens {
    const struct ssp *task;
    struct action_index index;
    word *facts; // NULL if there are none, or the funds ran out
};

struct tokens find_tokens(struct pool *pool, const struct ssp *task);

// The one outcome that changes something; NULL if there are more, or the action is not that plain.
const struct outcome *success_of(const struct ssp *task, const struct action *action);

// The literals of that outcome.
struct span effects_of(const struct tokens *tokens, uint32_t action);
