#include "paths.h"
#include "trail.h"

#include <math.h>

static double facts_apart(const word *a, const word *b, uint32_t words) {
    int count = 0;
    for (uint32_t i = 0; i < words; i++)
        count += __builtin_popcountll(a[i] ^ b[i]);
    return count;
}

static void expand(struct trail *t, struct cost_queue *open, uint32_t waypoint, uint32_t target) {
    struct sketch *s = t->sketch;
    const word *state = trail_visit(t, waypoint), *kin = registry_state(&s->states, target);
    const id_vector *actions = reducer_actions(s->reducer, state);
    EACH (action, *actions) {
        sketch_apply(s, state, *action);
        for (uint32_t i = 0; i < s->successors.probabilities.count; i++) {
            const word *next = successor_state(s->task, &s->successors, i);
            struct move move = {*action, i,
                                guiding_cost(s, s->successors.cost) /
                                    s->successors.probabilities.items[i]};
            uint32_t id = trail_add(t, next);
            if (!trail_reach(t, id, waypoint, move))
                continue;
            double cost = t->waypoints.items[id].cost;
            queue_push(open, (struct queued){facts_apart(next, kin, s->task->fact_words) +
                                                 cost / (cost + s->least_cost),
                                             id});
        }
    }
}

// A first way back may be a long one, so it looks on for as long again.
bool rejoin(struct sketch *s, uint32_t from, double max_work) {
    if (s->nodes.items[from].kin == NO_ID || s->nodes.items[from].kin == GOAL_NODE)
        return false;
    struct trail t = trail_create(s, from, INFINITY);
    struct cost_queue open = {.pool = t.pool};
    uint64_t started = work_done;
    queue_push(&open, (struct queued){0});
    for (struct queued next; work_since(started) <= max_work && queue_pop(&open, &next);) {
        expand(&t, &open, next.id, s->nodes.items[from].kin);
        if (t.end != NO_ID)
            max_work = fmin(max_work, 2 * work_since(started));
    }
    return trail_finish(&t);
}

bool find_way(struct pool *pool, struct sketch *s, uint32_t from, uint32_t to, double max_work,
              move_vector *way) {
    struct trail t = trail_create(s, from, 0); // which no path beats
    struct cost_queue open = {.pool = t.pool};
    uint32_t end = trail_add(&t, registry_state(&s->states, to));
    uint64_t started = work_done;
    queue_push(&open, (struct queued){0});
    for (struct queued next; isinf(t.waypoints.items[end].cost) &&
                             work_since(started) <= max_work && queue_pop(&open, &next);)
        expand(&t, &open, next.id, to);
    move_vector path = trail_path_to(&t, isinf(t.waypoints.items[end].cost) ? NO_ID : end);
    EACH (move, path)
        PUSH(pool, *way, *move);
    trail_finish(&t);
    return path.count > 0;
}
