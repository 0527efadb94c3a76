#include "cgilao/support/components.h"
#include "mdp.h"

struct ordering {
    const struct mdp *mdp;
    uint32_t *order, *place_of, count;
};

static void free_links(void *context, uint32_t state, struct components *components) {
    const struct mdp *mdp = ((struct ordering *)context)->mdp;
    EACH_OPTION (option, mdp, state)
        if (option->cost == 0)
            EACH_LINK (link, mdp, option)
                PUSH(components->pool, components->edges, link->rule);
}

static void place(void *context, const struct components *components, const uint32_t *members,
                  size_t count) {
    (void)components;
    struct ordering *o = context;
    for (size_t i = 0; i < count; i++)
        o->order[o->place_of[members[i]] = o->count++] = members[i];
}

static bool has_cost(const struct mdp *mdp, uint32_t state) {
    EACH_OPTION (option, mdp, state)
        if (option->cost > 0)
            return true;
    return false;
}

struct mdp mdp_in_sweep_order(struct pool *pool, const struct mdp *mdp, uint32_t **order) {
    uint32_t count = mdp_state_count(mdp);
    struct ordering o = {mdp, *order = NEW_ARRAY(pool, uint32_t, count),
                         NEW_ARRAY(pool, uint32_t, count)};
    struct components components = {pool, &o, free_links, place};
    // The states that pay come first, so that all of them look back by exactly one sweep.
    for (uint32_t state = 0; state < count; state++)
        if (has_cost(mdp, state))
            components_from(&components, state);
    for (uint32_t state = 0; state < count; state++)
        components_from(&components, state);

    struct mdp copy = {.work_left = mdp->work_left};
    PUSH(pool, copy.first_option, 0);
    for (uint32_t at = 0; at < count; at++) {
        EACH_OPTION (option, mdp, o.order[at]) {
            PUSH(pool, copy.options, *option);
            LAST(copy.options).first_link = (uint32_t)copy.links.count;
            EACH_LINK (link, mdp, option)
                PUSH(pool, copy.links, (struct step){o.place_of[link->rule], link->probability});
            LAST(copy.options).end_link = (uint32_t)copy.links.count;
        }
        PUSH(pool, copy.first_option, (uint32_t)copy.options.count);
        PUSH(pool, copy.values, mdp->values.items[o.order[at]]);
    }
    return copy;
}
