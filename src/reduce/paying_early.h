// A reduction that takes actions early wastes their cost in a run that gives up. A penalty that is
// lower by all that can be wasted keeps its optimum a lower bound, which a policy that never gives
// up then attains. docs/shortcuts.md has the argument.
#pragma once

#include "cgilao/policy/policy.h"

// False, and it changes nothing, if so little would be left that the search would be in vain.
bool lower_penalty(struct ssp *task, double wasted);

bool wastes_nothing(const struct policy *policy, double wasted);
