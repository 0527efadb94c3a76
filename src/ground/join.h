// Enumerates the bindings of a query by joining its guards with the reachable atoms.
#pragma once

#include "grounder.h"

struct join {
    const struct query *query;
    // Called with each binding. It returns false to end the join.
    bool (*visit)(struct grounder *grounder, void *context);
    void *context;
    uint32_t atom_limit; // only atoms below this id match
    // If not NULL, this guard matches the newest such atom, and no guard before it does. Of all
    // joins over growing limits, exactly one then finds any one binding.
    const struct guard *trigger;
};

// The query for the bindings under which `condition` can be `positive`. With `all_atoms` false,
// only atoms that never change guard it, so that its answer is the same in both phases.
struct query query_create(struct grounder *grounder, const struct syntax *variables,
                          const struct syntax *condition, bool positive, bool all_atoms);

// Makes the query of each quantifier in a condition, or in an effect.
void prepare_quantifiers(struct grounder *grounder, const struct syntax *formula, bool is_effect);

void join_run(struct grounder *grounder, const struct join *join);

// Whether a literal that never changes holds under the current binding.
bool static_literal_holds(struct grounder *grounder, const struct syntax *literal);
