#include "workshop.h"

uint32_t abstract_sample(const struct workshop *w, const struct projection *p, size_t sample) {
    return abstract_state(&p->pattern, p->strides, w->sample_values + sample * w->variables->count);
}

struct draft_table draft_table(struct workshop *w, const struct pattern *pattern) {
    struct draft_table table = {pool_create(w->pool)};
    table.projection = projection_create(table.pool, w->ssp, w->variables, pattern);
    table.values = NEW_ARRAY(table.pool, double, table.projection->state_count);
    solve_roughly(&w->saturator, table.projection, &w->full_costs, table.values);
    for (size_t sample = 0; sample < w->evidence->count; sample++) {
        uint32_t state = abstract_sample(w, table.projection, sample);
        table.sample_sum += state == NO_ID ? 0 : table.values[state];
    }
    return table;
}

static bool is_new(struct workshop *w, const struct pattern *pattern) {
    return interner_add(&w->patterns, pattern->variables, pattern->length * sizeof(uint32_t)) ==
           w->projections.count;
}

void keep_table(struct workshop *w, struct draft_table table) {
    if (is_new(w, &table.projection->pattern))
        PUSH(w->pool, w->projections, table.projection);
    else
        pool_free(table.pool);
}

bool keep_pattern(struct workshop *w, const struct pattern *pattern) {
    if (!is_new(w, pattern))
        return false;
    struct projection *projection = projection_create(w->pool, w->ssp, w->variables, pattern);
    PUSH(w->pool, w->projections, projection);
    return true;
}
