// iLAO* (Hansen and Zilberstein 2001), as Algorithm 1 of the CG-iLAO* paper has it. One pass does
// the work of its traversal, of Expand-Fringes, and of one round of Backups.
#include "cgilao/algorithms/algorithm.h"
#include "cgilao/graph/pass.h"

static void expand_fully(void *context, uint32_t state) {
    struct search *search = context;
    expand(search->expander, state);
    backup(search->graph, state);
}

static struct backup update(void *context, uint32_t state) {
    struct search *search = context;
    return backup(search->graph, state);
}

static void converge(struct pool *pool, struct search *search) {
    struct passer passer = {pool,         search->graph, search->leash,  search,
                            expand_fully, update,        search->diving, search->settles};
    while (may_go_on(search->leash) && !is_settled(run_pass(&passer)))
        hasten_cycles(search->creep);
}

const struct algorithm ilao_algorithm = {
    .name = "ilao",
    .aliases = "ilao*",
    .summary = "expands the greedy policy's fringe, backs up its envelope",
    .converge = converge,
};
