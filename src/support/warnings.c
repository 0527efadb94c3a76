#include "cgilao/support/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define PREFIX "cgilao: warning: "
static const char overflow[] = PREFIX "further warnings are on standard error only";

// The texts lie back to back, and an empty one ends them.
static char kept[1 << 18];
static size_t used;
static bool is_full;

static void keep(const char *message) {
    size_t bytes = strlen(message) + 1;
    memcpy(kept + used, message, bytes);
    used += bytes;
}

void warn_with(const char *message) {
    fprintf(stderr, "%s\n", message);
    if (is_full)
        return;
    is_full = used + strlen(message) + 1 + sizeof overflow >= sizeof kept;
    keep(is_full ? overflow : message);
}

void warn(const char *format, ...) {
    char message[sizeof((struct failure *)NULL)->message] = PREFIX;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + strlen(PREFIX), sizeof message - strlen(PREFIX), format, arguments);
    va_end(arguments);
    warn_with(message);
}

void warn_once(const char *message) {
    for (const char *old = NULL; (old = next_warning(old));)
        if (strncmp(old, PREFIX, strlen(PREFIX)) == 0 && strcmp(old + strlen(PREFIX), message) == 0)
            return;
    warn("%s", message);
}

const char *next_warning(const char *previous) {
    const char *next = previous ? previous + strlen(previous) + 1 : kept;
    return *next ? next : NULL;
}
