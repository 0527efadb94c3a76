// LM-cut (Helmert and Domshlak 2009) on the all-outcomes determinisation. The operators of one
// effect tree share a payer, which each cut charges once, so conditional effects stay admissible.
#include "cgilao/heuristics/heuristic.h"
#include "cgilao/support/limits.h"
#include "relaxation/cut_finder.h"
#include "relaxation/simplify.h"

#include <math.h>

struct lm_cut {
    const struct relaxation *relaxation;
    struct relaxed_costs *costs;
    struct cut_finder *finder;
    double *full_costs;    // by operator
    struct lists paid_for; // by payer: its operators
    bool *is_charged;      // by payer
    uint32_t *lowered;     // operators
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    const struct relaxation *r = simple_relaxation_create(
        pool, ssp, (struct relaxation_settings){.operator_per_outcome = true});
    pair_vector payments = {0};
    for (uint32_t op = 0; op < r->operator_count; op++)
        PUSH(pool, payments, (struct pair){r->payers.items[op], op});
    struct relaxed_costs *costs = relaxed_costs_create(pool, r);
    struct lm_cut *lm = NEW(pool, struct lm_cut);
    *lm = (struct lm_cut){
        .relaxation = r,
        .costs = costs,
        .finder = cut_finder_create(pool, costs),
        .full_costs = NEW_ARRAY(pool, double, r->operator_count),
        .paid_for = lists_from_pairs(pool, &payments, r->costs.count),
        .is_charged = NEW_ARRAY(pool, bool, r->costs.count),
        .lowered = NEW_ARRAY(pool, uint32_t, r->operator_count),
    };
    memcpy(lm->full_costs, costs->operator_costs, r->operator_count * sizeof *lm->full_costs);
    return lm;
}

// Takes the cost of its cheapest operator off each of the cut's payers, and returns that cost.
static double charge_cut(const struct lm_cut *lm, const id_vector *cut) {
    const uint32_t *payers = lm->relaxation->payers.items;
    double *costs = lm->costs->operator_costs, least = INFINITY;
    EACH (op, *cut)
        least = costs[*op] < least ? costs[*op] : least;
    uint32_t count = 0;
    EACH (op, *cut) {
        if (lm->is_charged[payers[*op]])
            continue;
        lm->is_charged[payers[*op]] = true;
        EACH_LISTED (paid, lm->paid_for, payers[*op]) {
            costs[*paid] -= least;
            if (lm->costs->supporters[*paid] != NO_ID)
                lm->lowered[count++] = *paid;
        }
    }
    EACH (op, *cut)
        lm->is_charged[payers[*op]] = false;
    relaxed_costs_update(lm->costs, lm->lowered, count);
    return least;
}

static double estimate(void *self, const word *state) {
    struct lm_cut *lm = self;
    const struct relaxation *r = lm->relaxation;
    memcpy(lm->costs->operator_costs, lm->full_costs, r->operator_count * sizeof *lm->full_costs);
    if (!relaxed_costs_compute(lm->costs, state))
        return INFINITY;
    double total = 0;
    while (lm->costs->atom_costs[r->goal] > 0 && total < r->ssp->penalty) {
        limits_poll();
        total += charge_cut(lm, find_cut(lm->finder));
    }
    return total;
}

const struct heuristic_kind lm_cut_heuristic = {
    .name = "lm-cut",
    .aliases = "lmcut lmc h-lmc h-lm-cut",
    .summary = "landmark cuts in the delete relaxation",
    .create = create,
    .estimate = estimate,
};
