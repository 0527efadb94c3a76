// Elimination is exact but its rows may fill in, and iteration is quick only if the chain mixes
// well. So each gets a short try, then elimination a long one, and iteration the rest.
#include "linear_methods.h"

enum { QUICK_WORK = 1000000, QUICK_WORK_PER_LINK = 16, FIRST_SWEEPS = 1500, WORK_PER_LINK = 128 };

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
                        FREE_ELIMINATION_WORK + WORK_PER_LINK * links, SIZE_MAX};
    bool is_solved = false;
    for (size_t try = 0; try < COUNT_OF(budgets) && !is_solved && work <= max_work; try++) {
        size_t until = budgets[try] < max_work - work ? work + budgets[try] : max_work;
        is_solved =
            (try % 2 ? solve_by_iteration : solve_by_elimination)(scratch, system, until, &work);
    }
    pool_free(scratch);
    return work;
}
