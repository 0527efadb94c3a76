// A lower bound on the chance of giving up, from a short look ahead. An action is risky in a state
// if it may lead to a dead end. If the other actions lead only to a few states, none of them a
// goal, then every run takes a risky action in one of those, or gives up there.
#pragma once

#include "dead_ends.h"

struct risk_test *risk_test_create(struct pool *pool, const struct ssp *ssp,
                                   struct dead_end_test *dead_ends);

// 0 if it finds none, or cannot afford to look.
double unavoidable_risk(struct risk_test *test, const word *state);
