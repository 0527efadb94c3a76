// What has been begun is finished before anything else.
//
// A token is a fact that only marks something as begun: its achievers gain nothing else, and all
// that test it use it up. Where failing only ever means trying again, an optimal policy is a plan,
// and a plan that never used a token up would be no worse without beginning. If nothing that can
// happen meanwhile touches the actions that use it up, they can as well come first.
#include "cgilao/support/limits.h"
#include "cgilao/support/lists.h"
#include "reduction.h"

struct commitments {
    const struct ssp *task;
    word *tokens;
};

struct analysis {
    const struct ssp *task;
    struct lists testers, writers; // by literal
};

// The one outcome that changes something; NULL if there are more, or the action is not that plain.
static const struct outcome *success_of(const struct ssp *task, const struct action *action) {
    const struct outcome *success = NULL;
    EACH_OUTCOME (outcome, task, action) {
        if (success && outcome->literals.count > 0 && success->literals.count > 0)
            return NULL;
        success = !success || outcome->literals.count > 0 ? outcome : success;
    }
    return action->precondition.formula == NO_ID ? success : NULL;
}

static struct span effects_of(const struct analysis *a, uint32_t action) {
    return success_of(a->task, &a->task->actions.items[action])->literals;
}

static void index_actions(struct pool *pool, struct analysis *a) {
    pair_vector testers = {0}, writers = {0};
    for (uint32_t id = 0; id < a->task->actions.count; id++) {
        EACH_LITERAL (literal, a->task, a->task->actions.items[id].precondition.literals)
            PUSH(pool, testers, (struct pair){*literal, id});
        EACH_LITERAL (literal, a->task, effects_of(a, id))
            PUSH(pool, writers, (struct pair){*literal, id});
    }
    EACH_LITERAL (literal, a->task, a->task->goal.literals)
        PUSH(pool, testers, (struct pair){*literal, NO_ID});
    a->testers = lists_from_pairs(pool, &testers, 2 * (size_t)a->task->fact_count);
    a->writers = lists_from_pairs(pool, &writers, 2 * (size_t)a->task->fact_count);
}

static bool only_marks(const struct analysis *a, uint32_t token) {
    for (size_t i = 0; i < a->task->initial_probabilities.count; i++)
        if (literal_holds(initial_state(a->task, i), token))
            return false;
    EACH_LISTED (achiever, a->writers, token)
        EACH_LITERAL (literal, a->task, effects_of(a, *achiever))
            if (*literal != token && list_length(a->testers, *literal) > 0)
                return false;
    EACH_LISTED (user, a->testers, token)
        if (*user == NO_ID || !span_has(a->task, effects_of(a, *user), opposite(token)))
            return false;
    return list_length(a->testers, opposite(token)) == 0 &&
           list_length(a->writers, opposite(token)) == list_length(a->testers, token);
}

// Whether each of them uses the token up, or cannot apply while it holds.
static bool all_wait(struct analysis *a, struct lists actions, uint32_t literal, uint32_t token) {
    spend(STEP * list_length(actions, literal));
    EACH_LISTED (id, actions, literal) {
        const struct condition *precondition =
            *id == NO_ID ? NULL : &a->task->actions.items[*id].precondition;
        if (precondition && !span_has(a->task, precondition->literals, token) &&
            !condition_implies(a->task, precondition, opposite(token)))
            return false;
    }
    return true;
}

static bool is_undisturbed(struct analysis *a, uint32_t user, uint32_t token) {
    limits_poll();
    EACH_LITERAL (literal, a->task, a->task->actions.items[user].precondition.literals)
        if (!all_wait(a, a->writers, *literal, token))
            return false;
    EACH_LITERAL (literal, a->task, effects_of(a, user))
        if (!all_wait(a, a->testers, opposite(*literal), token) ||
            !all_wait(a, a->writers, opposite(*literal), token))
            return false;
    return funds_left() > 0;
}

static bool is_token(struct analysis *a, uint32_t token) {
    if (list_length(a->testers, token) == 0 || !only_marks(a, token))
        return false;
    EACH_LISTED (user, a->testers, token)
        if (!is_undisturbed(a, *user, token))
            return false;
    return true;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    EACH (action, task->actions)
        if (!success_of(task, action))
            return NULL;
    if (!task->compatible || task->goal.formula != NO_ID)
        return NULL;
    struct analysis analysis = {task};
    index_actions(pool, &analysis);
    struct commitments *c = NEW(pool, struct commitments);
    *c = (struct commitments){task, NEW_ARRAY(pool, word, task->words)};
    bool any = false;
    for (uint32_t fact = 0; fact < task->fact_count && funds_left() > 0; fact++)
        if (is_token(&analysis, make_literal(fact, false))) {
            add_fact(c->tokens, fact);
            any = true;
        }
    return any ? c : NULL;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    const struct commitments *c = self;
    for (uint32_t i = 0; i < c->task->words; i++) {
        word begun = state[i] & c->tokens[i];
        if (!begun)
            continue;
        uint32_t token = make_literal(i * WORD_BITS + (uint32_t)__builtin_ctzll(begun), false);
        size_t kept = 0;
        EACH (action, *actions)
            if (span_has(c->task, c->task->actions.items[*action].precondition.literals, token))
                actions->items[kept++] = *action;
        actions->count = kept;
        return;
    }
}

// What was begun before the search need not be worth finishing.
static bool suits(const void *self, const word *state) {
    const struct commitments *c = self;
    for (uint32_t i = 0; i < c->task->words; i++)
        if (state[i] & c->tokens[i])
            return false;
    return true;
}

const struct reduction commit_reduction = {
    .label = {"commit", "finish what has been begun before anything else"},
    .changes_values = true,
    .needs_no_allowance = true,
    .create = create,
    .narrow = narrow,
    .suits = suits,
};
