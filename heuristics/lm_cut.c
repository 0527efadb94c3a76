// LM-cut (Helmert and Domshlak 2009) on the all-outcomes determinisation. The operators of one
// effect tree share a payer, which each cut charges once, so conditional effects stay admissible.
#include "cgilao/heuristic.h"
#include "cgilao/limits.h"
#include "relaxed_costs.h"

#include <math.h>

enum zone { ZONE_NONE, ZONE_START, ZONE_GOAL };

struct lm_cut {
    const struct relaxation *relaxation;
    struct relaxed_costs *costs;
    double *full_costs;    // by operator
    struct lists given_by; // by atom
    struct lists paid_for; // by payer: its operators
    uint8_t *zones;        // by atom
    uint32_t *stack;
    uint32_t *cut, cut_size; // payers
    bool *in_cut;            // by payer
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    const struct relaxation *r =
        relaxation_create(pool, ssp, (struct relaxation_settings){.operator_per_outcome = true});
    pair_vector payments = {0};
    for (uint32_t op = 0; op < r->operator_count; op++)
        PUSH(pool, payments, (struct pair){r->payers.items[op], op});
    struct lm_cut *lm = NEW(pool, struct lm_cut);
    *lm = (struct lm_cut){
        .relaxation = r,
        .costs = relaxed_costs_create(pool, r),
        .full_costs = NEW_ARRAY(pool, double, r->operator_count),
        .given_by = relaxation_givers(pool, r),
        .paid_for = lists_from_pairs(pool, &payments, r->costs.count),
        .zones = NEW_ARRAY(pool, uint8_t, r->atom_count),
        .stack = NEW_ARRAY(pool, uint32_t, r->atom_count),
        .cut = NEW_ARRAY(pool, uint32_t, r->costs.count),
        .in_cut = NEW_ARRAY(pool, bool, r->costs.count),
    };
    memcpy(lm->full_costs, lm->costs->operator_costs, r->operator_count * sizeof *lm->full_costs);
    return lm;
}

// The goal zone holds the atoms that lead to the goal through free operators and their supporters.
static void mark_goal_zone(struct lm_cut *lm) {
    uint32_t top = 0;
    memset(lm->zones, ZONE_NONE, lm->relaxation->atom_count);
    lm->zones[lm->stack[top++] = lm->relaxation->goal] = ZONE_GOAL;
    while (top) {
        uint32_t atom = lm->stack[--top];
        EACH_LISTED (op, lm->given_by, atom) {
            uint32_t supporter = lm->costs->supporters[*op];
            if (lm->costs->operator_costs[*op] == 0 && supporter != NO_ID &&
                lm->zones[supporter] != ZONE_GOAL)
                lm->zones[lm->stack[top++] = supporter] = ZONE_GOAL;
        }
    }
}

static bool enters_goal_zone(const struct lm_cut *lm, uint32_t op) {
    EACH_LISTED (atom, lm->relaxation->gives, op)
        if (lm->zones[*atom] == ZONE_GOAL)
            return true;
    return false;
}

// Collects the payers of the operators that first enter the goal zone, and returns the least cost.
static double find_cut(struct lm_cut *lm) {
    const struct relaxation *r = lm->relaxation;
    double least = INFINITY;
    uint32_t top = 0;
    for (uint32_t i = 0; i < lm->costs->start_count; i++)
        lm->zones[lm->stack[top++] = lm->costs->start[i]] = ZONE_START;
    while (top) {
        uint32_t atom = lm->stack[--top];
        EACH_LISTED (op, r->needed_by, atom) {
            if (lm->costs->supporters[*op] != atom)
                continue;
            if (!enters_goal_zone(lm, *op)) {
                EACH_LISTED (gift, r->gives, *op)
                    if (lm->zones[*gift] == ZONE_NONE)
                        lm->zones[lm->stack[top++] = *gift] = ZONE_START;
            } else if (!lm->in_cut[r->payers.items[*op]]) {
                lm->in_cut[lm->cut[lm->cut_size++] = r->payers.items[*op]] = true;
                least =
                    lm->costs->operator_costs[*op] < least ? lm->costs->operator_costs[*op] : least;
            }
        }
    }
    return least;
}

static void charge_cut(struct lm_cut *lm, double cost) {
    while (lm->cut_size) {
        uint32_t payer = lm->cut[--lm->cut_size];
        lm->in_cut[payer] = false;
        EACH_LISTED (op, lm->paid_for, payer) {
            lm->costs->operator_costs[*op] -= cost;
            relaxed_costs_lowered(lm->costs, *op);
        }
    }
    relaxed_costs_update(lm->costs);
}

static double estimate(void *self, const word *state) {
    struct lm_cut *lm = self;
    const struct relaxation *r = lm->relaxation;
    memcpy(lm->costs->operator_costs, lm->full_costs, r->operator_count * sizeof *lm->full_costs);
    if (isinf(relaxed_costs_compute(lm->costs, state, false)))
        return INFINITY;
    double total = 0;
    while (lm->costs->atom_costs[r->goal] > 0 && total < r->ssp->penalty) {
        limits_poll();
        mark_goal_zone(lm);
        double cost = find_cut(lm);
        charge_cut(lm, cost);
        total += cost;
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
