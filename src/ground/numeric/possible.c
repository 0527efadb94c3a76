// What both ways of surveying share: which conditions can hold, and what was found.
#include "survey.h"

static bool can_compare(struct survey *s, uint32_t comparison, bool wanted) {
    struct fluent *open = find_open_fluent(s->grounder, comparison);
    if (!open) {
        struct rational truth = expression_value(s->grounder, comparison);
        return is_fault(truth) || truth.numerator == wanted;
    }
    bool can = false;
    EACH_VALUE (open, !can)
        can = is_out_of_steps(s) || can_compare(s, comparison, wanted);
    return can;
}

// Recursion is not followed: there, anything is taken to be possible.
static bool can_derive(struct survey *s, uint32_t atom, bool wanted) {
    uint32_t predicate = *(const uint32_t *)interner_key(&s->grounder->atom_keys, atom);
    for (uint32_t i = 0; i < s->unfolded_count; i++)
        if (s->unfolded[i] == predicate)
            return true;
    if (s->unfolded_count == MAX_UNFOLDED || is_out_of_steps(s))
        return true;
    s->unfolded[s->unfolded_count++] = predicate;
    bool is_decided = false;
    EACH_LISTED (rule, s->definitions, atom)
        is_decided = is_decided || can_be(s, &s->terms.items[*rule], wanted) == wanted;
    s->unfolded_count--;
    return is_decided == wanted;
}

bool can_be(struct survey *s, const struct term *condition, bool wanted) {
    count_step(s->grounder);
    if (condition->kind == TERM_LITERAL)
        return !s->facts || literal_holds(s->facts, condition->literal) == wanted;
    if (condition->kind == TERM_COMPARISON || condition->kind == TERM_DERIVED)
        return (condition->kind == TERM_DERIVED ? can_derive : can_compare)(
            s, fact_of(condition->literal), wanted != is_negated(condition->literal));
    bool one_is_enough = (condition->kind == TERM_OR) == wanted;
    EACH_SUBTERM (part, condition)
        if (can_be(s, part, wanted) == one_is_enough)
            return one_is_enough;
    return !one_is_enough;
}

static uint32_t find_lacking(const struct grounder *g, uint32_t id) {
    const struct expression *e = expression_at(g, id);
    if (e->operation == CONSTANT)
        return NO_ID;
    if (e->operation == FLUENT)
        return is_fault(fluent_at(g, e->left)->now) ? e->left : NO_ID;
    uint32_t lacking = find_lacking(g, e->right);
    return lacking != NO_ID ? lacking : find_lacking(g, e->left);
}

void note_fault(struct survey *s, uint32_t expression, struct rational fault) {
    if (s->trouble.expression == NO_ID)
        s->trouble = (struct trouble){(int)fault.numerator, expression,
                                      find_lacking(s->grounder, expression), s->action};
}

void note_value(struct survey *s, uint32_t update, struct rational value) {
    enum { STEPS_PER_VALUE = 100 }; // which bounds their number
    struct interner *values = &fluent_at(s->grounder, target_of(s->grounder, update))->values;
    uint32_t known = interner_count(values);
    if (interner_add(values, &value, sizeof value) < known)
        return;
    s->grounder->steps += STEPS_PER_VALUE;
    s->growth = (struct trouble){FAULT_TOO_MANY_VALUES, update, NO_ID, s->action};
    if (known == MAX_VALUES)
        note_fault(s, update, rational_fault(FAULT_TOO_MANY_VALUES));
}
