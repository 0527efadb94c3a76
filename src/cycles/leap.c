// Value iteration from below that leaps ahead, for components too large for policy iteration.
//
// The rises of successive sweeps shrink by about one ratio, which says where the values are
// heading. A guess a little short of that is accepted once a sweep raises every value by more than
// rounding, bar those that are known to be admissible: from above the optimum, the worst could not
// rise.
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"
#include "cgilao/support/sweep_order.h"
#include "mdp.h"

#include <math.h>

enum { SWEEPS_BEFORE_LEAP = 5, SWEEPS_TO_CONFIRM = 8 };
static const double BOLDEST = 0.8;

// An option is a head with its constant, and then its links. All are divided by its total.
struct packed_term {
    double number;
    uint32_t index; // of a link: its state. Of a head: how many links follow.
} __attribute__((packed, aligned(4)));

// It works on a packed copy, as its speed is that of reading memory. Free options lead to earlier
// places wherever they can, so one sweep carries a change through a chain of them.
struct leaper {
    id_vector order;      // by place: the state
    id_vector first_term; // by place, and one more
    VECTOR(struct packed_term) terms;
    double *known, *guess, *rises; // by place; the first are admissible
    double sweeps_left;
};

static void free_links(void *context, uint32_t state, struct components *components) {
    const struct mdp *mdp = context;
    EACH_OPTION (option, mdp, state)
        if (option->cost == 0)
            EACH_LINK (link, mdp, option)
                PUSH(components->pool, components->edges, link->rule);
}

static bool has_cost(const void *context, uint32_t state) {
    const struct mdp *mdp = context;
    EACH_OPTION (option, mdp, state)
        if (option->cost > 0)
            return true;
    return false;
}

static void pack(struct pool *pool, struct leaper *l, struct mdp *mdp) {
    uint32_t count = mdp_state_count(mdp), *place_of = NEW_ARRAY(pool, uint32_t, count);
    l->order = sweep_order(pool, (struct free_steps){mdp, count, has_cost, free_links});
    for (uint32_t place = 0; place < count; place++)
        place_of[l->order.items[place]] = place;
    PUSH(pool, l->first_term, 0);
    EACH (state, l->order) {
        EACH_OPTION (option, mdp, *state) {
            PUSH(pool, l->terms,
                 (struct packed_term){net_loss(option) / option->total,
                                      option->end_link - option->first_link});
            EACH_LINK (link, mdp, option)
                PUSH(pool, l->terms,
                     (struct packed_term){link->probability / option->total, place_of[link->rule]});
        }
        PUSH(pool, l->first_term, (uint32_t)l->terms.count);
        l->known[place_of[*state]] = l->guess[place_of[*state]] = mdp->values.items[*state];
    }
}

static inline double least_q_value(const struct leaper *l, uint32_t place) {
    double least = INFINITY;
    const struct packed_term *term = l->terms.items + l->first_term.items[place],
                             *end = l->terms.items + l->first_term.items[place + 1];
    while (term < end) {
        double sum = term->number;
        for (uint32_t links = term++->index; links > 0; links--, term++)
            sum += term->number * l->guess[term->index];
        least = sum < least ? sum : least;
    }
    return least;
}

struct sweep {
    double total_rise, greatest_rise;
    bool is_confirmed;
};

static struct sweep sweep(struct leaper *l) {
    struct sweep result = {.is_confirmed = true};
    for (uint32_t place = 0; place < l->order.count; place++) {
        limits_poll();
        double known = l->known[place], least = least_q_value(l, place);
        double value = least > known ? least : known, rise = value - l->guess[place];
        result.is_confirmed &=
            rise > CLEAR * fabs(value) || (rise >= 0 && l->guess[place] <= known);
        result.total_rise += l->rises[place] = rise;
        result.greatest_rise = rise > result.greatest_rise ? rise : result.greatest_rise;
        l->guess[place] = value;
    }
    l->sweeps_left--;
    spend(l->terms.count + STEP * l->order.count);
    return result;
}

// The guess is taken back if it went too far.
static void leap(struct leaper *l, double sweeps_ahead) {
    for (uint32_t place = 0; place < l->order.count; place++)
        l->guess[place] += sweeps_ahead * l->rises[place];
    for (int tries = 0; tries < SWEEPS_TO_CONFIRM; tries++)
        if (sweep(l).is_confirmed)
            return;
    memcpy(l->guess, l->known, l->order.count * sizeof *l->guess);
}

bool approach_from_below(struct pool *parent, struct mdp *mdp, double epsilon, double max_sweeps) {
    struct pool *pool = pool_create(parent);
    uint32_t count = mdp_state_count(mdp);
    struct leaper l = {.known = NEW_ARRAY(pool, double, count),
                       NEW_ARRAY(pool, double, count),
                       NEW_ARRAY(pool, double, count),
                       max_sweeps};
    pack(pool, &l, mdp);
    bool has_arrived = false;
    while (!has_arrived && l.sweeps_left > 0 && funds_left() > 0) {
        struct sweep before = {0}, last = {0};
        for (int n = 0; n < SWEEPS_BEFORE_LEAP; n++) {
            before = last;
            last = sweep(&l);
        }
        memcpy(l.known, l.guess, count * sizeof *l.guess);
        double ratio = last.total_rise / before.total_rise;
        double ahead = ratio < 1 ? ratio / (1 - ratio) : SWEEPS_TO_CONFIRM;
        has_arrived = last.greatest_rise * (1 + ahead) <= epsilon;
        if (!has_arrived && ahead > SWEEPS_BEFORE_LEAP) // or the next sweeps get there anyway
            leap(&l, BOLDEST * ahead);
    }
    for (uint32_t place = 0; place < count; place++)
        mdp->values.items[l.order.items[place]] = l.guess[place];
    pool_free(pool);
    return has_arrived;
}
