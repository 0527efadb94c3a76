// Partial-order reduction that stays sound when giving up is possible; see docs/shortcuts.md.
//
// A deterministic action owns a fact, its token, if it needs and deletes it and nothing else can
// delete it. Until the action is applied the token holds, so every action that is mutex with the
// token must wait. The action is forced if all that it interferes with must wait, and so must all
// other achievers of some goal that is still open: any way to the goal then includes it, and it can
// as well come first.
#include "analysis.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/limits.h"

#include <math.h>

struct analysis {
    struct pool *pool;
    const struct ssp *ssp;
    struct lists testers, writers; // by literal: the actions
    uint32_t *owner;               // by fact: the forceable action whose token it is, or NO_ID
    id_vector tokens;
};

static void index_actions(struct analysis *a) {
    pair_vector testers = {0}, writers = {0};
    struct footprint footprint = {0};
    for (uint32_t action = 0; action < a->ssp->actions.count; action++) {
        action_footprint(a->pool, a->ssp, &a->ssp->actions.items[action], &footprint);
        EACH (literal, footprint.tested)
            PUSH(a->pool, testers, (struct pair){*literal, action});
        EACH (literal, footprint.written)
            PUSH(a->pool, writers, (struct pair){*literal, action});
    }
    a->testers = lists_from_pairs(a->pool, &testers, 2 * (size_t)a->ssp->fact_count);
    a->writers = lists_from_pairs(a->pool, &writers, 2 * (size_t)a->ssp->fact_count);
}

static struct span changes_of(const struct ssp *ssp, uint32_t action) {
    return ssp->outcomes.items[ssp->actions.items[action].outcomes.first].literals;
}

// Whether each listed action but the owner is inapplicable while the token holds.
static bool all_wait(struct analysis *a, struct lists actions, uint32_t literal, uint32_t owner,
                     uint32_t token) {
    EACH_LISTED (other, actions, literal)
        if (funds_left() <= 0 ||
            (*other != owner &&
             !condition_implies(a->ssp, &a->ssp->actions.items[*other].precondition,
                                make_literal(token, true))))
            return false;
    return true;
}

static bool all_rivals_wait(struct analysis *a, uint32_t action, uint32_t token) {
    // Most actions share their token with another, which this finds at once.
    if (!all_wait(a, a->testers, make_literal(token, false), action, token))
        return false;
    EACH_LITERAL (change, a->ssp, changes_of(a->ssp, action))
        if (!all_wait(a, a->testers, *change, action, token) ||
            !all_wait(a, a->testers, opposite(*change), action, token) ||
            !all_wait(a, a->writers, opposite(*change), action, token))
            return false;
    EACH_LITERAL (need, a->ssp, a->ssp->actions.items[action].precondition.literals)
        if (!all_wait(a, a->writers, opposite(*need), action, token))
            return false;
    return true;
}

// NO_ID if the action cannot be forced.
static uint32_t find_token(struct analysis *a, uint32_t id) {
    const struct action *action = &a->ssp->actions.items[id];
    if (action->outcomes.count != 1 || action->precondition.formula != NO_ID)
        return NO_ID;
    EACH_LITERAL (change, a->ssp, changes_of(a->ssp, id))
        if (is_negated(*change) &&
            span_has(a->ssp, action->precondition.literals, opposite(*change)) &&
            all_rivals_wait(a, id, fact_of(*change)))
            return fact_of(*change);
    return NO_ID;
}

static void find_owners(struct analysis *a) {
    memset(a->owner, 0xff, a->ssp->fact_count * sizeof *a->owner);
    for (uint32_t action = 0; action < a->ssp->actions.count; action++) {
        limits_poll();
        uint32_t token = find_token(a, action);
        if (token == NO_ID)
            continue;
        bool has_witness = false;
        EACH_LITERAL (goal, a->ssp, a->ssp->goal.literals)
            has_witness = has_witness || all_wait(a, a->writers, *goal, action, token);
        if (has_witness && a->owner[token] == NO_ID) {
            a->owner[token] = action;
            PUSH(a->pool, a->tokens, token);
        }
    }
}

