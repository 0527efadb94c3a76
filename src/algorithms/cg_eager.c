// Algorithm 2 lets V rise past an action outside the partial SSP and mends that later, which needs
// the set Γ, predecessor lists, and a proof at the end that nothing was missed. Checking at once
// needs none of them. Each state keeps a floor: the least Q-value of its outside actions when they
// were last computed. That was admissible then and still is, so V stays admissible, and only when
// it would pass the floor are those actions looked at again, and added if they are better.
#include "cg_eager.h"

#include "best_first.h"
#include "cgilao/graph/pass.h"
#include "expansion_rules.h"

struct eager {
    struct pool *pool;
    struct search *search;
    uint32_t next_in_bulk;
    number_vector floors; // by state; a goal's value, where it is not known yet
};

// Both the old value and the new are admissible, so the higher is kept.
static void keep_higher(double *value, double old) {
    *value = *value > old ? *value : old;
}

static void add_floors(struct eager *eager) {
    const struct graph *graph = eager->search->graph;
    RESERVE(eager->pool, eager->floors, graph->nodes.count - eager->floors.count);
    while (eager->floors.count < graph->nodes.count)
        PUSH(eager->pool, eager->floors, graph->goal_value);
}

static void add_to_partial_ssp(void *context, uint32_t state, enum activation which) {
    struct eager *eager = context;
    struct graph *graph = eager->search->graph;
    expand(eager->search->expander, state);
    double old = graph->values.items[state], least_left_out = activate_choices(graph, state, which);
    add_floors(eager);
    eager->floors.items[state] = least_left_out;
    keep_higher(&graph->values.items[state], old);
}

static void open_state(void *context, uint32_t state) {
    const struct eager *eager = context;
    expand_by_rule(eager->search, state, add_to_partial_ssp, context);
}

// Activates the best outside choice if it beats `value`, and returns the state's new value.
static double check_outside_choices(struct eager *eager, uint32_t state, double value) {
    struct graph *graph = eager->search->graph;
    struct node *node = node_at(graph, state);
    double least = INFINITY, second = INFINITY;
    struct choice *best = NULL;
    EACH_CHOICE (choice, graph, node->active_end, node->end) {
        double q = q_value(graph, choice), other = q < least ? least : q;
        second = other < second ? other : second;
        best = q < least ? choice : best;
        least = q < least ? q : least;
    }
    if (!best || least >= clearly_below(graph, value)) {
        eager->floors.items[state] = least;
        return least < value ? least : value;
    }
    eager->floors.items[state] = second;
    best->active = true;
    node->policy = offset_of(graph, best);
    graph_regroup(graph, state);
    return least;
}

static struct backup update(void *context, uint32_t state) {
    struct eager *eager = context;
    struct graph *graph = eager->search->graph;
    const struct node *node = node_at(graph, state);
    uint32_t old_policy = node->policy, old_active_end = node->active_end;
    // The least active Q-value may be too high to store: an outside choice can lead back here.
    double old = graph->values.items[state], value = choose_greedily(graph, state);
    if (value > eager->floors.items[state])
        value = check_outside_choices(eager, state, value);
    keep_higher(&value, old);
    graph->values.items[state] = value;
    return (struct backup){exceeds(graph, value, old), false,
                           node->policy != old_policy || node->active_end != old_active_end};
}

static bool eliminate_trap(void *context, uint32_t state) {
    const struct search *search = ((struct eager *)context)->search;
    double epsilon = search->graph->epsilon;
    bool is_found = eliminate_traps(search->traps, state);
    if (search->graph->epsilon < epsilon)
        graph_clear_marks(search->graph);
    return is_found;
}

// Where nearly every state has had to be expanded, the passes are a slow way of finding that the
// rest must be too. So what diving has left of its funds goes to those.
static void expand_in_bulk(struct eager *eager) {
    struct search *search = eager->search;
    const struct graph *graph = search->graph;
    if (!search->diving || !begin_step(search->diving, 0))
        return;
    for (; eager->next_in_bulk < graph->nodes.count && is_nearly_whole(graph) && funds_left() > 0 &&
           may_go_on(search->leash);
         eager->next_in_bulk++)
        if (is_fringe(graph, eager->next_in_bulk))
            open_state(eager, eager->next_in_bulk);
    end_proven_step(search->diving, true);
}

void converge_eagerly(struct pool *pool, struct search *search) {
    const struct graph *graph = search->graph;
    if (node_at(graph, graph->root)->kind == NODE_DEAD_END ||
        (search->tries_best_first && search->has_new_root && graph->root != graph->start &&
         search_best_first(pool, search)))
        return;
    search->tries_best_first = false;
    struct eager eager = {.pool = pool, .search = search};
    add_floors(&eager);
    struct passer passer = {pool,   search->graph,  search->leash,   &eager,        open_state,
                            update, search->diving, search->settles, eliminate_trap};
    do {
        graph_clear_marks(search->graph);
        do {
            expand_in_bulk(&eager);
            if (!may_go_on(search->leash))
                return;
            hasten_cycles(search->creep);
        } while (!is_settled(run_pass(&passer)));
    } while (eliminate_traps(search->traps, search->graph->root));
}
