// Each pattern starts from a goal or a hazard, and grows by what its optimal policy has overlooked.
#include "workshop.h"

#include "flaws.h"
#include "hazards.h"

#include "cgilao/support/rounding.h"

#include <math.h>

// Hazards get one seed for so many that are goals, and as much of the funds.
enum { MAX_IDLE_PATTERNS = 8, GOALS_PER_HAZARD = 4 };
// Other tables have the other goals, so these come late.
static const struct mending MENDING = {.open_goal = 0.5, .met_goal = 0, .growth = 1.4};

// A projection with its values under the full costs.
struct draft {
    struct saturator *saturator;
    struct projection *projection;
    double *values;
};

static double rate(void *self, size_t sample, uint32_t state,
                   const struct abstract_transition *transition) {
    (void)sample;
    const struct draft *d = self;
    double q = abstract_q_value(d->saturator, d->projection, transition, d->values);
    return q > d->values[state] * (1 + NEGLIGIBLE) ? INFINITY : q;
}

static struct projection *refine(struct workshop *w, struct projection *p, double max_size) {
    word *pattern = NEW_ARRAY(w->pool, word, w->projector.ssp->fact_words);
    while (funds_left() > 0) {
        struct draft draft = {&w->saturator, p, NEW_ARRAY(p->pool, double, p->state_count)};
        solve_roughly(&w->saturator, p, &w->full_costs, draft.values);
        if (!mend_pattern(&w->projector, (struct guide){p, &draft, rate}, MENDING, max_size,
                          &w->random, pattern))
            break;
        struct projection *larger = projection_create(w->pool, &w->projector, pattern, max_size);
        if (!larger)
            break;
        pool_free(p->pool);
        p = larger;
    }
    return p;
}

static bool is_kept(const struct workshop *w, const word *pattern) {
    EACH (kept, w->projections)
        if (same_state((*kept)->abstraction.pattern, pattern, w->projector.ssp->fact_words))
            return true;
    return false;
}

// False if it has come to a pattern that is there already, or the seed is too large.
static bool add_refined(struct workshop *w, const word *seed, double max_size) {
    struct projection *p = projection_create(w->pool, &w->projector, seed, max_size);
    if (!p)
        return false;
    p = refine(w, p, max_size);
    bool is_new = !is_kept(w, p->abstraction.pattern);
    if (is_new)
        PUSH(w->pool, w->projections, p);
    else
        pool_free(p->pool);
    return is_new;
}

static hazard_vector affordable_hazards(struct workshop *w) {
    struct account looking;
    begin_part(&looking, funds_left() / GOALS_PER_HAZARD);
    hazard_vector hazards = find_hazards(w->pool, &w->projector);
    end_step(&looking, 0);
    return hazards;
}

void add_refined_patterns(struct workshop *w, double max_size) {
    const struct ssp *ssp = w->projector.ssp;
    const id_vector *goals = &w->projector.variables->goals;
    word *pattern = NEW_ARRAY(w->pool, word, ssp->fact_words);
    hazard_vector hazards = affordable_hazards(w);
    size_t first = random_below(&w->random, (uint32_t)goals->count);
    for (size_t n = 0, idle = 0; goals->count && funds_left() > 0 && idle < MAX_IDLE_PATTERNS &&
                                 n < 2 * goals->count + MAX_IDLE_PATTERNS;
         n++) {
        if (n % GOALS_PER_HAZARD == 0 && n / GOALS_PER_HAZARD < hazards.count)
            add_refined(w, hazards.items[n / GOALS_PER_HAZARD].pattern, max_size);
        memset(pattern, 0, ssp->fact_words * sizeof *pattern);
        add_fact(pattern, goals->items[(first + n) % goals->count]);
        idle = add_refined(w, pattern, max_size) ? 0 : idle + 1;
    }
}
