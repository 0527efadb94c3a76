// The operators of one effect tree share a payer, which each cut charges once, so conditional
// effects stay admissible. An account is a payer, or where chances are heeded, a whole action.
#include "landmarks.h"

#include "cgilao/support/limits.h"
#include "simplify.h"

#include <float.h>
#include <math.h>

struct landmarks {
    const struct relaxation *relaxation;
    struct relaxed_costs *costs;
    struct cut_finder *finder;
    uint32_t account_count;
    uint32_t *account_of;          // by operator
    double *chances;               // by operator
    struct lists paid_for;         // by account: its operators
    double *full_costs, *balances; // by account
    double *full_operator_costs;
    double *weights;  // by account: its chance of an outcome in the cut in hand
    bool *is_counted; // by payer, in that cut
    uint32_t *charged, *lowered;
};

static void set_operator_costs(const struct landmarks *lm, const double *balances, double *costs) {
    for (uint32_t op = 0; op < lm->relaxation->operator_count; op++)
        costs[op] = balances[lm->account_of[op]] / lm->chances[op];
}

struct landmarks *landmarks_create(struct pool *pool, const struct ssp *ssp, bool heeds_chances) {
    struct relaxation_settings settings = {.operator_per_outcome = true,
                                           .heeds_chances = heeds_chances};
    return landmarks_in(pool, simple_relaxation_create(pool, ssp, settings), heeds_chances);
}

struct landmarks *landmarks_in(struct pool *pool, const struct relaxation *r, bool heeds_chances) {
    uint32_t accounts = (uint32_t)(heeds_chances ? r->ssp->actions.count + 1 : r->costs.count),
             operators = r->operator_count;
    struct relaxed_costs *costs = relaxed_costs_create(pool, r);
    struct landmarks *lm = MAKE(pool, struct landmarks, r, costs, cut_finder_create(pool, costs),
                                accounts, .account_of = NEW_ARRAY(pool, uint32_t, operators),
                                .chances = NEW_ARRAY(pool, double, operators),
                                .full_costs = NEW_ARRAY(pool, double, accounts),
                                .balances = NEW_ARRAY(pool, double, accounts),
                                .full_operator_costs = NEW_ARRAY(pool, double, operators),
                                .weights = NEW_ARRAY(pool, double, accounts),
                                .is_counted = NEW_ARRAY(pool, bool, r->costs.count),
                                .charged = NEW_ARRAY(pool, uint32_t, accounts),
                                .lowered = NEW_ARRAY(pool, uint32_t, operators));
    pair_vector payments = {0};
    for (uint32_t op = 0; op < operators; op++) {
        uint32_t payer = r->payers.items[op];
        // The free payer's action is NO_ID, so it keeps account 0.
        lm->account_of[op] = heeds_chances ? r->actions.items[payer] + 1 : payer;
        lm->chances[op] = heeds_chances ? r->chances.items[payer] : 1;
        lm->full_costs[lm->account_of[op]] = r->costs.items[payer];
        PUSH(pool, payments, (struct pair){lm->account_of[op], op});
    }
    lm->paid_for = lists_from_pairs(pool, &payments, accounts);
    set_operator_costs(lm, lm->full_costs, lm->full_operator_costs);
    return lm;
}

bool landmarks_begin(struct landmarks *lm, const word *state, const double *costs) {
    if (costs) {
        memcpy(lm->balances + 1, costs, (lm->account_count - 1) * sizeof *costs);
        set_operator_costs(lm, lm->balances, lm->costs->operator_costs);
    } else {
        memcpy(lm->balances, lm->full_costs, lm->account_count * sizeof *costs);
        memcpy(lm->costs->operator_costs, lm->full_operator_costs,
               lm->relaxation->operator_count * sizeof *costs);
    }
    return relaxed_costs_compute(lm->costs, state);
}

// Returns how many accounts it concerns.
static uint32_t weigh_cut(struct landmarks *lm, const id_vector *cut) {
    const uint32_t *payers = lm->relaxation->payers.items;
    uint32_t count = 0;
    EACH (op, *cut) {
        if (lm->is_counted[payers[*op]])
            continue;
        lm->is_counted[payers[*op]] = true;
        if (lm->weights[lm->account_of[*op]] == 0)
            lm->charged[count++] = lm->account_of[*op];
        lm->weights[lm->account_of[*op]] += lm->chances[*op];
    }
    EACH (op, *cut)
        lm->is_counted[payers[*op]] = false;
    return count;
}

// What is left may be divided by a tiny chance, so it must not have been rounded up.
static double balance_after(double balance, double worth, double weight) {
    if (weight == 1)
        return balance - worth;
    double left = balance * (1 - 4 * DBL_EPSILON) - worth * weight;
    return left > 0 ? left : 0;
}

double next_landmark(struct landmarks *lm) {
    limits_poll();
    if (lm->costs->atom_costs[lm->relaxation->goal] == 0)
        return -1;
    uint32_t count = weigh_cut(lm, find_cut(lm->finder)), lowered = 0;
    spend(LOOKUP * (4 + count));
    double worth = INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        double price = lm->balances[lm->charged[i]] / lm->weights[lm->charged[i]];
        worth = price < worth ? price : worth;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t account = lm->charged[i];
        lm->balances[account] = balance_after(lm->balances[account], worth, lm->weights[account]);
        lm->weights[account] = 0;
        EACH_LISTED (op, lm->paid_for, account) {
            lm->costs->operator_costs[*op] = lm->balances[account] / lm->chances[*op];
            if (lm->costs->supporters[*op] != NO_ID)
                lm->lowered[lowered++] = *op;
        }
    }
    relaxed_costs_update(lm->costs, lm->lowered, lowered);
    return worth;
}

double landmarks_worth(struct landmarks *lm, const word *state, double enough) {
    if (!landmarks_begin(lm, state, NULL))
        return INFINITY;
    double total = 0;
    for (double worth; total <= enough && (worth = next_landmark(lm)) >= 0;)
        total += worth;
    return total;
}

struct cut_finder *landmarks_finder(const struct landmarks *lm) {
    return lm->finder;
}
