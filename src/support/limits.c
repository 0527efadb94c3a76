#include "cgilao/support/limits.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/pool.h"

#include <fcntl.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum { TICK_MICROSECONDS = 50000, TICKS_PER_WATCH = 4, MEGABYTE = 1 << 20 };

// What users, terminals and batch systems send to end a run.
static const struct {
    int number;
    const char *name;
} stop_signals[] = {
    {SIGINT, "SIGINT"},   {SIGTERM, "SIGTERM"}, {SIGHUP, "SIGHUP"},   {SIGUSR1, "SIGUSR1"},
    {SIGUSR2, "SIGUSR2"}, {SIGALRM, "SIGALRM"}, {SIGXCPU, "SIGXCPU"}, {0, NULL}};

volatile sig_atomic_t limits_need_check;
static volatile sig_atomic_t received_signal;

static struct {
    struct limits limits;
    double last_safe_second; // before the system kills the process
    bool running, is_held;
    size_t program_bytes, unpooled_bytes;
    unsigned ticks;
    void (*watcher)(void *);
    void *watcher_context;
    double alarm_seconds;
    void (*ring)(void *);
    void *ring_context;
} run;

double cpu_seconds(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
}

double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// Linux's ru_maxrss starts at the size of whichever process launched us, so /proc comes first.
static size_t peak_bytes(void) {
    char status[4096] = "";
    int file = open("/proc/self/status", O_RDONLY);
    if (file >= 0) {
        ssize_t length = read(file, status, sizeof status - 1);
        close(file);
        const char *line = length > 0 ? strstr(status, "VmHWM:") : NULL;
        if (line)
            return strtoull(line + strlen("VmHWM:"), NULL, 10) * 1024;
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (size_t)usage.ru_maxrss * 1024;
}

double peak_memory_mb(void) {
    return (double)peak_bytes() / MEGABYTE;
}

static void on_signal(int number) {
    if (number != SIGPROF && !received_signal)
        received_signal = number;
    limits_need_check = 1;
}

static void set_ticks(long first, long later) {
    struct itimerval timer = {{0, later}, {0, first}};
    setitimer(ITIMER_PROF, &timer, NULL);
}

static void catch_signals(void) {
    // Without SA_RESTART these also end a read that waits on a pipe.
    struct sigaction action = {.sa_handler = on_signal}, inherited;
    for (size_t i = 0; stop_signals[i].name; i++)
        if (sigaction(stop_signals[i].number, NULL, &inherited) == 0 &&
            inherited.sa_handler != SIG_IGN)
            sigaction(stop_signals[i].number, &action, NULL);
    action.sa_flags = SA_RESTART;
    sigaction(SIGPROF, &action, NULL);
    // The mask is inherited too, and the limits depend on these two.
    sigset_t needed;
    sigemptyset(&needed);
    sigaddset(&needed, SIGPROF);
    sigaddset(&needed, SIGXCPU);
    sigprocmask(SIG_UNBLOCK, &needed, NULL);
}

// A hard limit kills without warning, so the run must end with time left to write what it has.
static double last_safe_second(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_CPU, &limit) != 0 || limit.rlim_max == RLIM_INFINITY)
        return INFINITY;
    double seconds = (double)limit.rlim_max;
    return seconds - fmin(seconds / 4, fmax(1, seconds / 50));
}

void limits_start(struct limits limits) {
    run.limits = limits;
    run.last_safe_second = last_safe_second();
    run.running = true;
    run.program_bytes = limits.bytes ? peak_bytes() : 0;
    catch_signals();
    set_ticks(TICK_MICROSECONDS, TICK_MICROSECONDS);
}

void limits_hold(bool is_held) {
    run.is_held = is_held;
    limits_need_check = 1;
}

void limits_stop(void) {
    set_ticks(0, 0);
    run.running = false;
    run.watcher = NULL;
}

void limits_watch(void (*watcher)(void *), void *context) {
    run.watcher = watcher;
    run.watcher_context = context;
}

// A CPU timer rings only at the kernel's ticks, which can be 10 ms apart. So this one goes by the
// clock, which is never behind. If there is none to be had, the next tick has to do.
static void check_after(long microseconds) {
    static timer_t timer;
    static bool has_timer;
    struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGPROF};
    has_timer = has_timer || timer_create(CLOCK_MONOTONIC, &event, &timer) == 0;
    if (has_timer)
        timer_settime(timer, 0, &(struct itimerspec){.it_value = {0, 1000 * microseconds}}, NULL);
    else
        set_ticks(microseconds, TICK_MICROSECONDS);
}

// False if it is due already.
static bool wind_alarm(void) {
    double left = (run.alarm_seconds - cpu_seconds()) * 1e6;
    if (left < TICK_MICROSECONDS)
        check_after(left > 1 ? (long)left : 1);
    return left > 0;
}

void limits_set_alarm(double seconds, void (*ring)(void *), void *context) {
    run.alarm_seconds = seconds;
    run.ring = ring;
    run.ring_context = context;
    if (ring)
        wind_alarm();
}

void limits_check(void) {
    limits_need_check = 0;
    if (!run.running || run.is_held)
        return;
    if (received_signal == SIGXCPU)
        fail(STATUS_OUT_OF_TIME, "the system's CPU time limit was reached (SIGXCPU)");
    for (size_t i = 0; stop_signals[i].name; i++)
        if (received_signal == stop_signals[i].number)
            fail(STATUS_SIGNAL + received_signal, "interrupted by %s", stop_signals[i].name);
    if (run.limits.cpu_seconds > 0 && cpu_seconds() >= run.limits.cpu_seconds)
        fail(STATUS_OUT_OF_TIME, "the time limit of %g s was reached", run.limits.cpu_seconds);
    if (cpu_seconds() >= run.last_safe_second)
        fail(STATUS_OUT_OF_TIME, "the system's CPU time limit was all but reached (ulimit -t)");
    // The pools keep to the limit by counting. This catches what they cannot see: fragmentation.
    if (run.limits.bytes && peak_bytes() > run.limits.bytes)
        fail(STATUS_OUT_OF_MEMORY, "the memory limit was reached");
    if (run.watcher && ++run.ticks % TICKS_PER_WATCH == 0)
        run.watcher(run.watcher_context);
    if (run.ring && !wind_alarm()) {
        void (*ring)(void *) = run.ring;
        run.ring = NULL;
        ring(run.ring_context);
    }
}

size_t limits_spare_bytes(void) {
    if (!run.running || run.is_held || !run.limits.bytes)
        return SIZE_MAX;
    size_t used = run.program_bytes + run.unpooled_bytes + pool_bytes_in_use();
    return used < run.limits.bytes ? run.limits.bytes - used : 0;
}

void limits_set_unpooled_bytes(size_t bytes) {
    run.unpooled_bytes = bytes;
}
