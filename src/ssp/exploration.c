#include "cgilao/ssp/exploration.h"

#include "cgilao/support/limits.h"

struct exploration *exploration_create(struct pool *pool, const struct relaxation *relaxation) {
    size_t operators = relaxation->operator_count,
           links = (size_t)relaxation->needs.start[operators] + relaxation->gives.start[operators];
    struct exploration *exploration =
        MAKE(pool, struct exploration, .relaxation = relaxation,
             .unmet = NEW_ARRAY(pool, uint32_t, operators),
             .reached = NEW_ARRAY(pool, bool, relaxation->atom_count),
             .atoms = NEW_ARRAY(pool, uint32_t, relaxation->atom_count + 1),
             .operators = NEW_ARRAY(pool, uint32_t, operators + 1),
             .listed = NEW_ARRAY(pool, uint32_t, links + LIST_OVERRUN));
    RESERVE(pool, exploration->spare, relaxation->atom_count);
    RESERVE(pool, exploration->living, relaxation->atom_count);
    PUSH(pool, exploration->living, relaxation->goal);
    return exploration;
}

static inline uint32_t *join_lists(uint32_t *to, struct lists lists, const uint32_t *keys,
                                   uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        to = list_copy(to, lists, keys[i]);
    return to;
}

// With stores in place of branches, which would be unpredictable.
bool explore_layer(struct exploration *exploration) {
    const struct exploration e = *exploration;
    if (e.atom_count == 0)
        return false;
    const uint32_t *end = join_lists(e.listed, e.relaxation->needed_by, e.atoms, e.atom_count);
    spend(LOOKUP + STEP * e.atom_count + (uint64_t)(end - e.listed));
    uint32_t operator_count = 0, atom_count = 0;
    for (const uint32_t *op = e.listed; op < end; op++) {
        e.operators[operator_count] = *op;
        operator_count += --e.unmet[*op] == 0;
    }
    end = join_lists(e.listed, e.relaxation->gives, e.operators, operator_count);
    spend(STEP * operator_count + (uint64_t)(end - e.listed));
    for (const uint32_t *atom = e.listed; atom < end; atom++) {
        e.atoms[atom_count] = *atom;
        atom_count += !e.reached[*atom];
        e.reached[*atom] = true;
    }
    exploration->atom_count = atom_count;
    return true;
}

// Returns how many of the atoms, from the first on, are reached. `known` of them are already.
static inline size_t count_reached(const struct exploration *e, id_vector atoms, size_t known) {
    while (known < atoms.count && e->reached[atoms.items[known]])
        known++;
    return known;
}

// To reach all the atoms of a state that reached the goal is as good as reaching the goal. States
// come with their siblings, so where actions can be undone that takes only the first few layers.
static bool reaches_goal(struct exploration *e) {
    id_vector goals = e->relaxation->goal_needs;
    size_t goals_reached = 0, living_reached = 0;
    do {
        goals_reached = count_reached(e, goals, goals_reached);
        living_reached = count_reached(e, e->living, living_reached);
        if (goals_reached == goals.count || living_reached == e->living.count)
            return true;
    } while (explore_layer(e));
    return false;
}

bool explore_to_goal(struct exploration *e, const word *state) {
    limits_poll();
    const struct relaxation *r = e->relaxation;
    memcpy(e->unmet, r->need_counts, r->operator_count * sizeof *e->unmet);
    memset(e->reached, 0, r->atom_count);
    id_vector start = e->spare;
    start.count = e->atom_count = relaxation_start(r, state, start.items);
    spend(STEP * start.count + (r->operator_count * sizeof *e->unmet) / BYTES_PER_TICK);
    for (size_t i = 0; i < start.count; i++)
        e->reached[e->atoms[i] = start.items[i]] = true;
    if (!reaches_goal(e))
        return false;
    e->spare = e->living;
    e->living = start;
    return true;
}
