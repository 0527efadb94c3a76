#include "fold.h"

size_t term_open(struct term_builder *b, enum term_kind kind, double number) {
    PUSH(b->pool, b->terms, (struct term){.kind = kind, .size = 1, .number = number});
    return b->terms.count - 1;
}

size_t term_refer(struct term_builder *b, enum term_kind kind, uint32_t reference) {
    PUSH(b->pool, b->terms, (struct term){.kind = kind, .size = 1, .literal = reference});
    return b->terms.count - 1;
}

void term_literal(struct term_builder *b, uint32_t literal) {
    term_refer(b, TERM_LITERAL, literal);
}

void term_constant(struct term_builder *b, bool value) {
    term_open(b, value ? TERM_AND : TERM_OR, 0);
}

bool term_is_constant(const struct term *term, bool value) {
    return term->size == 1 && term->kind == (value ? TERM_AND : TERM_OR);
}

static void cut(struct term_builder *b, size_t at, size_t count) {
    b->terms.count -= count;
    memmove(b->terms.items + at, b->terms.items + at + count,
            (b->terms.count - at) * sizeof(struct term));
}

bool term_join(struct term_builder *b, size_t junction, size_t child) {
    enum term_kind kind = b->terms.items[junction].kind;
    if (b->terms.items[child].kind == kind) {
        cut(b, child, 1);
    } else if (term_is_constant(&b->terms.items[child], kind == TERM_OR)) {
        cut(b, junction + 1,
            child - junction - 1); // as the only child, it will replace the junction
        return true;
    }
    return false;
}

bool term_when_possible(const struct term_builder *b, size_t when) {
    return !term_is_constant(when_condition(&b->terms.items[when]), false);
}

static void make_empty(struct term_builder *b, size_t at) {
    b->terms.count = at;
    term_constant(b, true);
}

static void close_when(struct term_builder *b, size_t at) {
    const struct term *condition = when_condition(&b->terms.items[at]),
                      *effect = when_effect(&b->terms.items[at]);
    if (!term_when_possible(b, at) || term_is_constant(effect, true)) {
        make_empty(b, at);
        return;
    }
    // Deleting a fact only where it is true is the same as deleting it.
    bool deletes_condition = condition->kind == TERM_LITERAL && effect->kind == TERM_LITERAL &&
                             is_negated(effect->literal) &&
                             effect->literal == opposite(condition->literal);
    if (deletes_condition || term_is_constant(condition, true))
        cut(b, at, 2);
}

static void close_chance(struct term_builder *b, size_t at) {
    const struct term *chance = &b->terms.items[at];
    bool does_nothing = true;
    EACH_SUBTERM (branch, chance)
        does_nothing &= term_is_constant(branch + 1, true);
    if (does_nothing)
        make_empty(b, at);
    else if (chance[1].size == chance->size - 1)
        cut(b, at, 2);
}

void term_close(struct term_builder *b, size_t at) {
    struct term *term = &b->terms.items[at];
    term->size = (uint32_t)(b->terms.count - at);
    if (term->kind == TERM_WHEN)
        close_when(b, at);
    else if (term->kind == TERM_CHANCE)
        close_chance(b, at);
    else if (term->kind != TERM_BRANCH && term->size > 1 && term[1].size == term->size - 1)
        cut(b, at, 1);
}

// Terms are named by position throughout, because the vector moves as it grows.
static void restrict_term(struct term_builder *b, size_t from, const enum truth *facts,
                          bool is_condition) {
    struct term term = b->terms.items[from];
    if (term.kind == TERM_LITERAL && is_condition && facts[fact_of(term.literal)] != UNKNOWN) {
        term_constant(b, (facts[fact_of(term.literal)] == KNOWN_TRUE) != is_negated(term.literal));
        return;
    }
    size_t at = b->terms.count;
    PUSH(b->pool, b->terms, term);
    for (size_t part = from + 1; part < from + term.size; part += b->terms.items[part].size) {
        size_t child = b->terms.count;
        restrict_term(b, part, facts, is_condition || (term.kind == TERM_WHEN && part == from + 1));
        if ((term.kind == TERM_AND || term.kind == TERM_OR) && term_join(b, at, child))
            break;
    }
    term_close(b, at);
}

void term_restrict(struct term_builder *b, size_t effect, const enum truth *facts) {
    restrict_term(b, effect, facts, false);
}
