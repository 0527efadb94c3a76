#include "incumbent.h"

#include "cgilao/anytime/improver.h"
#include "cgilao/policy/plenty.h"

static const double REAL_GAIN = 0.01, WIDE_GAP = 0.25; // shares of the value
static const double LEAST_SET_UP = 1e6;                // so that a short search does without it

struct incumbent {
    struct pool *pool, *policy_pool, *improver_pool;
    const struct ssp *task;
    struct solver_settings settings;
    const struct policy *policy;
    struct improver *improver; // NULL before its first turn
    struct account account;
    double value_at_gain, unpaid; // the second is work that has shown no saving yet
};

struct incumbent *incumbent_create(struct pool *pool, const struct ssp *task,
                                   const struct solver_settings *settings) {
    struct technique row = IMPROVING;
    if (!settings->is_anytime)
        row = (struct technique){row.name, row.share, .least_share = 0.1,
                                 .set_up = LEAST_SET_UP + 8 * LOOKUP * task_size(task)};
    struct incumbent *incumbent =
        MAKE(pool, struct incumbent, pool, pool_create(pool), pool_create(pool), task, *settings,
             .account = open_account(row), .value_at_gain = task->penalty);
    incumbent->policy = policy_of_giving_up(incumbent->policy_pool, task);
    return incumbent;
}

const struct policy *incumbent_policy(const struct incumbent *incumbent) {
    return incumbent->policy;
}

// The old policy stands until the new one is whole, as a limit may come at any time.
static void take_turn(struct incumbent *c) {
    const struct policy *reduced = improver_turn(c->improver);
    if (!reduced || !is_cheaper(reduced->prospects[START_RULE], c->policy->prospects[START_RULE],
                                c->task->penalty))
        return;
    struct pool *pool = pool_create(c->pool);
    const struct policy *real = reducer_unroll(improver_reducer(c->improver), pool, reduced, false);
    if (may_overspend(pool, real)) {
        pool_free(pool);
        return;
    }
    c->policy = real;
    pool_free(c->policy_pool);
    c->policy_pool = pool;
}

// Work pays just enough to go on, if it ends in a real gain, or if the user wants a policy and
// the bound leaves much to gain.
static double saving(struct incumbent *c, double lower_bound) {
    double value = rule_value(c->policy, START_RULE), work = c->unpaid += step_cost(&c->account);
    if (value < (1 - REAL_GAIN) * c->value_at_gain)
        c->value_at_gain = value;
    else if (!c->settings.is_anytime || lower_bound >= (1 - WIDE_GAP) * value)
        return 0;
    c->unpaid = 0;
    return work / 2;
}

// Where the user has asked for a policy, the first turn need not pay for this.
static void set_up(struct incumbent *c) {
    struct account gift = open_account(IMPROVING),
                   *payer = c->settings.is_anytime ? &gift : &c->account;
    begin_due_step(payer);
    c->improver =
        improver_create(c->improver_pool, c->task, c->settings.reductions, c->settings.seed);
    end_step(payer, 0);
}

void incumbent_keep_pace(struct incumbent *c, double lower_bound) {
    if (!c->improver && !can_afford(&c->account, 0))
        return;
    double started = charged_work();
    if (!c->improver)
        set_up(c);
    while (begin_step(&c->account, improver_price(c->improver))) {
        take_turn(c);
        end_step(&c->account, saving(c, lower_bound));
    }
    excuse(started);
}

void incumbent_retire(struct incumbent *c) {
    pool_free(c->improver_pool);
    c->improver_pool = NULL;
}
