#include "risk.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"

#include <math.h>

// A longer look costs more than searching those states would.
enum { MAX_STATES = 4, MAX_OUTCOMES_SEEN = 48 };

struct risk_test {
    struct pool *pool;
    const struct ssp *ssp;
    struct dead_end_test *dead_ends;
    struct account account;
    struct generator *generator; // NULL until it can be afforded
    word *states;                // those that are reached without risk, then room for one outcome
    uint32_t count;
};

struct risk_test *risk_test_create(struct pool *pool, const struct ssp *ssp,
                                   struct dead_end_test *dead_ends) {
    struct technique row = {"risk", .share = 0.05, .set_up = 4 * LOOKUP * task_size(ssp)};
    return MAKE(pool, struct risk_test, pool, ssp, dead_ends, open_account(row),
                .states = NEW_ARRAY(pool, word, (size_t)(MAX_STATES + 1) * ssp->words));
}

static word *state_at(const struct risk_test *test, uint32_t index) {
    return test->states + (size_t)index * test->ssp->words;
}

static const word *next_state(struct risk_test *test, const word *state,
                              const struct outcome *outcome) {
    word *next = state_at(test, test->count);
    spend(LOOKUP / 2);
    copy_state(next, state, test->ssp->words);
    apply_outcome(test->ssp, outcome, next);
    return next;
}

// Actions with one outcome are not tested: taking one to be safe can only lower the bound.
static double risk_of(struct risk_test *test, const word *state, const struct action *action) {
    double risk = 0;
    if (action->outcomes.count > 1)
        EACH_OUTCOME (outcome, test->ssp, action)
            if (is_fatal(test->dead_ends, outcome, next_state(test, state, outcome)))
                risk += outcome->probability;
    return risk;
}

// False if one is a goal, or there is no room.
static bool add_outcomes(struct risk_test *test, const word *state, const struct action *action) {
    EACH_OUTCOME (outcome, test->ssp, action) {
        const word *next = next_state(test, state, outcome);
        uint32_t place = 0;
        while (!same_state(state_at(test, place), next, test->ssp->words))
            place++;
        if (place == test->count && (++test->count > MAX_STATES || is_goal(test->ssp, next)))
            return false;
    }
    return true;
}

static double look_ahead(struct risk_test *test, const word *start) {
    size_t seen = 0;
    double least = 1;
    copy_state(test->states, start, test->ssp->words);
    test->count = 1;
    spend(LOOKUP);
    for (uint32_t i = 0; i < test->count; i++) {
        const word *state = state_at(test, i);
        const id_vector *applicable = generator_applicable(test->generator, state);
        EACH (index, *applicable) {
            const struct action *action = &test->ssp->actions.items[*index];
            if (!is_flat(action) || (seen += action->outcomes.count) > MAX_OUTCOMES_SEEN)
                return 0;
            double risk = risk_of(test, state, action);
            if (risk > 0)
                least = fmin(least, risk);
            else if (!add_outcomes(test, state, action))
                return 0;
        }
    }
    return least;
}

double unavoidable_risk(struct risk_test *test, const word *state) {
    if (!begin_step(&test->account, 0))
        return 0;
    if (!test->generator)
        test->generator = generator_create(test->pool, test->ssp);
    double risk = look_ahead(test, state);
    end_step(&test->account, risk > 0 ? expansion_work() : 0);
    return risk;
}
