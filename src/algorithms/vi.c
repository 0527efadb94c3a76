// Value iteration over every reachable state, started from the heuristic. It is topological (Dai
// and Goldsmith 2007): it expands all that the active choices reach from the root, and iterates
// each strongly connected component to consistency after those that it leads to.
#include "cgilao/algorithms/algorithm.h"

static void active_successors(void *context, uint32_t state, struct components *components) {
    struct search *search = context;
    if (!may_go_on(search->leash))
        return;
    if (is_fringe(search->graph, state))
        expand(search->expander, state);
    const struct node *node = node_at(search->graph, state);
    EACH_CHOICE (choice, search->graph, node->first, node->active_end)
        APPEND(components->pool, components->edges, choice->successors,
               lottery_of(search->graph, choice)->count);
}

static void iterate_component(void *context, const struct components *components,
                              const uint32_t *members, size_t count) {
    struct search *search = context;
    if (!is_expanded(search->graph, members[0]))
        return;
    for (bool unsettled = true; unsettled && may_go_on(search->leash);) {
        unsettled = false;
        if (count > 1)
            hasten_component(search->creep, components, members, count);
        for (size_t i = 0; i < count; i++) {
            limits_poll();
            spend(LOOKUP);
            unsettled |= changed_value(backup(search->graph, members[i]));
        }
        if (!unsettled && count > 1)
            unsettled = eliminate_traps_within(search->traps, components, members, count);
    }
}

static void converge(struct pool *pool, struct search *search) {
    struct components components = {pool, search, active_successors, iterate_component};
    // Merging a trap revives the eliminated choices of its members, which may lead somewhere new.
    for (size_t merged = SIZE_MAX; merged != merged_state_count(search->traps);
         components_reset(&components)) {
        merged = merged_state_count(search->traps);
        components_from(&components, search->graph->root);
    }
}

const struct algorithm vi_algorithm = {
    .name = "vi",
    .aliases = "tvi",
    .summary = "value iteration over every reachable state",
    .converge = converge,
};
