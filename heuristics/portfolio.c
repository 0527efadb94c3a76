#include "portfolio.h"

#include <math.h>
#include <stdio.h>

// A set-up takes about so much for each unit of the task's size. A lesson needs twice the work of
// the one before, and this much beside a few set-ups.
static const double SET_UP = 100, LEAST_LESSON = 4e6;

// A part is consulted only if it is the best in one sampled state of so many. An earlier one must
// also add this share of what the later ones add to it.
enum { STATES_PER_WIN = 20 };
static const double RIVALRY = 0.6;

struct member {
    const struct heuristic_kind *kind;
    void *self; // NULL until it is set up
    struct account use, lessons;
    bool is_set_up, is_consulted, was_consulted;
    number_vector estimates; // of the latest samples
};

struct portfolio {
    struct pool *pool;
    const struct ssp *ssp;
    struct heuristic_settings settings;
    VECTOR(struct member) members;
    char used[128];
};

static double set_up_price(const struct portfolio *p, const struct member *m) {
    return m->use.share > 0 ? SET_UP * task_size(p->ssp) : -INFINITY;
}

static double lesson_price(const struct portfolio *p, const struct member *m) {
    return fmax(LEAST_LESSON + 3 * SET_UP * task_size(p->ssp), 2 * m->lessons.last_step);
}

static double estimate_by(struct member *m, const word *state) {
    begin_due_step(&m->use);
    double estimate = m->kind->estimate(m->self, state);
    end_step(&m->use, 0);
    return estimate;
}

// Where one part is above some others.
struct lead {
    size_t wins;
    double gain, others, loss;
};

static struct lead lead_of(const struct member *m, const struct member *from,
                           const struct member *to) {
    struct lead lead = {0};
    for (size_t i = 0; i < m->estimates.count; i++) {
        double own = m->estimates.items[i], best = 0;
        for (const struct member *other = from; other < to; other++)
            best = other->is_consulted ? fmax(best, other->estimates.items[i]) : best;
        lead.wins += own > best * (1 + 1e-9);
        lead.gain += fmax(0, own - best);
        lead.loss += fmax(0, best - own);
        lead.others += best;
    }
    return lead;
}

// Each part must close some of the gap that the earlier ones leave, and may then oust them.
static void choose_parts(struct portfolio *p, const struct evidence *evidence) {
    struct member *first = p->members.items, *end = first + p->members.count;
    double values = 0;
    for (size_t i = 0; i < evidence->count; i++)
        values += evidence->values[i];
    EACH (m, p->members) {
        m->estimates.count = 0;
        for (size_t i = 0; m->is_set_up && i < evidence->count; i++)
            PUSH(p->pool, m->estimates,
                 fmin(p->ssp->penalty, estimate_by(m, evidence->states + i * p->ssp->words)));
        struct lead lead = lead_of(m, first, m);
        m->is_consulted = lead.wins * STATES_PER_WIN >= evidence->count &&
                          (lead.others == 0 || closes_a_gap(lead.gain, lead.others, values));
    }
    EACH (m, p->members) {
        struct lead lead = lead_of(m, m + 1, end);
        m->is_consulted &=
            lead.wins * STATES_PER_WIN >= evidence->count && lead.gain > RIVALRY * lead.loss;
        m->was_consulted |= m->is_consulted;
        if (m->is_set_up)
            switch_account(&m->use, m->is_consulted,
                           "in %zu sampled states it has %.6g of the search's %.6g",
                           evidence->count, lead.others + lead.gain - lead.loss, values);
    }
}

static bool set_up(struct portfolio *p, struct member *m) {
    if (m->is_set_up || !begin_step(&m->use, set_up_price(p, m)))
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
    if (!m->is_set_up || !m->kind->learn || !begin_step(&m->lessons, lesson_price(p, m)))
        return false;
    bool is_stronger = m->kind->learn(m->self, evidence);
    choose_parts(p, evidence);
    is_stronger &= m->is_consulted;
    end_step(&m->lessons, is_stronger ? step_cost(&m->lessons) / 2 : 0);
    return is_stronger;
}

bool portfolio_wants_lesson(void *portfolio) {
    struct portfolio *p = portfolio;
    EACH (m, p->members)
        if (m->is_set_up ? m->kind->learn && funds(&m->lessons) > lesson_price(p, m)
                         : funds(&m->use) > set_up_price(p, m))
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
    struct portfolio *p = NEW(pool, struct portfolio);
    *p = (struct portfolio){pool, ssp, *settings};
    for (const struct part *part = parts; part->kind; part++) {
        struct technique use = part->set_up;
        use.name = part->kind->name;
        PUSH(pool, p->members, (struct member){part->kind, .use = open_account(use)});
        if (part->kind->learn)
            LAST(p->members).lessons = open_account(part->lessons);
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
