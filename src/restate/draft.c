#include "draft.h"

#include <stdio.h>

uint32_t add_name(struct draft *d, const char *name) {
    uint32_t at = (uint32_t)d->task->names.count;
    APPEND(d->pool, d->task->names, name, strlen(name) + 1);
    return at;
}

// No PDDL name has a comma.
void add_facts(struct draft *d, uint32_t count) {
    const struct ssp *real = d->real;
    struct ssp *task = d->task;
    for (char name[16]; task->fact_count < count; task->fact_count++) {
        snprintf(name, sizeof name, "(,%u)", task->fact_count);
        PUSH(d->pool, task->fact_names, add_name(d, name));
    }
    if (!real->compatible)
        return;
    task->compatible = NEW_ARRAY(d->pool, word, (size_t)count * task->words);
    for (uint32_t fact = 0; fact < count; fact++) {
        word *row = task->compatible + (size_t)fact * task->words;
        if (fact < real->fact_count)
            copy_state(row, compatible_facts(real, fact), real->fact_words);
        for (uint32_t other = fact < real->fact_count ? real->fact_count : 0; other < count;
             other++)
            add_fact(row, other);
    }
}

uint32_t begin_term(struct draft *d, enum term_kind kind, double number) {
    PUSH(d->pool, d->task->terms, (struct term){kind, 1, .number = number});
    return (uint32_t)d->task->terms.count - 1;
}

void end_term(struct draft *d, uint32_t at) {
    d->task->terms.items[at].size = (uint32_t)d->task->terms.count - at;
}

void add_literal_term(struct draft *d, uint32_t literal) {
    PUSH(d->pool, d->task->terms, (struct term){TERM_LITERAL, 1, .literal = literal});
}

void add_real_term(struct draft *d, uint32_t at) {
    if (at != NO_ID)
        APPEND(d->pool, d->task->terms, &d->real->terms.items[at], d->real->terms.items[at].size);
}

void add_cost_where(struct draft *d, uint32_t literal, double cost) {
    if (cost == 0)
        return;
    uint32_t when = begin_term(d, TERM_WHEN, 0);
    add_literal_term(d, literal);
    begin_term(d, TERM_COST, cost);
    end_term(d, when);
}

struct span end_literals(struct draft *d, size_t first) {
    id_vector *literals = &d->task->literals;
    literals->count = first + sort_unique(literals->items + first, literals->count - first);
    return (struct span){(uint32_t)first, (uint32_t)(literals->count - first)};
}

struct span literals_with(struct draft *d, struct span literals, uint32_t literal) {
    size_t first = d->task->literals.count;
    APPEND(d->pool, d->task->literals, d->real->literals.items + literals.first, literals.count);
    PUSH(d->pool, d->task->literals, literal);
    return end_literals(d, first);
}