// For each token, the most that a chain of forced actions starting from it can cost. A token whose
// chain could go on forever loses its owner.
static double *chain_costs(struct analysis *a) {
    double *chain = NEW_ARRAY(a->pool, double, a->ssp->fact_count);
    bool *settled = NEW_ARRAY(a->pool, bool, a->ssp->fact_count);
    for (bool progress = true; progress && funds_left() > 0;) {
        progress = false;
        EACH (token, a->tokens) {
            bool ready = !settled[*token];
            double cost = a->ssp->actions.items[a->owner[*token]].cost;
            EACH_LITERAL (change, a->ssp, changes_of(a->ssp, a->owner[*token])) {
                spend(STEP);
                if (!is_negated(*change) && a->owner[fact_of(*change)] != NO_ID) {
                    ready &= settled[fact_of(*change)];
                    cost += chain[fact_of(*change)];
                }
            }
            if (ready) {
                chain[*token] = cost;
                settled[*token] = progress = true;
            }
        }
    }
    EACH (token, a->tokens)
        if (!settled[*token])
            a->owner[*token] = NO_ID;
    return chain;
}

// At most one token of a mutex group holds at a time, so each group adds its dearest chain.
static double bound_on_forced_cost(struct analysis *a) {
    const struct ssp *ssp = a->ssp;
    const double *chain = chain_costs(a);
    word *left = NEW_ARRAY(a->pool, word, ssp->words),
         *rivals = NEW_ARRAY(a->pool, word, ssp->words);
    EACH (token, a->tokens)
        add_fact(left, *token);
    double bound = 0;
    EACH (seed, a->tokens) {
        limits_poll();
        if (!has_fact(left, *seed))
            continue;
        double dearest = 0;
        copy_state(rivals, left, ssp->words);
        for (const uint32_t *token = seed; token < a->tokens.items + a->tokens.count; token++) {
            if (!has_fact(rivals, *token))
                continue;
            dearest = fmax(dearest, chain[*token]);
            remove_fact(left, *token);
            for (uint32_t i = 0; i < ssp->words; i++)
                rivals[i] &= ~compatible_facts(ssp, *token)[i];
        }
        bound += dearest;
    }
    return bound;
}

struct forced_actions *forced_actions_create(struct pool *pool, const struct ssp *ssp) {
    if (!ssp->compatible)
        return NULL;
    struct forced_actions *forced = NEW(pool, struct forced_actions);
    *forced = (struct forced_actions){ssp, NEW_ARRAY(pool, word, ssp->words),
                                      NEW_ARRAY(pool, uint32_t, ssp->fact_count)};
    struct analysis a = {.pool = pool_create(pool), .ssp = ssp, .owner = forced->owner};
    index_actions(&a);
    find_owners(&a);
    forced->allowance = bound_on_forced_cost(&a);
    pair_vector witnesses = {0};
    EACH (token, a.tokens)
        EACH_LITERAL (goal, ssp, ssp->goal.literals)
            if (a.owner[*token] != NO_ID &&
                all_wait(&a, a.writers, *goal, a.owner[*token], *token)) {
                PUSH(a.pool, witnesses, (struct pair){*token, *goal});
                add_fact(forced->tokens, *token);
            }
    // With much of the penalty gone, the reduced search would likely give up, and so be in vain.
    if (!witnesses.count || forced->allowance > ssp->penalty / 2)
        return NULL;
    forced->witnesses = lists_from_pairs(pool, &witnesses, ssp->fact_count);
    pool_free(a.pool);
    return forced;
}

static bool is_forced(const struct forced_actions *forced, uint32_t token, const word *state) {
    const struct action *owner = &forced->ssp->actions.items[forced->owner[token]];
    if (condition_holds(forced->ssp, &owner->precondition, state))
        EACH_LISTED (goal, forced->witnesses, token)
            if (!literal_holds(state, *goal))
                return true;
    return false;
}

uint32_t forced_action(const struct forced_actions *forced, const word *state) {
    for (uint32_t i = 0; i < forced->ssp->words; i++)
        for (word rest = state[i] & forced->tokens[i]; rest; rest &= rest - 1) {
            uint32_t token = i * WORD_BITS + (uint32_t)__builtin_ctzll(rest);
            if (is_forced(forced, token, state))
                return forced->owner[token];
        }
    return NO_ID;
}
