// How a run of the restated task ends.
#include "draft.h"

// It ends the run, at a cost and for what is still in stock.
static void add_ending(struct draft *d, const char *name, struct condition precondition,
                       double cost) {
    struct action action = {precondition, .effect = begin_term(d, TERM_AND, 0),
                            .name = add_name(d, name), .cost = cost};
    add_literal_term(d, d->ended);
    begin_term(d, TERM_COST, cost);
    for (uint32_t literal = 0; d->stock && literal < d->stock->weights.count; literal++)
        add_cost_where(d, literal, d->stock->weights.items[literal]);
    end_term(d, action.effect);
    PUSH(d->pool, d->task->actions, action);
}

// The end, or the real goal with every bit of any clock.
static uint32_t add_either_goal(struct draft *d) {
    uint32_t formula = begin_term(d, TERM_AND, 0), either = begin_term(d, TERM_OR, 0);
    add_literal_term(d, d->ended);
    uint32_t goal = begin_term(d, TERM_AND, 0);
    EACH_LITERAL (literal, d->real, d->real->goal.literals)
        add_literal_term(d, *literal);
    add_real_term(d, d->real->goal.formula);
    for (uint32_t bit = 0; bit < d->clock.count; bit++)
        add_literal_term(d, make_literal(d->clock.first + bit, false));
    end_term(d, goal);
    end_term(d, either);
    end_term(d, formula);
    return formula;
}

static bool can_be_made_true(const struct ssp *ssp, const struct condition *goal) {
    EACH_LITERAL (literal, ssp, goal->literals)
        if (condition_implies(ssp, goal, opposite(*literal)))
            return false;
    return goal->formula == NO_ID;
}

// A run that is over makes the goal true for free, so that estimates keep the goal in sight.
static void add_winding_up(struct draft *d) {
    const struct ssp *real = d->real;
    struct ssp *task = d->task;
    size_t first = literals_with(d, real->goal.literals, opposite(d->ended)).first;
    for (uint32_t fact = 0; fact < real->fact_count; fact++)
        if (condition_implies(real, &real->goal, make_literal(fact, true)))
            PUSH(d->pool, task->literals, make_literal(fact, true));
    PUSH(d->pool, task->outcomes, (struct outcome){1, end_literals(d, first)});
    PUSH(d->pool, task->actions,
         (struct action){{literals_with(d, (struct span){0}, d->ended), NO_ID},
                         {(uint32_t)task->outcomes.count - 1, 1},
                         NO_ID,
                         add_name(d, "(,wind-up)")});
}

void add_endings(struct draft *d, double goal_cost, double giving_up_cost) {
    struct ssp *task = d->task;
    task->penalty = giving_up_cost;
    if (!d->pays_at_goal) {
        if (can_be_made_true(d->real, &d->real->goal))
            add_winding_up(d);
        else
            task->goal = (struct condition){.formula = add_either_goal(d)};
        return;
    }
    // The formula adds nothing, but keeps a policy from forgetting what the real task's end tests.
    task->goal =
        (struct condition){literals_with(d, (struct span){0}, d->ended),
                           d->real->lacks_goal || d->clock.count ? add_either_goal(d) : NO_ID};
    add_ending(d, "(,finish)", d->real->goal, goal_cost);
    if (!d->stock)
        return;
    if (d->real->lacks_goal)
        add_ending(d, "(,time-is-up)", time_is_up(d), goal_cost);
    else
        add_ending(d, "(,quit)", (struct condition){.formula = NO_ID}, giving_up_cost);
    EACH (weight, d->stock->weights)
        task->penalty += *weight;
}
