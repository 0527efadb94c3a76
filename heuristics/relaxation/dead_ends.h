// A dead-end test by the delete relaxation. Leaving it out can only lower an estimate.
#pragma once

#include "cgilao/ssp/ssp.h"

// If it `may_rest`, it looks only as often as the pacer allows.
struct dead_end_test *dead_end_test_create(struct pool *pool, const struct ssp *ssp, bool may_rest);

bool is_dead_end(struct dead_end_test *test, const word *state);

// The same for the state that this outcome has led to.
bool is_fatal(struct dead_end_test *test, const struct outcome *outcome, const word *state);
