#include "flaws.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

#include <math.h>

// A variable joins whole with its fourth fact: most that need so many need all, as places do.
enum { RUNS = 16, LONGEST_RUN = 200, PROBES = 64, WHOLE = 4 };

// A literal that a run needed and did not have.
struct flaw {
    double weight;
    struct span witnesses; // the facts that would each have shown it
};

struct mender {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    struct guide guide;
    struct mending mending;
    struct random *random;
    word *state;
    VECTOR(struct flaw) flaws;
    id_vector witnesses;
    double *splits, *votes; // by fact; a split is 0 until it is needed
};

static uint32_t count_flaws(const struct mender *m, const struct action *action) {
    uint32_t count = 0;
    spend(STEP * (1 + action->precondition.literals.count));
    EACH_LITERAL (literal, m->ssp, action->precondition.literals)
        count += !literal_holds(m->state, *literal);
    return count;
}

// Of the best transitions' actions, one with the fewest flaws, and then the cheapest.
static const struct action *choose_action(struct mender *m, size_t sample, uint32_t state) {
    const struct projection *p = m->guide.projection;
    const struct action *best = NULL;
    double least = INFINITY;
    uint32_t fewest = 0, ties = 0;
    EACH_TRANSITION (transition, p, state) {
        spend(LOOKUP);
        least = fmin(least, m->guide.rate(m->guide.self, sample, state, transition));
    }
    EACH_TRANSITION (transition, p, state) {
        if (isinf(least) ||
            m->guide.rate(m->guide.self, sample, state, transition) > least * (1 + NEGLIGIBLE))
            continue;
        double cheapest = INFINITY;
        EACH_LISTED (id, p->actions, transition->label)
            cheapest = fmin(cheapest, m->ssp->actions.items[*id].cost);
        EACH_LISTED (id, p->actions, transition->label) {
            const struct action *action = &m->ssp->actions.items[*id];
            uint32_t flaws = count_flaws(m, action);
            if (action->cost > cheapest || (best && flaws > fewest))
                continue;
            ties = best && flaws == fewest ? ties + 1 : 1;
            fewest = flaws;
            best = random_below(m->random, ties) == 0 ? action : best;
        }
    }
    return best;
}

static void add_witness(struct mender *m, uint32_t fact) {
    if (m->variables->variable_of[fact] == NO_ID)
        return;
    PUSH(m->pool, m->witnesses, fact);
    LAST(m->flaws).witnesses.count++;
}

static void add_flaw(struct mender *m, uint32_t literal, double weight) {
    weight *= m->mending.efforts ? m->mending.efforts[literal] : 1;
    weight *= 1 + random_fraction(m->random) / 100; // so that ties do not make patterns alike
    PUSH(m->pool, m->flaws, (struct flaw){weight, {(uint32_t)m->witnesses.count}});
    add_witness(m, fact_of(literal));
}

// A true fact that is mutex with it is a witness too. The run goes on as if the literal had held.
static void force(struct mender *m, uint32_t literal) {
    uint32_t fact = fact_of(literal);
    add_flaw(m, literal, 1);
    if (is_negated(literal)) {
        remove_fact(m->state, fact);
        return;
    }
    EACH_TRUE_FACT (other, m->state, m->ssp->fact_words)
        if (are_mutex(m->ssp, fact, other)) {
            add_witness(m, other);
            remove_fact(m->state, other);
        }
    add_fact(m->state, fact);
}

// Outcomes are drawn evenly, rare ones too.
static void run_policy(struct mender *m, const struct evidence *evidence, size_t sample) {
    const struct projection *p = m->guide.projection;
    copy_state(m->state, evidence->states + sample * m->ssp->words, m->ssp->words);
    for (int step = 0; step < LONGEST_RUN; step++) {
        limits_poll();
        uint32_t state = abstract_state(&p->abstraction, m->state);
        const struct action *action = state == NO_ID ? NULL : choose_action(m, sample, state);
        if (!action)
            break;
        EACH_LITERAL (literal, m->ssp, action->precondition.literals)
            if (!literal_holds(m->state, *literal))
                force(m, *literal);
        uint32_t outcome = action->outcomes.first + random_below(m->random, action->outcomes.count);
        apply_outcome(m->ssp, &m->ssp->outcomes.items[outcome], m->state);
    }
    EACH_LITERAL (literal, m->ssp, m->ssp->goal.literals)
        add_flaw(m, *literal,
                 literal_holds(m->state, *literal) ? m->mending.met_goal : m->mending.open_goal);
}

