// Flat actions are applied directly. An effect tree is expanded in the state at hand, merging equal
// outcomes as it goes, because independent chances multiply.
#include "cgilao/ssp/successors.h"
#include "cgilao/ssp/allowance.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/size_limits.h"

#include <math.h>

// While a tree is expanded, each entry is two sets: the state so far, and those facts of it that
// were added although the tree may delete them later. Where what is left is counted, or
// each outcome's cost, the second ends in the toll so far. The current distribution is always the
// entries from some index to the end.
struct expansion {
    const struct ssp *ssp;
    struct successors *out;
    const word *state;
    const char *name;
    uint32_t words, width;
    size_t earlier;   // successors of other actions, which precede the entries
    bool keeps_costs; // as tolls
};

static word *entry(const struct expansion *e, size_t index) {
    return e->out->states.items + e->earlier * e->words + (index - e->earlier) * e->width;
}

static void set_count(const struct expansion *e, size_t count) {
    e->out->probabilities.count = count;
    e->out->states.count = e->earlier * e->words + (count - e->earlier) * e->width;
}

// Merges the equal entries from `from` on, and moves the result down to `to`.
static void merge_entries(const struct expansion *e, size_t from, size_t to) {
    struct successors *out = e->out;
    size_t count = out->probabilities.count, size = 4, kept = to;
    spend(LOOKUP * (1 + count - from));
    while (size < 2 * (count - from))
        size *= 2;
    out->slots.count = 0;
    EXTEND_TO(out->pool, out->slots, size);
    for (size_t i = from; i < count; i++) {
        size_t at = hash_words(entry(e, i), e->width) & (size - 1);
        while (out->slots.items[at] &&
               !same_state(entry(e, out->slots.items[at] - 1), entry(e, i), e->width))
            at = (at + 1) & (size - 1);
        if (out->slots.items[at]) {
            out->probabilities.items[out->slots.items[at] - 1] += out->probabilities.items[i];
            continue;
        }
        copy_state(entry(e, kept), entry(e, i), e->width);
        out->probabilities.items[kept] = out->probabilities.items[i];
        out->slots.items[at] = (uint32_t)++kept;
    }
    set_count(e, kept);
    if (kept - to > MAX_OUTCOMES)
        fail(STATUS_UNSUPPORTED, "%s is past the limit of %d outcomes in one state", e->name,
             MAX_OUTCOMES);
}

static void expand(const struct expansion *e, const struct term *effect, size_t first);

static void expand_literal(const struct expansion *e, uint32_t literal, size_t first) {
    uint32_t fact = fact_of(literal);
    for (size_t i = first; i < e->out->probabilities.count; i++) {
        word *state = entry(e, i), *added = state + e->words;
        if (!is_negated(literal)) {
            add_fact(state, fact);
            add_fact(added, fact);
        } else if (!has_fact(added, fact)) { // where a fact is both added and deleted, the add wins
            remove_fact(state, fact);
        }
    }
}

static double toll_so_far(const struct expansion *e, size_t index) {
    double toll;
    memcpy(&toll, entry(e, index) + e->width - 1, sizeof toll);
    return toll;
}

static void expand_cost(const struct expansion *e, double cost, size_t first) {
    double own = e->keeps_costs ? cost : toll_of_cost(&e->ssp->allowance, cost);
    for (size_t i = first; i < e->out->probabilities.count; i++) {
        double toll = toll_so_far(e, i) + own;
        memcpy(entry(e, i) + e->width - 1, &toll, sizeof toll);
    }
}

static bool is_toll(const struct expansion *e, const struct term *effect) {
    return effect->kind == TERM_COST &&
           (e->keeps_costs || (counts_left(e->ssp) && e->ssp->allowance.kind == BUDGET));
}

static void expand_chance(const struct expansion *e, const struct term *chance, size_t first) {
    struct successors *out = e->out;
    size_t end = out->probabilities.count, count = end - first;
    EACH_SUBTERM (branch, chance) {
        limits_poll();
        size_t copy = out->probabilities.count;
        RESERVE(out->pool, out->probabilities, count);
        RESERVE(out->pool, out->states, count * e->width);
        memcpy(entry(e, copy), entry(e, first), count * e->width * sizeof(word));
        for (size_t i = 0; i < count; i++)
            out->probabilities.items[copy + i] =
                branch->number * out->probabilities.items[first + i];
        set_count(e, copy + count);
        expand(e, branch + 1, copy);
        if (out->probabilities.count - end > MAX_OUTCOMES)
            merge_entries(e, end, end);
    }
    merge_entries(e, end, first);
}

