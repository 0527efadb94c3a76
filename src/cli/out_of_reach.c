// Where grounding found no obstacle, three proofs are tried: the relaxation, the mutexes, and a
// search of all states. Each tells which literals can hold.
#include "out_of_reach.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/exploration.h"
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/registry.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

#include <stdio.h>

enum { MOST_STARTS_RELAXED = 100, MOST_NAMED = 4, REASON_BYTES = 1024 };

static const char NEVER_TOGETHER[] = ", which can never hold together";

struct inquiry {
    struct pool *pool;
    struct ssp task;
    uint64_t max_states;
    bool *can_hold; // by literal
    char *reason;
};

// One that is to blame if the formula cannot hold; else NO_ID.
static uint32_t find_lacking(const struct inquiry *q, const struct term *formula) {
    if (formula->kind == TERM_LITERAL)
        return q->can_hold[formula->literal] ? NO_ID : formula->literal;
    uint32_t first = NO_ID;
    EACH_SUBTERM (part, formula) {
        uint32_t lacking = find_lacking(q, part);
        if ((lacking == NO_ID) == (formula->kind == TERM_OR))
            return lacking;
        first = first == NO_ID ? lacking : first;
    }
    return first;
}

static void say(struct inquiry *q, const char *words) {
    size_t used = strlen(q->reason);
    snprintf(q->reason + used, REASON_BYTES - used, "%.200s", words);
}

static bool blame(struct inquiry *q, const uint32_t *literals, size_t count, const char *verdict) {
    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        say(q, i == 0 ? "it needs " : i + 1 < count ? ", " : " and ");
        say(q, is_negated(literals[i]) ? "(not " : "");
        say(q, fact_name(&q->task, fact_of(literals[i])));
        say(q, is_negated(literals[i]) ? ")" : "");
    }
    say(q, count > MOST_NAMED ? " and more" : "");
    say(q, verdict);
    return true;
}

static bool blame_a_literal(struct inquiry *q) {
    const struct ssp *task = &q->task;
    EACH_LITERAL (literal, task, task->goal.literals)
        if (!q->can_hold[*literal])
            return blame(q, literal, 1, ", which can never hold");
    uint32_t lacking = task->goal.formula == NO_ID
                           ? NO_ID
                           : find_lacking(q, &task->terms.items[task->goal.formula]);
    return lacking != NO_ID &&
           blame(q, &lacking, 1, " or an alternative to it, none of which can ever hold");
}

static bool relaxation_shows(struct inquiry *q) {
    const struct ssp *task = &q->task;
    if (task->initial_probabilities.count > MOST_STARTS_RELAXED)
        return false;
    struct exploration *exploration = exploration_create(
        q->pool, relaxation_create(q->pool, task, (struct relaxation_settings){0}));
    for (size_t start = 0; start < task->initial_probabilities.count; start++) {
        if (explore_to_goal(exploration, initial_state(task, start)))
            return false;
        for (uint32_t literal = 0; literal < 2 * task->fact_count; literal++)
            q->can_hold[literal] |= exploration->reached[literal];
    }
    return blame_a_literal(q);
}

static bool mutexes_show(struct inquiry *q) {
    const struct ssp *task = &q->task;
    for (uint32_t literal = 0; literal < 2 * task->fact_count; literal++)
        q->can_hold[literal] =
            is_negated(literal) || !are_mutex(task, fact_of(literal), fact_of(literal));
    if (blame_a_literal(q))
        return true;
    EACH_LITERAL (first, task, task->goal.literals)
        EACH_LITERAL (second, task, task->goal.literals)
            if (task->compatible && !is_negated(*first) && !is_negated(*second) &&
                are_mutex(task, fact_of(*first), fact_of(*second)))
                return blame(q, (uint32_t[]){*first, *second}, 2, NEVER_TOGETHER);
    return false;
}

static bool search_shows(struct inquiry *q) {
    const struct ssp *task = &q->task;
    struct generator *generator = generator_create(q->pool, task);
    struct successors next = {.pool = q->pool};
    struct registry seen = registry_create(q->pool, task->words);
    for (size_t start = 0; start < task->initial_probabilities.count; start++)
        registry_add(&seen, initial_state(task, start));
    const uint32_t *goals = task->literals.items + task->goal.literals.first;
    uint32_t most_met = 0; // in one state, counted from the first
    memset(q->can_hold, 0, 2 * (size_t)task->fact_count);
    for (uint32_t id = 0; id < seen.count; id++) {
        limits_poll();
        const word *state = registry_state(&seen, id);
        if (seen.count > q->max_states || is_goal(task, state))
            return false;
        for (uint32_t fact = 0; fact < task->fact_count; fact++)
            q->can_hold[make_literal(fact, !has_fact(state, fact))] = true;
        for (uint32_t i = 0; i < task->goal.literals.count && literal_holds(state, goals[i]); i++)
            most_met += i == most_met;
        clear_successors(&next);
        const id_vector *actions = generator_applicable(generator, state);
        EACH (action, *actions)
            append_successors(task, &task->actions.items[*action], state, &next);
        for (size_t i = 0; i < next.probabilities.count; i++)
            registry_add(&seen, successor_state(task, &next, i));
    }
    if (blame_a_literal(q))
        return true;
    if (most_met < task->goal.literals.count)
        return blame(q, goals, most_met + 1, NEVER_TOGETHER);
    say(q, "its parts can never hold together");
    return true;
}

static void inquire(void *context) {
    struct inquiry *q = context;
    if (!relaxation_shows(q) && !mutexes_show(q) && !search_shows(q))
        q->reason = NULL;
}

const char *why_out_of_reach(struct pool *pool, const struct ssp *task, uint64_t max_states) {
    if (task->obstacle)
        return task->obstacle;
    struct inquiry inquiry = {pool_create(pool), *facts_of_task(pool, task), max_states,
                              NEW_ARRAY(pool, bool, 2 * (size_t)task->fact_count),
                              NEW_ARRAY(pool, char, REASON_BYTES)};
    // The answer is known by now, and is not to be lost for want of an explanation.
    struct failure failure;
    bool is_complete = attempt(inquire, &inquiry, &failure);
    pool_free(inquiry.pool);
    return is_complete ? inquiry.reason : NULL;
}