// The share of the projection's states that the fact may hold in, each of which it may make two.
static double split_by(const struct mender *m, uint32_t fact) {
    const struct abstraction *a = &m->guide.projection->abstraction;
    if (m->splits[fact] > 0)
        return m->splits[fact];
    memset(a->view, 0, a->views.words * sizeof(word));
    EACH_TRUE_FACT (other, a->pattern, m->ssp->fact_words)
        if (are_mutex(m->ssp, fact, other))
            add_fact(a->view, a->places[other]);
    double split = 1;
    for (uint64_t probe = 0; probe < PROBES; probe++) {
        uint32_t state = (uint32_t)(probe * a->views.count / PROBES);
        split += !overlap(a->view, registry_state(&a->views, state), a->views.words);
    }
    spend(STEP * (a->width + PROBES));
    return m->splits[fact] = split / (PROBES + 1);
}

static bool is_mended(const struct mender *m, const struct flaw *flaw, const word *pattern) {
    for (uint32_t i = 0; i < flaw->witnesses.count; i++)
        if (has_fact(pattern, m->witnesses.items[flaw->witnesses.first + i]))
            return true;
    return false;
}

// The one that mends the most for its split; NO_ID if there is none.
static uint32_t best_witness(const struct mender *m, const word *pattern) {
    uint32_t best = NO_ID;
    EACH (fact, m->witnesses)
        m->votes[*fact] = 0;
    EACH (flaw, m->flaws)
        if (!is_mended(m, flaw, pattern))
            for (uint32_t i = 0; i < flaw->witnesses.count; i++) {
                uint32_t fact = m->witnesses.items[flaw->witnesses.first + i];
                double split = split_by(m, fact);
                m->votes[fact] += flaw->weight / (split * sqrt(split));
                best = m->votes[fact] > (best == NO_ID ? 0 : m->votes[best]) ? fact : best;
            }
    spend(4 * STEP * m->witnesses.count);
    return best;
}

// The splits of the variable's facts that the pattern lacks; 0 unless it is to join whole.
static double split_by_whole(const struct mender *m, uint32_t variable, const word *pattern) {
    uint32_t members = 1;
    double sum = 0;
    EACH_LISTED (fact, m->variables->facts, variable)
        members += has_fact(pattern, *fact);
    EACH_LISTED (fact, m->variables->facts, variable)
        sum += members < WHOLE || has_fact(pattern, *fact) ? 0 : split_by(m, *fact);
    return sum;
}

// The splits of one variable add up, and those of different ones multiply.
static double add_witnesses(const struct mender *m, double max_growth, word *pattern) {
    double *by_variable = NEW_ARRAY(m->pool, double, m->variables->count), growth = 1;
    for (uint32_t fact; growth < m->mending.growth && (fact = best_witness(m, pattern)) != NO_ID;) {
        limits_poll();
        uint32_t variable = m->variables->variable_of[fact];
        double whole = split_by_whole(m, variable, pattern), split = fmax(whole, m->splits[fact]),
               larger = growth * (1 + split / (1 + by_variable[variable]));
        if (larger > max_growth) {
            m->splits[fact] = INFINITY; // so that it gets no vote
            continue;
        }
        growth = larger;
        by_variable[variable] += split;
        add_fact(pattern, fact);
        if (whole > 0)
            add_variable(m->variables, variable, pattern);
    }
    return growth > 1 ? growth : 0;
}

double mend_pattern(const struct projector *projector, struct guide guide, struct mending mending,
                    double max_size, struct random *random, word *pattern) {
    struct pool *pool = pool_create(guide.projection->pool);
    const struct ssp *ssp = projector->ssp;
    const struct evidence *evidence = projector->evidence;
    struct mender m = {pool,
                       ssp,
                       projector->variables,
                       guide,
                       mending,
                       random,
                       NEW_ARRAY(pool, word, ssp->words),
                       .splits = NEW_ARRAY(pool, double, ssp->fact_count),
                       .votes = NEW_ARRAY(pool, double, ssp->fact_count)};
    spend(ssp->fact_count);
    for (int run = 0; run < RUNS && (run == 0 || funds_left() > 0); run++)
        run_policy(&m, evidence, run % 2 ? random_below(random, (uint32_t)evidence->count) : 0);
    copy_state(pattern, guide.projection->abstraction.pattern, ssp->fact_words);
    // Not every view can be reached, so the growth tends to be less than is expected.
    double room = max_size / projection_size(guide.projection),
           growth = add_witnesses(&m, room * sqrt(room), pattern);
    pool_free(pool);
    return growth;
}
