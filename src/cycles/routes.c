// Turns a merged trap back into real actions: one member takes the exit, and a search backwards
// from it through the free choices inside the trap gives every other member a way to get there.
#include "cgilao/support/lists.h"
#include "trap_members.h"

struct routes {
    const struct traps *traps;
    uint32_t *choices; // by member: the offset of its own choice, or GIVE_UP

    // While they are being found.
    pair_vector entries; // (the member that a move may reach, the move)
    pair_vector moves;   // (a member, the offset of its choice)
    id_vector routed;
};

static bool is_free_move(const struct traps *traps, const struct choice *choice, uint32_t leader) {
    EACH_SUCCESSOR (next, traps->graph, choice)
        if (trap_leader(traps->graph, *next) != leader)
            return false;
    return lottery_of(traps->graph, choice)->cost <= traps->dearest_free_cost;
}

static void note_choices(struct pool *pool, struct routes *r, uint32_t id) {
    const struct graph *graph = r->traps->graph;
    const struct member *member = &r->traps->members.items[id];
    uint32_t leader = trap_leader(graph, member->state);
    const struct choice *exit = greedy_choice(graph, leader);
    r->choices[id] = GIVE_UP;
    EACH_CHOICE (choice, graph, member->first, member->end) {
        if (exit && exit->action == offset_of(graph, choice)) {
            r->choices[id] = exit->action;
            PUSH(pool, r->routed, id);
        } else if (is_free_move(r->traps, choice, leader)) {
            EACH_SUCCESSOR (next, graph, choice)
                PUSH(pool, r->entries,
                     (struct pair){member_id(r->traps, *next), (uint32_t)r->moves.count});
            PUSH(pool, r->moves, (struct pair){id, offset_of(graph, choice)});
        }
    }
}

struct routes *routes_create(struct pool *pool, const struct traps *traps) {
    struct routes *r =
        MAKE(pool, struct routes, traps, NEW_ARRAY(pool, uint32_t, traps->members.count));
    for (uint32_t id = 0; id < traps->members.count; id++) {
        limits_poll();
        note_choices(pool, r, id);
    }
    struct lists entered_by = lists_from_pairs(pool, &r->entries, traps->members.count);
    for (size_t next = 0; next < r->routed.count; next++)
        EACH_LISTED (id, entered_by, r->routed.items[next]) {
            struct pair move = r->moves.items[*id];
            if (r->choices[move.key] == GIVE_UP) {
                r->choices[move.key] = move.item;
                PUSH(pool, r->routed, move.key);
            }
        }
    return r;
}

const struct choice *routed_choice(const struct routes *routes, uint32_t state) {
    const struct traps *traps = routes->traps;
    uint32_t id = member_id(traps, state);
    const struct choice *greedy = greedy_choice(traps->graph, state);
    // Where a member gives up, the search has not looked on to its leader, and neither may we.
    if (id == NO_ID || !greedy)
        return greedy;
    return routes->choices[id] == GIVE_UP ? NULL : choice_at(traps->graph, routes->choices[id]);
}
