// Disjunctions and effect conditions are taken to be possible, so more pairs are reached than truly
// are, and every mutex that remains is real.
#include "cgilao/ground/mutex.h"

#include "cgilao/support/limits.h"

// The table is quadratic in the facts. These keep it to 32 MB and to about a second.
enum { MAX_FACTS = 16000, MAX_WORK = 1000000000, WORK_PER_STEP = 8 };

struct analysis {
    struct pool *pool;
    const struct ssp *ssp;
    word *table;
    word *reached, *before, *after;
    // Times, counted in applications of actions, to skip those with nothing new to carry over.
    uint64_t now, reached_changed, *row_changed, *last_tried;
    bool *applicable;
    struct footprint footprint;
    size_t work;
};

static word *row(const struct analysis *a, uint32_t fact) {
    return a->table + (size_t)fact * a->ssp->words;
}

static void pair_with(struct analysis *a, uint32_t fact, const word *others) {
    word *own = row(a, fact);
    a->work += WORK_PER_STEP + a->ssp->words;
    if (!has_fact(a->reached, fact)) {
        add_fact(a->reached, fact);
        a->reached_changed = a->now;
    }
    EACH_BIT (other, i, a->ssp->words, others[i] & ~own[i]) {
        add_fact(own, other);
        add_fact(row(a, other), fact);
        a->row_changed[fact] = a->row_changed[other] = a->now;
        a->work += WORK_PER_STEP;
    }
}

static bool has_news(const struct analysis *a, const struct action *action, uint64_t since) {
    bool needs_a_fact = false;
    EACH_LITERAL (literal, a->ssp, action->precondition.literals) {
        needs_a_fact |= !is_negated(*literal);
        if (!is_negated(*literal) && a->row_changed[fact_of(*literal)] >= since)
            return true;
    }
    return !needs_a_fact && a->reached_changed >= since;
}

// Finds the facts that can hold together with the precondition. False if it cannot hold itself.
static bool find_before(struct analysis *a, const struct action *action) {
    const struct ssp *ssp = a->ssp;
    copy_state(a->before, a->reached, ssp->words);
    EACH_LITERAL (literal, ssp, action->precondition.literals) {
        a->work += ssp->words;
        if (is_negated(*literal)) {
            remove_fact(a->before, fact_of(*literal));
            continue;
        }
        const word *allowed = row(a, fact_of(*literal));
        for (uint32_t i = 0; i < ssp->words; i++)
            a->before[i] &= allowed[i];
    }
    EACH_LITERAL (literal, ssp, action->precondition.literals)
        if (!is_negated(*literal) && !has_fact(a->before, fact_of(*literal)))
            return false;
    return true;
}

static void reach_adds(struct analysis *a, const uint32_t *literals, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!is_negated(literals[i]))
            add_fact(a->after, fact_of(literals[i]));
    for (size_t i = 0; i < count; i++)
        if (!is_negated(literals[i]))
            pair_with(a, fact_of(literals[i]), a->after);
}

static void apply(struct analysis *a, const struct action *action) {
    const struct ssp *ssp = a->ssp;
    EACH_OUTCOME (outcome, ssp, action) {
        copy_state(a->after, a->before, ssp->words);
        EACH_LITERAL (literal, ssp, outcome->literals)
            remove_fact(a->after, fact_of(*literal));
        reach_adds(a, ssp->literals.items + outcome->literals.first, outcome->literals.count);
    }
    if (is_flat(action))
        return;
    const struct term *effect = &ssp->terms.items[action->effect];
    copy_state(a->after, a->before, ssp->words);
    if (effect->kind == TERM_AND)
        EACH_SUBTERM (part, effect)
            if (part->kind == TERM_LITERAL)
                remove_fact(a->after, fact_of(part->literal));
    action_footprint(a->pool, ssp, action, &a->footprint);
    a->work += (size_t)WORK_PER_STEP * WORK_PER_STEP * effect->size;
    reach_adds(a, a->footprint.written.items, a->footprint.written.count);
}

// False if the work ran out first.
static bool reach_fixed_point(struct analysis *a) {
    const struct ssp *ssp = a->ssp;
    for (size_t i = 0; i < ssp->initial_probabilities.count && a->work <= MAX_WORK; i++)
        EACH_TRUE_FACT (fact, initial_state(ssp, i), ssp->words)
            pair_with(a, fact, initial_state(ssp, i));
    for (bool tried = true; tried;) {
        tried = false;
        for (size_t id = 0; id < ssp->actions.count; id++) {
            limits_poll();
            a->work += WORK_PER_STEP;
            if (a->work > MAX_WORK)
                return false;
            const struct action *action = &ssp->actions.items[id];
            if (!has_news(a, action, a->last_tried[id]))
                continue;
            tried = true;
            a->last_tried[id] = ++a->now;
            a->applicable[id] = find_before(a, action);
            if (a->applicable[id])
                apply(a, action);
        }
    }
    return true;
}

void analyse_mutexes(struct pool *pool, struct ssp *ssp) {
    if (ssp->fact_count > MAX_FACTS)
        return;
    struct pool *scratch = pool_create(pool);
    struct analysis analysis = {
        .pool = scratch,
        .ssp = ssp,
        .table = NEW_ARRAY(pool, word, (size_t)ssp->fact_count * ssp->words),
        .reached = NEW_ARRAY(scratch, word, ssp->words),
        .before = NEW_ARRAY(scratch, word, ssp->words),
        .after = NEW_ARRAY(scratch, word, ssp->words),
        .row_changed = NEW_ARRAY(scratch, uint64_t, ssp->fact_count),
        .last_tried = NEW_ARRAY(scratch, uint64_t, ssp->actions.count),
        .applicable = NEW_ARRAY(scratch, bool, ssp->actions.count),
    };
    if (reach_fixed_point(&analysis)) {
        ssp->compatible = analysis.table;
        size_t kept = 0;
        for (size_t id = 0; id < ssp->actions.count; id++)
            if (analysis.applicable[id])
                ssp->actions.items[kept++] = ssp->actions.items[id];
        ssp->actions.count = kept;
    }
    pool_free(scratch);
}
