#include "cgilao/graph/expander.h"

#include "cgilao/graph/evaluation.h"
#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "deferral.h"

enum { BATCH_WORDS = 2048 };

// Giving old nodes the stronger estimates. Unpaced, that work would earn the next lesson.
static const struct technique REVISING = {"revision", .share = 0.08, .advance = 2e7};

struct preview {
    struct span choices;
    bool is_made;
};

struct expander {
    struct graph *graph;
    const struct ssp *ssp;
    struct reducer *reducer;
    struct estimator *estimator;
    struct expansion_settings settings;
    uint32_t goal; // the one node that stands for every goal state, or NO_ID
    word *state;   // a copy, because the registry moves as it grows
    struct successors successors;
    struct deferrals *deferrals;
    struct account revising;
    uint32_t stale; // so many nodes have estimates from before the latest lesson
    id_vector ids;
    VECTOR(struct draft) drafts;
    VECTOR(struct preview) previews; // by node
};

struct expander *expander_create(struct graph *graph, struct reducer *reducer,
                                 struct estimator *estimator, struct expansion_settings settings) {
    const struct ssp *ssp = reduced_task(reducer);
    return MAKE(graph->pool, struct expander, .graph = graph, .ssp = ssp, .reducer = reducer,
                .estimator = estimator, .settings = settings, .goal = NO_ID,
                .revising = open_account(REVISING),
                .deferrals = deferrals_create(graph, estimator, settings.is_lazy),
                .state = NEW_ARRAY(graph->pool, word, ssp->words),
                .successors = {.pool = graph->pool});
}

// May change the state. `parent` is the state being expanded, or NO_ID.
static uint32_t find_node(struct expander *e, uint32_t parent, word *state) {
    if (is_goal(e->ssp, state))
        return e->goal != NO_ID ? e->goal : (e->goal = graph_add_node(e->graph, state, NODE_GOAL));
    if (has_overspent(e->ssp, state))
        return graph_add_node(e->graph, state, NODE_DEAD_END);
    if (!reducer_maps_new_states(e->reducer))
        return graph_add_node(e->graph, state, NODE_FRINGE);
    uint32_t known = registry_find(&e->graph->states, state);
    if (known != NO_ID)
        return known;
    bool is_alive = reducer_represent(e->reducer, state, parent == NO_ID ? NULL : e->state);
    return graph_add_node(e->graph, state, is_alive ? NODE_FRINGE : NODE_DEAD_END);
}

size_t deferral_count(const struct expander *e) {
    return deferred_node_count(e->deferrals);
}

static void order_fresh_start(struct expander *e) {
    if (e->settings.leash)
        e->settings.leash->order = START_AGAIN;
}

// Once a reduction has won its trial, the other new states would mislead its rivals.
static void show_new_states(struct expander *e, uint32_t first) {
    for (uint32_t id = first; id < e->graph->nodes.count; id++)
        if (is_fringe(e->graph, id) && reducer_learn(e->reducer, &e->graph->states, id)) {
            order_fresh_start(e);
            return;
        }
}

uint32_t add_state(struct expander *e, const word *state) {
    uint32_t known = (uint32_t)e->graph->nodes.count;
    copy_state(e->state, state, e->ssp->words);
    reducer_tidy(e->reducer, e->state);
    uint32_t id = find_node(e, NO_ID, e->state);
    evaluate_new_nodes(e->graph, e->estimator, known);
    return id;
}

static struct span choices_since(const struct graph *graph, uint32_t first) {
    return (struct span){first, (uint32_t)graph->choices.count - first};
}

static void mark_expanded(struct graph *graph, uint32_t state, struct span choices) {
    struct node *node = node_at(graph, state);
    node->first = choices.first;
    node->end = node->active_end = choices.first + choices.count;
    node->kind = NODE_EXPANDED;
}

uint32_t add_start(struct expander *e) {
    const struct ssp *ssp = e->ssp;
    struct graph *graph = e->graph;
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++) {
        uint32_t id = add_state(e, initial_state(ssp, i));
        PUSH(graph->pool, e->ids, id);
    }
    if (e->ids.count == 1)
        return e->ids.items[0];
    uint32_t first = (uint32_t)graph->choices.count;
    struct draft draw = {NO_ID, 0, e->ids.count, e->ids.items, ssp->initial_probabilities.items};
    graph_append_choice(graph, &graph->choices, draw, NO_ID);
    graph->start =
        graph_add_node(graph, memset(e->state, 0xff, ssp->words * sizeof(word)), NODE_FRINGE);
    mark_expanded(graph, graph->start, choices_since(graph, first));
    node_at(graph, graph->start)->policy = first;
    graph->values.items[graph->start] = expected_cost(graph, choice_at(graph, first));
    return graph->start;
}

