#include "cgilao/ssp/ssp.h"

#include "cgilao/support/limits.h"

#include <math.h>

const char *const cost_model_names[] = {
    [COST_AUTO] = "auto",     [COST_UNIT] = "unit",
    [COST_METRIC] = "metric", [COST_METRIC_PLUS_ONE] = "metric-plus-one",
    [COST_ZERO] = "zero",
};

double least_probability(const struct ssp *ssp) {
    double least = 1;
    EACH (outcome, ssp->outcomes)
        least = outcome->probability < least ? outcome->probability : least;
    EACH (term, ssp->terms)
        if (term->kind == TERM_BRANCH)
            least = fmin(least, term->number);
    return least;
}

double task_size(const struct ssp *ssp) {
    return (double)(ssp->actions.count + ssp->literals.count + ssp->terms.count);
}

struct action_costs action_costs(const struct ssp *ssp) {
    struct action_costs costs = {INFINITY, INFINITY, 0};
    EACH (action, ssp->actions) {
        costs.least = fmin(costs.least, action->cost);
        costs.least_positive =
            fmin(costs.least_positive, action->cost > 0 ? action->cost : INFINITY);
        costs.most = fmax(costs.most, action->cost);
    }
    return costs;
}

struct ssp *without_actions(struct pool *pool, const struct ssp *ssp) {
    struct ssp *copy = COPY(pool, ssp, 1);
    memset(&copy->actions, 0, sizeof copy->actions);
    return copy;
}

struct ssp *without_costs(struct pool *pool, const struct ssp *ssp) {
    struct ssp *copy = COPY(pool, ssp, 1);
    UNSHARE(pool, copy->actions);
    EACH (action, copy->actions)
        action->cost = 0;
    copy->cost_model = COST_ZERO;
    copy->penalty = 1;
    return copy;
}

bool span_has(const struct ssp *ssp, struct span literals, uint32_t literal) {
    const uint32_t *sorted = ssp->literals.items + literals.first;
    uint32_t low = 0, high = literals.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (sorted[middle] < literal)
            low = middle + 1;
        else
            high = middle;
    }
    return low < literals.count && sorted[low] == literal;
}

bool condition_implies(const struct ssp *ssp, const struct condition *condition, uint32_t literal) {
    spend(2 * STEP);
    if (is_negated(literal) && ssp->compatible)
        EACH_LITERAL (required, ssp, condition->literals) {
            spend(1);
            if (!is_negated(*required) && are_mutex(ssp, fact_of(literal), fact_of(*required)))
                return true;
        }
    return span_has(ssp, condition->literals, literal);
}

void condition_literals(struct pool *pool, const struct ssp *ssp, const struct condition *condition,
                        id_vector *tested) {
    APPEND(pool, *tested, ssp->literals.items + condition->literals.first,
           condition->literals.count);
    if (condition->formula != NO_ID)
        term_condition_literals(pool, &ssp->terms.items[condition->formula], tested);
}

void action_footprint(struct pool *pool, const struct ssp *ssp, const struct action *action,
                      struct footprint *footprint) {
    limits_poll();
    id_vector *tested = &footprint->tested, *written = &footprint->written;
    tested->count = written->count = 0;
    spend(LOOKUP);
    condition_literals(pool, ssp, &action->precondition, tested);
    EACH_OUTCOME (outcome, ssp, action)
        APPEND(pool, *written, ssp->literals.items + outcome->literals.first,
               outcome->literals.count);
    if (!is_flat(action))
        term_effect_literals(pool, &ssp->terms.items[action->effect], tested, written);
    tested->count = sort_unique(tested->items, tested->count);
    written->count = sort_unique(written->items, written->count);
}
