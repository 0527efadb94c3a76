// Time, memory and signals. Every long loop calls limits_poll(), which fails when the run is over.
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

struct limits {
    double cpu_seconds; // 0 for none
    size_t bytes;       // 0 for none
};

// A signal that the process was started to ignore stays ignored.
void limits_start(struct limits limits);

// From here on nothing is cut short, so that the report gets written.
void limits_stop(void);

// While they are held, limits and signals wait: for work that cannot be taken back.
void limits_hold(bool is_held);

// Has limits_poll() call `watcher` a few times a second. NULL for none.
void limits_watch(void (*watcher)(void *), void *context);

// Has limits_poll() call `ring` once, when the process has used this much CPU time. NULL for never.
void limits_set_alarm(double cpu_seconds, void (*ring)(void *), void *context);

extern volatile sig_atomic_t limits_need_check;
void limits_check(void);

static inline void limits_poll(void) {
    if (__builtin_expect(limits_need_check, 0))
        limits_check();
}

// How many more bytes may be allocated.
size_t limits_spare_bytes(void);

// Declares how much memory a library holds outside the pools.
void limits_set_unpooled_bytes(size_t bytes);

double cpu_seconds(void);
double wall_seconds(void);
double peak_memory_mb(void);
