// Counterexample-guided refinement (Rovner, Sievers and Helmert 2019; Klößner and others 2022), by
// single facts (Kreft and others 2023).
#pragma once

#include "cgilao/support/hash.h"
#include "projection.h"

// A policy for a projection. In each state it takes one of the transitions that it rates lowest,
// and never one of INFINITY. `sample` is where the run began.
struct guide {
    const struct projection *projection;
    void *self;
    double (*rate)(void *self, size_t sample, uint32_t state,
                   const struct abstract_transition *transition);
};

struct mending {
    double open_goal, met_goal; // what each weighs when a run ends; a failed precondition weighs 1
    double growth;              // facts join until the projection is expected to grow by this
    const double *efforts;      // by literal, a factor on those weights; or NULL
};

// Runs the policy in the real task, and sets `pattern` to the projection's own with facts that
// would have shown where it breaks down. Returns the expected growth; 0 if no fact has joined.
double mend_pattern(const struct projector *projector, struct guide guide, struct mending mending,
                    double max_size, struct random *random, word *pattern);
