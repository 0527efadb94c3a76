#include "packed_mdp.h"

#include "cgilao/support/sweep_order.h"

static void free_links(const void *context, uint32_t state, struct components *components) {
    const struct mdp *mdp = context;
    EACH_OPTION (option, mdp, state)
        if (option->cost == 0)
            EACH_LINK (link, mdp, option)
                PUSH(components->pool, components->edges, link->rule);
}

static bool has_cost(const void *context, uint32_t state) {
    const struct mdp *mdp = context;
    EACH_OPTION (option, mdp, state)
        if (option->cost > 0)
            return true;
    return false;
}

struct packed_mdp pack_mdp(struct pool *pool, const struct mdp *mdp) {
    uint32_t count = mdp_state_count(mdp), *place_of = NEW_ARRAY(pool, uint32_t, count);
    struct packed_mdp packed = {
        .order = sweep_order(pool, (struct free_steps){mdp, count, has_cost, free_links})};
    for (uint32_t at = 0; at < count; at++)
        place_of[packed.order.items[at]] = at;

    PUSH(pool, packed.first_term, 0);
    EACH (state, packed.order) {
        EACH_OPTION (option, mdp, *state) {
            PUSH(pool, packed.terms,
                 (struct packed_term){net_loss(option) / option->total,
                                      option->end_link - option->first_link});
            EACH_LINK (link, mdp, option)
                PUSH(pool, packed.terms,
                     (struct packed_term){link->probability / option->total, place_of[link->rule]});
        }
        PUSH(pool, packed.first_term, (uint32_t)packed.terms.count);
        PUSH(pool, packed.values, mdp->values.items[*state]);
    }
    return packed;
}
