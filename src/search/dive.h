// The first half of an iteration of iLAO* and CG-iLAO*: traverse the policy, expand its fringe.
#pragma once

#include "envelope.h"

// Set the first three fields and zero the rest.
struct diver {
    struct search *search;
    void (*expand)(void *context, uint32_t state);
    void *context;
};

void traverse_and_expand(struct diver *diver, struct envelope *envelope);
