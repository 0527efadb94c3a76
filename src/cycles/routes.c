// Turns a merged trap back into real actions: one member takes the exit, and a search backwards
// from it through the free choices inside the trap gives every other member a way to get there.
#include "cgilao/support/lists.h"
#include "trap_members.h"

struct routes {
    const struct traps *traps;
    const uint32_t *choices; // by member: the offset of its own choice, or GIVE_UP
};

struct router {
    struct pool *pool;
    const struct traps *traps;
    const struct graph *graph;
    uint32_t *routes;
    pair_vector entries; // (the member that a move may reach, the move)
    pair_vector moves;   // (a member, the offset of its choice)
    id_vector routed;
};

static uint32_t member_id(const struct traps *traps, uint32_t state) {
    return (uint32_t)(trap_member(traps, state) - traps->members.items);
}

static bool is_free_move(const struct router *r, const struct choice *choice, uint32_t leader) {
    EACH_SUCCESSOR (next, r->graph, choice)
        if (trap_leader(r->graph, *next) != leader)
            return false;
    return lottery_of(r->graph, choice)->cost <= r->traps->dearest_free_cost;
}

static void note_choices(struct router *r, uint32_t id) {
    const struct member *member = &r->traps->members.items[id];
    uint32_t leader = trap_leader(r->graph, member->state);
    const struct choice *exit = greedy_choice(r->graph, leader);
    r->routes[id] = GIVE_UP;
    EACH_CHOICE (choice, r->graph, member->first, member->end) {
        if (exit && exit->action == offset_of(r->graph, choice)) {
            r->routes[id] = exit->action;
            PUSH(r->pool, r->routed, id);
        } else if (is_free_move(r, choice, leader)) {
            EACH_SUCCESSOR (next, r->graph, choice)
                PUSH(r->pool, r->entries,
                     (struct pair){member_id(r->traps, *next), (uint32_t)r->moves.count});
            PUSH(r->pool, r->moves, (struct pair){id, offset_of(r->graph, choice)});
        }
    }
}

struct routes *routes_create(struct pool *pool, const struct traps *traps) {
    size_t count = traps->members.count;
    struct router r = {.pool = pool,
                       .traps = traps,
                       .graph = traps->graph,
                       .routes = NEW_ARRAY(pool, uint32_t, count)};
    for (uint32_t id = 0; id < count; id++) {
        limits_poll();
        note_choices(&r, id);
    }
    struct lists entered_by = lists_from_pairs(pool, &r.entries, count);
    for (size_t next = 0; next < r.routed.count; next++)
        EACH_LISTED (id, entered_by, r.routed.items[next]) {
            struct pair move = r.moves.items[*id];
            if (r.routes[move.key] == GIVE_UP) {
                r.routes[move.key] = move.item;
                PUSH(pool, r.routed, move.key);
            }
        }
    struct routes *routes = NEW(pool, struct routes);
    *routes = (struct routes){traps, r.routes};
    return routes;
}

const struct choice *routed_choice(const struct routes *routes, uint32_t state) {
    const struct traps *traps = routes->traps;
    const struct member *member = trap_member(traps, state);
    const struct choice *greedy = greedy_choice(traps->graph, state);
    // Where a member gives up, the search has not looked on to its leader, and neither may we.
    if (!member || !greedy)
        return greedy;
    uint32_t route = routes->choices[member - traps->members.items];
    return route == GIVE_UP ? NULL : choice_at(traps->graph, route);
}
