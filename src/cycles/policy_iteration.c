// Policy iteration in floating point. It starts from a policy that leaves at once, and takes only
// clear improvements, so no policy ever loops. An option that is within rounding of the policy's
// could still be better by that much each time it is used, which is accounted for at the end.
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"
#include "mdp.h"

#include <float.h>
#include <math.h>

enum { SWEEPS_PER_EVALUATION = 4 };
static const double TIE = 2e-14; // of the magnitudes that are compared

struct worth {
    double loss, gain;
};

struct iteration {
    struct pool *pool;
    struct mdp *mdp;
    struct worth *worths; // by state
    struct linear_system system;
};

static struct worth worth_of(const struct iteration *it, const struct option *option) {
    struct worth sum = {narrowed(option->loss), narrowed(option->gain)};
    EACH_LINK (link, it->mdp, option) {
        sum.loss += link->probability * it->worths[link->rule].loss;
        sum.gain += link->probability * it->worths[link->rule].gain;
    }
    return (struct worth){sum.loss / option->total, sum.gain / option->total};
}

static double net(struct worth worth) {
    return worth.loss - worth.gain;
}

static double noise(struct worth a, struct worth b) {
    return TIE * (a.loss + a.gain + b.loss + b.gain) / 2;
}

// False if no state takes another option.
static bool improve(struct iteration *it) {
    struct mdp *mdp = it->mdp;
    bool switched = false;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++) {
        limits_poll();
        struct worth *best = &it->worths[state];
        EACH_OPTION (option, mdp, state) {
            struct worth worth = worth_of(it, option);
            if (net(worth) >= net(*best) - noise(worth, *best))
                continue;
            uint32_t index = (uint32_t)(option - mdp->options.items);
            switched |= mdp->policy.items[state] != index;
            mdp->policy.items[state] = index;
            *best = worth;
        }
    }
    spend(STEP * (mdp->links.count + 2 * mdp->options.count));
    return switched;
}

// False if the work runs out, or the numbers do.
static bool evaluate(struct iteration *it) {
    struct mdp *mdp = it->mdp;
    struct linear_system *system = &it->system;
    system->equations.count = system->links.count = 0;
    EACH (index, mdp->policy) {
        const struct option *option = &mdp->options.items[*index];
        size_t first = system->links.count;
        APPEND(it->pool, system->links, mdp->links.items + option->first_link,
               option->end_link - option->first_link);
        PUSH(it->pool, system->equations,
             (struct equation){
                 {option->loss, option->gain}, option->leaving, first, system->links.count});
    }
    size_t max_links = (size_t)fmin(1e18, fmax(0, funds_left() / STEP));
    spend(LOOKUP * system->equations.count +
          STEP * linear_system_solve(it->pool, system, max_links));
    for (size_t state = 0; state < system->equations.count; state++) {
        struct prospect solved = narrowed_prospect(&system->equations.items[state].constant);
        it->worths[state] = (struct worth){solved.action_cost, solved.goal_probability};
        if (!isfinite(net(it->worths[state])))
            return false;
    }
    return funds_left() > 0;
}

// The most that near ties may hide. An option that may leave is used at most total / leaving times.
// The others can only be paid for out of what lies between a value and the best way out.
struct doubt {
    double absolute, per_cost;
};

static struct doubt doubt_of(const struct iteration *it, double accuracy, double underflow) {
    const struct mdp *mdp = it->mdp;
    struct doubt doubt = {0};
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++)
        EACH_OPTION (option, mdp, state) {
            struct worth own = it->worths[state], other = worth_of(it, option);
            double hidden = net(own) - net(other) + noise(own, other) + underflow;
            if (hidden <= 0 || option == mdp->options.items + mdp->policy.items[state])
                continue;
            double if_leaving = hidden * option->total / option->leaving;
            if (if_leaving <= accuracy * (own.loss + own.gain) / 2)
                doubt.absolute = fmax(doubt.absolute, if_leaving);
            else
                doubt.per_cost = fmax(doubt.per_cost, hidden * option->total / option->cost);
        }
    return doubt;
}

// See rounding.h.
static bool noise_hides_nothing(const struct iteration *it) {
    const struct mdp *mdp = it->mdp;
    number_vector values = {0};
    EACH (link, mdp->links)
        if (link->probability < RARE)
            return false;
    EACH (option, mdp->options) {
        if (option->leaving > 0 && option->leaving < RARE)
            return false;
        PUSH(it->pool, values, fabs(net(worth_of(it, option))));
    }
    return !have_faint_difference(values.items, values.count);
}

// False if they would lack more than the share `accuracy`.
static bool vouch_for_values(struct iteration *it, double accuracy) {
    struct mdp *mdp = it->mdp;
    double best_exit = 0;
    EACH (option, mdp->options)
        if (option->gain.digits > 0)
            best_exit =
                fmin(best_exit, -narrowed(wide_quotient(option->gain, widened(option->leaving))));
    // A gain that underflows on its way leaves two options at 0, with no noise to show for it.
    struct doubt doubt = doubt_of(it, accuracy, best_exit < 0 ? DBL_MIN : 0);
    bool is_accurate = true;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++) {
        struct worth worth = it->worths[state];
        double room = net(worth) - best_exit; // rounding can take it below 0
        double lack = doubt.absolute + (room > 0 ? doubt.per_cost * room : 0);
        is_accurate &= lack <= accuracy * (worth.loss + worth.gain);
        mdp->values.items[state] = net(worth) - lack;
    }
    if (is_accurate || !noise_hides_nothing(it))
        return is_accurate;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++)
        mdp->values.items[state] = net(it->worths[state]);
    return true;
}

static void leave_at_once(struct mdp *mdp) {
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++) {
        const struct option *exit = &mdp->options.items[mdp->first_option.items[state]];
        mdp->policy.items[state] = mdp->first_option.items[state];
        mdp->values.items[state] = net_loss(exit) / exit->total;
    }
}

static bool iterate(struct iteration *it, double accuracy) {
    struct mdp *mdp = it->mdp;
    for (uint32_t state = 0; state < mdp_state_count(mdp); state++)
        it->worths[state] = worth_of(it, &mdp->options.items[mdp->policy.items[state]]);
    while (improve(it)) {
        for (int sweep = 1; sweep < SWEEPS_PER_EVALUATION && improve(it); sweep++)
            continue;
        if (!evaluate(it)) {
            leave_at_once(mdp);
            return false;
        }
    }
    return vouch_for_values(it, accuracy);
}

bool solve_mdp(struct pool *pool, struct mdp *mdp, double accuracy) {
    mdp->policy.count = mdp->values.count = 0;
    EXTEND_TO(pool, mdp->policy, mdp_state_count(mdp));
    EXTEND_TO(pool, mdp->values, mdp_state_count(mdp));
    leave_at_once(mdp);
    if (mdp->links.count == 0)
        return true;
    struct pool *scratch = pool_create(pool);
    struct iteration it = {scratch, mdp, NEW_ARRAY(scratch, struct worth, mdp_state_count(mdp))};
    bool is_solved =
        iterate(&it, accuracy) || (funds_left() > 0 && solve_mdp_precisely(scratch, mdp));
    pool_free(scratch);
    return is_solved;
}
