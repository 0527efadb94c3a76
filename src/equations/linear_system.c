// Elimination is exact but its rows may fill in, and iteration is quick only if the chain mixes
// well. So each gets a short try, and then elimination a long one. Iteration may never arrive where
// the chain seldom leaves, so its long try ends when elimination would have finished at the worst.
#include "linear_methods.h"

enum { QUICK_WORK = 1000000, QUICK_WORK_PER_LINK = 16, FIRST_SWEEPS = 1500, WORK_PER_LINK = 128 };
static const size_t ENDLESS = SIZE_MAX / 4;

static size_t work_of_full_rows(const struct linear_system *system) {
    double count = (double)system->equations.count;
    return (size_t)fmin(count * count * count / 3, (double)ENDLESS);
}

size_t linear_system_solve(struct pool *pool, struct linear_system *system, size_t max_work) {
    struct equation *first = system->equations.items;
    size_t work = 1;
    if (system->equations.count == 1) {
        divide_prospect(&first->constant, widened(first->leaving));
        return work;
    }
    size_t links = system->links.count;
    size_t budgets[] = {QUICK_WORK + QUICK_WORK_PER_LINK * links, FIRST_SWEEPS * links,
                        FREE_ELIMINATION_WORK + WORK_PER_LINK * links, work_of_full_rows(system),
                        ENDLESS};
    bool is_solved = false;
    for (size_t try = 0; try < COUNT_OF(budgets) && !is_solved && work <= max_work; try++) {
        size_t until = budgets[try] < max_work - work ? work + budgets[try] : max_work;
        struct pool *scratch = pool_create(pool);
        is_solved =
            (try % 2 ? solve_by_iteration : solve_by_elimination)(scratch, system, until, &work);
        pool_free(scratch);
    }
    return work;
}
