// Reads a metric as a weighted sum of counters.
#include "grounder.h"

#include <math.h>

static bool is_counter(const struct grounder *g, const struct syntax *part) {
    return part->kind == SYNTAX_FUNCTION &&
           (part->index == NO_ID || part->index < COST_FUNCTIONS ||
            g->task->functions.items[part->index].changes || strcmp(part->text, "total-time") == 0);
}

static bool has_counter(struct grounder *g, const struct syntax *part) {
    count_step(g);
    if (part->kind != SYNTAX_ARITHMETIC)
        return is_counter(g, part);
    EACH_CHILD (operand, part)
        if (has_counter(g, operand))
            return true;
    return false;
}

static void add_weight(struct grounder *g, struct weights *weights, size_t key_bytes,
                       double weight) {
    uint32_t id = interner_add(&weights->keys, g->key, key_bytes);
    EXTEND_TO(g->pool, weights->of_keys, (size_t)id + 1);
    weights->of_keys.items[id] += weight;
}

static bool weigh(struct grounder *g, struct weights *weights, const struct syntax *part,
                  double factor);

// Only one factor may have counters, and no divisor.
static bool weigh_product(struct grounder *g, struct weights *weights, const struct syntax *product,
                          double factor) {
    const struct syntax *varying = NULL;
    EACH_CHILD (operand, product) {
        bool divides = product->text[0] == '/' && operand != product->first;
        if (!has_counter(g, operand))
            factor =
                divides ? factor / value_if_any(g, operand) : factor * value_if_any(g, operand);
        else if (varying || divides)
            return false;
        else
            varying = operand;
    }
    return varying && isfinite(factor) && weigh(g, weights, varying, factor);
}

static bool weigh(struct grounder *g, struct weights *weights, const struct syntax *part,
                  double factor) {
    if (!has_counter(g, part)) // a constant changes no policy
        return true;
    if (part->kind == SYNTAX_FUNCTION) {
        bool changes = part->index != NO_ID && g->task->functions.items[part->index].changes;
        bool is_time = !changes && strcmp(part->text, "total-time") == 0;
        weights->of_step += is_time ? factor : 0;
        if (changes)
            add_weight(g, weights, ground_key(g, part), factor);
        return part->index != NO_ID || is_time;
    }
    if (part->text[0] == '*' || part->text[0] == '/')
        return weigh_product(g, weights, part, factor);
    EACH_CHILD (operand, part) {
        bool is_subtracted = part->text[0] == '-' && (operand != part->first || !operand->next);
        if (!weigh(g, weights, operand, is_subtracted ? -factor : factor))
            return false;
    }
    return true;
}

bool weigh_metric(struct grounder *g, struct weights *weights) {
    *weights = (struct weights){.keys = {.pool = g->pool}};
    return weigh(g, weights, g->task->metric->first, g->task->metric->number);
}

struct weights weights_of_function(struct grounder *g, uint32_t function, double weight) {
    struct weights weights = {.keys = {.pool = g->pool}};
    g->key[0] = function;
    add_weight(g, &weights, sizeof *g->key, weight);
    return weights;
}

double weight_of_key(const struct grounder *g, const uint32_t *key) {
    size_t bytes = (1 + g->task->functions.items[key[0]].arity) * sizeof *key;
    uint32_t id = g->weights.of_keys.count ? interner_find(&g->weights.keys, key, bytes) : NO_ID;
    return id == NO_ID ? 0 : g->weights.of_keys.items[id];
}

double weight_of(struct grounder *g, const struct syntax *update) {
    ground_key(g, update->first);
    return update->number * weight_of_key(g, g->key);
}
