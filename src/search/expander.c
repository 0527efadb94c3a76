#include "expander.h"

#include "cgilao/successors.h"

struct expander {
    struct expander_parts parts;
    word *state; // a copy, because the registry moves as it grows
    struct successors successors;
    id_vector ids;
};

struct expander *expander_create(struct search *search, struct expander_parts parts) {
    struct expander *expander = NEW(search->pool, struct expander);
    *expander = (struct expander){.parts = parts,
                                  .state = NEW_ARRAY(search->pool, word, search->ssp->words),
                                  .successors = {.pool = search->pool}};
    return expander;
}

static uint32_t register_state(struct graph *graph, const word *state, enum node_kind kind) {
    uint32_t id = registry_add(&graph->states, state);
    if (id == graph->nodes.count) {
        PUSH(graph->pool, graph->values, kind == NODE_DEAD_END ? graph->penalty : 0);
        PUSH(graph->pool, graph->nodes, (struct node){.policy = GIVE_UP, .kind = kind});
    }
    return id;
}

// May change the state. One that is already known has nothing left to erase.
static uint32_t find_node(struct search *search, word *state) {
    struct eraser *eraser = search->expander->parts.eraser;
    uint32_t known = eraser ? registry_find(&search->graph.states, state) : NO_ID;
    if (known != NO_ID)
        return known;
    return register_state(&search->graph, state,
                          eraser && !erase_irrelevant(eraser, state) ? NODE_DEAD_END : NODE_FRINGE);
}

// Evaluates the nodes from `first` on. They are timed together, because a clock is not free.
static void evaluate_new_nodes(struct search *search, uint32_t first) {
    struct graph *graph = &search->graph;
    const struct expander_parts *parts = &search->expander->parts;
    if (first == graph->nodes.count)
        return;
    double started = wall_seconds();
    for (uint32_t id = first; id < graph->nodes.count; id++) {
        limits_poll();
        const word *state = registry_state(&graph->states, id);
        if (!is_fringe(graph, id))
            continue;
        if (is_goal(search->ssp, state)) {
            node_at(graph, id)->kind = NODE_GOAL;
            continue;
        }
        search->heuristic_calls++;
        double estimate = parts->heuristic_kind->estimate(parts->heuristic, state);
        graph->values.items[id] = estimate < 0                ? 0
                                  : estimate < graph->penalty ? estimate
                                                              : graph->penalty;
        if (estimate >= graph->penalty) // nothing can be better than giving up
            node_at(graph, id)->kind = NODE_DEAD_END;
    }
    search->heuristic_wall_seconds += wall_seconds() - started;
}

uint32_t add_state(struct search *search, const word *state) {
    uint32_t known = (uint32_t)search->graph.nodes.count;
    copy_state(search->expander->state, state, search->ssp->words);
    uint32_t id = find_node(search, search->expander->state);
    evaluate_new_nodes(search, known);
    return id;
}

// The state's choices are those from `first` to the end.
static void mark_expanded(struct graph *graph, uint32_t state, uint32_t first) {
    struct node *node = node_at(graph, state);
    node->first = first;
    node->end = node->active_end = (uint32_t)graph->choices.count;
    node->kind = NODE_EXPANDED;
}

uint32_t add_start(struct search *search) {
    const struct ssp *ssp = search->ssp;
    struct graph *graph = &search->graph;
    id_vector *ids = &search->expander->ids;
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++) {
        uint32_t id = add_state(search, initial_state(ssp, i));
        PUSH(search->pool, *ids, id);
    }
    if (ids->count == 1)
        return ids->items[0];
    uint32_t first = (uint32_t)graph->choices.count;
    graph_append_choice(
        graph, &graph->choices,
        (struct draft){NO_ID, 0, ids->count, ids->items, ssp->initial_probabilities.items}, NO_ID);
    graph->start = register_state(
        graph, memset(search->expander->state, 0xff, ssp->words * sizeof(word)), NODE_FRINGE);
    mark_expanded(graph, graph->start, first);
    node_at(graph, graph->start)->policy = first;
    graph->values.items[graph->start] = expected_cost(graph, choice_at(graph, first));
    return graph->start;
}

static void add_choice(struct search *search, uint32_t state, uint32_t action) {
    const struct ssp *ssp = search->ssp;
    struct expander *e = search->expander;
    apply_action(ssp, &ssp->actions.items[action], e->state, &e->successors);
    size_t count = e->successors.probabilities.count;
    e->ids.count = 0;
    RESERVE(search->pool, e->ids, count);
    for (size_t i = 0; i < count; i++)
        e->ids.items[i] = find_node(search, successor_state(ssp, &e->successors, i));
    struct draft draft = {action, e->successors.cost, count, e->ids.items,
                          e->successors.probabilities.items};
    graph_append_choice(&search->graph, &search->graph.choices, draft,
                        search->shortcuts & SHORTCUT_SELF_LOOPS ? state : NO_ID);
}

void expand(struct search *search, uint32_t state) {
    limits_poll();
    struct graph *graph = &search->graph;
    struct expander *e = search->expander;
    uint32_t known = (uint32_t)graph->nodes.count, first = (uint32_t)graph->choices.count;
    copy_state(e->state, registry_state(&graph->states, state), search->ssp->words);
    id_vector *applicable = generator_applicable(e->parts.generator, e->state);
    if (e->parts.forced)
        keep_forced_action(e->parts.forced, e->state, applicable);
    EACH (action, *applicable)
        add_choice(search, state, *action);
    evaluate_new_nodes(search, known);
    mark_expanded(graph, state, first);
    search->expansions++;
}
