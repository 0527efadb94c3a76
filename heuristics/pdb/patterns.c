#include "patterns.h"

#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

// Sizes count states and transitions. Each length gets a share of its own, so that a crowd of
// short patterns does not keep out the long ones.
enum { SIZE_PER_LENGTH = 150000, PATTERNS_PER_LENGTH = 150, TRIES_PER_LENGTH = 2000 };

struct chooser {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    pattern_vector patterns;
    struct interner seen;
    double size_left;
    size_t patterns_left, tries_left;
};

static void consider(struct chooser *c, struct pattern pattern, uint32_t variable) {
    limits_poll();
    uint32_t length = pattern.length + 1;
    pattern.variables[pattern.length] = variable;
    pattern.length = (uint32_t)sort_unique(pattern.variables, length);
    uint32_t known = interner_count(&c->seen);
    if (pattern.length < length || !c->patterns_left || !c->tries_left ||
        interner_add(&c->seen, pattern.variables, length * sizeof(uint32_t)) < known)
        return;
    c->tries_left--;
    double size = projection_size(c->ssp, c->variables, &pattern);
    if (size > c->size_left)
        return;
    c->size_left -= size;
    c->patterns_left--;
    PUSH(c->pool, c->patterns, pattern);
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

pattern_vector choose_patterns(struct pool *pool, const struct ssp *ssp,
                               const struct variables *variables) {
    struct chooser chooser = {
        .pool = pool, .ssp = ssp, .variables = variables, .seen = {.pool = pool}};
    size_t shorter = 0;
    for (uint32_t length = 1; length <= MAX_PATTERN_LENGTH; length++) {
        chooser.size_left = SIZE_PER_LENGTH;
        chooser.patterns_left = length == 1 ? TRIES_PER_LENGTH : PATTERNS_PER_LENGTH;
        chooser.tries_left = TRIES_PER_LENGTH;
        size_t end = chooser.patterns.count;
        if (length == 1)
            EACH (goal, variables->goals)
                consider(&chooser, (struct pattern){0}, *goal);
        extend_patterns(&chooser, shorter, end);
        shorter = end;
    }
    return chooser.patterns;
}
