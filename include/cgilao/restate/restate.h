// A task with a discount or gains, restated as one that has neither, so that no search needs to
// know of them. docs/algorithms.md has the argument.
#pragma once

#include "cgilao/policy/policy.h"

// The two tasks have the same states, and `task` begins with the real one's actions. A state's
// value in it is the real value plus an offset, which no policy changes.
struct restatement {
    const struct ssp *real, *task; // the same if there is nothing to restate
    double offset;                 // expected, at the start
    double level;                  // the part of it that all states share
    const struct stock *stock;     // the rest; may be NULL
};

// Fails with STATUS_UNSUPPORTED if a gain may be repeated for ever.
const struct restatement *restate(struct pool *pool, const struct ssp *real);

// False only for a state that cannot be reached.
bool restatement_covers(const struct restatement *restatement, const word *state);

// For a state that is no goal.
double offset_in(const struct restatement *restatement, const word *state);

// A policy for the restated task's own states, as one of the real task.
const struct policy *policy_as_stated(struct pool *pool, const struct restatement *restatement,
                                      const struct policy *policy);

// A real policy with its rules' values in the restated task. Its steps stay the real ones.
const struct policy *policy_as_restated(struct pool *pool, const struct restatement *restatement,
                                        const struct policy *policy);
