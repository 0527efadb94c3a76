// Value iteration from below that leaps ahead, for components too large for policy iteration.
//
// The rises of successive sweeps shrink by about one ratio, which says where the values are
// heading. A guess a little short of that is accepted once a sweep raises every value by more than
// rounding, bar those that are known to be admissible: from above the optimum, the worst could not
// rise.
#include "cgilao/support/limits.h"
#include "packed_mdp.h"

#include <math.h>

enum { SWEEPS_BEFORE_LEAP = 5, SWEEPS_TO_CONFIRM = 8 };
static const double CLEAR_RISE = 1e-11, BOLDEST = 0.8, SHORTEST_LEAP = 3, FIRST_REACH = 32,
                    LONGEST_LEAP = 1e6;

struct leaper {
    struct packed_mdp *mdp;
    double *guess, *rises;
    double sweeps_left;
};

struct sweep {
    double total_rise, greatest_rise;
    bool is_confirmed;
};

static struct sweep sweep(struct leaper *l) {
    const struct packed_mdp *mdp = l->mdp;
    struct sweep result = {.is_confirmed = true};
    for (uint32_t state = 0; state < mdp->values.count; state++) {
        limits_poll();
        double known = mdp->values.items[state], least = least_q_value(mdp, state, l->guess);
        double value = least > known ? least : known, rise = value - l->guess[state];
        result.is_confirmed &=
            rise > CLEAR_RISE * fabs(value) || (rise >= 0 && l->guess[state] <= known);
        result.total_rise += l->rises[state] = rise;
        result.greatest_rise = rise > result.greatest_rise ? rise : result.greatest_rise;
        l->guess[state] = value;
    }
    l->sweeps_left--;
    spend(mdp->terms.count + STEP * mdp->values.count);
    return result;
}

static void accept(struct leaper *l) {
    memcpy(l->mdp->values.items, l->guess, l->mdp->values.count * sizeof *l->guess);
}

// False, with the guess taken back, if it went too far.
static bool leap(struct leaper *l, double sweeps_ahead) {
    for (uint32_t state = 0; state < l->mdp->values.count; state++)
        l->guess[state] += sweeps_ahead * l->rises[state];
    for (int tries = 0; tries < SWEEPS_TO_CONFIRM; tries++)
        if (sweep(l).is_confirmed) {
            accept(l);
            return true;
        }
    memcpy(l->guess, l->mdp->values.items, l->mdp->values.count * sizeof *l->guess);
    return false;
}

static bool approach(struct pool *pool, struct packed_mdp *mdp, double epsilon, double max_sweeps) {
    size_t count = mdp->values.count;
    struct leaper l = {
        mdp, memcpy(NEW_ARRAY(pool, double, count), mdp->values.items, count * sizeof(double)),
        NEW_ARRAY(pool, double, count), max_sweeps};
    bool has_arrived = false;
    // How many sweeps a leap may stand for. It grows until one fails.
    for (double reach = FIRST_REACH; !has_arrived && l.sweeps_left > 0 && funds_left() > 0;) {
        struct sweep before = {0}, last = {0};
        for (int n = 0; n < SWEEPS_BEFORE_LEAP; n++) {
            before = last;
            last = sweep(&l);
        }
        accept(&l);
        double ratio = last.total_rise / before.total_rise;
        double ahead = ratio < 1 ? fmin(ratio / (1 - ratio), LONGEST_LEAP) : SWEEPS_TO_CONFIRM;
        has_arrived = last.greatest_rise * (1 + ahead) <= epsilon;
        double length = fmin(BOLDEST * ahead, reach);
        if (has_arrived || length < SHORTEST_LEAP)
            reach = fmin(2 * reach, LONGEST_LEAP);
        else
            reach = leap(&l, length) ? fmax(reach, 2 * length) : length / 3;
    }
    return has_arrived;
}

bool approach_from_below(struct pool *parent, struct mdp *mdp, double epsilon, double max_sweeps) {
    struct pool *pool = pool_create(parent);
    struct packed_mdp packed = pack_mdp(pool, mdp);
    bool has_arrived = approach(pool, &packed, epsilon, max_sweeps);
    for (uint32_t place = 0; place < mdp_state_count(mdp); place++)
        mdp->values.items[packed.order.items[place]] = packed.values.items[place];
    pool_free(pool);
    return has_arrived;
}
