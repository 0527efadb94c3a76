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

static void index_actions(struct pool *pool, struct tokens *t) {
    pair_vector testers = {0}, writers = {0};
    for (uint32_t id = 0; id < t->task->actions.count; id++) {
        EACH_LITERAL (literal, t->task, t->task->actions.items[id].precondition.literals)
            PUSH(pool, testers, (struct pair){*literal, id});
        EACH_LITERAL (literal, t->task, effects_of(t, id))
            PUSH(pool, writers, (struct pair){*literal, id});
    }
    EACH_LITERAL (literal, t->task, t->task->goal.literals)
        PUSH(pool, testers, (struct pair){*literal, NO_ID});
    t->testers = lists_from_pairs(pool, &testers, 2 * (size_t)t->task->fact_count);
    t->writers = lists_from_pairs(pool, &writers, 2 * (size_t)t->task->fact_count);
}

static bool only_marks(const struct tokens *t, uint32_t token) {
    for (size_t i = 0; i < t->task->initial_probabilities.count; i++)
        if (literal_holds(initial_state(t->task, i), token))
            return false;
    EACH_LISTED (achiever, t->writers, token)
        EACH_LITERAL (literal, t->task, effects_of(t, *achiever))
            if (*literal != token && list_length(t->testers, *literal) > 0)
                return false;
    EACH_LISTED (user, t->testers, token)
        if (*user == NO_ID || !span_has(t->task, effects_of(t, *user), opposite(token)))
            return false;
    return list_length(t->testers, opposite(token)) == 0 &&
           list_length(t->writers, opposite(token)) == list_length(t->testers, token);
}

// Whether each of them uses the token up, or cannot apply while it holds.
static bool all_wait(struct tokens *t, struct lists actions, uint32_t literal, uint32_t token) {
    spend(STEP * list_length(actions, literal));
    EACH_LISTED (id, actions, literal) {
        const struct condition *precondition =
            *id == NO_ID ? NULL : &t->task->actions.items[*id].precondition;
        if (precondition && !span_has(t->task, precondition->literals, token) &&
            !condition_implies(t->task, precondition, opposite(token)))
            return false;
    }
    return true;
}

static bool is_undisturbed(struct tokens *t, uint32_t user, uint32_t token) {
    limits_poll();
    EACH_LITERAL (literal, t->task, t->task->actions.items[user].precondition.literals)
        if (!all_wait(t, t->writers, *literal, token))
            return false;
    EACH_LITERAL (literal, t->task, effects_of(t, user))
        if (!all_wait(t, t->testers, opposite(*literal), token) ||
            !all_wait(t, t->writers, opposite(*literal), token))
            return false;
    return funds_left() > 0;
}

static bool is_token(struct tokens *t, uint32_t token) {
    if (list_length(t->testers, token) == 0 || !only_marks(t, token))
        return false;
    EACH_LISTED (user, t->testers, token)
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
    index_actions(pool, &t);
    for (uint32_t fact = 0; fact < task->fact_count && funds_left() > 0; fact++)
        if (is_token(&t, make_literal(fact, false))) {
            t.facts = t.facts ? t.facts : NEW_ARRAY(pool, word, task->words);
            add_fact(t.facts, fact);
        }
    t.facts = funds_left() > 0 ? t.facts : NULL;
    return t;
}
