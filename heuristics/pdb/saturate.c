// Why the sum of the tables is admissible: each table h is charged, for every action, the most that
// h(s) exceeds the expected h(s'), and for giving up its greatest value. The charges add up to at
// most the real costs, so the sum is consistent and 0 at goals. That holds for any values that fit
// the remaining costs, and it is checked here rather than assumed.
#include "saturate.h"

#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <math.h>

enum { MAX_SWEEPS = 2000 };

struct saturator saturator_for(struct pool *pool, const struct ssp *ssp) {
    double least_cost = fmin(ssp->penalty, action_costs(ssp).least_positive);
    return (struct saturator){pool, ssp, least_probability(ssp), ORDINARY * least_cost};
}

struct remaining_costs full_costs(struct pool *pool, const struct ssp *ssp) {
    struct remaining_costs costs = {NEW_ARRAY(pool, double, ssp->actions.count), ssp->penalty};
    for (size_t action = 0; action < ssp->actions.count; action++)
        costs.actions[action] = ssp->actions.items[action].cost;
    return costs;
}

double abstract_q_value(const struct saturator *s, const struct projection *p,
                        const struct abstract_transition *transition, const double *values) {
    double q = s->costs.items[transition->label] * transition->tries;
    EACH_TARGET (at, transition)
        q += p->targets.items[at].probability * values[p->targets.items[at].state];
    return q;
}

// False if no value fell.
static bool sweep(struct saturator *s, const struct projection *p, struct span component,
                  bool backwards, double accuracy, double *values) {
    bool changed = false;
    size_t transitions = 0;
    for (uint32_t i = 0; i < component.count; i++) {
        uint32_t state =
            p->sweep_order.items[component.first + (backwards ? component.count - 1 - i : i)];
        double best = values[state];
        EACH_TRANSITION (transition, p, state) {
            double q = abstract_q_value(s, p, transition, values);
            best = q < best ? q : best;
            transitions++;
        }
        changed |= best < values[state] * (1 - accuracy);
        values[state] = best > s->negligible ? best : 0;
    }
    limits_poll();
    spend(STEP * (transitions + 2 * (size_t)component.count));
    return changed;
}

// Iterating down from the penalty is not fooled by the free cycles that earlier tables leave
// behind.
static void solve(struct saturator *s, const struct projection *p, const double *costs,
                  double accuracy, double penalty, double *values) {
    s->costs.count = 0;
    for (uint32_t label = 0; label < p->label_count; label++) {
        double least = INFINITY;
        EACH_LISTED (action, p->actions, label)
            least = costs[*action] < least ? costs[*action] : least;
        PUSH(s->pool, s->costs, least);
    }
    spend(2 * STEP * (2 * (uint64_t)p->actions.start[p->label_count] + p->state_count));
    for (uint32_t state = 0; state < p->state_count; state++)
        values[state] = p->is_goal[state] ? 0 : penalty;
    uint32_t first = 0;
    EACH (end, p->component_ends) {
        struct span component = {first, *end - first};
        for (int sweeps = 0;
             sweeps < MAX_SWEEPS && sweep(s, p, component, sweeps % 2, accuracy, values) &&
             component.count > 1;
             sweeps++)
            continue;
        first = *end;
    }
}

void solve_roughly(struct saturator *s, const struct projection *p,
                   const struct remaining_costs *costs, double *values) {
    solve(s, p, costs->actions, LEAST_GAIN, costs->penalty, values);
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
// whole penalty anyway, so they count only where a living state leads to them. A label's need is
// never below 0, as it may well apply in abstract states where it changes nothing.
static enum fit find_needed_costs(struct saturator *s, const struct projection *p,
                                  const double *values, double *greatest) {
    enum fit worst = FITS;
    s->needed.count = 0;
    EXTEND_TO(s->pool, s->needed, p->label_count);
    EACH (state, p->sweep_order) {
        limits_poll();
        double value = values[*state];
        *greatest = value > *greatest ? value : *greatest;
        EACH_TRANSITION (transition, p, *state) {
            double drop = 0, differences = 0, *needed = &s->needed.items[transition->label];
            EACH_TARGET (at, transition) {
                struct target target = p->targets.items[at];
                *greatest = values[target.state] > *greatest ? values[target.state] : *greatest;
                drop += target.probability * (value - values[target.state]);
                differences += target.probability * fabs(value - values[target.state]);
            }
            if (drop <= *needed * transition->tries && *needed <= s->costs.items[transition->label])
                continue;
            double cost =
                s->ssp->actions.items[p->actions.items[p->actions.start[transition->label]]].cost;
            enum fit fit = fit_of(drop - s->costs.items[transition->label] * transition->tries,
                                  fmin(cost, value), differences, value);
            worst = fit > worst ? fit : worst;
            *needed = fmax(*needed, drop / transition->tries);
        }
    }
    spend(4 * STEP * p->transitions.count);
    return worst;
}

static bool noise_hides_nothing(struct saturator *s, const double *values, size_t count) {
    double *sorted =
        memcpy(pool_resize(s->pool, NULL, count, sizeof *sorted), values, count * sizeof *sorted);
    bool is_clear = s->least_probability >= RARE && !have_faint_difference(sorted, count);
    pool_release(sorted);
    return is_clear;
}

double costs_needed(struct saturator *s, const struct projection *p, const double *values) {
    find_needed_costs(s, p, values, &(double){0});
    double sum = 0;
    for (uint32_t label = 0; label < p->label_count; label++)
        sum += s->needed.items[label] * list_length(p->actions, label);
    return sum;
}

bool saturate(struct saturator *s, const struct projection *p, struct remaining_costs *remaining,
              double penalty, double *values) {
    solve(s, p, remaining->actions, ROUNDING / 2, penalty, values);
    double greatest_alive = 0, greatest = 0;
    EACH (state, p->sweep_order)
        greatest_alive = fmax(greatest_alive, values[*state]);
    if (greatest_alive == 0)
        return false;
    enum fit fit = find_needed_costs(s, p, values, &greatest);
    if (fit == DOES_NOT_FIT ||
        (fit == FITS_BUT_FOR_NOISE && !noise_hides_nothing(s, values, p->state_count)))
        return false;
    remaining->penalty = fmax(0, remaining->penalty - greatest);
    for (uint32_t label = 0; label < p->label_count; label++)
        EACH_LISTED (action, p->actions, label)
            remaining->actions[*action] =
                fmax(0, remaining->actions[*action] - s->needed.items[label]);
    return true;
}
