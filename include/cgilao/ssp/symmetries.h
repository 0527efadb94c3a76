// A renaming of objects is a symmetry if it maps the facts, the goal and the actions to themselves.
// A state and its image then have the same value. The initial state plays no part.
#pragma once

#include "cgilao/ssp/objects.h"

struct symmetry_test *symmetry_test_create(struct pool *pool, struct objects *objects);

// `moved` lists the objects that the renaming changes.
bool is_symmetry(struct symmetry_test *test, const uint32_t *renaming, struct id_range moved);

// After a test that passed: (action, its image) for each action that may change.
const pair_vector *moved_actions(const struct symmetry_test *test);

// The image of an action under a symmetry, given a state in which that image is applicable.
uint32_t renamed_action(struct objects *objects, const uint32_t *renaming, uint32_t action,
                        const word *state);
