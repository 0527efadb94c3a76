#include "paths.h"
#include "trail.h"

#include <math.h>

static double facts_apart(const word *a, const word *b, uint32_t words) {
    int count = 0;
    for (uint32_t i = 0; i < words; i++)
        count += __builtin_popcountll(a[i] ^ b[i]);
    return count;
}

static void expand(struct trail *t, struct cost_queue *open, uint32_t waypoint, const word *aim) {
    struct sketch *s = t->sketch;
    const id_vector *actions = reducer_actions(s->reducer, trail_state(t, waypoint));
    EACH (action, *actions) {
        sketch_apply(s, trail_state(t, waypoint), *action);
        for (uint32_t i = 0; i < s->successors.probabilities.count; i++) {
            const word *next = successor_state(s->task, &s->successors, i);
            struct move move = {waypoint, *action, trail_add(t, next),
                                guiding_cost(s, s->successors.cost) /
                                    s->successors.probabilities.items[i]};
            if (!trail_reach(t, move))
                continue;
            double cost = t->waypoints.items[move.to].cost;
            double apart = facts_apart(next, aim, s->task->fact_words);
            queue_push(open, (struct queued){apart + cost / (cost + s->least_cost), move.to});
        }
    }
}

// A first way back may be a long one, so it looks on for as long again.
bool rejoin(struct sketch *s, uint32_t from, uint32_t target, double to_beat, double max_work,
            move_vector *path) {
    struct trail t = trail_create(s, from, to_beat);
    struct cost_queue open = {.pool = t.pool};
    const word *aim = registry_state(&s->states, target);
    uint32_t at_target = trail_add(&t, aim), end = NO_ID;
    uint64_t started = work_done;
    queue_push(&open, (struct queued){0});
    for (struct queued next; work_since(started) <= max_work && queue_pop(&open, &next);) {
        expand(&t, &open, next.id, aim);
        end = t.end == NO_ID && isfinite(t.waypoints.items[at_target].cost) ? at_target : t.end;
        if (end != NO_ID)
            max_work = fmin(max_work, 2 * work_since(started));
    }
    trail_push_path(&t, end, path);
    pool_free(t.pool);
    return end != NO_ID;
}
