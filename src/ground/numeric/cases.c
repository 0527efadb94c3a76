// Splits an action into cases, one for each combination of values of some of its fluents. A case
// tests those values by literals and is flat, which suits the heuristics. The rest stay open.
#include "numeric.h"

// A fluent that only conditions read would merely repeat the action, so few cases are spent on it.
enum { MOST_CASES_IN_ALL = 1000000, MOST_CASES_FOR_CONDITIONS = 64 };

struct split {
    struct grounder *grounder;
    struct case_visitor visitor;
    VECTOR(struct fluent *) fixed, passed_over;
    size_t count; // of the cases
};

// Moves the builder's terms from `at` on to where they can be lowered from.
static const struct term *take_symbolic(struct grounder *g, size_t at) {
    term_vector *symbolic = &g->numeric->symbolic;
    symbolic->count = 0;
    APPEND(g->pool, *symbolic, g->builder.terms.items + at, g->builder.terms.count - at);
    g->builder.terms.count = at;
    return symbolic->items;
}

static void choose_fluents(struct split *s, bool of_conditions, size_t most_cases) {
    struct grounder *g = s->grounder;
    EACH (term, g->numeric->symbolic) {
        if ((term->kind == TERM_COMPARISON) != of_conditions)
            continue;
        for (struct fluent *open; (open = open_fluent_of(g, term));) {
            size_t count = s->count * interner_count(&open->values);
            open->is_open = false;
            if (count <= most_cases || (s->count == 1 && !of_conditions)) {
                PUSH(g->pool, s->fixed, open);
                s->count = count;
            } else {
                PUSH(g->pool, s->passed_over, open);
            }
        }
    }
}

static void visit_case(struct split *s) {
    struct grounder *g = s->grounder;
    struct term_builder *b = &g->builder;
    const struct term *precondition = g->numeric->symbolic.items;
    b->terms.count = 0;
    term_open(b, TERM_AND, 0);
    lower_condition(g, precondition);
    if (term_join(b, 0, 1))
        return;
    EACH (fluent, s->fixed) {
        size_t test = b->terms.count;
        test_value(g, *fluent);
        term_join(b, 0, test);
    }
    term_close(b, 0);
    size_t effect = b->terms.count;
    g->numeric->is_unreachable = false;
    lower_effect(g, precondition + precondition->size);
    if (!g->numeric->is_unreachable)
        s->visitor.visit(g, effect, s->visitor.context);
}

static void visit_cases_from(struct split *s, size_t depth) {
    if (depth == s->fixed.count)
        visit_case(s);
    else
        EACH_VALUE (s->fixed.items[depth], true)
            visit_cases_from(s, depth + 1);
}

void visit_numeric_cases(struct grounder *g, struct case_visitor visitor) {
    g->numeric->expressions.count = g->builder.terms.count = 0;
    instantiate_condition(g, g->schema->precondition, true);
    if (term_is_constant(g->builder.terms.items, false))
        return;
    instantiate_merged(g, g->schema->effect);
    take_symbolic(g, 0);
    struct split s = {g, visitor, .count = 1};
    size_t share = MOST_CASES_IN_ALL / g->instance_count;
    choose_fluents(&s, false, share < MAX_VALUES ? share : MAX_VALUES);
    choose_fluents(&s, true, share < MOST_CASES_FOR_CONDITIONS ? share : MOST_CASES_FOR_CONDITIONS);
    EACH (fluent, s.passed_over)
        (*fluent)->is_open = true;
    visit_cases_from(&s, 0);
    EACH (fluent, s.fixed)
        (*fluent)->is_open = true;
    pool_release(s.fixed.items);
    pool_release(s.passed_over.items);
}

void instantiate_plain_condition(struct grounder *g, const struct syntax *condition,
                                 bool positive) {
    size_t at = g->builder.terms.count;
    instantiate_condition(g, condition, positive);
    if (g->numeric)
        lower_condition(g, take_symbolic(g, at));
}

void instantiate_init(struct grounder *g) {
    g->builder.terms.count = 0;
    if (!g->numeric) {
        instantiate_effect(g, g->task->init);
        return;
    }
    instantiate_merged(g, g->task->init);
    EACH (fluent, g->numeric->fluents) {
        fluent->is_open = false;
        fluent->now = rational_fault(FAULT_NO_VALUE);
    }
    lower_effect(g, take_symbolic(g, 0));
}
