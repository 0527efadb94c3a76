// A parcel is a set of facts with one goal among them, such that every action which tests or
// changes one of them changes nothing else. A run has to pay for some achiever of that goal, and
// can only pretend to do all else to the parcel. So the cheapest achiever is taken as soon as it
// applies and is sure to work, and a parcel whose goal holds is left alone.
#include "action_index.h"
#include "reduction.h"

#include <math.h>

struct delivery {
    const struct ssp *task;
    uint32_t *goal_of;           // by action: that of the parcel that it changes, or NO_ID
    struct ssp last_steps;       // the task with only the achievers that are taken at once
    struct generator *generator; // of those, whose `origin` is their place in the task
};

struct survey {
    const struct ssp *task;
    struct action_index index;
    uint32_t *parent;  // by fact: those that are changed together form a tree
    uint32_t *changed; // by action: one of the facts that it changes, or NO_ID
    uint32_t *goals;   // by root: its goal, NO_ID, or NO_PARCEL
};
#define NO_PARCEL (NO_ID - 1)

static void join_what_changes_together(struct survey *s) {
    for (uint32_t fact = 0; fact < s->task->fact_count; fact++)
        s->parent[fact] = fact;
    for (uint32_t literal = 0; literal < 2 * s->task->fact_count; literal++)
        EACH_LISTED (action, s->index.writers, literal) {
            if (s->changed[*action] != NO_ID)
                s->parent[root_of(s->parent, s->changed[*action])] =
                    root_of(s->parent, fact_of(literal));
            s->changed[*action] = fact_of(literal);
        }
}

static void find_parcels(struct survey *s) {
    join_what_changes_together(s);
    EACH_LITERAL (goal, s->task, s->task->goal.literals) {
        uint32_t *own = &s->goals[root_of(s->parent, fact_of(*goal))];
        *own = *own == NO_ID ? *goal : NO_PARCEL;
    }
    for (uint32_t literal = 0; literal < 2 * s->task->fact_count; literal++) {
        uint32_t root = root_of(s->parent, fact_of(literal));
        EACH_LISTED (action, s->index.testers, literal)
            if (s->changed[*action] == NO_ID || root_of(s->parent, s->changed[*action]) != root)
                s->goals[root] = NO_PARCEL;
    }
}

// Returns what a run that gives up may have wasted on them.
static double add_last_steps(struct pool *pool, struct delivery *d, const struct survey *s,
                             uint32_t goal) {
    const struct action *actions = d->task->actions.items;
    size_t before = d->last_steps.actions.count;
    double least = INFINITY;
    EACH_LISTED (id, s->index.writers, goal)
        least = fmin(least, actions[*id].cost);
    EACH_LISTED (id, s->index.writers, goal)
        if (actions[*id].outcomes.count == 1 && actions[*id].cost == least) {
            PUSH(pool, d->last_steps.actions, actions[*id]);
            LAST(d->last_steps.actions).origin = *id;
        }
    return d->last_steps.actions.count > before ? least : 0;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    if (task->goal.formula != NO_ID || task->goal.literals.count < 2)
        return NULL;
    struct pool *scratch = pool_create(pool);
    struct survey s = {task, index_actions(scratch, task), no_ids(scratch, task->fact_count),
                       no_ids(scratch, task->actions.count), no_ids(scratch, task->fact_count)};
    find_parcels(&s);
    struct delivery *d =
        MAKE(pool, struct delivery, task, no_ids(pool, task->actions.count), *task);
    memset(&d->last_steps.actions, 0, sizeof d->last_steps.actions);
    for (size_t action = 0; action < task->actions.count; action++)
        if (s.changed[action] != NO_ID && s.goals[root_of(s.parent, s.changed[action])] < NO_PARCEL)
            d->goal_of[action] = s.goals[root_of(s.parent, s.changed[action])];
    double wasted = 0;
    EACH_LITERAL (goal, task, task->goal.literals)
        if (s.goals[root_of(s.parent, fact_of(*goal))] == *goal)
            wasted += add_last_steps(pool, d, &s, *goal);
    pool_free(scratch);
    if (d->last_steps.actions.count == 0 || !lower_penalty(task, wasted))
        return NULL;
    d->generator = generator_create(pool, &d->last_steps);
    return d;
}

static bool is_delivered(const struct delivery *d, uint32_t action, const word *state) {
    return d->goal_of[action] != NO_ID && literal_holds(state, d->goal_of[action]);
}

static uint32_t next_action(void *self, const word *state) {
    const struct delivery *d = self;
    const id_vector *applicable = generator_applicable(d->generator, state);
    EACH (step, *applicable)
        if (!is_delivered(d, d->last_steps.actions.items[*step].origin, state))
            return d->last_steps.actions.items[*step].origin;
    return NO_ID;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    spend(STEP * actions->count);
    KEEP_IF(action, *actions, !is_delivered(self, *action, state));
}

const struct reduction deliver_reduction = {
    .label = {"deliver", "meet a goal at once if nothing else depends on it"},
    .traits = CHANGES_VALUES | NEEDS_NO_ALLOWANCE | BARS_THE_WAY_BACK,
    .create = create,
    .next_action = next_action,
    .narrow = narrow,
};
