// Forced actions are taken at once, as part of the outcome that led to them. This is a
// partial-order reduction that stays sound when giving up is possible; see docs/shortcuts.md.
//
// A deterministic action owns a fact, its token, if it needs and deletes it and nothing else can
// delete it. Until the action is applied the token holds, so every action that is mutex with the
// token must wait. The action is forced if all that it interferes with must wait, and so must all
// other achievers of some goal that is still open: any way to the goal then includes it, and it can
// as well come first.
#include "action_index.h"
#include "cgilao/support/limits.h"
#include "reduction.h"

#include <math.h>

struct forced {
    const struct ssp *ssp;
    word *tokens;           // the facts that have an owner
    uint32_t *owner;        // by token: the only action that can delete it
    struct lists witnesses; // by token: the goal literals that cannot be achieved before its owner
};

static struct span changes_of(const struct ssp *ssp, uint32_t action) {
    return ssp->outcomes.items[ssp->actions.items[action].outcomes.first].literals;
}

static bool all_rivals_wait(const struct ssp *ssp, const struct action_index *index,
                            uint32_t action, uint32_t token) {
    EACH_LITERAL (change, ssp, changes_of(ssp, action))
        if (!all_wait(ssp, index->testers, *change, token) ||
            !all_wait(ssp, index->testers, opposite(*change), token) ||
            !all_wait(ssp, index->writers, opposite(*change), token))
            return false;
    EACH_LITERAL (need, ssp, ssp->actions.items[action].precondition.literals)
        if (!all_wait(ssp, index->writers, opposite(*need), token))
            return false;
    return true;
}

// Its token is a literal that no other action tests. Most have no witness, which is soon seen.
static void try_owner(struct pool *pool, struct forced *f, const struct action_index *index,
                      uint32_t id, pair_vector *witnesses) {
    const struct ssp *ssp = f->ssp;
    EACH_LITERAL (need, ssp, ssp->actions.items[id].precondition.literals) {
        if (is_negated(*need) || list_length(index->testers, *need) != 1 ||
            !span_has(ssp, changes_of(ssp, id), opposite(*need)))
            continue;
        size_t before = witnesses->count;
        EACH_LITERAL (goal, ssp, ssp->goal.literals)
            if (all_wait(ssp, index->writers, *goal, *need))
                PUSH(pool, *witnesses, (struct pair){fact_of(*need), *goal});
        if (witnesses->count > before && all_rivals_wait(ssp, index, id, *need)) {
            f->owner[fact_of(*need)] = id;
            add_fact(f->tokens, fact_of(*need));
            return;
        }
        witnesses->count = before;
    }
}

// Returns the witnesses, as pairs of a token and a goal.
static pair_vector find_owners(struct pool *pool, struct forced *f) {
    struct action_index index = index_actions(pool, f->ssp);
    pair_vector witnesses = {0};
    EACH (action, f->ssp->actions) {
        limits_poll();
        if (action->outcomes.count == 1 && action->precondition.formula == NO_ID)
            try_owner(pool, f, &index, (uint32_t)(action - f->ssp->actions.items), &witnesses);
    }
    return witnesses;
}

// For each token, the most that a chain of forced actions starting from it can cost. A token whose
// chain could go on forever is dropped.
static double *chain_costs(struct pool *pool, struct forced *f) {
    double *chain = NEW_ARRAY(pool, double, f->ssp->fact_count);
    word *settled = NEW_ARRAY(pool, word, f->ssp->words);
    for (bool progress = true; progress && funds_left() > 0;) {
        progress = false;
        EACH_TRUE_FACT (token, f->tokens, f->ssp->words) {
            bool ready = !has_fact(settled, token);
            double cost = f->ssp->actions.items[f->owner[token]].cost;
            EACH_LITERAL (change, f->ssp, changes_of(f->ssp, f->owner[token])) {
                spend(STEP);
                if (!is_negated(*change) && has_fact(f->tokens, fact_of(*change))) {
                    ready &= has_fact(settled, fact_of(*change));
                    cost += chain[fact_of(*change)];
                }
            }
            if (ready) {
                chain[token] = cost;
                add_fact(settled, token);
                progress = true;
            }
        }
    }
    copy_state(f->tokens, settled, f->ssp->words);
    return chain;
}

// At most one token of a mutex group holds at a time, so each group adds its dearest chain.
static double bound_on_forced_cost(struct pool *pool, const struct forced *f, const double *chain) {
    const struct ssp *ssp = f->ssp;
    word *left = COPY(pool, f->tokens, ssp->words), *rivals = NEW_ARRAY(pool, word, ssp->words);
    double bound = 0;
    EACH_TRUE_FACT (seed, f->tokens, ssp->words) {
        limits_poll();
        if (!has_fact(left, seed))
            continue;
        double dearest = 0;
        copy_state(rivals, left, ssp->words);
        EACH_TRUE_FACT (token, f->tokens, ssp->words) {
            if (!has_fact(rivals, token))
                continue;
            dearest = fmax(dearest, chain[token]);
            remove_fact(left, token);
            for (uint32_t i = 0; i < ssp->words; i++)
                rivals[i] &= ~compatible_facts(ssp, token)[i];
        }
        bound += dearest;
    }
    return bound;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    if (!task->compatible)
        return NULL;
    struct forced *f = MAKE(pool, struct forced, task, NEW_ARRAY(pool, word, task->words),
                            NEW_ARRAY(pool, uint32_t, task->fact_count));
    struct pool *scratch = pool_create(pool);
    pair_vector witnesses = find_owners(scratch, f);
    double wasted = bound_on_forced_cost(scratch, f, chain_costs(scratch, f));
    f->witnesses = lists_from_pairs(pool, &witnesses, task->fact_count);
    pool_free(scratch);
    return overlap(f->tokens, f->tokens, task->words) && lower_penalty(task, wasted) ? f : NULL;
}

static bool is_forced(const struct forced *f, uint32_t token, const word *state) {
    if (condition_holds(f->ssp, &f->ssp->actions.items[f->owner[token]].precondition, state))
        EACH_LISTED (goal, f->witnesses, token)
            if (!literal_holds(state, *goal))
                return true;
    return false;
}

static uint32_t next_action(void *self, const word *state) {
    const struct forced *f = self;
    EACH_BIT (token, i, f->ssp->words, state[i] & f->tokens[i])
        if (is_forced(f, token, state))
            return f->owner[token];
    return NO_ID;
}

// An initial state can have a forced action left, and so can one that was renamed.
static void narrow(void *self, const word *state, id_vector *actions) {
    uint32_t action = next_action(self, state);
    if (action != NO_ID) {
        actions->items[0] = action;
        actions->count = 1;
    }
}

const struct reduction forced_reduction = {
    .label = {"forced", "take forced actions first, not in every order"},
    .traits = CHANGES_VALUES | NEEDS_NO_ALLOWANCE,
    .create = create,
    .next_action = next_action,
    .narrow = narrow,
};
