// Applies each step of every reduction that has something to work on.
#include "reduction.h"

struct working {
    struct reduction steps;
    void *self;
    unsigned bit;
};

struct reducer {
    struct ssp task;
    double real_penalty;
    struct generator *generator;
    VECTOR(struct working) working;
    unsigned rewriters;
    bool maps_new_states;
};

const struct reduction_label *reduction_label(size_t n) {
    return reductions[n] ? &reductions[n]->label : NULL;
}

unsigned reductions_that_keep_every_value(void) {
    unsigned set = 0;
    for (size_t n = 0; reductions[n]; n++)
        set |= (unsigned)!reductions[n]->changes_values << n;
    return set;
}

// The copy shares all but its actions.
static void copy_shuffled(struct pool *pool, struct ssp *copy, const struct ssp *task,
                          uint64_t seed) {
    *copy = *task;
    memset(&copy->actions, 0, sizeof copy->actions);
    APPEND(pool, copy->actions, task->actions.items, task->actions.count);
    struct random random = {.seed = seed};
    struct action *actions = copy->actions.items;
    for (uint32_t left = (uint32_t)copy->actions.count; left > 1; left--) {
        uint32_t drawn = random_below(&random, left);
        struct action last = actions[left - 1];
        actions[left - 1] = actions[drawn];
        actions[drawn] = last;
    }
}

struct reducer *reducer_create(struct pool *pool, const struct ssp *task, unsigned wanted,
                               uint64_t seed) {
    struct reducer *r = NEW(pool, struct reducer);
    r->real_penalty = task->penalty;
    copy_shuffled(pool, &r->task, task, seed);
    for (size_t n = 0; reductions[n]; n++)
        if (wanted >> n & 1 && reductions[n]->rewrite && reductions[n]->rewrite(pool, &r->task))
            r->rewriters |= 1U << n;
    r->generator = generator_create(pool, &r->task);
    for (size_t n = 0; reductions[n]; n++) {
        if (!(wanted >> n & 1) || !reductions[n]->create)
            continue;
        struct pool *own = pool_create(pool);
        void *self = reductions[n]->create(own, &r->task, r->generator);
        if (self)
            PUSH(pool, r->working, (struct working){*reductions[n], self, 1U << n});
        else
            pool_free(own);
        r->maps_new_states |= self && reductions[n]->represent;
    }
    return r;
}

const struct ssp *reduced_task(const struct reducer *r) {
    return &r->task;
}

unsigned reductions_at_work(const struct reducer *r) {
    unsigned set = r->rewriters;
    EACH (w, r->working)
        if (!w->steps.is_at_work || w->steps.is_at_work(w->self))
            set |= w->bit;
    return set;
}

const id_vector *reducer_actions(struct reducer *r, const word *state) {
    id_vector *actions = generator_applicable(r->generator, state);
    EACH (w, r->working)
        if (w->steps.narrow)
            w->steps.narrow(w->self, state, actions);
    return actions;
}

double reducer_advance(struct reducer *r, word *state) {
    double cost = 0;
    EACH (w, r->working)
        if (w->steps.advance)
            cost += w->steps.advance(w->self, state);
    return cost;
}

void reducer_tidy(struct reducer *r, word *state) {
    EACH (w, r->working)
        if (w->steps.tidy)
            w->steps.tidy(w->self, state);
}

bool reducer_maps_new_states(const struct reducer *r) {
    return r->maps_new_states;
}

bool reducer_represent(struct reducer *r, const struct newcomer *newcomer) {
    EACH (w, r->working)
        if (w->steps.represent && !w->steps.represent(w->self, newcomer))
            return false;
    return true;
}

struct policy *reducer_restore(struct reducer *r, struct pool *pool, struct policy *policy,
                               unsigned *wanted) {
    EACH (w, r->working)
        if (w->steps.restore && !(policy = w->steps.restore(w->self, r, pool, policy))) {
            *wanted &= ~w->bit;
            return NULL;
        }
    EACH (w, r->working)
        policy->pruned |= w->steps.prunes_states && reductions_at_work(r) & w->bit;
    policy->penalty = r->real_penalty;
    return policy;
}
