// What a search for a path has seen: states, each with the best way to it so far.
#pragma once

#include "sketch.h"

struct waypoint {
    uint32_t parent, action;
    double cost;
};

struct trail {
    struct pool *pool;
    struct sketch *sketch;
    struct registry states;
    VECTOR(struct waypoint) waypoints;
    uint32_t end; // the waypoint that ends the best path to an anchored node, or NO_ID
    double total; // what that path and the rest from there cost, or what a path has to beat
};

// Free its pool afterwards.
struct trail trail_create(struct sketch *sketch, uint32_t from, double to_beat);

// Only valid until a waypoint is added.
static inline const word *trail_state(const struct trail *trail, uint32_t waypoint) {
    return registry_state(&trail->states, waypoint);
}

// The waypoint of a new state, whose cost is infinite, or of a known one.
uint32_t trail_add(struct trail *trail, const word *state);

// False unless the move, which is between waypoints, ends the best way there so far.
bool trail_reach(struct trail *trail, struct move move);

// Pushes the moves that lead to the waypoint, if it is not NO_ID, as moves between nodes.
void trail_push_path(const struct trail *trail, uint32_t waypoint, move_vector *path);
