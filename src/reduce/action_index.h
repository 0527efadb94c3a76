// Which actions have to do with which literals, for the analyses of several reductions.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

struct action_index {
    struct lists testers, writers; // by literal: the actions that may test it, or make it true
};

struct action_index index_actions(struct pool *pool, const struct ssp *task);

// Whether each action that is listed for the literal needs the token, or cannot apply while that
// holds. False once funds_left() is spent.
bool all_wait(const struct ssp *task, struct lists actions, uint32_t literal, uint32_t token);
