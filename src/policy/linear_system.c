// Gaussian elimination on sparse rows. A pivot is found as the sum of a row's other probabilities
// rather than as 1 minus its self-loop (Grassmann, Taksar and Heyman), so nothing is ever
// subtracted and the result is accurate however rarely the chain leaves. Where the rows fill in too
// much, iteration between two bounds takes over.
#include "cgilao/policy/linear_system.h"

#include "cgilao/ssp/state.h"
#include "cgilao/support/components.h"
#include "cgilao/support/limits.h"

#include <math.h>

// Elimination may do this much work, and keep a sixteenth as many links, for each given link.
enum { FREE_WORK = 50000000, WORK_PER_LINK = 128 };
// Before that, it gets a short try, and so does iteration, which is quick if the chain mixes well.
enum { QUICK_WORK = 1000000, QUICK_WORK_PER_LINK = 16, FIRST_SWEEPS = 1500 };
static const double BEST_ACCURACY = 1e-14;

struct elimination {
    struct pool *pool;
    struct linear_system reduced; // each row links only to later ones, and its weights sum to 1
    double *weights;              // the row in hand, by equation
    uint64_t *present;            // where that has a weight, as bits
    size_t work;
};

static struct prospect scaled(struct prospect prospect, double divisor) {
    return (struct prospect){prospect.action_cost / divisor, prospect.goal_probability / divisor,
                             prospect.give_up_probability / divisor};
}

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

// False, changing nothing, if it is too much work.
static bool eliminate(struct pool *pool, struct linear_system *system, size_t max_work,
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
        if (*work > max_work || e.reduced.links.count > (FREE_WORK + max_work - before) / 16) {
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

// What has been gathered on the way so far, and the chances of having left and of not having left.
struct progress {
    struct prospect gathered;
    double left, inside;
};

static struct progress advance(const struct linear_system *system, const struct equation *equation,
                               const struct progress *all) {
    struct progress next = {equation->constant, equation->leaving, 0};
    double total = equation->leaving;
    for (size_t i = equation->first_link; i < equation->end_link; i++) {
        struct step link = system->links.items[i];
        add_prospect(&next.gathered, link.probability, all[link.rule].gathered);
        next.left += link.probability * all[link.rule].left;
        next.inside += link.probability * all[link.rule].inside;
        total += link.probability;
    }
    return (struct progress){scaled(next.gathered, total), next.left / total, next.inside / total};
}

struct range {
    double least, most;
};

static void widen(struct range *range, double gathered, double left) {
    double ratio = left > 0 ? gathered / left : INFINITY;
    range->least = ratio < range->least ? ratio : range->least;
    range->most = ratio > range->most ? ratio : range->most;
}

static bool is_accurate(struct range range, double inside, double gathered, double accuracy) {
    return inside == 0 || inside * (range.most - range.least) <= accuracy * gathered;
}

struct ordering {
    const struct linear_system *system;
    id_vector order;
};

static void free_links(void *context, uint32_t row, struct components *components) {
    const struct linear_system *system = ((struct ordering *)context)->system;
    const struct equation *equation = &system->equations.items[row];
    for (size_t i = equation->first_link;
         equation->constant.action_cost == 0 && i < equation->end_link; i++)
        PUSH(components->pool, components->edges, system->links.items[i].rule);
}

static void append_rows(void *context, const struct components *components, const uint32_t *rows,
                        size_t count) {
    APPEND(components->pool, ((struct ordering *)context)->order, rows, count);
}

// Free steps come after those that they lead to, so that one sweep goes through a chain of them.
static id_vector sweep_order(struct pool *pool, const struct linear_system *system) {
    struct ordering ordering = {system};
    struct components components = {pool, &ordering, free_links, append_rows};
    for (int is_free = 0; is_free < 2; is_free++)
        for (uint32_t row = 0; row < system->equations.count; row++)
            if (is_free || system->equations.items[row].constant.action_cost > 0)
                components_from(&components, row);
    return ordering.order;
}

static struct linear_system reordered(struct pool *pool, const struct linear_system *system,
                                      id_vector order) {
    uint32_t *place_of = NEW_ARRAY(pool, uint32_t, order.count);
    for (uint32_t place = 0; place < order.count; place++)
        place_of[order.items[place]] = place;
    struct linear_system copy = {0};
    RESERVE(pool, copy.equations, order.count);
    EACH (row, order) {
        struct equation equation = system->equations.items[*row];
        size_t first = copy.links.count;
        for (size_t i = equation.first_link; i < equation.end_link; i++)
            PUSH(pool, copy.links,
                 (struct step){place_of[system->links.items[i].rule],
                               system->links.items[i].probability});
        PUSH(pool, copy.equations,
             (struct equation){equation.constant, equation.leaving, first, copy.links.count});
    }
    return copy;
}

// Every solution lies between the least and the greatest of gathered / left (Quatmann and Katoen
// 2018), which bounds what the chance of still being inside can add.
// False, changing nothing, if it is too much work.
static bool iterate(struct pool *pool, struct linear_system *system, size_t max_work,
                    size_t *work) {
    size_t count = system->equations.count;
    struct progress *all = NEW_ARRAY(pool, struct progress, count);
    for (size_t i = 0; i < count; i++)
        all[i].inside = 1;
    double accuracy = fmax(system->accuracy, BEST_ACCURACY);
    id_vector order = sweep_order(pool, system);
    struct linear_system ordered = reordered(pool, system, order);
    struct range cost = {0}, goal = {0}, give_up = {0};
    for (bool accurate = false; !accurate; *work += system->links.count) {
        if (*work > max_work)
            return false;
        cost = goal = give_up = (struct range){INFINITY, 0};
        for (size_t i = 0; i < count; i++) {
            limits_poll();
            all[i] = advance(&ordered, &ordered.equations.items[i], all);
            widen(&cost, all[i].gathered.action_cost, all[i].left);
            widen(&goal, all[i].gathered.goal_probability, all[i].left);
            widen(&give_up, all[i].gathered.give_up_probability, all[i].left);
        }
        accurate = isfinite(cost.most);
        for (const struct progress *p = all; accurate && p < all + count; p++)
            accurate = is_accurate(cost, p->inside, p->gathered.action_cost, accuracy) &&
                       is_accurate(goal, p->inside, p->gathered.goal_probability, accuracy) &&
                       is_accurate(give_up, p->inside, p->gathered.give_up_probability, accuracy);
    }
    for (size_t i = 0; i < count; i++) {
        add_prospect(&all[i].gathered, all[i].inside,
                     (struct prospect){cost.most, goal.least, give_up.most});
        system->equations.items[order.items[i]].constant = all[i].gathered;
    }
    return true;
}

size_t linear_system_solve(struct pool *pool, struct linear_system *system, size_t max_work) {
    struct equation *first = system->equations.items;
    size_t work = 1;
    if (system->equations.count == 1) {
        first->constant = scaled(first->constant, first->leaving);
        return work;
    }
    struct pool *scratch = pool_create(pool);
    size_t links = system->links.count;
    size_t budgets[] = {QUICK_WORK + QUICK_WORK_PER_LINK * links, FIRST_SWEEPS * links,
                        FREE_WORK + WORK_PER_LINK * links, SIZE_MAX};
    bool is_solved = false;
    for (size_t try = 0; try < COUNT_OF(budgets) && !is_solved && work <= max_work; try++) {
        size_t until = budgets[try] < max_work - work ? work + budgets[try] : max_work;
        is_solved = (try % 2 ? iterate : eliminate)(scratch, system, until, &work);
    }
    pool_free(scratch);
    return work;
}
