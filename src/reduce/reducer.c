// Applies each step of every reduction that has something to work on.
#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "trial.h"

#include <math.h>

// An analysis before the search cannot wait for it, so it gets an advance.
static struct account account_for(const struct reduction *reduction) {
    return open_account(reduction->trial_price > 0
                            ? (struct technique){reduction->label.name, .share = 0.12}
                            : (struct technique){reduction->label.name, .advance = 3e8});
}

const struct reduction_label *reduction_label(size_t n) {
    return reductions[n] ? &reductions[n]->label : NULL;
}

static unsigned traits_of(const struct reduction *reduction) {
    return reduction->traits |
           (reduction->represent && !reduction->prunes_rules ? SWELLS_POLICY : 0);
}

unsigned reductions_without(unsigned traits) {
    unsigned set = 0;
    for (size_t n = 0; reductions[n]; n++)
        set |= (unsigned)!(traits_of(reductions[n]) & traits) << n;
    return set;
}

// The copy shares all but its actions.
static void copy_shuffled(struct pool *pool, struct ssp *copy, const struct ssp *task,
                          uint64_t seed) {
    *copy = *facts_of_task(pool, task);
    UNSHARE(pool, copy->actions);
    struct random random = {.seed = seed};
    struct action *actions = copy->actions.items;
    for (uint32_t id = 0; id < copy->actions.count; id++)
        actions[id].origin = id;
    for (uint32_t left = (uint32_t)copy->actions.count; left > 1; left--) {
        uint32_t drawn = random_below(&random, left);
        struct action last = actions[left - 1];
        actions[left - 1] = actions[drawn];
        actions[drawn] = last;
    }
}

static void rewrite(struct reducer *r, size_t n) {
    struct account account = account_for(reductions[n]);
    size_t before = r->facts.actions.count;
    begin_step(&account, 0);
    bool has_changed = reductions[n]->rewrite(r->pool, &r->facts);
    end_step(&account, 0);
    switch_account(&account, has_changed, "%zu of %zu actions are left", r->facts.actions.count,
                   before);
    r->rewriters |= (unsigned)has_changed << n;
}

// Rounded down, because the proof needs all of the difference, however high the penalty.
bool lower_penalty(struct ssp *task, double wasted) {
    if (wasted > task->penalty / 2)
        return false;
    double lowered = task->penalty - wasted;
    task->penalty = task->penalty - lowered < wasted ? nextafter(lowered, 0) : lowered;
    return true;
}

static void put_to_work(struct reducer *r, size_t n) {
    const struct reduction *steps = reductions[n];
    struct working w = {*steps, .bit = 1U << n, .account = account_for(steps),
                        .awaits_trial = steps->trial_price > 0};
    struct pool *own = pool_create(r->pool);
    double penalty = r->facts.penalty;
    begin_step(&w.account, 0);
    w.self = steps->create(own, &r->facts, r->real);
    end_step(&w.account, 0);
    w.pays_early = r->facts.penalty < penalty;
    w.is_on = w.self && !w.awaits_trial;
    if (!w.awaits_trial)
        switch_account(&w.account, w.is_on, "there is %s to work on",
                       w.self ? "something" : "nothing");
    if (!w.self) {
        pool_free(own);
        return;
    }
    PUSH(r->pool, r->working, w);
    r->maps_new_states |= steps->represent && w.is_on;
    r->advances |= steps->next_action != NULL;
}

static unsigned without_orphans(unsigned set) {
    for (size_t whole = 0; reductions[whole]; whole++)
        for (size_t n = 0; reductions[n] && !(set >> whole & 1); n++)
            set &= ~((unsigned)(reductions[n]->part_of == reductions[whole]) << n);
    return set;
}

struct reducer *reducer_create(struct pool *pool, const struct ssp *task, unsigned wanted,
                               uint64_t seed) {
    struct reducer *r = MAKE(pool, struct reducer, pool, .real = task,
                             .before_advancing = NEW_ARRAY(pool, word, task->words));
    copy_shuffled(pool, &r->facts, task, seed);
    wanted =
        without_orphans(wanted & reductions_without(counts_left(task) ? NEEDS_NO_ALLOWANCE : 0));
    for (size_t n = 0; reductions[n]; n++)
        if (wanted >> n & 1 && reductions[n]->rewrite)
            rewrite(r, n);
    for (size_t n = 0; reductions[n]; n++)
        if (wanted >> n & 1 && reductions[n]->create)
            put_to_work(r, n);
    r->task = r->facts;
    r->task.words = task->words;
    r->task.initial_states = task->initial_states;
    r->generator = generator_create(pool, &r->task);
    return r;
}

