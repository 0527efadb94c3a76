#include "cgilao/pace/log.h"
#include "command.h"

#include <inttypes.h>
#include <unistd.h>

static bool shown;

static struct progress progress_of(const struct run *run) {
    struct progress progress = solver_progress(run->solver);
    progress.search_value -= run->restatement->offset;
    progress.lower_bound -= run->restatement->offset;
    progress.best_value -= run->restatement->offset;
    return progress;
}

static void show(void *context) {
    struct progress progress = progress_of(context);
    fprintf(stderr, "\r%.1f s, %" PRIu64 " states, ", cpu_seconds(), progress.states);
    if (isnan(progress.best_value))
        fprintf(stderr, "V(s0) = %.8g", progress.search_value);
    else
        fprintf(stderr, "%.8g <= V(s0) <= %.8g", progress.lower_bound, progress.best_value);
    fprintf(stderr, ", %.0f MB\033[K", peak_memory_mb());
    shown = true;
}

// A long run logs ever more seldom.
static void log_progress(void *context) {
    static double next;
    if (cpu_seconds() < next)
        return;
    next = 1.1 * cpu_seconds();
    struct progress progress = progress_of(context);
    char best[48] = "";
    if (!isnan(progress.best_value))
        snprintf(best, sizeof best, ", best policy %.8g", progress.best_value);
    log_line("search", "%" PRIu64 " states, lower bound %.8g%s, %.0f MB", progress.states,
             progress.lower_bound, best, peak_memory_mb());
}

void progress_start(struct run *run) {
    if (is_verbose)
        limits_watch(log_progress, run);
    else if (isatty(STDERR_FILENO))
        limits_watch(show, run);
}

void progress_stop(void) {
    limits_watch(NULL, NULL);
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
}
