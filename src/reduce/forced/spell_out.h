#pragma once

#include "analysis.h"
#include "cgilao/reduce/reducer.h"

// The same policy with a rule for each forced action, which the search folds into its choices.
struct policy *spell_out_forced_actions(struct pool *pool, struct reducer *reducer,
                                        const struct forced_actions *forced,
                                        const struct policy *folded);
