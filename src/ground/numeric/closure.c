// The quick survey. Facts may be anything, and fluents may have their values in any combination. An
// update yields a value if each condition on the way to it can hold with the values that it reads.
// A reachable state passes all those tests, so no value is missed.
#include "survey.h"

struct guard_chain {
    const struct term *condition;
    const struct guard_chain *outer;
};

// A run ends at the goal.
static bool can_happen(struct survey *s, const struct guard_chain *guards) {
    for (; guards; guards = guards->outer)
        if (!can_be(s, guards->condition, true))
            return false;
    return can_be(s, &s->terms.items[s->goal], false);
}

static bool is_new_value(const struct fluent *fluent, struct rational value) {
    return (is_fault(fluent->least) || rational_compare(value, fluent->least) >= 0) &&
           (is_fault(fluent->most) || rational_compare(value, fluent->most) <= 0) &&
           index_of_value(fluent, value) == NO_ID;
}

// `target` is NULL for a cost or a probability, which only has to be a number.
static void try_values(struct survey *s, uint32_t expression, const struct fluent *target,
                       const struct guard_chain *guards) {
    struct fluent *open = find_open_fluent(s->grounder, expression);
    if (open) {
        EACH_VALUE (open, goes_on(s))
            try_values(s, expression, target, guards);
        return;
    }
    struct rational value = expression_value(s->grounder, expression);
    bool is_news = is_fault(value) || (target && is_new_value(target, value));
    if (is_news && can_happen(s, guards) && goes_on(s))
        (is_fault(value) ? note_fault : note_value)(s, expression, value);
}

static void try_effect(struct survey *s, const struct term *effect,
                       const struct guard_chain *guards) {
    struct grounder *g = s->grounder;
    count_step(g);
    if (!goes_on(s))
        return;
    if (effect->kind == TERM_UPDATE) {
        const struct fluent *target = fluent_at(g, target_of(g, effect->literal));
        try_values(s, result_of(g, effect->literal), target->is_state ? target : NULL, guards);
    } else if (effect->kind == TERM_WHEN) {
        try_effect(s, when_effect(effect), &(struct guard_chain){when_condition(effect), guards});
    } else {
        EACH_SUBTERM (part, effect) {
            if (effect->kind == TERM_ODDS)
                try_values(s, part->literal, NULL, guards);
            try_effect(s, part, guards);
        }
    }
}

static size_t count_values(const struct numeric *n) {
    size_t count = 0;
    EACH (fluent, n->fluents)
        count += interner_count(&fluent->values);
    return count;
}

void close_values(struct survey *s) {
    struct numeric *n = s->grounder->numeric;
    s->facts = NULL;
    EACH (fluent, n->fluents)
        fluent->is_open = fluent->is_state;
    for (size_t known = 0; known < count_values(n) && goes_on(s);) {
        known = count_values(n);
        s->grounder->steps += n->fluents.count;
        EACH (action, s->actions) {
            s->action = action;
            try_effect(s, &s->terms.items[action->effect],
                       &(struct guard_chain){&s->terms.items[action->precondition], NULL});
        }
    }
}
