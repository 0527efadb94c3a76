#include "tokens.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/limits.h"

const struct outcome *success_of(const struct ssp *task, const struct action *action) {
    const struct outcome *success = NULL;
    EACH_OUTCOME (outcome, task, action) {
        if (success && outcome->literals.count > 0 && success->literals.count > 0)
            return NULL;
        success = !success || outcome->literals.count > 0 ? outcome : success;
    }
    return action->precondition.formula == NO_ID ? success : NULL;
}

struct span effects_of(const struct tokens *t, uint32_t action) {
    return success_of(t->task, &t->task->actions.items[action])->literals;
}

static bool is_tested(const struct tokens *t, uint32_t literal) {
    return list_length(t->index.testers, literal) > 0 ||
           span_has(t->task, t->task->goal.literals, literal);
}

static bool only_marks(const struct tokens *t, uint32_t token) {
    for (size_t i = 0; i < t->task->initial_probabilities.count; i++)
        if (literal_holds(initial_state(t->task, i), token))
            return false;
    EACH_LISTED (achiever, t->index.writers, token)
        EACH_LITERAL (literal, t->task, effects_of(t, *achiever))
            if (*literal != token && is_tested(t, *literal))
                return false;
    EACH_LISTED (user, t->index.testers, token)
        if (!span_has(t->task, effects_of(t, *user), opposite(token)))
            return false;
    return !span_has(t->task, t->task->goal.literals, token) && !is_tested(t, opposite(token)) &&
           list_length(t->index.writers, opposite(token)) == list_length(t->index.testers, token);
}

static bool is_undisturbed(const struct tokens *t, uint32_t user, uint32_t token) {
    limits_poll();
    EACH_LITERAL (literal, t->task, t->task->actions.items[user].precondition.literals)
        if (!all_wait(t->task, t->index.writers, *literal, token))
            return false;
    EACH_LITERAL (literal, t->task, effects_of(t, user))
        if (!all_wait(t->task, t->index.testers, opposite(*literal), token) ||
            !all_wait(t->task, t->index.writers, opposite(*literal), token))
            return false;
    return true;
}

static bool is_token(const struct tokens *t, uint32_t token) {
    if (list_length(t->index.testers, token) == 0 || !only_marks(t, token))
        return false;
    EACH_LISTED (user, t->index.testers, token)
        if (!is_undisturbed(t, *user, token))
            return false;
    return true;
}

// Some tokens without their symmetric twins would not do, so it is all or none.
struct tokens find_tokens(struct pool *pool, const struct ssp *task) {
    struct tokens t = {task};
    EACH (action, task->actions)
        if (!success_of(task, action))
            return t;
    if (!task->compatible || task->goal.formula != NO_ID)
        return t;
    t.index = index_actions(pool, task);
    for (uint32_t fact = 0; fact < task->fact_count && funds_left() > 0; fact++)
        if (is_token(&t, make_literal(fact, false))) {
            t.facts = t.facts ? t.facts : NEW_ARRAY(pool, word, task->words);
            add_fact(t.facts, fact);
        }
    t.facts = funds_left() > 0 ? t.facts : NULL;
    return t;
}