const struct ssp *reduced_task(const struct reducer *r) {
    return &r->task;
}

unsigned reductions_at_work(const struct reducer *r) {
    unsigned set = r->rewriters;
    EACH (w, r->working)
        if (w->is_on || w->has_tidied)
            set |= w->bit;
    return set;
}

const id_vector *reducer_actions(struct reducer *r, const word *state) {
    id_vector *actions = generator_applicable(r->generator, state);
    EACH (w, r->working)
        if (w->is_on && w->steps.narrow) {
            begin_due_step(&w->account);
            w->steps.narrow(w->self, state, actions);
            end_step(&w->account, 0);
        }
    return actions;
}

uint32_t reducer_next_action(struct reducer *r, const word *state, unsigned wanted,
                             unsigned *movers) {
    uint32_t action = NO_ID;
    EACH (w, r->working)
        if (w->steps.next_action && wanted & w->bit &&
            (action = w->steps.next_action(w->self, state)) != NO_ID) {
            if (is_goal(&r->task, state))
                break;
            *movers |= w->bit;
            return action;
        }
    return NO_ID;
}

struct stand_in advance_by(struct reducer *r, word *state, unsigned wanted) {
    const struct ssp *task = &r->task;
    struct stand_in moved = {state, .first_action = NO_ID};
    for (uint32_t id, taken = 0;
         (id = reducer_next_action(r, state, wanted, &moved.movers)) != NO_ID; taken++) {
        limits_poll();
        const struct action *action = &task->actions.items[id];
        if (taken == 0) {
            copy_state(r->before_advancing, state, task->words);
            moved.first_action = action->origin;
        } else if (taken == LONGEST_CHAIN) {
            copy_state(state, r->before_advancing, task->words);
            return (struct stand_in){state, .first_action = NO_ID};
        }
        apply_outcome(task, &task->outcomes.items[action->outcomes.first], state);
        moved.cost += action->cost;
    }
    return moved;
}

double reducer_advance(struct reducer *r, word *state) {
    return r->advances ? advance_by(r, state, ~0U).cost : 0;
}

uint32_t reducer_longest_advance(const struct reducer *r) {
    return r->advances ? LONGEST_CHAIN : 0;
}

void reducer_tidy(struct reducer *r, word *state) {
    EACH (w, r->working)
        if (w->steps.tidy)
            w->has_tidied |= w->steps.tidy(w->self, state);
}

bool reducer_maps_new_states(const struct reducer *r) {
    return r->maps_new_states;
}

bool represent_newcomer(struct reducer *r, const struct newcomer *newcomer) {
    bool is_alive = !has_overspent(&r->task, newcomer->state);
    EACH (w, r->working)
        if (is_alive && w->is_on && w->steps.represent) {
            begin_due_step(&w->account);
            is_alive = w->steps.represent(w->self, newcomer);
            end_step(&w->account, 0);
        }
    return is_alive;
}

bool reducer_represent(struct reducer *r, word *state, const word *parent) {
    return represent_newcomer(r, &(struct newcomer){state, parent});
}

bool reducer_learn(struct reducer *r, const struct registry *known, uint32_t newest) {
    struct working *winner = NULL;
    double started = charged_work();
    EACH (w, r->working) {
        if (w->awaits_trial)
            begin_trial(r, w);
        if (w->trial && !winner && trial_is_won(w->trial, known, registry_state(known, newest)))
            winner = w;
    }
    excuse(started);
    if (!winner)
        return false;
    winner->trial = NULL;
    winner->is_on = r->maps_new_states = true;
    EACH (w, r->working)
        if (w->trial) {
            w->account = account_for(&w->steps); // its chances are new
            trial_forget(w->trial);
        }
    return true;
}

bool reducer_suits(const struct reducer *r, const word *state, unsigned *wanted) {
    EACH (w, r->working)
        if (w->steps.suits && !w->steps.suits(w->self, state)) {
            *wanted &= ~w->bit;
            return false;
        }
    return true;
}

static bool ever_gives_up(const struct policy *policy) {
    EACH (rule, policy->rules)
        if (gives_up(policy, rule))
            return true;
    return false;
}

bool reducer_vouches_for(const struct reducer *r, const struct policy *policy, unsigned *wanted) {
    EACH (w, r->working)
        if (w->pays_early && ever_gives_up(policy)) {
            *wanted &= ~w->bit;
            return false;
        }
    return true;
}
