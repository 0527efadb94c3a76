// Hill climbing on sampled states (Haslum and others 2007). A pattern takes the variable that
// raises their values the most for its growth. A variable's last gain stands in for the next until
// it is the greatest, so most are tried only while the pattern is small.
#include "workshop.h"

#include <math.h>

struct climber {
    struct workshop *workshop;
    double max_size, reserve; // the second of the funds
    struct draft_table table;
    double *gains; // by variable: INFINITY if untried, and 0 if it is no candidate
    bool *is_known, *is_covered;
};

static void offer(struct climber *c, uint32_t variable) {
    if (!c->is_known[variable])
        c->gains[variable] = INFINITY;
    c->is_known[variable] = true;
}

static void take(struct climber *c, uint32_t variable, struct draft_table table) {
    const struct variables *variables = c->workshop->variables;
    pool_free(c->table.pool);
    c->table = table;
    c->is_covered[variable] = c->is_known[variable] = true;
    c->gains[variable] = 0;
    EACH_LISTED (cause, variables->causes, variable)
        offer(c, *cause);
    if (table.projection->pattern.length == 2)
        EACH (goal, variables->goals)
            offer(c, *goal);
}

static uint32_t most_promising(const struct climber *c) {
    uint32_t best = 0;
    for (uint32_t variable = 1; variable < c->workshop->variables->count; variable++)
        best = c->gains[variable] > c->gains[best] ? variable : best;
    return c->gains[best] > 0 ? best : NO_ID;
}

// Its pool is NULL if it would be too large.
static struct draft_table try_with(struct climber *c, uint32_t variable) {
    struct workshop *w = c->workshop;
    struct pattern pattern = c->table.projection->pattern;
    c->gains[variable] = 0;
    if (!extend_pattern(&pattern, variable) ||
        projection_size(w->ssp, w->variables, &pattern) > c->max_size)
        return (struct draft_table){0};
    struct draft_table table = draft_table(w, &pattern);
    double gain = table.sample_sum - c->table.sample_sum * (1 + 1e-3);
    c->gains[variable] = fmax(0, gain) / log(1.0 + domain_size(w->variables, variable));
    return table;
}

// A gain that is nearly as good as the last one of the best rival is good enough.
static void climb(struct climber *c) {
    struct draft_table best = {0};
    uint32_t best_variable = NO_ID;
    for (uint32_t variable; (variable = most_promising(c)) != NO_ID;) {
        if (best_variable != NO_ID &&
            (c->gains[best_variable] >= c->gains[variable] / 2 || funds_left() <= c->reserve)) {
            take(c, best_variable, best);
            best = (struct draft_table){0};
            best_variable = NO_ID;
            continue;
        }
        if (funds_left() <= c->reserve)
            return;
        struct draft_table table = try_with(c, variable);
        bool is_best = c->gains[variable] > (best_variable == NO_ID ? 0 : c->gains[best_variable]);
        pool_free(is_best ? best.pool : table.pool);
        best = is_best ? table : best;
        best_variable = is_best ? variable : best_variable;
    }
}

void add_climbed_patterns(struct workshop *w, double max_size, double budget) {
    uint32_t count = w->variables->count;
    struct climber c = {w,
                        max_size,
                        funds_left() - budget,
                        .gains = NEW_ARRAY(w->pool, double, count),
                        .is_known = NEW_ARRAY(w->pool, bool, count),
                        .is_covered = NEW_ARRAY(w->pool, bool, count)};
    EACH (goal, w->variables->goals) {
        if (c.is_covered[*goal] || funds_left() <= c.reserve)
            continue;
        memset(c.gains, 0, count * sizeof *c.gains);
        memset(c.is_known, 0, count);
        c.table = (struct draft_table){0};
        take(&c, *goal, draft_table(w, &(struct pattern){1, {*goal}}));
        climb(&c);
        keep_table(w, c.table);
    }
}
