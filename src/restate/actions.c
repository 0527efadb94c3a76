// A real action also pays the rent and what the stock falls by, and may end the run by the
// discount.
#include "cgilao/support/limits.h"
#include "draft.h"

#include <math.h>

static struct condition precondition_of(struct draft *d, const struct action *action) {
    struct condition condition = action->precondition;
    if (!d->pays_at_goal)
        condition.literals = literals_with(d, condition.literals, opposite(d->ended));
    if (!d->pays_at_goal || (d->real->lacks_goal && !d->clock.count))
        return condition;
    condition.formula = begin_term(d, TERM_AND, 0);
    add_real_term(d, action->precondition.formula);
    if (!d->real->lacks_goal)
        add_real_term(d, d->real->non_goal);
    if (d->clock.count)
        add_time_is_left(d);
    end_term(d, condition.formula);
    return condition;
}

// NAN if the stock's part depends on the state.
static double cost_of_flat(const struct draft *d, const struct action *action) {
    struct span needs = action->precondition.literals;
    const uint32_t *given = d->real->literals.items + needs.first;
    double cost = action->cost + d->rent;
    EACH_OUTCOME (outcome, d->real, action)
        EACH_LITERAL (literal, d->real, outcome->literals) {
            if (!d->stock || stock_falls_by(d->stock, *literal) == 0 ||
                literals_imply(d->stock->invariants, given, needs.count, *literal))
                continue;
            if (!literals_imply(d->stock->invariants, given, needs.count, opposite(*literal)))
                return NAN;
            cost += outcome->probability * stock_falls_by(d->stock, *literal);
        }
    return cost > COST_ROUNDING * fabs(action->cost) ? cost : 0;
}

static struct span add_outcomes(struct draft *d, const struct action *action) {
    if (d->discount == 1)
        return action->outcomes;
    struct span outcomes = {(uint32_t)d->task->outcomes.count, action->outcomes.count + 1};
    EACH_OUTCOME (outcome, d->real, action)
        PUSH(d->pool, d->task->outcomes,
             (struct outcome){d->discount * outcome->probability, outcome->literals});
    PUSH(d->pool, d->task->outcomes,
         (struct outcome){1 - d->discount, literals_with(d, (struct span){0}, d->ended)});
    return outcomes;
}

static void add_change(struct draft *d, uint32_t literal) {
    add_literal_term(d, literal);
    if (d->stock)
        add_cost_where(d, opposite(literal), stock_falls_by(d->stock, literal));
}

// Its costs are paid also where the discount ends the run.
static void add_tree(struct draft *d, const struct term *effect) {
    bool is_literal = effect->kind == TERM_LITERAL;
    uint32_t at = is_literal
                      ? begin_term(d, TERM_AND, 0)
                      : begin_term(d, effect->kind,
                                   effect->number / (effect->kind == TERM_COST ? d->discount : 1));
    if (is_literal)
        add_change(d, effect->literal);
    EACH_SUBTERM (part, effect)
        if (effect->kind == TERM_WHEN && part == when_condition(effect))
            add_real_term(d, (uint32_t)(part - d->real->terms.items));
        else
            add_tree(d, part);
    end_term(d, at);
}

static void add_outcomes_as_tree(struct draft *d, const struct action *action) {
    uint32_t chance = begin_term(d, TERM_CHANCE, 0);
    EACH_OUTCOME (outcome, d->real, action) {
        uint32_t branch = begin_term(d, TERM_BRANCH, outcome->probability),
                 changes = begin_term(d, TERM_AND, 0);
        EACH_LITERAL (literal, d->real, outcome->literals)
            add_change(d, *literal);
        end_term(d, changes);
        end_term(d, branch);
    }
    end_term(d, chance);
}

static void add_real_effect(struct draft *d, const struct action *action) {
    if (is_flat(action))
        add_outcomes_as_tree(d, action);
    else
        add_tree(d, &d->real->terms.items[action->effect]);
}

static void add_discounted_effect(struct draft *d, const struct action *action) {
    uint32_t chance = begin_term(d, TERM_CHANCE, 0),
             branch = begin_term(d, TERM_BRANCH, d->discount);
    add_real_effect(d, action);
    end_term(d, branch);
    branch = begin_term(d, TERM_BRANCH, 1 - d->discount);
    add_literal_term(d, d->ended);
    end_term(d, branch);
    end_term(d, chance);
}

void restate_action(struct draft *d, const struct action *action) {
    limits_poll();
    struct action restated = {precondition_of(d, action), .effect = NO_ID, .name = action->name,
                              .cost = is_flat(action) && !d->clock.count ? cost_of_flat(d, action)
                                                                         : NAN};
    if (!isnan(restated.cost)) {
        restated.outcomes = add_outcomes(d, action);
    } else {
        restated.effect = begin_term(d, TERM_AND, 0);
        begin_term(d, TERM_COST, d->rent + (is_flat(action) ? action->cost : d->real->step_cost));
        (d->discount < 1 ? add_discounted_effect : add_real_effect)(d, action);
        if (d->clock.count)
            add_tick(d);
        end_term(d, restated.effect);
        restated.cost = fmax(0, term_cost_range(&d->task->terms.items[restated.effect]).least);
    }
    PUSH(d->pool, d->task->actions, restated);
}
