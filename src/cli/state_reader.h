// Turns a question of `cgilao act` into a state of the task.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/interner.h"

struct state_reader *state_reader_create(struct pool *pool, const struct ssp *task,
                                         const struct interner *derived_predicates);

// The state, valid until the next call. Or NULL, and `error` says why.
const word *read_state(struct state_reader *reader, const char *line, size_t length,
                       const char **error);

// What was not used of the latest question that gave a state, or NULL.
const char *state_reader_warning(const struct state_reader *reader);
