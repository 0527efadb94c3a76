// iLAO* (Hansen and Zilberstein 2001), as Algorithm 1 of the CG-iLAO* paper has it. One pass does
// the work of its traversal, of Expand-Fringes, and of one round of Backups.
#include "expander.h"
#include "lift.h"
#include "pass.h"

static void expand_fully(void *search, uint32_t state) {
    expand(search, state);
    backup(search, state);
}

static struct backup update(void *search, uint32_t state) {
    return backup(search, state);
}

static void converge(struct pool *pool, struct search *search) {
    struct passer passer = {pool, search, search, expand_fully, update};
    while (!is_settled(run_pass(&passer)))
        lift_if_due(search);
}

const struct algorithm ilao_algorithm = {
    .name = "ilao",
    .aliases = "ilao*",
    .summary = "expands the greedy policy's fringe, backs up its envelope",
    .converge = converge,
};
