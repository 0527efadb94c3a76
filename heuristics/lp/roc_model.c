#include "roc_model.h"

#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

#include <math.h>

// One coefficient of a column, without padding so that columns can be compared as bytes.
struct change {
    uint64_t literal;
    double amount;
};

struct builder {
    struct pool *pool;
    const struct ssp *ssp;
    uint32_t first_zone, literal_count; // the second with the zones
    VECTOR(struct change) entries;      // into zones
    struct lists entries_of;            // by action
    bool *tracked;                      // by literal: it is a goal, or some precondition needs it
    double *at_most; // by literal: bounds on the chance that the action in hand makes it true
    double *at_least;
    id_vector mentioned; // literals whose row that action may touch
    VECTOR(struct change) changes;
    struct interner columns; // actions that differ only in what the LP cannot see share one
    number_vector costs;
};

static void mention(struct builder *b, uint32_t literal) {
    PUSH(b->pool, b->mentioned, literal);
    PUSH(b->pool, b->mentioned, opposite(literal));
}

// Under a condition an effect may happen but is never sure to.
static void weigh_tree(struct builder *b, const struct term *effect, double chance,
                       bool conditional) {
    if (effect->kind == TERM_LITERAL) {
        mention(b, effect->literal);
        b->at_most[effect->literal] += chance;
        b->at_least[effect->literal] = fmax(b->at_least[effect->literal], conditional ? 0 : chance);
    } else if (effect->kind == TERM_WHEN) {
        weigh_tree(b, when_effect(effect), chance, true);
    } else {
        EACH_SUBTERM (part, effect)
            weigh_tree(b, part, effect->kind == TERM_BRANCH ? chance * effect->number : chance,
                       conditional);
    }
}

static void weigh_outcomes(struct builder *b, const struct action *action) {
    EACH_OUTCOME (outcome, b->ssp, action)
        EACH_LITERAL (literal, b->ssp, outcome->literals) {
            mention(b, *literal);
            b->at_most[*literal] += outcome->probability;
            b->at_least[*literal] += outcome->probability;
        }
}

// An upper bound on the expected change in the literal's truth.
static double expected_change(const struct builder *b, const struct action *action,
                              uint32_t literal) {
    if (!condition_implies(b->ssp, &action->precondition, literal))
        return fmin(1, b->at_most[literal]);
    // In a tree, an add can cancel a delete.
    double cancelled = is_flat(action) || is_negated(literal) ? 0 : b->at_most[literal];
    return fmin(0, cancelled - b->at_least[opposite(literal)]);
}

static void index_entries(struct builder *b, zone_vector zones) {
    pair_vector owners = {0};
    for (uint32_t zone = 0; zone < zones.count; zone++)
        EACH (entry, zones.items[zone].entries) {
            PUSH(b->pool, owners, (struct pair){entry->index, (uint32_t)b->entries.count});
            PUSH(b->pool, b->entries, (struct change){b->first_zone + zone, entry->value});
        }
    spend(LOOKUP * b->entries.count / 2);
    b->entries_of = lists_from_pairs(b->pool, &owners, b->ssp->actions.count);
}

static uint32_t add_column(struct builder *b, const struct action *action) {
    b->mentioned.count = b->changes.count = 0;
    weigh_outcomes(b, action);
    if (!is_flat(action))
        weigh_tree(b, &b->ssp->terms.items[action->effect], 1, false);
    b->mentioned.count = sort_unique(b->mentioned.items, b->mentioned.count);
    spend(LOOKUP * (2 + b->mentioned.count / 2));
    EACH (literal, b->mentioned) {
        double amount = b->tracked[*literal] ? expected_change(b, action, *literal) : 0;
        if (amount != 0)
            PUSH(b->pool, b->changes, (struct change){*literal, amount});
    }
    EACH (literal, b->mentioned)
        b->at_most[*literal] = b->at_least[*literal] = 0;
    EACH_LISTED (entry, b->entries_of, action - b->ssp->actions.items)
        PUSH(b->pool, b->changes, b->entries.items[*entry]);
    uint32_t column =
        interner_add(&b->columns, b->changes.items, b->changes.count * sizeof(struct change));
    if (column == b->costs.count)
        PUSH(b->pool, b->costs, action->cost);
    b->costs.items[column] = fmin(b->costs.items[column], action->cost);
    return column;
}

