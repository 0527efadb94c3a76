// Linked into a copy of the program, this fails the allocation numbered by FAIL_ALLOCATION and says
// so on standard error. It replaces malloc for the libraries too; under the sanitizers, which own
// malloc and look for leaks, it wraps only the program's own calls.
#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker and glibc fix these names
#ifdef CGILAO_SANITIZE
#define FAULTY(name) __wrap_##name
#define REAL(name) __real_##name
void *FAULTY(malloc)(size_t size);
void *FAULTY(calloc)(size_t nmemb, size_t size);
void *FAULTY(realloc)(void *ptr, size_t size);

// nauty cannot free its search's path when it is left by a failure.
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
    return "leak:firstpathnode\nleak:othernode\n";
}
#else
#define FAULTY(name) name
#define REAL(name) __libc_##name
#endif

void *REAL(malloc)(size_t size);
void *REAL(calloc)(size_t nmemb, size_t size);
void *REAL(realloc)(void *ptr, size_t size);
// NOLINTEND(bugprone-reserved-identifier)

static bool must_fail(void) {
    static const char message[] = "injected failure\n";
    static long count;
    const char *wanted = getenv("FAIL_ALLOCATION");
    if (!wanted || ++count != strtol(wanted, NULL, 10))
        return false;
    bool told = write(STDERR_FILENO, message, sizeof message - 1) > 0;
    errno = ENOMEM;
    return told;
}

void *FAULTY(malloc)(size_t size) {
    return must_fail() ? NULL : REAL(malloc)(size);
}

void *FAULTY(calloc)(size_t nmemb, size_t size) {
    return must_fail() ? NULL : REAL(calloc)(nmemb, size);
}

void *FAULTY(realloc)(void *ptr, size_t size) {
    return must_fail() ? NULL : REAL(realloc)(ptr, size);
}
