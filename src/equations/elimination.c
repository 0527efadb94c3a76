// Gaussian elimination on sparse rows. A pivot is found as the sum of a row's other probabilities
// rather than as 1 minus its self-loop (Grassmann, Taksar and Heyman), so nothing is ever
// subtracted. In wide numbers, the result is then accurate however rarely the chain leaves.
#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "linear_methods.h"

struct entry {
    uint32_t row;
    struct wide weight;
};

// An equation that links only to later ones, and whose weights sum to 1. Its numbers are tame.
struct reduced_row {
    struct wide_prospect constant;
    struct wide leaving;
    size_t first_entry, end_entry;
};

struct elimination {
    struct pool *pool;
    VECTOR(struct reduced_row) rows;
    VECTOR(struct entry) entries;
    struct wide *weights; // the row in hand, by equation
    uint64_t *present;    // where that has a weight, as bits
    size_t work;
};

static struct reduced_row take_up(struct elimination *e, const struct linear_system *system,
                                  const struct equation *equation) {
    for (size_t i = equation->first_link; i < equation->end_link; i++) {
        struct step link = system->links.items[i];
        wide_add(&e->weights[link.rule], widened(link.probability));
        add_fact(e->present, link.rule);
    }
    e->work += equation->end_link - equation->first_link + 1;
    return (struct reduced_row){equation->constant, widened(equation->leaving), e->entries.count};
}

static void substitute(struct elimination *e, struct reduced_row *row, struct wide weight,
                       const struct reduced_row *earlier) {
    add_tame_prospect(&row->constant, weight, &earlier->constant);
    add_tame_product(&row->leaving, weight, earlier->leaving);
    struct wide *weights = e->weights;
    uint64_t *present = e->present;
    const struct entry *entries = e->entries.items;
    for (size_t i = earlier->first_entry, end = earlier->end_entry; i < end; i++) {
        uint32_t other = entries[i].row;
        if (weights[other].digits == 0) // the test is cheaper than setting the bit again
            add_fact(present, other);
        add_tame_product(&weights[other], weight, entries[i].weight);
    }
    e->work += earlier->end_entry - earlier->first_entry + 1;
}

// Substitutes the earlier rows in ascending order. They only add links beyond themselves.
static void reduce_row(struct elimination *e, const struct linear_system *system, uint32_t id) {
    struct reduced_row row = take_up(e, system, &system->equations.items[id]);
    struct wide pivot = {0};
    uint32_t words = words_for(system->equations.count);
    for (uint32_t at = 0; at < words; at++)
        while (e->present[at]) {
            uint32_t other = at * WORD_BITS + (uint32_t)__builtin_ctzll(e->present[at]);
            struct wide weight = tamed(e->weights[other]);
            e->weights[other] = widened(0);
            remove_fact(e->present, other);
            if (other < id) {
                substitute(e, &row, weight, &e->rows.items[other]);
            } else if (other > id) {
                PUSH(e->pool, e->entries, (struct entry){other, weight});
                add_tame_product(&pivot, weight, widened(1));
            }
        }
    e->work += words / 16;
    row.end_entry = e->entries.count;
    wide_add(&pivot, row.leaving);
    divide_prospect(&row.constant, pivot);
    row.leaving = wide_quotient(row.leaving, pivot);
    for (size_t i = row.first_entry; i < row.end_entry; i++)
        e->entries.items[i].weight = wide_quotient(e->entries.items[i].weight, pivot);
    PUSH(e->pool, e->rows, row);
}

bool solve_by_elimination(struct pool *pool, struct linear_system *system, size_t max_work,
                          size_t *work) {
    size_t count = system->equations.count;
    size_t before = *work;
    struct elimination e = {.pool = pool,
                            .weights = NEW_ARRAY(pool, struct wide, count),
                            .present = NEW_ARRAY(pool, uint64_t, words_for(count))};
    RESERVE(pool, e.rows, count);
    for (uint32_t id = 0; id < count; id++) {
        limits_poll();
        reduce_row(&e, system, id);
        *work = before + e.work;
        if (*work > max_work ||
            e.entries.count > (FREE_ELIMINATION_WORK + max_work - before) / 16) {
            *work = max_work + 1;
            return false;
        }
    }
    for (size_t id = count; id-- > 0;) {
        struct reduced_row *row = &e.rows.items[id];
        for (size_t i = row->first_entry; i < row->end_entry; i++)
            add_tame_prospect(&row->constant, e.entries.items[i].weight,
                              &e.rows.items[e.entries.items[i].row].constant);
        system->equations.items[id].constant = row->constant = tamed_prospect(row->constant);
    }
    return true;
}
