#include "cgilao/ssp/allowance.h"

#include "cgilao/support/warnings.h"

#include <float.h>
#include <math.h>

const char *const allowance_names[] = {[BUDGET] = "budget", [HORIZON] = "horizon"};

// Relatively, how far a few operations on doubles take a number from the one that was written.
static const double NOISE = 16 * DBL_EPSILON;

static bool is_whole(double number) {
    return fabs(number - round(number)) <= NOISE * fabs(number);
}

// What makes a number whole: the denominator of a simple fraction, or else a power of ten.
static double denominator_of(double number) {
    static const double SIMPLE = 1e5;
    double rest = number, denominator = 1, earlier = 0;
    while (denominator < SIMPLE && !is_whole(number * denominator)) { // a continued fraction
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * denominator + earlier;
        earlier = denominator;
        denominator = next;
    }
    if (denominator < SIMPLE)
        return denominator;
    for (denominator = 1; !is_whole(number * denominator);)
        denominator *= 10;
    return denominator;
}

static void make_whole(double *scale, double number) {
    if (*scale <= MAX_UNITS && !is_whole(number * *scale))
        *scale *= denominator_of(fabs(number) * *scale);
}

// The units in 1, such that the budget and every cost are whole numbers of them.
static double common_scale(const struct ssp *ssp) {
    double scale = 1, amount = ssp->allowance.amount;
    make_whole(&scale, ssp->step_cost);
    EACH (outcome, ssp->outcomes)
        make_whole(&scale, outcome->toll);
    EACH (term, ssp->terms)
        if (term->kind == TERM_COST)
            make_whole(&scale, term->number);
    make_whole(&scale, amount);
    if (scale <= MAX_UNITS && scale * amount <= MAX_UNITS)
        return scale;
    scale = amount > 0 ? pow(10, floor(log10(MAX_UNITS / amount))) : MAX_COST * MAX_COST;
    warn("the budget and the costs need more than 15 digits together, so what is spent is counted "
         "in multiples of %g",
         1 / scale);
    return scale;
}

int64_t units_in(const struct allowance *allowance, double amount) {
    double units = amount * allowance->scale;
    return (int64_t)(is_whole(units) ? round(units) : floor(units));
}

double toll_of_cost(const struct allowance *allowance, double cost) {
    return allowance->kind == BUDGET ? round(cost * allowance->scale) : 0;
}

void impose_allowance(struct pool *pool, struct ssp *ssp) {
    struct allowance *allowance = &ssp->allowance;
    allowance->scale = allowance->kind == BUDGET ? common_scale(ssp) : 1;
    allowance->step_toll = allowance->kind == BUDGET ? toll_of_cost(allowance, ssp->step_cost) : 1;
    EACH (outcome, ssp->outcomes)
        outcome->toll = allowance->kind == BUDGET ? toll_of_cost(allowance, outcome->toll) : 1;

    struct ssp facts = *ssp;
    ssp->words++;
    memset(&ssp->initial_states, 0, sizeof ssp->initial_states);
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++) {
        APPEND(pool, ssp->initial_states, initial_state(&facts, i), facts.words);
        PUSH(pool, ssp->initial_states, (word)units_in(allowance, allowance->amount) + 1);
    }
}

const struct ssp *facts_of_task(struct pool *pool, const struct ssp *ssp) {
    if (!counts_left(ssp))
        return ssp;
    struct ssp *facts = COPY(pool, ssp, 1);
    facts->words = facts->fact_words;
    memset(&facts->initial_states, 0, sizeof facts->initial_states);
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++)
        APPEND(pool, facts->initial_states, initial_state(ssp, i), facts->words);
    return facts;
}

static struct toll_range tolls_of(const struct allowance *allowance, const struct term *effect) {
    if (effect->kind == TERM_COST) {
        double toll = toll_of_cost(allowance, effect->number);
        return (struct toll_range){toll, toll};
    }
    if (effect->kind == TERM_WHEN) {
        struct toll_range taken = tolls_of(allowance, when_effect(effect));
        return (struct toll_range){fmin(taken.least, 0), fmax(taken.most, 0)};
    }
    bool by_chance = effect->kind == TERM_CHANCE;
    struct toll_range all = {by_chance ? INFINITY : 0, by_chance ? -INFINITY : 0};
    EACH_SUBTERM (part, effect) {
        struct toll_range own = tolls_of(allowance, part);
        all = by_chance ? (struct toll_range){fmin(all.least, own.least), fmax(all.most, own.most)}
                        : (struct toll_range){all.least + own.least, all.most + own.most};
    }
    return all;
}

struct toll_range toll_range(const struct ssp *ssp, const struct action *action) {
    struct toll_range range = {INFINITY, 0};
    EACH_OUTCOME (outcome, ssp, action)
        range =
            (struct toll_range){fmin(range.least, outcome->toll), fmax(range.most, outcome->toll)};
    if (is_flat(action))
        return range;
    double step = ssp->allowance.step_toll;
    range = tolls_of(&ssp->allowance, &ssp->terms.items[action->effect]);
    return (struct toll_range){fmax(0, step + range.least), step + range.most};
}
