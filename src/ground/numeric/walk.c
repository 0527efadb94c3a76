// The thorough survey, which visits each reachable state. It finds any bound that there is, and
// tells a real fault from one that cannot occur.
#include "survey.h"

// One of the ways that a chance, or an unknown condition, can go.
struct choice {
    uint32_t taken, count;
};

// How a state was first reached.
struct arrival {
    uint32_t parent;
    const struct surveyed *action; // NULL for an initial state
};

// A state is the value of each fluent, then the facts.
struct walk {
    struct survey *survey;
    struct pool *pool;
    struct interner states;
    VECTOR(struct arrival) arrivals;
    uint32_t current; // the state in hand
    size_t bytes;
    struct rational *state, *next;
    word *added;

    // The outcome in hand. Outcomes are counted through like the readings of an odometer.
    VECTOR(struct choice) choices;
    size_t choices_made;
    id_vector updates;
    bool is_possible;
};

static word *facts_of(const struct walk *w, struct rational *state) {
    return (word *)(state + w->survey->grounder->numeric->fluents.count);
}

static uint32_t choose(struct walk *w, uint32_t count) {
    if (w->choices_made == w->choices.count)
        PUSH(w->pool, w->choices, (struct choice){0, count});
    return w->choices.items[w->choices_made++].taken;
}

static bool next_outcome(struct walk *w) {
    while (w->choices.count && ++LAST(w->choices).taken == LAST(w->choices).count)
        w->choices.count--;
    return w->choices.count > 0;
}

static struct rational checked_value(struct walk *w, uint32_t expression) {
    struct rational value = expression_value(w->survey->grounder, expression);
    if (is_fault(value) && w->is_possible)
        note_fault(w->survey, expression, value);
    return value;
}

static const struct term *choose_branch(struct walk *w, const struct term *chance) {
    uint32_t count = 0;
    EACH_SUBTERM (branch, chance)
        count++;
    const struct term *branch = chance + 1;
    for (uint32_t skipped = choose(w, count); skipped > 0; skipped--)
        branch += branch->size;
    if (chance->kind == TERM_ODDS && checked_value(w, branch->literal).numerator == 0)
        w->is_possible = false;
    return branch + 1;
}

static void apply(struct walk *w, const struct term *effect) {
    struct survey *s = w->survey;
    struct grounder *g = s->grounder;
    count_step(g);
    if (effect->kind == TERM_LITERAL && is_negated(effect->literal)) {
        remove_fact(facts_of(w, w->next), fact_of(effect->literal));
    } else if (effect->kind == TERM_LITERAL) {
        add_fact(w->added, fact_of(effect->literal));
    } else if (effect->kind == TERM_UPDATE) {
        struct rational value = checked_value(w, result_of(g, effect->literal));
        if (fluent_at(g, target_of(g, effect->literal))->is_state) {
            w->next[target_of(g, effect->literal)] = value;
            PUSH(w->pool, w->updates, effect->literal);
        }
    } else if (effect->kind == TERM_WHEN) {
        if (can_be(s, when_condition(effect), true) &&
            (!can_be(s, when_condition(effect), false) || choose(w, 2)))
            apply(w, when_effect(effect));
    } else if (effect->kind == TERM_CHANCE || effect->kind == TERM_ODDS) {
        apply(w, choose_branch(w, effect));
    } else {
        EACH_SUBTERM (part, effect)
            apply(w, part);
    }
}

// Steps are charged for the bytes of a state, so they bound the memory too.
static void add_next_state(struct walk *w) {
    struct survey *s = w->survey;
    include_facts(facts_of(w, w->next), w->added, s->words);
    uint32_t known = interner_count(&w->states);
    bool is_new = interner_add(&w->states, w->next, w->bytes) == known;
    s->grounder->steps += w->bytes / sizeof(word);
    if (!is_new)
        return;
    s->grounder->steps += 2 * (w->bytes + sizeof(struct arrival));
    PUSH(w->pool, w->arrivals, (struct arrival){w->current, s->action});
    EACH (update, w->updates)
        note_value(s, *update, w->next[target_of(s->grounder, *update)]);
}

