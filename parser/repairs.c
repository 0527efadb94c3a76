#include "cgilao/parser/repairs.h"

#include "cgilao/support/vector.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_SHOWN = 3, FAULT_BYTES = 600 };

struct kind {
    const char *format;
    const char *shown[MOST_SHOWN];
    size_t shown_count, hidden_count;
};

struct repairs {
    struct pool *pool;
    bool is_strict;
    VECTOR(struct kind) kinds;
};

struct repairs *repairs_create(struct pool *pool, bool is_strict) {
    return MAKE(pool, struct repairs, pool, is_strict);
}

static struct kind *kind_of(struct repairs *repairs, const char *format) {
    EACH (kind, repairs->kinds)
        if (kind->format == format)
            return kind;
    PUSH(repairs->pool, repairs->kinds, (struct kind){format});
    return &LAST(repairs->kinds);
}

void repair(struct repairs *repairs, struct place place, const char *remedy, const char *format,
            ...) {
    char fault[FAULT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault, sizeof fault, format, arguments);
    va_end(arguments);
    if (repairs->is_strict)
        fail_at(place, STATUS_INPUT, "%s (--strict forbids the repair)", fault);
    struct kind *kind = kind_of(repairs, format);
    bool is_hidden = kind->shown_count == MOST_SHOWN;
    for (size_t i = 0; i < kind->shown_count; i++)
        is_hidden |= strcmp(kind->shown[i], fault) == 0;
    kind->hidden_count += is_hidden;
    if (is_hidden)
        return;
    kind->shown[kind->shown_count++] = pool_copy_text(repairs->pool, fault, strlen(fault));
    warn_at(place, "%s; %s", fault, remedy);
}

void count_hidden_repairs(struct repairs *repairs) {
    EACH (kind, repairs->kinds)
        if (kind->hidden_count)
            warn("%zu more, %zu in all, like: %s", kind->hidden_count,
                 kind->hidden_count + kind->shown_count, kind->shown[0]);
    repairs->kinds.count = 0;
}
