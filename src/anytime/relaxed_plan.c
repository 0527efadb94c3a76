#include "relaxed_plan.h"

#include "cgilao/ssp/relaxation.h"
#include "cgilao/support/cost_queue.h"
#include "cgilao/support/limits.h"

#include <float.h>
#include <math.h>

// An operator costs its dearest need, and this share of the others, which mostly lie on the way.
static const double LESSER_NEEDS = 0.25;

struct support {
    uint32_t op;
    double price;
};

struct operator_state {
    float needs_cost; // in penalties, so that a float has the range
    uint32_t unmet;
};

struct relaxed_planner {
    struct pool *pool;
    const struct relaxation *relaxation;
    double *prices;   // beside `gives`: the cost of trying until that atom is given
    double *cheapest; // by atom: its least price
    double *atom_costs;
    struct support *supports;                 // by atom
    struct operator_state *operators, *fresh; // `fresh` is what they start from
    struct cost_queue queue;
    uint32_t *start;
    id_vector open, plan; // atoms to support, and actions
    uint32_t *atom_turns, *action_turns, turn;
    double *paid; // by action
    word *goals;  // a set of literals
};

static double chance_of_literal(const struct ssp *task, const struct action *action,
                                uint32_t literal) {
    double chance = 0;
    EACH_OUTCOME (outcome, task, action)
        chance += span_has(task, outcome->literals, literal) ? outcome->probability : 0;
    return is_flat(action) ? chance : 1;
}

static void set_prices(struct relaxed_planner *p, double least_cost) {
    const struct relaxation *r = p->relaxation;
    for (uint32_t op = 0; op < r->operator_count; op++) {
        limits_poll();
        spend(2 * LOOKUP * (1 + list_length(r->gives, op))); // with relaxing it
        p->fresh[op].unmet = r->need_counts[op];
        uint32_t id = r->actions.items[r->payers.items[op]];
        const struct action *action = id == NO_ID ? NULL : &r->ssp->actions.items[id];
        EACH_LISTED (atom, r->gives, op) {
            double price =
                action ? fmax(action->cost, least_cost) / chance_of_literal(r->ssp, action, *atom)
                       : 0;
            p->prices[atom - r->gives.items] = price = fmin(price, r->ssp->penalty);
            if (p->cheapest[*atom] == 0 || price < p->cheapest[*atom])
                p->cheapest[*atom] = price;
        }
    }
}

struct relaxed_planner *relaxed_planner_create(struct pool *pool, const struct ssp *task,
                                               double least_cost) {
    const struct relaxation *r = relaxation_create(pool, task, (struct relaxation_settings){0});
    struct relaxed_planner *p =
        MAKE(pool, struct relaxed_planner, pool, r,
             .prices = NEW_ARRAY(pool, double, r->gives.start[r->operator_count]),
             .cheapest = NEW_ARRAY(pool, double, r->atom_count),
             .atom_costs = NEW_ARRAY(pool, double, r->atom_count),
             .supports = NEW_ARRAY(pool, struct support, r->atom_count),
             .operators = NEW_ARRAY(pool, struct operator_state, r->operator_count),
             .fresh = NEW_ARRAY(pool, struct operator_state, r->operator_count),
             .queue = {.pool = pool}, .start = NEW_ARRAY(pool, uint32_t, r->atom_count),
             .atom_turns = NEW_ARRAY(pool, uint32_t, r->atom_count),
             .action_turns = NEW_ARRAY(pool, uint32_t, task->actions.count),
             .paid = NEW_ARRAY(pool, double, task->actions.count),
             .goals = NEW_ARRAY(pool, word, 2 * (size_t)task->words));
    set_prices(p, least_cost);
    EACH_LITERAL (literal, task, task->goal.literals)
        add_fact(p->goals, *literal);
    return p;
}

static inline void settle(struct relaxed_planner *p, uint32_t atom, double cost) {
    const struct relaxation *r = p->relaxation;
    spend(STEP * (4 + list_length(r->needed_by, atom)));
    float share = (float)(LESSER_NEEDS * cost / r->ssp->penalty);
    EACH_LISTED (op, r->needed_by, atom) {
        struct operator_state *state = &p->operators[*op];
        if (--state->unmet) {
            state->needs_cost += share;
            continue;
        }
        double needs_cost =
            cost + (state->needs_cost < FLT_MAX ? state->needs_cost : FLT_MAX) * r->ssp->penalty;
        spend(STEP * (2 + 2 * list_length(r->gives, *op)));
        EACH_LISTED (gift, r->gives, *op) {
            double price = p->prices[gift - r->gives.items], offer = needs_cost + price;
            if (offer < p->atom_costs[*gift] && p->atom_turns[*gift] != p->turn) {
                p->atom_costs[*gift] = offer;
                p->supports[*gift] = (struct support){*op, price};
                queue_push(&p->queue, (struct queued){offer, *gift});
            }
        }
    }
}

