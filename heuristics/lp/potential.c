#include "potential.h"

#include "roc_model.h"

#include <math.h>

static double share_with(const struct ssp *ssp, const struct evidence *evidence, uint32_t literal) {
    double count = 0;
    for (size_t n = 0; n < evidence->count; n++)
        count += literal_holds(evidence->states + n * ssp->words, literal);
    spend(evidence->count);
    return count / (double)evidence->count;
}

// A row's bound is [the literal is a goal] - [it holds].
static void add_row(struct potential *p, uint32_t literal, bool is_goal, double price) {
    add_fact(p->weighted, fact_of(literal));
    p->weights[fact_of(literal)] += is_negated(literal) ? price : -price;
    p->constant += price * (is_goal - is_negated(literal));
    p->penalty -= price * is_goal;
}

static struct potential *read_prices(struct pool *pool, const struct ssp *ssp,
                                     const struct roc_model *model, const struct lp *lp) {
    struct potential *p =
        MAKE(pool, struct potential, ssp->words, -lp_error(lp),
             NEW_ARRAY(pool, double, ssp->fact_count), NEW_ARRAY(pool, word, ssp->words),
             NEW_ARRAY(pool, double, ssp->actions.count), ssp->penalty - lp_rounding(lp));
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        if (model->row_of[literal] != NO_ID && lp_price(lp, model->row_of[literal]) > 0)
            add_row(p, literal, model->is_goal[literal], lp_price(lp, model->row_of[literal]));
    p->penalty = fmax(0, p->penalty);
    for (size_t action = 0; action < ssp->actions.count; action++) {
        uint32_t column = model->column_of[action];
        double taken = column == NO_ID ? 0 : lp_column_worth(lp, column) + lp_rounding(lp);
        p->costs[action] = fmax(0, ssp->actions.items[action].cost - taken);
    }
    return p;
}

struct potential *potential_for(struct pool *pool, const struct ssp *ssp,
                                const struct evidence *evidence, bool always_glpk) {
    if (funds_left() < 3 * LOOKUP * task_size(ssp))
        return NULL;
    struct pool *scratch = pool_create(pool);
    struct roc_model model;
    roc_model_build(scratch, ssp, (zone_vector){0}, &model);
    struct lp *lp = lp_create(scratch, &model.lp, always_glpk);
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        if (model.row_of[literal] != NO_ID)
            lp_set_bound(lp, model.row_of[literal],
                         model.is_goal[literal] - share_with(ssp, evidence, literal));
    lp_solve(lp, LP_FOR_THE_BOOK);
    struct potential *p = lp_has_prices(lp) ? read_prices(pool, ssp, &model, lp) : NULL;
    pool_free(scratch);
    return p;
}
