#include "cgilao/exploration.h"

#include "cgilao/limits.h"

struct exploration *exploration_create(struct pool *pool, const struct relaxation *relaxation) {
    struct exploration *exploration = NEW(pool, struct exploration);
    *exploration =
        (struct exploration){relaxation, NEW_ARRAY(pool, uint32_t, relaxation->operator_count),
                             NEW_ARRAY(pool, bool, relaxation->atom_count),
                             NEW_ARRAY(pool, uint32_t, relaxation->atom_count + 1),
                             NEW_ARRAY(pool, uint32_t, relaxation->operator_count + 1)};
    return exploration;
}

static bool explore(struct exploration *exploration, const word *state, bool stop_at_goal) {
    limits_poll();
    const struct relaxation r = *exploration->relaxation;
    uint32_t *unmet = memcpy(exploration->unmet, r.need_counts, r.operator_count * sizeof *unmet);
    bool *reached = memset(exploration->reached, 0, r.atom_count);
    uint32_t *queue = exploration->queue, end = relaxation_start(&r, state, queue);
    for (uint32_t i = 0; i < end; i++)
        reached[queue[i]] = true;
    // Layer by layer, and with stores in place of branches, which would be unpredictable.
    for (uint32_t next = 0; next < end && !(stop_at_goal && reached[r.goal]);) {
        uint32_t *ready = exploration->ready, ready_count = 0;
        for (; next < end; next++)
            EACH_LISTED (op, r.needed_by, queue[next]) {
                ready[ready_count] = *op;
                ready_count += --unmet[*op] == 0;
            }
        for (uint32_t i = 0; i < ready_count; i++)
            EACH_LISTED (atom, r.gives, ready[i]) {
                queue[end] = *atom;
                end += !reached[*atom];
                reached[*atom] = true;
            }
    }
    return reached[r.goal];
}

bool explore_to_goal(struct exploration *exploration, const word *state) {
    return explore(exploration, state, true);
}

bool explore_fully(struct exploration *exploration, const word *state) {
    return explore(exploration, state, false);
}