// Whether the effect can change the state, or keep another effect from changing it.
static bool is_active(const struct expansion *e, const struct term *effect) {
    if (effect->kind == TERM_LITERAL)
        return !is_negated(effect->literal) || !literal_holds(e->state, effect->literal);
    if (effect->kind == TERM_WHEN)
        return term_holds(when_condition(effect), e->state) && is_active(e, when_effect(effect));
    EACH_SUBTERM (part, effect)
        if (is_active(e, part))
            return true;
    return is_toll(e, effect);
}

static void expand(const struct expansion *e, const struct term *effect, size_t first) {
    if (effect->kind == TERM_LITERAL)
        expand_literal(e, effect->literal, first);
    else if (effect->kind == TERM_WHEN && term_holds(when_condition(effect), e->state))
        expand(e, when_effect(effect), first);
    else if (effect->kind == TERM_CHANCE && is_active(e, effect))
        expand_chance(e, effect, first);
    else if (is_toll(e, effect))
        expand_cost(e, effect->number, first);
    else if (effect->kind == TERM_AND)
        EACH_SUBTERM (part, effect)
            expand(e, part, first);
}

static void expand_state(const struct expansion *e, const struct term *effect) {
    PUSH(e->out->pool, e->out->probabilities, 1);
    EXTEND_TO(e->out->pool, e->out->states, e->earlier * e->words + e->width);
    copy_state(entry(e, e->earlier), e->state, e->words);
    expand(e, effect, e->earlier);
    spend(STEP * effect->size);
}

void apply_effect(const struct ssp *ssp, const struct term *effect, const char *name,
                  const word *state, struct successors *result) {
    size_t first = result->probabilities.count;
    struct expansion e = {ssp, result, state, name, ssp->words, 2 * ssp->words, first};
    expand_state(&e, effect);
    for (size_t i = first; i < result->probabilities.count; i++) {
        if (counts_left(ssp))
            take_toll(ssp, entry(&e, i), fmax(0, ssp->allowance.step_toll + toll_so_far(&e, i)));
        copy_state(successor_state(ssp, result, i), entry(&e, i), e.words);
    }
    e.width = e.words;
    merge_entries(&e, first, first);
}

void append_successors(const struct ssp *ssp, const struct action *action, const word *state,
                       struct successors *result) {
    if (!is_flat(action)) {
        const struct term *effect = &ssp->terms.items[action->effect];
        apply_effect(ssp, effect, action_name(ssp, action), state, result);
        result->cost =
            ssp->cost_model == COST_ZERO
                ? 0
                : fmax(action->cost, ssp->step_cost + term_sum(effect, TERM_COST, state));
        return;
    }
    result->cost = action->cost;
    RESERVE(result->pool, result->probabilities, action->outcomes.count);
    RESERVE(result->pool, result->states, (size_t)action->outcomes.count * ssp->words);
    EACH_OUTCOME (outcome, ssp, action) {
        word *next = successor_state(ssp, result, result->probabilities.count);
        copy_state(next, state, ssp->words);
        apply_outcome(ssp, outcome, next);
        if (counts_left(ssp))
            take_toll(ssp, next, outcome->toll);
        result->probabilities.items[result->probabilities.count++] = outcome->probability;
    }
    result->states.count = result->probabilities.count * ssp->words;
}

void apply_action(const struct ssp *ssp, const struct action *action, const word *state,
                  struct successors *result) {
    clear_successors(result);
    append_successors(ssp, action, state, result);
}

void apply_with_costs(const struct ssp *ssp, const struct action *action, const word *state,
                      struct successors *result) {
    clear_successors(result);
    result->costs.count = 0;
    if (is_flat(action)) {
        append_successors(ssp, action, state, result);
        EACH_OUTCOME (outcome, ssp, action)
            PUSH(result->pool, result->costs, outcome->toll);
        return;
    }
    struct expansion e = {ssp,
                          result,
                          state,
                          action_name(ssp, action),
                          ssp->words,
                          2 * ssp->words + 1,
                          .keeps_costs = true};
    expand_state(&e, &ssp->terms.items[action->effect]);
    for (size_t i = 0; i < result->probabilities.count; i++) {
        PUSH(result->pool, result->costs, ssp->step_cost + toll_so_far(&e, i));
        copy_state(successor_state(ssp, result, i), entry(&e, i), e.words);
    }
    result->states.count = result->probabilities.count * ssp->words;
}