#define EACH_CHANGE(change, b, column)                                                       \
    for (const struct change *                                                               \
             change = interner_key(&(b)->columns, column),                                   \
            *change##_end = change + (b)->columns.keys.items[column].bytes / sizeof *change; \
         change < change##_end; change++)

// A row can bind only if it is a goal or something consumes it.
static void number_rows(const struct builder *b, struct roc_model *model) {
    uint32_t literals = b->literal_count;
    bool *consumed = NEW_ARRAY(b->pool, bool, literals);
    for (uint32_t column = 0; column < b->costs.count; column++)
        EACH_CHANGE (change, b, column)
            consumed[change->literal] |= change->amount < 0;
    for (uint32_t literal = 0; literal < literals; literal++)
        model->row_of[literal] =
            consumed[literal] || model->is_goal[literal] ? model->lp.row_count++ : NO_ID;
}

// A column that produces nothing is never worth its cost, and gets NO_ID.
static uint32_t finish_column(struct pool *pool, struct lp_model *lp, double cost) {
    bool produces = false;
    for (size_t at = LAST(lp->column_start); at < lp->entries.count; at++)
        produces |= lp->entries.items[at].value > 0;
    if (!produces) {
        lp->entries.count = LAST(lp->column_start);
        return NO_ID;
    }
    PUSH(pool, lp->costs, cost);
    PUSH(pool, lp->column_start, (uint32_t)lp->entries.count);
    return (uint32_t)lp->costs.count - 1;
}

static void write_columns(struct pool *pool, const struct builder *b, struct roc_model *model) {
    struct lp_model *lp = &model->lp;
    uint32_t *written = NEW_ARRAY(b->pool, uint32_t, b->costs.count);
    PUSH(pool, lp->column_start, 0);
    for (uint32_t column = 0; column < b->costs.count; column++) {
        EACH_CHANGE (change, b, column)
            if (model->row_of[change->literal] != NO_ID)
                PUSH(pool, lp->entries,
                     (struct lp_entry){model->row_of[change->literal], change->amount});
        written[column] = finish_column(pool, lp, b->costs.items[column]);
    }
    for (size_t action = 0; action < b->ssp->actions.count; action++)
        model->column_of[action] = written[model->column_of[action]];
    // Giving up stands in for every goal, which also makes the LP feasible in every state.
    for (uint32_t literal = 0; literal < b->literal_count; literal++)
        if (model->is_goal[literal])
            PUSH(pool, lp->entries, (struct lp_entry){model->row_of[literal], 1});
    finish_column(pool, lp, b->ssp->penalty);
}

void roc_model_build(struct pool *pool, const struct ssp *ssp, zone_vector zones,
                     struct roc_model *model) {
    uint32_t literals = 2 * ssp->fact_count + (uint32_t)zones.count;
    *model = (struct roc_model){.row_of = NEW_ARRAY(pool, uint32_t, literals),
                                .is_goal = NEW_ARRAY(pool, bool, literals),
                                .column_of = NEW_ARRAY(pool, uint32_t, ssp->actions.count)};
    model->lp.least_probability = least_probability(ssp);
    struct pool *scratch = pool_create(pool);
    struct builder builder = {.pool = scratch,
                              .ssp = ssp,
                              .first_zone = 2 * ssp->fact_count,
                              .literal_count = literals,
                              .tracked = NEW_ARRAY(scratch, bool, literals),
                              .at_most = NEW_ARRAY(scratch, double, literals),
                              .at_least = NEW_ARRAY(scratch, double, literals),
                              .columns = {.pool = scratch}};
    EACH_LITERAL (literal, ssp, ssp->goal.literals)
        builder.tracked[*literal] = model->is_goal[*literal] = true;
    for (uint32_t zone = builder.first_zone; zone < literals; zone++)
        model->is_goal[zone] = true;
    index_entries(&builder, zones);
    EACH (action, ssp->actions)
        EACH_LITERAL (literal, ssp, action->precondition.literals)
            builder.tracked[*literal] = true;
    EACH (action, ssp->actions) {
        limits_poll();
        model->column_of[action - ssp->actions.items] = add_column(&builder, action);
    }
    number_rows(&builder, model);
    write_columns(pool, &builder, model);
    pool_free(scratch);
}
