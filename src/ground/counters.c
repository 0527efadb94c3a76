// The counters that --at-most bounds. A name without arguments stands for the sum over all.
#include "cgilao/ssp/bounds.h"
#include "cgilao/support/spelling.h"
#include "grounder.h"

#include <ctype.h>

// Moves past the next word, and copies it in lower case. False at the end.
static bool next_word(const char **text, char *copy) {
    *text += strspn(*text, "() \t");
    size_t length = strcspn(*text, "() \t");
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)tolower((unsigned char)*(*text)++);
    copy[length] = '\0';
    return length > 0;
}

static uint32_t function_named(const struct task *task, const char *name) {
    struct spelling spelling = {.wanted = name};
    EACH (function, task->functions) {
        if (strcmp(function->name, name) == 0)
            return (uint32_t)(function - task->functions.items);
        if (function->changes)
            spelling_offer(&spelling, function->name);
    }
    fail(STATUS_USAGE, "--at-most: the task has no counter '%s'%s", name,
         spelling.nearest ? spelling_hint(&spelling) : ", nor any other");
}

static uint32_t object_named(const struct task *task, const char *name) {
    struct spelling spelling = {.wanted = name};
    EACH (object, task->objects) {
        if (strcmp(*object, name) == 0)
            return (uint32_t)(object - task->objects.items);
        spelling_offer(&spelling, *object);
    }
    fail(STATUS_USAGE, "--at-most: the task has no object '%s'%s", name, spelling_hint(&spelling));
}

static id_vector key_of(struct grounder *g, const char *name) {
    char copy[COUNTER_NAME_BYTES];
    const char *rest = name;
    id_vector key = {0};
    next_word(&rest, copy);
    PUSH(g->pool, key, function_named(g->task, copy));
    while (next_word(&rest, copy))
        PUSH(g->pool, key, object_named(g->task, copy));
    const struct signature *function = &g->task->functions.items[key.items[0]];
    if (key.count > 1 && key.count - 1 != function->arity)
        fail(STATUS_USAGE, "--at-most: '%s' has %zu arguments, but '%s' takes %u", name,
             key.count - 1, function->name, function->arity);
    if (!function->changes)
        warn("no action changes '%s', so --at-most always holds for it", function->name);
    return key;
}

void find_counters(struct grounder *g, const struct bounds *bounds) {
    g->bounds = bounds;
    for (uint32_t n = 0; bounds && n < bounds->counter_count; n++) {
        id_vector key = key_of(g, bounds->counters[n].name);
        PUSH(g->pool, g->counter_keys, key);
    }
}

static double rise_by(struct grounder *g, const struct syntax *update, const char *name) {
    if (update->number != 0 && reads_state(g->task, update->last))
        fail_at(update->place, STATUS_UNSUPPORTED,
                "counter '%s' changes by an amount that depends on numeric state, which --at-most "
                "does not support",
                name);
    double rise = update->number == 0 ? -1 : update->number * value_of(g, update->last);
    if (rise < 0)
        fail_at(update->place, STATUS_UNSUPPORTED,
                "counter '%s' can fall by action '%s', which --at-most does not support", name,
                g->schema->name);
    if (!(rise <= MAX_COST))
        fail_at(update->place, STATUS_UNSUPPORTED,
                "the rise of counter '%s' is past the limit of %g", name, MAX_COST);
    return rise;
}

void instantiate_rises(struct grounder *g, const struct syntax *update) {
    for (uint32_t n = 0; n < g->counter_keys.count; n++) {
        id_vector key = g->counter_keys.items[n];
        ground_key(g, update->first);
        if (key.items[0] != g->key[0] || memcmp(key.items, g->key, key.count * sizeof *g->key) != 0)
            continue;
        double rise = rise_by(g, update, g->bounds->counters[n].name);
        if (rise > 0)
            term_open(&g->builder, TERM_RISE + n, rise);
    }
}