// The outcomes of all the actions are generated first, so that their look-ups overlap in memory.
static void generate_outcomes(struct expander *e, const uint32_t *actions, size_t count) {
    const struct ssp *ssp = e->ssp;
    e->drafts.count = 0;
    clear_successors(&e->successors);
    for (size_t i = 0; i < count && e->successors.states.count < BATCH_WORDS; i++) {
        size_t first = e->successors.probabilities.count;
        append_successors(ssp, &ssp->actions.items[actions[i]], e->state, &e->successors);
        struct draft draft = {actions[i], e->successors.cost,
                              e->successors.probabilities.count - first};
        for (size_t k = first; k < e->successors.probabilities.count; k++) {
            word *next = successor_state(ssp, &e->successors, k);
            draft.cost += e->successors.probabilities.items[k] * reducer_advance(e->reducer, next);
            reducer_tidy(e->reducer, next);
            registry_prefetch(&e->graph->states, next);
        }
        PUSH(e->graph->pool, e->drafts, draft);
    }
}

static void add_choices(struct expander *e, uint32_t state) {
    e->ids.count = 0;
    RESERVE(e->graph->pool, e->ids, e->successors.probabilities.count);
    for (size_t i = 0; i < e->successors.probabilities.count; i++)
        e->ids.items[i] = find_node(e, state, successor_state(e->ssp, &e->successors, i));
    size_t first = 0;
    EACH (draft, e->drafts) {
        draft->successors = e->ids.items + first;
        draft->probabilities = e->successors.probabilities.items + first;
        graph_append_choice(e->graph, &e->graph->choices, *draft,
                            e->settings.solves_self_loops ? state : NO_ID);
        first += draft->count;
    }
}

static struct span generate_choices(struct expander *e, uint32_t node) {
    if (node < e->previews.count && e->previews.items[node].is_made)
        return e->previews.items[node].choices;
    limits_poll();
    struct graph *graph = e->graph;
    uint64_t started = work_done;
    uint32_t known = (uint32_t)graph->nodes.count, first = (uint32_t)graph->choices.count;
    uint32_t state = owner_of(e->deferrals, node);
    copy_state(e->state, registry_state(&graph->states, state), e->ssp->words);
    const id_vector *actions =
        node == state ? first_actions(e->deferrals, node, reducer_actions(e->reducer, e->state))
                      : further_actions(e->deferrals, node);
    for (size_t done = 0; done < actions->count; done += e->drafts.count) {
        generate_outcomes(e, actions->items + done, actions->count - done);
        add_choices(e, state);
    }
    show_new_states(e, known);
    evaluate_new_nodes(graph, e->estimator, known);
    spend(LOOKUP * (4 + 4 * (graph->nodes.count - known)) +
          4 * STEP * (graph->choices.count - first));
    defer_the_rest(e->deferrals, node);
    count_expansion(work_since(started));
    return choices_since(graph, first);
}

struct span preview(struct expander *e, uint32_t node) {
    struct span choices = generate_choices(e, node);
    EXTEND_TO(e->graph->pool, e->previews, e->graph->nodes.count);
    e->previews.items[node] = (struct preview){choices, true};
    return choices;
}

void expand(struct expander *e, uint32_t node) {
    struct graph *graph = e->graph;
    mark_expanded(graph, node, generate_choices(e, node));
    graph->expansions++;
    double started = charged_work();
    if (teach_heuristic(graph, e->estimator)) {
        e->stale = (uint32_t)graph->nodes.count;
        if (e->settings.leash && has_overtaken(graph, e->estimator))
            order_fresh_start(e);
    } else if (e->stale > 0 && begin_step(&e->revising, expansion_work())) {
        e->stale = evaluate_again(graph, e->estimator, e->stale);
        end_proven_step(&e->revising, true);
    }
    excuse(started); // or a dive would pay for the lesson
}
