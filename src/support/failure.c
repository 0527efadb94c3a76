#include "cgilao/support/failure.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct handler {
    jmp_buf resume;
    struct failure *failure;
    struct handler *outer;
};

static struct handler *innermost;

bool attempt(void (*work)(void *), void *context, struct failure *failure) {
    struct handler handler = {.failure = failure, .outer = innermost};
    failure->status = STATUS_OK;
    failure->message[0] = '\0';
    innermost = &handler;
    if (setjmp(handler.resume) == 0)
        work(context);
    innermost = handler.outer;
    return failure->status == STATUS_OK;
}

void fail_with(const struct failure *failure) {
    if (!innermost) { // a bug in the caller: there is nowhere to unwind to
        fprintf(stderr, "%s\n", failure->message);
        abort();
    }
    *innermost->failure = *failure;
    longjmp(innermost->resume, 1);
}

void fail(int status, const char *format, ...) {
    struct failure failure = {.status = status};
    int used = snprintf(failure.message, sizeof failure.message, "cgilao: error: ");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure.message + used, sizeof failure.message - used, format, arguments);
    va_end(arguments);
    fail_with(&failure);
}