// Between h-max and h-add (Bonet and Geffner 2001), as far as it takes to reach each need of the
// goal.
static double sum_costs(struct relaxed_planner *p, const word *state) {
    const struct relaxation *r = p->relaxation;
    uint32_t count = relaxation_start(r, state, p->start);
    memcpy(p->operators, p->fresh, r->operator_count * sizeof *p->fresh);
    spend(r->atom_count + r->operator_count / 2);
    p->turn++;
    for (uint32_t atom = 0; atom < r->atom_count; atom++)
        p->atom_costs[atom] = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        p->atom_costs[p->start[i]] = 0;
        p->supports[p->start[i]].op = NO_ID;
    }
    queue_clear(&p->queue);
    for (uint32_t i = 0; i < count; i++)
        settle(p, p->start[i], 0);
    for (struct queued next; isinf(p->atom_costs[r->goal]) && queue_pop(&p->queue, &next);)
        if (p->atom_turns[next.id] != p->turn) {
            p->atom_turns[next.id] = p->turn;
            settle(p, next.id, next.cost);
        }
    double sum = isinf(p->atom_costs[r->goal]) ? INFINITY : 0;
    EACH (need, r->goal_needs)
        sum += p->atom_costs[*need];
    return sum;
}

// An action is repeated until it has given the rarest atom that is wanted of it.
static double extract_plan(struct relaxed_planner *p) {
    const struct relaxation *r = p->relaxation;
    double cost = 0;
    PUSH(p->pool, p->open, r->goal);
    while (p->open.count) {
        uint32_t atom = POP(p->open);
        struct support support = p->supports[atom];
        if (p->atom_turns[atom] == p->turn || support.op == NO_ID)
            continue;
        p->atom_turns[atom] = p->turn;
        spend(2 * LOOKUP);
        APPEND(p->pool, p->open, r->needs.items + r->needs.start[support.op],
               list_length(r->needs, support.op));
        uint32_t action = r->actions.items[r->payers.items[support.op]];
        if (action == NO_ID)
            continue;
        if (p->action_turns[action] != p->turn) {
            p->action_turns[action] = p->turn;
            p->paid[action] = 0;
            PUSH(p->pool, p->plan, action);
        }
        cost += fmax(0, support.price - p->paid[action]);
        p->paid[action] = fmax(support.price, p->paid[action]);
    }
    return cost;
}

static struct span likeliest_effects(const struct ssp *task, uint32_t action) {
    const struct outcome *likeliest = NULL;
    EACH_OUTCOME (outcome, task, &task->actions.items[action])
        if (outcome->literals.count &&
            (!likeliest || outcome->probability > likeliest->probability))
            likeliest = outcome;
    return likeliest ? likeliest->literals : (struct span){0};
}

// A goal that holds, but that the plan undoes, has to be achieved again. It counts double, so that
// reaching goals in the wrong order looks worse than waiting.
static double cost_of_undone_goals(struct relaxed_planner *p, const word *state) {
    const struct ssp *task = p->relaxation->ssp;
    double cost = 0;
    EACH (action, p->plan)
        EACH_LITERAL (literal, task, likeliest_effects(task, *action)) {
            uint32_t goal = opposite(*literal);
            if (has_fact(p->goals, goal) && literal_holds(state, goal) && p->atom_costs[goal] == 0)
                cost += p->atom_costs[goal] = 2 * p->cheapest[goal]; // so it counts only once
        }
    return cost;
}

struct guess plan_relaxed(struct relaxed_planner *p, const word *state) {
    limits_poll();
    double sum = sum_costs(p, state);
    p->turn++;
    p->plan.count = 0;
    if (isinf(sum))
        return (struct guess){sum, sum};
    double plan = extract_plan(p), undone = cost_of_undone_goals(p, state);
    return (struct guess){plan + undone, sum + undone};
}

bool is_in_relaxed_plan(const struct relaxed_planner *p, uint32_t action) {
    return p->action_turns[action] == p->turn;
}
