// The lines of --verbose, on standard error.
#pragma once

#include "cgilao/support/failure.h"

extern bool is_verbose;

// Prints the CPU time, the subject and the text, if the run is verbose.
void log_line(const char *subject, const char *format, ...) PRINTF_LIKE(2);
