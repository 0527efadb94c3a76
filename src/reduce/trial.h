// Finds out by counts whether a reduction merges enough states to pay for its look at each.
#pragma once

#include "working.h"

// Does nothing until the candidate can afford it. It ends at once if random walks show that the
// candidate changes nothing.
void begin_trial(struct reducer *reducer, struct working *candidate);

// Call it with each new representative. True once the candidate would have saved enough of them.
bool trial_is_won(struct trial *trial, const struct registry *known, const word *state);

// Starts counting afresh.
void trial_forget(struct trial *trial);
