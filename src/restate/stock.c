// The weights are the prices of an LP, in which each action is a column: the stock rises by no more
// than it costs. A conditional effect has a price of its own, the most by which it can add to that.
#include "stock.h"

#include "cgilao/heuristics/linear_program.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

#include <math.h>

struct search {
    struct pool *pool;
    const struct ssp *ssp;
    const struct invariants *invariants;
    bool *is_entangled; // by fact: some outcome may change it twice, so it gets no weight
    uint32_t *rows;     // by term, of conditional effects; those of the literals come before them
    uint32_t excuse;    // the last row
    double unit;        // of cost, near the largest gain
    id_vector given;    // the literals under which the effect in hand is taken
    struct linear_program *program;
    uint32_t *columns; // by action; NO_ID if it never applies
};

// The kind of the smallest term that has both in it.
static enum term_kind joint(const struct term *whole, const struct term *first,
                            const struct term *second) {
    EACH_SUBTERM (part, whole)
        if (part <= first && second < part + part->size)
            return joint(part, first, second);
    return whole->kind;
}

static void index_tree(struct search *s, const struct term *effect, uint32_t *latest) {
    const struct term *terms = s->ssp->terms.items;
    for (const struct term *term = effect; term < effect + effect->size; term++) {
        limits_poll();
        if (term->kind == TERM_WHEN) {
            s->rows[term - terms] = s->excuse++;
            term += when_condition(term)->size;
        } else if (term->kind == TERM_LITERAL) {
            uint32_t fact = fact_of(term->literal);
            if (terms + latest[fact] > effect)
                s->is_entangled[fact] |= joint(effect, terms + latest[fact], term) != TERM_CHANCE;
            latest[fact] = (uint32_t)(term - terms);
        }
    }
}

static bool is_given(const struct search *s, uint32_t literal) {
    return literals_imply(s->invariants, s->given.items, s->given.count, literal);
}

static bool is_possible(const struct search *s) {
    EACH (literal, s->given)
        if (is_given(s, opposite(*literal)))
            return false;
    return true;
}

static void add_rise(struct search *s, uint32_t literal, double probability) {
    if (s->is_entangled[fact_of(literal)] || is_given(s, literal))
        return;
    linear_program_add(s->program, literal, probability);
    if (is_given(s, opposite(literal)))
        linear_program_add(s->program, opposite(literal), -probability);
}

// Returns the expected cost outside conditional effects.
static double add_rises(struct search *s, const struct term *effect, double probability) {
    double cost = effect->kind == TERM_COST ? probability * effect->number : 0;
    if (effect->kind == TERM_LITERAL)
        add_rise(s, effect->literal, probability);
    else if (effect->kind == TERM_WHEN)
        linear_program_add(s->program, s->rows[effect - s->ssp->terms.items], probability);
    else
        EACH_SUBTERM (part, effect)
            cost += add_rises(s, part,
                              probability * (effect->kind == TERM_BRANCH ? effect->number : 1));
    return cost;
}

static void add_conditional_effects(struct search *s, const struct term *effect) {
    if (effect->kind != TERM_WHEN) {
        EACH_SUBTERM (part, effect)
            add_conditional_effects(s, part);
        return;
    }
    size_t outer = s->given.count;
    const struct term *condition = when_condition(effect);
    for (const struct term *part = condition + (condition->kind == TERM_AND);
         part < when_effect(effect); part += part->size)
        if (part->kind == TERM_LITERAL)
            PUSH(s->pool, s->given, part->literal);
    if (is_possible(s)) {
        add_conditional_effects(s, when_effect(effect));
        linear_program_add(s->program, s->rows[effect - s->ssp->terms.items], -1);
        linear_program_end_column(s->program, add_rises(s, when_effect(effect), 1) / s->unit);
    }
    s->given.count = outer;
}

static uint32_t add_action(struct search *s, const struct action *action, bool excuses_gains) {
    const struct ssp *ssp = s->ssp;
    limits_poll();
    s->given.count = 0;
    EACH_LITERAL (literal, ssp, action->precondition.literals)
        PUSH(s->pool, s->given, *literal);
    if (!is_possible(s))
        return NO_ID;
    double cost = action->cost;
    if (!is_flat(action)) {
        add_conditional_effects(s, &ssp->terms.items[action->effect]);
        cost = ssp->step_cost + add_rises(s, &ssp->terms.items[action->effect], 1);
    }
    EACH_OUTCOME (outcome, ssp, action)
        EACH_LITERAL (literal, ssp, outcome->literals)
            add_rise(s, *literal, outcome->probability);
    if (excuses_gains && action->cost < 0)
        linear_program_add(s->program, s->excuse, -1);
    return linear_program_end_column(s->program, cost / s->unit);
}

// For the least weights, or else for the least that must be taken off every gain.
static struct optimum solve(struct search *s, bool excuses_gains) {
    s->program = linear_program_create(s->pool, s->excuse + 1, false);
    for (uint32_t literal = 0; !excuses_gains && literal < 2 * s->ssp->fact_count; literal++)
        linear_program_bound(s->program, literal, -1);
    linear_program_bound(s->program, s->excuse, -1);
    EACH (action, s->ssp->actions)
        s->columns[action - s->ssp->actions.items] = add_action(s, action, excuses_gains);
    return linear_program_solve(s->program);
}

// With an excuse, the amounts are those of actions that together change nothing, and gain.
static _Noreturn void refuse(struct search *s) {
    const double *amounts = solve(s, true).amounts;
    const char *name = "";
    double most = -1;
    EACH (action, s->ssp->actions) {
        uint32_t column = s->columns[action - s->ssp->actions.items];
        double amount = amounts && column != NO_ID ? amounts[column] : 0;
        if (action->cost < 0 && amount > most) {
            most = amount;
            name = action_name(s->ssp, action);
        }
    }
    fail(STATUS_UNSUPPORTED,
         "action %s can gain reward, and nothing shows that this cannot be repeated for ever; that "
         "is supported with --horizon N or a --discount G below 1",
         name);
}

struct stock *find_stock(struct pool *pool, const struct ssp *ssp) {
    struct stock *stock = NEW(pool, struct stock);
    stock->invariants = invariants_create(pool, ssp);
    struct pool *scratch = pool_create(pool);
    struct search s = {scratch,
                       ssp,
                       stock->invariants,
                       NEW_ARRAY(scratch, bool, ssp->fact_count),
                       NEW_ARRAY(scratch, uint32_t, ssp->terms.count),
                       2 * ssp->fact_count,
                       .columns = NEW_ARRAY(scratch, uint32_t, ssp->actions.count)};
    uint32_t *latest = NEW_ARRAY(scratch, uint32_t, ssp->fact_count);
    EACH (action, ssp->actions) {
        if (!is_flat(action))
            index_tree(&s, &ssp->terms.items[action->effect], latest);
        s.unit = fmax(s.unit, action->cost < 0 ? exp2(logb(action->cost)) : 0);
    }
    s.unit = s.unit > 0 ? s.unit : 1;
    struct optimum optimum = solve(&s, false);
    if (!optimum.prices_hold)
        refuse(&s);
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        PUSH(pool, stock->weights, s.unit * optimum.prices[literal]);
    pool_free(scratch);
    return stock;
}

double stock_in(const struct stock *stock, const word *state) {
    double sum = 0;
    for (uint32_t literal = 0; literal < stock->weights.count; literal++)
        sum += literal_holds(state, literal) ? stock->weights.items[literal] : 0;
    return sum;
}
