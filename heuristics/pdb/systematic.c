#include "cgilao/support/limits.h"
#include "workshop.h"

// Each length gets a share of its own, so that a crowd of short patterns does not keep out the long
// ones. The goals alone may take more.
enum { LENGTHS = 8, PATTERNS_PER_LENGTH = 150, TRIES_PER_PATTERN = 8, MAX_GOALS = 2000 };
static const double OVERHEAD = 30, OVERHEAD_PER_ACTION = 1; // of any pattern, as a size

struct chooser {
    struct workshop *workshop;
    const struct variables *variables;
    VECTOR(struct pattern) patterns;
    struct interner seen;
    double size_left;
    size_t patterns_left, tries_left;
};

static void consider(struct chooser *c, struct pattern pattern, uint32_t variable) {
    limits_poll();
    uint32_t known = interner_count(&c->seen);
    if (!extend_pattern(&pattern, variable) || !c->patterns_left || !c->tries_left ||
        interner_add(&c->seen, pattern.variables, pattern.length * sizeof(uint32_t)) < known)
        return;
    double size = OVERHEAD + projection_size(c->workshop->ssp, c->variables, &pattern);
    for (uint32_t place = 0; place < pattern.length; place++)
        size += OVERHEAD_PER_ACTION * list_length(c->variables->changers, pattern.variables[place]);
    if (size > c->size_left) {
        c->tries_left--;
        return;
    }
    c->size_left -= size;
    c->patterns_left--;
    c->tries_left += TRIES_PER_PATTERN;
    PUSH(c->workshop->pool, c->patterns, pattern);
    keep_pattern(c->workshop, &pattern);
}

// The nth of the causes of a pattern's variables, or NO_ID.
static uint32_t nth_cause(const struct variables *variables, const struct pattern *pattern,
                          uint32_t n) {
    for (uint32_t place = 0; place < pattern->length; place++) {
        uint32_t variable = pattern->variables[place];
        if (n < list_length(variables->causes, variable))
            return variables->causes.items[variables->causes.start[variable] + n];
        n -= list_length(variables->causes, variable);
    }
    return NO_ID;
}

// The patterns take turns, so that a budget that runs out has been spread over all the goals.
static void extend_patterns(struct chooser *c, size_t first, size_t end) {
    bool any = true;
    for (uint32_t n = 0; any && c->patterns_left && c->tries_left; n++) {
        any = false;
        for (size_t i = first; i < end; i++) {
            uint32_t cause = nth_cause(c->variables, &c->patterns.items[i], n);
            any |= cause != NO_ID;
            if (cause != NO_ID)
                consider(c, c->patterns.items[i], cause);
        }
    }
}

void add_systematic_patterns(struct workshop *workshop, double total_size) {
    struct chooser chooser = {workshop, workshop->variables, .seen = {.pool = workshop->pool}};
    size_t shorter = 0;
    for (uint32_t length = 1; length <= LENGTHS; length++) {
        chooser.size_left = length == 1 ? total_size : total_size / LENGTHS;
        chooser.patterns_left = length == 1 ? MAX_GOALS : PATTERNS_PER_LENGTH;
        chooser.tries_left = (size_t)4 * TRIES_PER_PATTERN;
        size_t end = chooser.patterns.count;
        if (length == 1)
            EACH (goal, chooser.variables->goals)
                consider(&chooser, (struct pattern){0}, *goal);
        extend_patterns(&chooser, shorter, end);
        shorter = end;
    }
}
