#include "cgilao/pace/log.h"

#include "cgilao/support/limits.h"

#include <stdarg.h>
#include <stdio.h>

bool is_verbose;

void log_line(const char *subject, const char *format, ...) {
    if (!is_verbose)
        return;
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    fprintf(stderr, "%8.3f s  %s: %s\n", cpu_seconds(), subject, text);
}
