// Warnings go to standard error at once, and are kept for the report. Nothing here allocates.
#pragma once

#include "cgilao/support/failure.h"

// Prints "cgilao: warning: ...".
void warn(const char *format, ...) PRINTF_LIKE(1);

// The same, unless the run has already given this very warning.
void warn_once(const char *message);

// For a message that is already complete.
void warn_with(const char *message);

// The warning after `previous`, or the first if that is NULL. NULL after the last.
const char *next_warning(const char *previous);
