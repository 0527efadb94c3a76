// Gaussian elimination on sparse rows. A pivot is found as the sum of a row's other probabilities
// rather than as 1 minus its self-loop (Grassmann, Taksar and Heyman), so nothing is ever
// subtracted and the result is accurate however rarely the chain leaves.
#include "cgilao/ssp/state.h"
#include "cgilao/support/limits.h"
#include "linear_methods.h"

struct elimination {
    struct pool *pool;
    struct linear_system reduced; // each row links only to later ones, and its weights sum to 1
    double *weights;              // the row in hand, by equation
    uint64_t *present;            // where that has a weight, as bits
    size_t work;
};

static void add_links(struct elimination *e, const struct linear_system *system,
                      const struct equation *equation, double factor) {
    for (size_t i = equation->first_link; i < equation->end_link; i++) {
        struct step link = system->links.items[i];
        e->weights[link.rule] += factor * link.probability;
        add_fact(e->present, link.rule);
    }
    e->work += equation->end_link - equation->first_link + 1;
}

// Substitutes the earlier rows in ascending order. They only add links beyond themselves.
static void reduce_row(struct elimination *e, const struct linear_system *system, uint32_t row) {
    struct equation equation = system->equations.items[row];
    add_links(e, system, &equation, 1);
    equation.first_link = e->reduced.links.count;
    double pivot = 0;
    uint32_t words = words_for(system->equations.count);
    for (uint32_t at = 0; at < words; at++)
        while (e->present[at]) {
            uint32_t other = at * WORD_BITS + (uint32_t)__builtin_ctzll(e->present[at]);
            double weight = e->weights[other];
            e->weights[other] = 0;
            remove_fact(e->present, other);
            if (other < row) {
                const struct equation *earlier = &e->reduced.equations.items[other];
                add_prospect(&equation.constant, weight, earlier->constant);
                equation.leaving += weight * earlier->leaving;
                add_links(e, &e->reduced, earlier, weight);
            } else if (other > row) {
                PUSH(e->pool, e->reduced.links, (struct step){other, weight});
                pivot += weight;
            }
        }
    e->work += words / 16;
    pivot += equation.leaving;
    equation = (struct equation){scaled(equation.constant, pivot), equation.leaving / pivot,
                                 equation.first_link, e->reduced.links.count};
    for (size_t i = equation.first_link; i < equation.end_link; i++)
        e->reduced.links.items[i].probability /= pivot;
    PUSH(e->pool, e->reduced.equations, equation);
}

bool solve_by_elimination(struct pool *pool, struct linear_system *system, size_t max_work,
                          size_t *work) {
    size_t count = system->equations.count;
    size_t before = *work;
    struct elimination e = {.pool = pool,
                            .weights = NEW_ARRAY(pool, double, count),
                            .present = NEW_ARRAY(pool, uint64_t, words_for(count))};
    for (uint32_t row = 0; row < count; row++) {
        limits_poll();
        reduce_row(&e, system, row);
        *work = before + e.work;
        if (*work > max_work ||
            e.reduced.links.count > (FREE_ELIMINATION_WORK + max_work - before) / 16) {
            *work = max_work + 1;
            return false;
        }
    }
    for (size_t row = count; row-- > 0;) {
        struct equation equation = e.reduced.equations.items[row];
        for (size_t i = equation.first_link; i < equation.end_link; i++)
            add_prospect(&equation.constant, e.reduced.links.items[i].probability,
                         system->equations.items[e.reduced.links.items[i].rule].constant);
        system->equations.items[row].constant = equation.constant;
    }
    return true;
}
