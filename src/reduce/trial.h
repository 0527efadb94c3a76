// Finds out by counts whether a reduction merges enough states to pay for its look at each.
#pragma once

#include "working.h"

// NULL if random walks show that it changes nothing.
struct trial *trial_create(struct reducer *reducer, const struct working *candidate);

// Call it with each new representative. True once the candidate would have saved enough of them.
bool trial_is_won(struct trial *trial, const struct registry *known, const word *state);

// Starts counting afresh.
void trial_forget(struct trial *trial);
