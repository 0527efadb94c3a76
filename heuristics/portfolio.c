#include "portfolio.h"

#include "cgilao/support/rounding.h"

#include <math.h>
#include <stdio.h>

// A set-up takes about so much for each unit of the task's size. A lesson waits for this much
// beside a set-up.
static const double SET_UP = 100, LEAST_LESSON = 4e6;
// The samples understate a part's worth, as it also keeps states from being expanded at all.
static const double LEAST_CLOSED = 0.01;

struct member {
    const struct heuristic_kind *kind;
    void *self; // NULL until it is set up
    struct account use, lessons;
    bool is_set_up, is_consulted, was_consulted;
    double closed;           // of the gap in the latest samples
    number_vector estimates; // of the latest samples
};

struct portfolio {
    struct pool *pool;
    const struct ssp *ssp;
    struct heuristic_settings settings;
    VECTOR(struct member) members;
    char used[128];
};

static double estimate_by(struct member *m, const word *state) {
    begin_due_step(&m->use);
    double estimate = m->kind->estimate(m->self, state);
    end_step(&m->use, 0);
    return estimate;
}

// The share of the way from the other consulted parts to the search's values that it goes.
static double closure_by(const struct portfolio *p, const struct member *m,
                         const struct evidence *evidence) {
    double sum = 0;
    for (size_t i = 0; i < m->estimates.count; i++) {
        double own = m->estimates.items[i], others = 0;
        EACH (other, p->members)
            if (other != m && other->is_consulted)
                others = fmax(others, other->estimates.items[i]);
        if (own > others * (1 + NEGLIGIBLE))
            sum += (own - others) / (fmax(own, evidence->values[i]) - others);
    }
    return sum / (double)evidence->count;
}

// The dearest is the first to go, where the others do about as well.
static void choose_parts(struct portfolio *p, const struct evidence *evidence) {
    EACH (m, p->members) {
        m->is_consulted = m->is_set_up;
        m->estimates.count = 0;
        for (size_t i = 0; m->is_set_up && i < evidence->count; i++)
            PUSH(p->pool, m->estimates,
                 fmin(p->ssp->penalty, estimate_by(m, evidence->states + i * p->ssp->words)));
    }
    EACH (m, p->members) {
        if (!m->is_set_up)
            continue;
        m->closed = closure_by(p, m, evidence);
        m->was_consulted |= m->is_consulted = m->closed > LEAST_CLOSED;
        switch_account(&m->use, m->is_consulted,
                       "it closes %.0f%% of the gap to the search's values", 100 * m->closed);
    }
}

static bool set_up(struct portfolio *p, struct member *m) {
    if (m->is_set_up || !begin_step(&m->use, 0))
        return false;
    m->self = m->kind->create(p->pool, p->ssp, &p->settings);
    end_step(&m->use, 0);
    m->is_set_up = true;
    m->was_consulted = m->is_consulted = m->use.share > 0;
    if (m->is_consulted)
        switch_account(&m->use, true, "it is set up");
    return m->is_consulted;
}

static bool teach(struct portfolio *p, struct member *m, const struct evidence *evidence) {
    if (!m->is_set_up || !m->kind->learn || !begin_step(&m->lessons, 0))
        return false;
    ask_for_more(&m->lessons);
    bool is_stronger = m->kind->learn(m->self, evidence);
    double learnt = charged_work();
    choose_parts(p, evidence);
    excuse(learnt); // each part pays for its own estimates
    is_stronger &= m->closed > WELL_CLOSED;
    end_proven_step(&m->lessons, is_stronger);
    return is_stronger;
}

bool portfolio_wants_lesson(void *portfolio) {
    struct portfolio *p = portfolio;
    EACH (m, p->members)
        if (m->is_set_up ? m->kind->learn && can_afford(&m->lessons, 0) : can_afford(&m->use, 0))
            return true;
    return false;
}

bool portfolio_learn(void *portfolio, const struct evidence *evidence) {
    struct portfolio *p = portfolio;
    bool is_stronger = false;
    EACH (m, p->members)
        is_stronger |= set_up(p, m) || teach(p, m, evidence);
    return is_stronger;
}

struct portfolio *portfolio_create(struct pool *pool, const struct ssp *ssp,
                                   const struct heuristic_settings *settings,
                                   const struct part *parts) {
    struct portfolio *p = MAKE(pool, struct portfolio, pool, ssp, *settings);
    for (const struct part *part = parts; part->kind; part++) {
        struct technique use = part->use, lessons = part->lessons;
        use.name = part->kind->name;
        use.set_up = use.share > 0 ? SET_UP * task_size(ssp) : 0;
        lessons.set_up = LEAST_LESSON + SET_UP * task_size(ssp);
        PUSH(pool, p->members, (struct member){part->kind, .use = open_account(use)});
        if (part->kind->learn)
            LAST(p->members).lessons = open_account(lessons);
    }
    portfolio_learn(p, &(struct evidence){initial_state(ssp, 0), 1, (double[]){0}});
    return p;
}

double portfolio_estimate(void *portfolio, const word *state) {
    struct portfolio *p = portfolio;
    double best = 0;
    for (struct member *m = &LAST(p->members) + 1; m-- > p->members.items && isfinite(best);)
        if (m->is_consulted)
            best = fmax(best, estimate_by(m, state));
    return best;
}

double portfolio_with_risk(void *portfolio, double risk) {
    const struct portfolio *p = portfolio;
    double best = risk * p->ssp->penalty;
    EACH (m, p->members)
        if (m->is_consulted && m->kind->with_risk)
            best = fmax(best, m->kind->with_risk(m->self, risk));
    return best;
}

bool portfolio_bound_actions(void *portfolio, const word *state, const id_vector *actions,
                             double *bounds) {
    const struct portfolio *p = portfolio;
    EACH (m, p->members)
        if (m->is_consulted && m->kind->bound_actions)
            return m->kind->bound_actions(m->self, state, actions, bounds);
    return false;
}

const char *portfolio_parts_used(const void *portfolio) {
    struct portfolio *p = (struct portfolio *)portfolio;
    size_t length = 0;
    EACH (m, p->members)
        if (m->was_consulted && length < sizeof p->used)
            length += (size_t)snprintf(
                p->used + length, sizeof p->used - length, "%s%s", length ? "," : "",
                m->kind->parts_used ? m->kind->parts_used(m->self) : m->kind->name);
    return length ? p->used : "zero";
}
