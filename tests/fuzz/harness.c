#include "harness.h"

#include "cgilao/support/limits.h"

#include <signal.h>
#include <stdlib.h>

static const double SECONDS_PER_INPUT = 0.2;

struct trial {
    struct pool *pool;
    const uint8_t *data;
    size_t size;
    void (*work)(struct pool *, struct source *);
};

static void run(void *context) {
    struct trial *trial = context;
    trial->work(trial->pool, source_decode(trial->pool, "input", trial->data, trial->size));
}

// libFuzzer watches for hangs with SIGALRM. The limits would take that signal, unless it is
// ignored.
static void start_limits(void) {
    struct sigaction watchdog;
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = SIG_IGN}, &watchdog);
    limits_start((struct limits){.cpu_seconds = cpu_seconds() + SECONDS_PER_INPUT});
    sigaction(SIGALRM, &watchdog, NULL);
}

void fuzz(const uint8_t *data, size_t size, void (*work)(struct pool *, struct source *)) {
    struct trial trial = {pool_create(NULL), data, size, work};
    struct failure failure;
    start_limits();
    attempt(run, &trial, &failure);
    limits_stop();
    pool_free(trial.pool);
    if (failure.status == STATUS_INTERNAL || pool_bytes_in_use() != 0)
        abort();
    if (failure.status > STATUS_SIGNAL)
        _Exit(failure.status);
}
