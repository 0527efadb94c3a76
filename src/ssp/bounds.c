#include "cgilao/ssp/bounds.h"

#include <math.h>

const char *bounding_option(const struct bounds *bounds) {
    return bounds->has_chance          ? "--min-goal-probability"
           : bounds->counter_count > 0 ? "--at-most"
                                       : NULL;
}

bool bound_counter(struct bounds *bounds, const char *name, size_t length, double most) {
    if (length >= COUNTER_NAME_BYTES)
        return false;
    struct counter_bound bound = {.most = most};
    memcpy(bound.name, name, length);
    for (uint32_t n = 0; n < bounds->counter_count; n++)
        if (strcmp(bounds->counters[n].name, bound.name) == 0) {
            bounds->counters[n].most = fmin(bounds->counters[n].most, most);
            return true;
        }
    if (bounds->counter_count == MAX_COUNTERS)
        return false;
    bounds->counters[bounds->counter_count++] = bound;
    return true;
}

static size_t place_of_rises(const struct ssp *ssp, const struct action *action) {
    return (size_t)action->outcomes.first * counter_count(ssp);
}

void note_rises(struct pool *pool, struct ssp *ssp, const struct action *action,
                const struct term *effect) {
    size_t first = place_of_rises(ssp, action);
    EXTEND_TO(pool, ssp->rises, first + counter_count(ssp));
    for (uint32_t counter = 0; counter < counter_count(ssp); counter++)
        ssp->rises.items[first + counter] = term_sum(effect, TERM_RISE + counter, NULL);
}

double expected_rise(const struct ssp *ssp, const struct action *action, const word *state,
                     uint32_t counter) {
    return is_flat(action)
               ? ssp->rises.items[place_of_rises(ssp, action) + counter]
               : term_sum(&ssp->terms.items[action->effect], TERM_RISE + counter, state);
}

static void put_prices(struct pool *pool, struct ssp *copy, const struct ssp *ssp, double weight,
                       const double *prices) {
    memset(&copy->terms, 0, sizeof copy->terms);
    APPEND(pool, copy->terms, ssp->terms.items, ssp->terms.count);
    EACH (term, copy->terms)
        if (term->kind == TERM_COST)
            term->number *= weight;
        else if (term->kind >= TERM_RISE)
            *term = (struct term){TERM_COST, 1,
                                  .number = term->number * prices[term->kind - TERM_RISE]};
}

struct ssp *priced_task(struct pool *pool, const struct ssp *ssp, bool keeps_costs,
                        const double *prices) {
    struct ssp *copy = without_costs(pool, ssp);
    copy->bounds = NULL;
    bool is_free = !keeps_costs || ssp->cost_model == COST_ZERO, has_prices = false;
    for (uint32_t counter = 0; counter < counter_count(ssp); counter++)
        has_prices |= prices[counter] > 0;
    if (counter_count(ssp) > 0)
        put_prices(pool, copy, ssp, !is_free, prices);
    if (is_free && !has_prices)
        return copy;
    copy->cost_model = COST_METRIC;
    copy->step_cost *= !is_free;
    EACH (action, copy->actions) {
        const struct action *real = &ssp->actions.items[action - copy->actions.items];
        if (!is_flat(action)) {
            action->cost = fmax(0, copy->step_cost +
                                       term_cost_range(&copy->terms.items[action->effect]).least);
            continue;
        }
        action->cost = is_free ? 0 : real->cost;
        for (uint32_t counter = 0; counter < counter_count(ssp); counter++)
            action->cost += prices[counter] * expected_rise(ssp, real, NULL, counter);
    }
    return copy;
}
