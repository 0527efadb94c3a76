#include "dead_ends.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/nogoods.h"

struct dead_end_test {
    struct pool *pool;
    const struct ssp *ssp;
    bool may_rest;
    struct account exploring, remembering;
    struct exploration *exploration; // NULL until it can be afforded
    struct nogoods *nogoods;         // NULL until there has been a dead end
};

struct dead_end_test *dead_end_test_create(struct pool *pool, const struct ssp *ssp,
                                           bool may_rest) {
    struct technique exploring = {"dead-ends", .share = 0.12, .set_up = LOOKUP * task_size(ssp)},
                     remembering = {"nogoods", .share = 0.15};
    return MAKE(pool, struct dead_end_test, pool, ssp, may_rest, open_account(exploring),
                open_account(remembering));
}

static bool begin(const struct dead_end_test *test, struct account *account) {
    if (test->may_rest)
        return begin_step(account, 0);
    begin_due_step(account);
    return true;
}

// A dead end that goes unseen is expanded, and so are some of those behind it.
static bool conclude(struct account *account, bool is_dead) {
    end_step(account, is_dead ? 2 * expansion_work() : 0);
    return is_dead;
}

static bool exploring_shows_it(struct dead_end_test *test, const word *state) {
    if (!begin(test, &test->exploring))
        return false;
    if (!test->exploration)
        test->exploration = exploration_create(
            test->pool, relaxation_create(test->pool, test->ssp, (struct relaxation_settings){0}));
    bool is_dead = !explore_to_goal(test->exploration, state);
    if (is_dead && !test->nogoods)
        test->nogoods = nogoods_create(test->pool, test->exploration->relaxation);
    if (is_dead)
        nogoods_learn(test->nogoods, test->exploration);
    return conclude(&test->exploring, is_dead);
}

bool is_dead_end(struct dead_end_test *test, const word *state) {
    return (test->nogoods && begin(test, &test->remembering) &&
            conclude(&test->remembering, nogoods_rule_out(test->nogoods, state))) ||
           exploring_shows_it(test, state);
}

bool is_fatal(struct dead_end_test *test, const struct outcome *outcome, const word *state) {
    return (test->nogoods && nogoods_rule_out_after(test->nogoods, outcome, state)) ||
           exploring_shows_it(test, state);
}
