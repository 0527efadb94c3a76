// Why the sum of the tables is admissible: each table h is charged, for every action, the most that
// h(s) exceeds the expected h(s'), and for giving up its greatest value. The charges add up to at
// most the real costs, so the sum is consistent and 0 at goals. That holds for any values that fit
// the remaining costs, and it is checked here rather than assumed.
#include "saturate.h"

#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <math.h>

enum { MAX_SWEEPS = 2000 };
static const double ROUNDING = 1e-14;

// With self-loops solved in closed form. INFINITY for an action that goes nowhere.
static double q_value(const struct ssp *ssp, const struct projection *p,
                      struct abstract_transition transition, uint32_t state, double cost,
                      const double *values) {
    const uint32_t *target = p->targets.items + transition.first_target;
    double leaving = 0;
    EACH_OUTCOME (outcome, ssp, &ssp->actions.items[transition.action]) {
        if (*target != state) {
            leaving += outcome->probability;
            cost += outcome->probability * values[*target];
        }
        target++;
    }
    return leaving > 0 ? cost / leaving : INFINITY;
}

// Iterating down from the penalty is not fooled by the free cycles that earlier tables leave
// behind.
static void iterate_values(const struct ssp *ssp, const struct projection *p, const double *costs,
                           double penalty, double *values) {
    for (uint32_t state = 0; state < p->state_count; state++)
        values[state] = p->is_goal[state] ? 0 : penalty;
    bool changed = true;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
        changed = false;
        EACH (state, p->sweep_order) {
            limits_poll();
            double best = values[*state];
            for (uint32_t t = p->first_transition.items[*state];
                 t < p->first_transition.items[*state + 1]; t++) {
                double q = q_value(ssp, p, p->transitions.items[t], *state,
                                   costs[p->transitions.items[t].action], values);
                best = q < best ? q : best;
            }
            changed |= best < values[*state] * (1 - ROUNDING / 4);
            values[*state] = best > ROUNDING * ROUNDING * penalty ? best : 0;
        }
    }
}

enum fit { FITS, FITS_BUT_FOR_NOISE, DOES_NOT_FIT };

// An excess is measured against the differences that it is made of, and not against the values:
// then it is no more than a slight change of the action's cost and probabilities would explain.
static enum fit fit_of(double excess, double cost, double differences, double value) {
    if (excess <= HARMLESS / 100 * (cost + differences))
        return FITS;
    return excess <= NOISE * value ? FITS_BUT_FOR_NOISE : DOES_NOT_FIT;
}

// Fills `needed`, and returns how well the remaining costs cover it. Dead ends are estimated at the
// whole penalty anyway, so they count only where a living state leads to them.
static enum fit find_needed_costs(const struct ssp *ssp, const struct projection *p,
                                  struct remaining_costs *remaining, const double *values,
                                  double *greatest) {
    enum fit worst = FITS;
    EACH (action, p->actions)
        remaining->needed[*action] = -INFINITY;
    for (uint32_t state = 0; state < p->state_count; state++)
        for (uint32_t t = p->first_transition.items[state];
             !p->is_dead_end[state] && t < p->first_transition.items[state + 1]; t++) {
            *greatest = fmax(*greatest, values[state]);
            struct abstract_transition transition = p->transitions.items[t];
            const struct action *action = &ssp->actions.items[transition.action];
            const uint32_t *target = p->targets.items + transition.first_target;
            double drop = 0, differences = 0;
            EACH_OUTCOME (outcome, ssp, action) {
                *greatest = fmax(*greatest, values[*target]);
                drop += outcome->probability * (values[state] - values[*target]);
                differences += outcome->probability * fabs(values[state] - values[*target++]);
            }
            enum fit fit = fit_of(drop - remaining->actions[transition.action], action->cost,
                                  differences, values[state]);
            worst = fit > worst ? fit : worst;
            remaining->needed[transition.action] = fmax(remaining->needed[transition.action], drop);
        }
    return worst;
}

static bool noise_hides_nothing(struct pool *pool, const struct ssp *ssp, const double *values,
                                size_t count) {
    double *sorted =
        memcpy(pool_resize(pool, NULL, count, sizeof *sorted), values, count * sizeof *sorted);
    bool is_clear = least_probability(ssp) >= RARE && !have_faint_difference(sorted, count);
    pool_release(sorted);
    return is_clear;
}

bool saturate(struct pool *pool, const struct ssp *ssp, const struct projection *p,
              struct remaining_costs *remaining, double penalty, double *values) {
    iterate_values(ssp, p, remaining->actions, penalty, values);
    double greatest_alive = 0, greatest = 0;
    EACH (state, p->sweep_order)
        greatest_alive = fmax(greatest_alive, values[*state]);
    if (greatest_alive == 0)
        return false;
    enum fit fit = find_needed_costs(ssp, p, remaining, values, &greatest);
    if (fit == DOES_NOT_FIT ||
        (fit == FITS_BUT_FOR_NOISE && !noise_hides_nothing(pool, ssp, values, p->state_count)))
        return false;
    remaining->penalty = fmax(0, remaining->penalty - greatest);
    // An action that only ever leads away from the goal needs a negative cost, and so gains.
    EACH (action, p->actions)
        if (isfinite(remaining->needed[*action]))
            remaining->actions[*action] =
                fmax(0, remaining->actions[*action] - remaining->needed[*action]);
    return true;
}
