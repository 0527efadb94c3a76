// Sweeps over a linear system until two bounds on its solution meet.
#include "cgilao/support/limits.h"
#include "cgilao/support/sweep_order.h"
#include "linear_methods.h"

#include <math.h>

static const double BEST_ACCURACY = 1e-14;

// What has been gathered on the way so far, and the chances of having left and of not having left.
struct progress {
    struct prospect gathered;
    double left, inside;
};

// An equation without its self-loop, so that its chances sum to 1. Sweeps then only take averages,
// and what underflows in those is too small to matter: doubles will do.
struct row {
    struct prospect constant;
    double leaving;
    size_t end_link;
};

struct rows {
    VECTOR(struct row) rows;
    VECTOR(struct step) links;
};

static struct progress advance(const struct rows *rows, size_t id, const struct progress *all) {
    const struct row *row = &rows->rows.items[id];
    struct progress next = {row->constant, row->leaving, 0};
    for (size_t i = id ? row[-1].end_link : 0; i < row->end_link; i++) {
        struct step link = rows->links.items[i];
        add_prospect(&next.gathered, link.probability, all[link.rule].gathered);
        next.left += link.probability * all[link.rule].left;
        next.inside += link.probability * all[link.rule].inside;
    }
    return next;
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

static bool has_cost(const void *system, uint32_t row) {
    return ((const struct linear_system *)system)
               ->equations.items[row]
               .constant.action_cost.digits > 0;
}

static void free_links(void *context, uint32_t row, struct components *components) {
    const struct linear_system *system = context;
    const struct equation *equation = &system->equations.items[row];
    for (size_t i = equation->first_link; !has_cost(system, row) && i < equation->end_link; i++)
        PUSH(components->pool, components->edges, system->links.items[i].rule);
}

static struct rows rows_in_order(struct pool *pool, const struct linear_system *system,
                                 id_vector order) {
    uint32_t *place_of = NEW_ARRAY(pool, uint32_t, order.count);
    for (uint32_t place = 0; place < order.count; place++)
        place_of[order.items[place]] = place;
    struct rows copy = {0};
    RESERVE(pool, copy.rows, order.count);
    EACH (row, order) {
        struct equation equation = system->equations.items[*row];
        double total = equation.leaving;
        for (size_t i = equation.first_link; i < equation.end_link; i++)
            total += system->links.items[i].probability;
        for (size_t i = equation.first_link; i < equation.end_link; i++)
            PUSH(pool, copy.links,
                 (struct step){place_of[system->links.items[i].rule],
                               system->links.items[i].probability / total});
        divide_prospect(&equation.constant, widened(total));
        PUSH(pool, copy.rows,
             (struct row){narrowed_prospect(&equation.constant), equation.leaving / total,
                          copy.links.count});
    }
    return copy;
}

// Every solution lies between the least and the greatest of gathered / left (Quatmann and Katoen
// 2018), which bounds what the chance of still being inside can add.
bool solve_by_iteration(struct pool *pool, struct linear_system *system, size_t max_work,
                        size_t *work) {
    size_t count = system->equations.count;
    struct progress *all = NEW_ARRAY(pool, struct progress, count);
    for (size_t i = 0; i < count; i++)
        all[i].inside = 1;
    double accuracy = fmax(system->accuracy, BEST_ACCURACY);
    id_vector order =
        sweep_order(pool, (struct free_steps){system, (uint32_t)count, has_cost, free_links});
    struct rows rows = rows_in_order(pool, system, order);
    EACH (row, rows.rows)
        if (isinf(row->constant.action_cost))
            return false;
    struct range cost = {0}, goal = {0}, give_up = {0};
    for (bool accurate = false; !accurate; *work += system->links.count) {
        if (*work > max_work)
            return false;
        cost = goal = give_up = (struct range){INFINITY, 0};
        for (size_t i = 0; i < count; i++) {
            limits_poll();
            all[i] = advance(&rows, i, all);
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
        system->equations.items[order.items[i]].constant = widened_prospect(all[i].gathered);
    }
    return true;
}
