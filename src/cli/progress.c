#include "command.h"

#include <inttypes.h>
#include <unistd.h>

static bool shown;

static void show(void *context) {
    const struct run *run = context;
    uint64_t states;
    double value;
    solver_progress(run->solver, &states, &value);
    fprintf(stderr, "\r%.1f s, %" PRIu64 " states, V(s0) = %.8g, %.0f MB\033[K", cpu_seconds(),
            states, value, peak_memory_mb());
    shown = true;
}

void progress_start(struct run *run) {
    if (isatty(STDERR_FILENO))
        limits_watch(show, run);
}

void progress_stop(void) {
    limits_watch(NULL, NULL);
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
}
