// Dijkstra's algorithm. The loops work on a copy of the struct, which can stay in registers.
#include "relaxed_costs.h"

#include "cgilao/support/limits.h"

#include <math.h>

struct relaxed_costs *relaxed_costs_create(struct pool *pool, const struct relaxation *r) {
    size_t operators = r->operator_count;
    struct relaxed_costs *costs = MAKE(pool, struct relaxed_costs, .relaxation = *r,
                                       .atom_costs = NEW_ARRAY(pool, double, r->atom_count),
                                       .operator_costs = NEW_ARRAY(pool, double, operators),
                                       .supporters = NEW_ARRAY(pool, uint32_t, operators),
                                       .unmet = NEW_ARRAY(pool, uint32_t, operators),
                                       .start = NEW_ARRAY(pool, uint32_t, r->atom_count),
                                       .queue = NEW(pool, struct cost_queue));
    costs->queue->pool = pool;
    for (uint32_t op = 0; op < operators; op++)
        costs->operator_costs[op] = operator_cost(r, op);
    return costs;
}

// Of equally dear needs the first is taken. A fixed order makes LM-cut's values steadier from one
// state to the next, and higher, than the order in which atoms happen to be reached.
static inline double find_supporter(const struct relaxed_costs *costs, uint32_t op) {
    uint32_t dearest = NO_ID;
    double most = -1;
    spend(STEP * list_length(costs->relaxation.needs, op));
    EACH_LISTED (need, costs->relaxation.needs, op) {
        double cost = costs->atom_costs[*need];
        dearest = cost > most ? *need : dearest;
        most = cost > most ? cost : most;
    }
    costs->supporters[op] = dearest;
    return most;
}

static inline void offer_gifts(const struct relaxed_costs *costs, uint32_t op, double needs_cost) {
    spend(STEP * (3 + list_length(costs->relaxation.gives, op)));
    double cost = needs_cost + costs->operator_costs[op];
    EACH_LISTED (atom, costs->relaxation.gives, op)
        if (cost < costs->atom_costs[*atom]) {
            costs->atom_costs[*atom] = cost;
            queue_push(costs->queue, (struct queued){cost, *atom});
        }
}

static inline void settle(const struct relaxed_costs *costs, uint32_t atom, double cost) {
    spend(LOOKUP + 2 * (uint64_t)list_length(costs->relaxation.needed_by, atom));
    EACH_LISTED (op, costs->relaxation.needed_by, atom)
        if (--costs->unmet[*op] == 0)
            offer_gifts(costs, *op, cost);
}

static void start_from(struct relaxed_costs *costs, const word *state) {
    limits_poll();
    uint32_t count = relaxation_start(&costs->relaxation, state, costs->start);
    const struct relaxed_costs c = *costs;
    memcpy(c.unmet, c.relaxation.need_counts, c.relaxation.operator_count * sizeof *c.unmet);
    for (uint32_t atom = 0; atom < c.relaxation.atom_count; atom++)
        c.atom_costs[atom] = INFINITY;
    for (uint32_t i = 0; i < count; i++)
        c.atom_costs[c.start[i]] = 0;
    queue_clear(c.queue);
    for (uint32_t i = 0; i < count; i++)
        settle(&c, c.start[i], 0);
}

// It stops before the atoms that are as dear as the goal, which are often the most.
double relaxed_cost_of_goal(struct relaxed_costs *costs, const word *state) {
    start_from(costs, state);
    const struct relaxed_costs c = *costs;
    size_t goals_met = 0;
    for (struct queued next; queue_pop(c.queue, &next);) {
        while (goals_met < c.relaxation.goal_needs.count &&
               c.atom_costs[c.relaxation.goal_needs.items[goals_met]] <= next.cost)
            goals_met++;
        if (goals_met == c.relaxation.goal_needs.count)
            return next.cost;
        if (next.cost == c.atom_costs[next.id])
            settle(&c, next.id, next.cost);
    }
    return INFINITY;
}

bool relaxed_costs_compute(struct relaxed_costs *costs, const word *state) {
    start_from(costs, state);
    const struct relaxed_costs c = *costs;
    for (struct queued next; queue_pop(c.queue, &next);)
        if (next.cost == c.atom_costs[next.id])
            settle(&c, next.id, next.cost);
    if (isinf(c.atom_costs[c.relaxation.goal]))
        return false;
    for (uint32_t op = 0; op < c.relaxation.operator_count; op++)
        if (c.unmet[op] == 0)
            find_supporter(&c, op);
        else
            c.supporters[op] = NO_ID;
    return true;
}

// An operator's supporter may itself have just got cheaper, and then need not be the dearest.
void relaxed_costs_update(struct relaxed_costs *costs, const uint32_t *operators, uint32_t count) {
    const struct relaxed_costs c = *costs;
    queue_clear(c.queue);
    for (uint32_t i = 0; i < count; i++)
        offer_gifts(&c, operators[i], find_supporter(&c, operators[i]));
    for (struct queued next; queue_pop(c.queue, &next);) {
        if (next.cost > c.atom_costs[next.id])
            continue;
        EACH_LISTED (op, c.relaxation.needed_by, next.id)
            if (c.supporters[*op] == next.id)
                offer_gifts(&c, *op, find_supporter(&c, *op));
    }
}
