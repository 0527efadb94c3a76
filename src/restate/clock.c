// Where the horizon is not only a way to fail, what is left of it becomes facts.
#include "draft.h"

#include <math.h>

static uint32_t bit_literal(const struct draft *d, uint32_t bit) {
    return make_literal(d->clock.first + bit, false);
}

void add_clock(struct draft *d) {
    struct ssp *task = d->task;
    d->clock = (struct span){task->fact_words * WORD_BITS,
                             (uint32_t)ilogb(task->allowance.amount + 1) + 1};
    task->fact_words = task->words;
    task->allowance = (struct allowance){NO_ALLOWANCE};
    add_facts(d, d->clock.first + d->clock.count);
}

struct stock *stock_of_steps(const struct draft *d, double weight) {
    struct stock *stock = NEW(d->pool, struct stock);
    EXTEND_TO(d->pool, stock->weights, 2 * (size_t)d->task->fact_count);
    for (uint32_t bit = 0; bit < d->clock.count; bit++)
        stock->weights.items[bit_literal(d, bit)] = ldexp(weight, (int)bit);
    return stock;
}

struct condition time_is_up(struct draft *d) {
    size_t first = d->task->literals.count;
    for (uint32_t bit = 1; bit < d->clock.count; bit++)
        PUSH(d->pool, d->task->literals, opposite(bit_literal(d, bit)));
    return (struct condition){end_literals(d, first), NO_ID};
}

void add_time_is_left(struct draft *d) {
    uint32_t any = begin_term(d, TERM_OR, 0);
    for (uint32_t bit = 1; bit < d->clock.count; bit++)
        add_literal_term(d, bit_literal(d, bit));
    end_term(d, any);
}

// A bit is cleared, unless it has to borrow from the next; for then the add wins.
static void add_countdown(struct draft *d, uint32_t bit) {
    add_literal_term(d, opposite(bit_literal(d, bit)));
    if (bit + 1 == d->clock.count)
        return;
    uint32_t when = begin_term(d, TERM_WHEN, 0);
    add_literal_term(d, opposite(bit_literal(d, bit)));
    uint32_t borrowing = begin_term(d, TERM_AND, 0);
    add_literal_term(d, bit_literal(d, bit));
    add_countdown(d, bit + 1);
    end_term(d, borrowing);
    end_term(d, when);
}

void add_tick(struct draft *d) {
    add_countdown(d, 0);
}
