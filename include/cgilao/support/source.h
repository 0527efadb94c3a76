// Input files, decoded to UTF-8 with \n line ends, and messages that point into them.
#pragma once

#include "cgilao/support/pool.h"
#include "cgilao/support/warnings.h"

#include <stdint.h>

struct source {
    const char *path;
    char *text; // followed by two zero bytes, as flex wants
    size_t length;
};

struct place {
    const struct source *source;
    size_t offset;
};

// Reads a file, or standard input for "-". Fails if it is longer than max_bytes.
struct source *source_read(struct pool *pool, const char *path, size_t max_bytes);

// Decodes UTF-8, UTF-16 or Windows-1252 with any line ends. The pool need not outlive `bytes`.
struct source *source_decode(struct pool *pool, const char *path, const uint8_t *bytes,
                             size_t length);

size_t place_line(struct place place);

// Both print "file:line:column: error|warning: cause" with the source line under it.
_Noreturn void fail_at(struct place place, int status, const char *format, ...) PRINTF_LIKE(3);
void warn_at(struct place place, const char *format, ...) PRINTF_LIKE(2);
