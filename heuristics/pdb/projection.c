#include "projection.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/support/components.h"
#include "cgilao/support/limits.h"
#include "labels.h"

#include <math.h>

struct builder {
    struct pool *pool;
    const struct projector *projector;
    struct projection *projection;
    struct labels labels;
    word *view, *next; // of the state in hand, and of a successor
    VECTOR(bool) is_goal;
};

static void add_transition(struct builder *b, uint32_t state, uint32_t label) {
    const struct ssp *ssp = b->projector->ssp;
    struct projection *p = b->projection;
    uint32_t first = (uint32_t)p->targets.count, outcomes = 0;
    double leaving = 0;
    EACH_OUTCOME (outcome, ssp, &ssp->actions.items[p->actions.items[p->actions.start[label]]]) {
        uint32_t at = first, next = apply_label(&b->labels, label, outcomes++, b->view, b->next)
                                        ? registry_add(&p->abstraction.views, b->next)
                                        : state;
        if (b->projector->keeps_outcomes)
            at = (uint32_t)p->targets.count;
        else if (next == state)
            continue;
        while (at < p->targets.count && p->targets.items[at].state != next)
            at++;
        if (at == p->targets.count)
            PUSH(p->pool, p->targets, (struct target){next, 0});
        p->targets.items[at].probability += outcome->probability;
        leaving += outcome->probability;
    }
    for (uint32_t at = first; at < p->targets.count; at++)
        p->targets.items[at].probability /= leaving;
    if (LAST(b->is_goal)) // a real run may go on from it
        p->targets.count = first;
    else if (leaving > 0)
        PUSH(p->pool, p->transitions,
             (struct abstract_transition){label, first, (uint32_t)p->targets.count, 1 / leaving});
}

static bool explore(struct builder *b, double max_size) {
    struct projection *p = b->projection;
    struct registry *views = &p->abstraction.views;
    const struct evidence *evidence = b->projector->evidence;
    p->samples = NEW_ARRAY(p->pool, uint32_t, evidence->count);
    for (size_t n = 0; n < evidence->count; n++)
        p->samples[n] = registry_add(views, view_of(&p->abstraction, sample_of(b->projector, n)));
    RESERVE(p->pool, p->transitions, 1); // EACH_TRANSITION needs an array, even if there is none
    for (; p->state_count < views->count; p->state_count++) {
        limits_poll();
        if ((double)views->count + (double)p->transitions.count > max_size ||
            (isfinite(max_size) && funds_left() <= 0))
            return false;
        copy_state(b->view, registry_state(views, p->state_count), views->words);
        PUSH(p->pool, b->is_goal, is_goal_view(&b->labels, b->view));
        PUSH(p->pool, p->first_transition, (uint32_t)p->transitions.count);
        find_applicable_labels(&b->labels, b->view);
        EACH (label, b->labels.applicable)
            add_transition(b, p->state_count, *label);
    }
    PUSH(p->pool, p->first_transition, (uint32_t)p->transitions.count);
    p->is_goal = b->is_goal.items;
    return true;
}

static void list_targets(void *context, uint32_t state, struct components *components) {
    const struct projection *p = context;
    EACH_TRANSITION (transition, p, state)
        EACH_TARGET (at, transition)
            PUSH(components->pool, components->edges, p->targets.items[at].state);
}

// A component is alive if it leads to one that is.
static void place_component(void *context, const struct components *components,
                            const uint32_t *members, size_t count) {
    (void)components;
    struct projection *p = context;
    bool is_alive = p->is_goal[members[0]];
    for (size_t i = 0; i < count && !is_alive; i++)
        EACH_TRANSITION (transition, p, members[i])
            EACH_TARGET (at, transition)
                is_alive |= !p->is_dead_end[p->targets.items[at].state];
    for (size_t i = 0; i < count; i++)
        p->is_dead_end[members[i]] = !is_alive;
    if (!is_alive || p->is_goal[members[0]])
        return;
    APPEND(p->pool, p->sweep_order, members, count);
    PUSH(p->pool, p->component_ends, (uint32_t)p->sweep_order.count);
}

static void order_states(struct pool *scratch, struct projection *p) {
    p->is_dead_end = memset(NEW_ARRAY(p->pool, bool, p->state_count), true, p->state_count);
    struct components components = {scratch, p, list_targets, place_component};
    for (uint32_t state = 0; state < p->state_count; state++)
        components_from(&components, state);
}

struct projection *projection_create(struct pool *parent, const struct projector *projector,
                                     const word *pattern, double max_size) {
    struct pool *pool = pool_create(parent);
    struct projection *p =
        MAKE(pool, struct projection, pool, abstraction_for(pool, projector->ssp, pattern));
    struct builder b = {pool_create(pool), projector, p};
    b.labels = labels_for(b.pool, &p->abstraction, projector->variables);
    b.view = NEW_ARRAY(b.pool, word, b.labels.words);
    b.next = NEW_ARRAY(b.pool, word, b.labels.words);
    p->label_count = b.labels.count;
    p->actions = lists_from_pairs(pool, &b.labels.members, p->label_count);
    bool fits = explore(&b, max_size);
    if (fits && !projector->keeps_outcomes)
        order_states(b.pool, p);
    spend(LOOKUP * (100 + p->transitions.count + (uint64_t)p->actions.start[p->label_count]));
    pool_free(fits ? b.pool : pool);
    return fits ? p : NULL;
}
