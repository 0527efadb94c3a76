#include "trail.h"

#include <math.h>

struct trail trail_create(struct sketch *sketch, uint32_t from, double to_beat) {
    struct trail t = {pool_create(sketch->pool), sketch, .end = NO_ID, .total = to_beat};
    t.states = registry_create(t.pool, sketch->task->words);
    registry_add(&t.states, registry_state(&sketch->states, from));
    PUSH(t.pool, t.waypoints, (struct waypoint){NO_ID});
    return t;
}

uint32_t trail_add(struct trail *t, const word *state) {
    uint32_t id = registry_add(&t->states, state);
    if (id == t->waypoints.count)
        PUSH(t->pool, t->waypoints, (struct waypoint){NO_ID, .cost = INFINITY});
    return id;
}

bool trail_reach(struct trail *t, struct move move) {
    const struct sketch *s = t->sketch;
    double cost = t->waypoints.items[move.from].cost + move.cost;
    if (cost >= t->waypoints.items[move.to].cost)
        return false;
    t->waypoints.items[move.to] = (struct waypoint){move.from, move.action, cost};
    const word *state = trail_state(t, move.to);
    uint32_t node = is_goal(s->task, state) ? GOAL_NODE : registry_find(&s->states, state);
    if (node != NO_ID && is_anchored(s, node) && cost + s->hopeful.values.items[node] < t->total) {
        t->total = cost + s->hopeful.values.items[node];
        t->end = move.to;
    }
    return true;
}

void trail_push_path(const struct trail *t, uint32_t waypoint, move_vector *path) {
    struct sketch *s = t->sketch;
    for (uint32_t id = waypoint; id != NO_ID && id != 0; id = t->waypoints.items[id].parent) {
        struct waypoint way = t->waypoints.items[id];
        uint32_t from = sketch_node_of(s, trail_state(t, way.parent));
        double cost = way.cost - t->waypoints.items[way.parent].cost;
        uint32_t to = sketch_node_of(s, trail_state(t, id));
        PUSH(s->pool, *path, (struct move){from, way.action, to, cost});
    }
}
