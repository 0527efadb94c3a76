// Where plenty is left, a policy that takes no notice of it will do.
#pragma once

#include "cgilao/policy/policy.h"

// Whether so much is left in the state that such a policy is worth a try.
bool seems_plenty(const struct ssp *ssp, const word *state);

// For an evaluated policy of the facts alone: units with which it overspends from no rule, but by a
// chance that rounding hides. INFINITY if it finds none up to `most`. After each rule's action, a
// run may take `unseen_actions` more.
double plenty_for(struct pool *pool, const struct policy *policy, double most,
                  uint32_t unseen_actions);

// Whether a real policy of the facts alone may pass the budget or horizon of its task.
bool may_overspend(struct pool *pool, const struct policy *policy);
