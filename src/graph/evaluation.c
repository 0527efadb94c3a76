#include "cgilao/graph/evaluation.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <math.h>

enum { SAMPLE_SIZE = 64 };

// Where values are counted from giving up, an estimate's last digits are all that is left of it.
double value_of_estimate(const struct graph *graph, double estimate) {
    if (graph->goal_value == 0 || isinf(estimate))
        return estimate < 0 ? 0 : estimate < graph->penalty ? estimate : graph->penalty;
    double value =
        fmin(graph->penalty, estimate + graph->goal_value) + NEGLIGIBLE * graph->goal_value;
    return fmax(value, graph->goal_value);
}

static inline void evaluate(struct graph *graph, struct estimator *estimator, uint32_t id) {
    limits_poll();
    double value =
        value_of_estimate(graph, estimate_state(estimator, registry_state(&graph->states, id)));
    if (value > graph->values.items[id])
        graph->values.items[id] = value;
    if (value >= graph->penalty && is_fringe(graph, id)) // nothing can be better than giving up
        node_at(graph, id)->kind = NODE_DEAD_END;
}

// They are timed together, because a clock is not free.
void evaluate_new_nodes(struct graph *graph, struct estimator *estimator, uint32_t first) {
    if (first == graph->nodes.count)
        return;
    start_timing(estimator);
    for (uint32_t id = first; id < graph->nodes.count; id++)
        if (is_fringe(graph, id))
            evaluate(graph, estimator, id);
    stop_timing(estimator);
}

// The first node is an initial state. The others are drawn from the newer nodes above all.
static struct evidence gather_evidence(struct pool *pool, const struct graph *graph,
                                       uint32_t words) {
    uint32_t count = (uint32_t)graph->nodes.count;
    word *states = NEW_ARRAY(pool, word, (size_t)SAMPLE_SIZE * words);
    double *values = NEW_ARRAY(pool, double, SAMPLE_SIZE);
    struct evidence evidence = {states, 1, values};
    values[0] = graph->values.items[0] - graph->goal_value;
    struct random random = {count};
    copy_state(states, registry_state(&graph->states, 0), words);
    for (int draw = 0; draw < SAMPLE_SIZE * SAMPLE_SIZE && evidence.count < SAMPLE_SIZE; draw++) {
        uint32_t id = (uint32_t)(sqrt(random_fraction(&random)) * count);
        if (id < count && is_expanded(graph, id) && has_own_state(graph, id)) {
            values[evidence.count] = graph->values.items[id] - graph->goal_value;
            copy_state(states + evidence.count++ * words, registry_state(&graph->states, id),
                       words);
        }
    }
    return evidence;
}

bool has_overtaken(const struct graph *graph, struct estimator *estimator) {
    return graph->start == NO_ID &&
           value_of_estimate(
               graph, estimate_state(estimator, registry_state(&graph->states, graph->root))) >
               graph->values.items[graph->root];
}

bool teach_heuristic(const struct graph *graph, struct estimator *estimator) {
    if (!estimator->kind.wants_lesson || !estimator->kind.wants_lesson(estimator->self))
        return false;
    start_timing(estimator);
    struct pool *pool = pool_create(graph->pool);
    struct evidence evidence = gather_evidence(pool, graph, estimator->words);
    bool is_stronger = estimator->kind.learn(estimator->self, &evidence);
    pool_free(pool);
    stop_timing(estimator);
    return is_stronger;
}

uint32_t evaluate_again(struct graph *graph, struct estimator *estimator, uint32_t stale) {
    start_timing(estimator);
    while (stale > 0 && funds_left() > 0) {
        stale--;
        if ((is_fringe(graph, stale) || is_expanded(graph, stale)) && has_own_state(graph, stale))
            evaluate(graph, estimator, stale);
    }
    stop_timing(estimator);
    return stale;
}
