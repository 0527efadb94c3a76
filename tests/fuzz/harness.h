#pragma once

#include "cgilao/support/source.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Runs `work` on the decoded input under limits. It may fail in any way but with an internal error,
// and must leave no memory behind.
void fuzz(const uint8_t *data, size_t size, void (*work)(struct pool *pool, struct source *source));
