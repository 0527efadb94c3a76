// An order for sweeps over states, such that one sweep goes through a whole chain of free steps.
#pragma once

#include "cgilao/support/components.h"

struct free_steps {
    void *context;
    uint32_t state_count;
    bool (*has_cost)(const void *context, uint32_t state);
    // Pushes the states that its free steps lead to, as for `struct components`.
    void (*successors)(void *context, uint32_t state, struct components *components);
};

// Each state comes after those that its free steps lead to. The states that pay come first, so that
// all of them look back by exactly one sweep.
id_vector sweep_order(struct pool *pool, struct free_steps steps);