static void add_successors(struct walk *w, const struct term *effect) {
    w->choices.count = 0;
    do {
        memcpy(w->next, w->state, w->bytes);
        memset(w->added, 0, w->survey->words * sizeof(word));
        w->choices_made = w->updates.count = 0;
        w->is_possible = true;
        apply(w, effect);
        if (w->is_possible && goes_on(w->survey))
            add_next_state(w);
    } while (goes_on(w->survey) && next_outcome(w));
}

static void enter_state(struct walk *w, uint32_t id) {
    struct numeric *n = w->survey->grounder->numeric;
    w->current = id;
    memcpy(w->state, interner_key(&w->states, id), w->bytes);
    for (size_t i = 0; i < n->fluents.count; i++)
        n->fluents.items[i].now = w->state[i];
}

// :init is an effect on the state without facts and values.
static struct walk start_walk(struct survey *s) {
    struct numeric *n = s->grounder->numeric;
    struct pool *pool = pool_create(s->grounder->pool);
    size_t bytes = n->fluents.count * sizeof(struct rational) + s->words * sizeof(word);
    struct walk w = {s,
                     pool,
                     {.pool = pool},
                     .bytes = bytes,
                     .state = pool_allocate(pool, 1, bytes),
                     .next = pool_allocate(pool, 1, bytes),
                     .added = NEW_ARRAY(pool, word, s->words)};
    EACH (fluent, n->fluents)
        *fluent = (struct fluent){fluent->is_state, .values = {.pool = s->grounder->pool}};
    RESERVE(pool, w.arrivals, 1);
    s->facts = facts_of(&w, w.state);
    s->action = NULL;
    add_successors(&w, &s->terms.items[s->init]);
    for (uint32_t id = 0; id < interner_count(&w.states); id++) {
        enter_state(&w, id);
        for (uint32_t fact = 0; fact < s->words * WORD_BITS; fact++)
            s->holds_at_a_start[make_literal(fact, !has_fact(s->facts, fact))] = true;
        EACH (fluent, n->fluents)
            if (fluent->is_state && is_fault(fluent->now))
                interner_add(&fluent->values, &fluent->now, sizeof fluent->now);
    }
    return w;
}

static struct rational value_in(const struct walk *w, uint32_t state, uint32_t fluent) {
    return ((const struct rational *)interner_key(&w->states, state))[fluent];
}

// The last straw may come from an action that is taken only once. So the blame goes to the one that
// changed the fluent most often on the way.
static void blame_repeated_action(struct walk *w) {
    struct survey *s = w->survey;
    uint32_t fluent = target_of(s->grounder, s->trouble.expression), most = 0;
    uint32_t *changes = NEW_ARRAY(w->pool, uint32_t, s->actions.count);
    for (uint32_t id = w->current; w->arrivals.items[id].action;
         id = w->arrivals.items[id].parent) {
        struct arrival arrival = w->arrivals.items[id];
        if (!rational_equal(value_in(w, id, fluent), value_in(w, arrival.parent, fluent)) &&
            ++changes[arrival.action - s->actions.items] > most) {
            most++;
            s->trouble.action = arrival.action;
        }
    }
    const struct term *term = &s->terms.items[s->trouble.action->effect];
    while (term->kind != TERM_UPDATE || target_of(s->grounder, term->literal) != fluent)
        term++;
    s->trouble.expression = term->literal;
}

void walk_initial_states(struct survey *s) {
    pool_free(start_walk(s).pool);
}

void walk_all_states(struct survey *s) {
    struct walk w = start_walk(s);
    for (uint32_t id = 0; id < interner_count(&w.states) && goes_on(s); id++) {
        enter_state(&w, id);
        if (!can_be(s, &s->terms.items[s->goal], false))
            continue;
        EACH (action, s->actions) {
            s->action = action;
            if (goes_on(s) && can_be(s, &s->terms.items[action->precondition], true))
                add_successors(&w, &s->terms.items[action->effect]);
        }
    }
    if (s->trouble.fault == FAULT_TOO_MANY_VALUES && s->trouble.action)
        blame_repeated_action(&w);
    pool_free(w.pool);
}
