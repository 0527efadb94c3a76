// Lists the outcomes of an effect that has no conditions.
#include "compile.h"

#include <math.h>

size_t count_outcomes(const struct term *effect, size_t enough) {
    size_t count = effect->kind != TERM_CHANCE;
    EACH_SUBTERM (part, effect) {
        size_t own = count_outcomes(part, enough);
        count = effect->kind == TERM_CHANCE ? count + own : count * own;
        if (count > enough)
            return enough + 1;
    }
    return count;
}

// Collects the literals and the cost of the outcome with this index, and returns its probability.
static double collect(struct compiler *c, const struct term *effect, size_t index, double *cost) {
    if (effect->kind == TERM_COST)
        *cost += effect->number;
    if (effect->kind == TERM_LITERAL)
        PUSH(c->builder->pool, c->scratch, effect->literal);
    double probability = effect->kind == TERM_BRANCH ? effect->number : 1;
    EACH_SUBTERM (part, effect) {
        size_t count = count_outcomes(part, UINT16_MAX);
        if (effect->kind != TERM_CHANCE) {
            // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every effect has an outcome
            probability *= collect(c, part, index % count, cost);
            index /= count;
        } else if (index < count) {
            return collect(c, part, index, cost);
        } else {
            index -= count;
        }
    }
    return probability;
}

// Appends the collected literals that change something. An add sorts before its delete, and wins.
static struct span store_changes(struct compiler *c) {
    const uint32_t *literals = c->scratch.items;
    size_t count = sort_unique(c->scratch.items, c->scratch.count), first = c->ssp->literals.count;
    for (size_t i = 0; i < count; i++) {
        bool loses = i > 0 && literals[i - 1] == opposite(literals[i]);
        bool holds =
            c->facts[fact_of(literals[i])] == (is_negated(literals[i]) ? KNOWN_FALSE : KNOWN_TRUE);
        if (!loses && !holds)
            PUSH(c->pool, c->ssp->literals, literals[i]);
    }
    return (struct span){(uint32_t)first, (uint32_t)(c->ssp->literals.count - first)};
}

static struct outcome *find_twin(const struct ssp *ssp, size_t first, struct outcome outcome) {
    struct span literals = outcome.literals;
    for (size_t i = first; i < ssp->outcomes.count; i++) {
        struct span known = ssp->outcomes.items[i].literals;
        if (known.count == literals.count && ssp->outcomes.items[i].toll == outcome.toll &&
            memcmp(ssp->literals.items + known.first, ssp->literals.items + literals.first,
                   known.count * sizeof(uint32_t)) == 0)
            return &ssp->outcomes.items[i];
    }
    return NULL;
}

struct span flatten_effect(struct compiler *c, const struct term *effect, size_t count) {
    struct ssp *ssp = c->ssp;
    size_t first = ssp->outcomes.count;
    for (size_t index = 0; index < count; index++) {
        c->scratch.count = 0;
        double cost = ssp->step_cost;
        struct outcome outcome = {.probability = collect(c, effect, index, &cost)};
        outcome.toll = c->keeps_costs ? cost : ssp->allowance.kind == BUDGET ? fmax(0, cost) : 0;
        outcome.literals = store_changes(c);
        struct outcome *twin = find_twin(ssp, first, outcome);
        if (twin) {
            twin->probability += outcome.probability;
            ssp->literals.count = outcome.literals.first;
        } else {
            PUSH(c->pool, ssp->outcomes, outcome);
        }
    }
    return (struct span){(uint32_t)first, (uint32_t)(ssp->outcomes.count - first)};
}
