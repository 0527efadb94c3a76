// Leave a resource's facts out of the actions, and let each outcome take as its toll what it lowers
// their amount by. Every real run is then a run that never overspends, so the chance of the goal is
// no higher than with that amount as a budget. Several resources are pooled.
#include "resource.h"

#include "amounts.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"
#include "odds.h"

#include <math.h>

struct resource {
    struct pool *pool;
    const struct ssp *ssp;
    struct account account;
    bool has_looked;
    word *facts;
    double *amounts;   // by fact
    struct odds *odds; // NULL unless there is a resource
};

struct resource *resource_create(struct pool *pool, const struct ssp *ssp) {
    return MAKE(pool, struct resource, pool, ssp,
                open_account((struct technique){"resource", .share = 0.2,
                                                .set_up = 8 * LOOKUP * task_size(ssp)}),
                .facts = NEW_ARRAY(pool, word, ssp->words),
                .amounts = NEW_ARRAY(pool, double, ssp->fact_count));
}

// Copies the literals that are not of a resource, to the task and to the key. Those that are add
// their fall to the toll.
static struct span strip(const struct resource *r, struct ssp *task, struct span literals,
                         number_vector *key, double *toll) {
    uint32_t first = (uint32_t)task->literals.count;
    spend(STEP * (uint64_t)literals.count);
    EACH_LITERAL (literal, r->ssp, literals) {
        if (has_fact(r->facts, fact_of(*literal))) {
            *toll += (is_negated(*literal) ? 1 : -1) * r->amounts[fact_of(*literal)];
            continue;
        }
        PUSH(r->pool, task->literals, *literal);
        PUSH(r->pool, *key, *literal);
    }
    return (struct span){first, (uint32_t)task->literals.count - first};
}

static void add_stripped(const struct resource *r, struct ssp *task, const struct action *action,
                         number_vector *key) {
    struct action own = *action;
    PUSH(r->pool, *key, action->effect);
    own.precondition.formula = NO_ID;
    own.precondition.literals = strip(r, task, action->precondition.literals, key, &(double){0});
    own.outcomes.first = (uint32_t)task->outcomes.count;
    EACH_OUTCOME (outcome, r->ssp, action) {
        struct outcome stripped = {outcome->probability};
        PUSH(r->pool, *key, -outcome->probability);
        stripped.literals = strip(r, task, outcome->literals, key, &stripped.toll);
        PUSH(r->pool, *key, stripped.toll);
        PUSH(r->pool, task->outcomes, stripped);
    }
    PUSH(r->pool, task->actions, own);
}

// Actions that become the same are kept once.
static const struct ssp *task_with_tolls(const struct resource *r) {
    struct ssp *task = without_actions(r->pool, r->ssp);
    memset(&task->outcomes, 0, sizeof task->outcomes);
    memset(&task->literals, 0, sizeof task->literals);
    RESERVE(r->pool, task->literals, 0);
    RESERVE(r->pool, task->outcomes, 0);
    struct interner keys = {.pool = pool_create(r->pool)};
    number_vector key = {0};
    task->goal.literals = strip(r, task, r->ssp->goal.literals, &key, &(double){0});
    EACH (action, r->ssp->actions) {
        limits_poll();
        struct ssp before = *task;
        key.count = 0;
        add_stripped(r, task, action, &key);
        if (interner_add(&keys, key.items, key.count * sizeof *key.items) < before.actions.count) {
            task->actions.count = before.actions.count;
            task->outcomes.count = before.outcomes.count;
            task->literals.count = before.literals.count;
        }
    }
    pool_free(keys.pool);
    return task;
}

static bool is_in_goal(const struct variables *variables, uint32_t variable) {
    EACH (goal, variables->goals)
        if (variables->variable_of[*goal] == variable)
            return true;
    return false;
}

// Pooled with a large one, a small stock would only add slack. It stays a variable instead.
static uint32_t keep_largest(struct resource *r, const struct variables *variables,
                             const id_vector *found) {
    uint32_t most = 0, kept = 0;
    EACH (variable, *found)
        if (list_length(variables->facts, *variable) > most)
            most = list_length(variables->facts, *variable);
    EACH (variable, *found) {
        if (2 * list_length(variables->facts, *variable) < most)
            continue;
        kept++;
        add_variable(variables, *variable, r->facts);
    }
    return kept;
}

static void look(struct resource *r) {
    struct pool *pool = pool_create(r->pool);
    const struct variables *variables = variables_create(pool, r->ssp);
    id_vector found = {0};
    for (uint32_t variable = 0; variable < variables->count && funds_left() > 0; variable++)
        if (!is_in_goal(variables, variable) &&
            find_amounts(pool, r->ssp, variables, variable, r->amounts))
            PUSH(pool, found, variable);
    r->has_looked = funds_left() > 0;
    if (r->has_looked) {
        uint32_t kept = keep_largest(r, variables, &found);
        r->odds = kept ? odds_create(r->pool, task_with_tolls(r)) : NULL;
        switch_account(&r->account, kept, "%u of %u variables only run out", kept,
                       variables->count);
    } else {
        ask_for_more(&r->account);
    }
    pool_free(pool);
}

// A resource whose fact is erased cannot be spent any more.
static int64_t left_in(const struct resource *r, const word *state) {
    double left = 0;
    EACH_BIT (fact, i, r->ssp->words, state[i] & r->facts[i])
        left += r->amounts[fact];
    return (int64_t)left;
}

double resource_estimate(struct resource *r, const word *state) {
    double chance = r->odds ? odds_of(r->odds, state, left_in(r, state)) : 1;
    return chance == 0 ? INFINITY : r->ssp->penalty * (1 - chance);
}

bool resource_wants_lesson(struct resource *r) {
    return r->has_looked ? r->odds && odds_want_lesson(r->odds) : can_afford(&r->account, 0);
}

bool resource_learn(struct resource *r, const struct evidence *evidence) {
    if (!r->has_looked && begin_step(&r->account, 0)) {
        look(r);
        end_step(&r->account, 0);
    }
    if (!r->odds)
        return false;
    struct pool *pool = pool_create(r->pool);
    int64_t *lefts = NEW_ARRAY(pool, int64_t, evidence->count);
    for (size_t n = 0; n < evidence->count; n++)
        lefts[n] = left_in(r, evidence->states + n * r->ssp->words);
    bool is_stronger = odds_learn(r->odds, evidence, lefts);
    pool_free(pool);
    return is_stronger;
}
