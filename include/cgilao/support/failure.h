// Failures unwind to the nearest attempt(). Nothing leaks, because memory belongs to pools.
#pragma once

#include <stdbool.h>

// The program's exit codes. The non-trivial ones are Fast Downward's.
enum status {
    // These are no exit codes. They end an objective that is not needed any more, and a
    // conversation.
    STATUS_LEAVE = -2,
    STATUS_NO_MORE_INPUT = -3,
    STATUS_OK = 0,
    STATUS_INVALID_POLICY = 1,
    STATUS_USAGE = 2,
    STATUS_INFEASIBLE = 11,
    STATUS_OUT_OF_MEMORY = 22,
    STATUS_OUT_OF_TIME = 23,
    STATUS_INTERNAL = 32,
    STATUS_INPUT = 33,
    STATUS_UNSUPPORTED = 34,
    STATUS_SIGNAL = 128, // plus the signal's number
};

struct failure {
    int status;
    char message[4096];
};

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

// Runs work(context). Returns false, with the failure filled in, if it failed.
bool attempt(void (*work)(void *), void *context, struct failure *failure);

// Fails with the message "cgilao: error: ...".
_Noreturn void fail(int status, const char *format, ...) PRINTF_LIKE(2);

// Fails with a message that is already complete, or passes a caught failure on.
_Noreturn void fail_with(const struct failure *failure);
