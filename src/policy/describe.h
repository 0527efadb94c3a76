// States and their differences as text, for messages, traces and pictures.
#pragma once

#include "cgilao/ssp/ssp.h"

// Each replaces the contents of `text` and returns them.

// "{(at a) (holding b)}", cut short if it is very long.
const char *describe_state(struct pool *pool, text_vector *text, const struct ssp *ssp,
                           const word *state);

// "+(at b)" for each fact gained and "-(at a)" for each lost, each after a separator.
const char *describe_change(struct pool *pool, text_vector *text, const struct ssp *ssp,
                            const word *before, const word *after, char separator);
