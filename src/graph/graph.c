#include "cgilao/graph/graph.h"

#include "cgilao/support/failure.h"

enum { LOTTERY_WORDS = sizeof(struct lottery) / sizeof(double) };

void graph_init(struct graph *graph, struct pool *pool, const struct ssp *ssp, double goal_value,
                double epsilon) {
    *graph = (struct graph){.pool = pool,
                            .penalty = ssp->penalty + goal_value,
                            .goal_value = goal_value,
                            .dearest_cost = action_costs(ssp).most,
                            .states = registry_create(pool, ssp->words),
                            .lotteries = {.pool = pool},
                            .root = NO_ID,
                            .start = NO_ID,
                            .epsilon = epsilon};
    RESERVE(pool, graph->choices, 0);
}

uint32_t graph_add_node(struct graph *graph, const word *state, enum node_kind kind) {
    uint32_t id = registry_add(&graph->states, state);
    if (id == graph->nodes.count) {
        PUSH(graph->pool, graph->values,
             kind == NODE_DEAD_END ? graph->penalty : graph->goal_value);
        PUSH(graph->pool, graph->nodes, (struct node){.policy = GIVE_UP, .kind = kind});
    }
    return id;
}

void graph_begin_traversal(struct graph *graph) {
    if (graph->next_visit > LAST_VISIT / 2) {
        graph->next_visit = 0;
        EACH (node, graph->nodes)
            node->visit = 0;
    }
    graph->traversal_start = ++graph->next_visit;
}

void graph_clear_marks(struct graph *graph) {
    EACH (node, graph->nodes)
        node->marked = false;
}

static uint32_t intern_lottery(struct graph *graph, const struct lottery *lottery) {
    size_t bytes = sizeof *lottery + lottery->count * sizeof(double);
    uint32_t id = interner_add(&graph->lotteries, lottery, bytes),
             offset = graph->lotteries.keys.items[id].offset;
    if (offset >= 1U << 30)
        fail(STATUS_OUT_OF_MEMORY, "the search graph has outgrown its 32-bit offsets");
    return offset;
}

void graph_append_choice(struct graph *graph, id_vector *choices, struct draft draft,
                         uint32_t loop) {
    if (choices->count + CHOICE_WORDS + draft.count >= NO_ID)
        fail(STATUS_OUT_OF_MEMORY, "the search graph has outgrown its 32-bit offsets");
    RESERVE(graph->pool, *choices, CHOICE_WORDS + draft.count);
    RESERVE(graph->pool, graph->new_lottery, LOTTERY_WORDS + draft.count);
    struct choice *choice = (struct choice *)(choices->items + choices->count);
    struct lottery *lottery = (struct lottery *)graph->new_lottery.items;
    double stay = 0, leave = 0;
    size_t count = 0;
    for (size_t i = 0; i < draft.count; i++) {
        if (draft.successors[i] == loop) {
            stay += draft.probabilities[i];
            continue;
        }
        leave += lottery->probabilities[count] = draft.probabilities[i];
        choice->successors[count++] = draft.successors[i];
    }
    if (is_hopeless(draft.cost, leave))
        return;
    *lottery = (struct lottery){stay > 0 ? draft.cost / leave : draft.cost, stay,
                                stay > 0 ? leave : 1, count};
    for (size_t i = 0; stay > 0 && i < count; i++)
        lottery->probabilities[i] /= leave;
    *choice = (struct choice){
        .action = draft.action, .lottery = intern_lottery(graph, lottery), .active = true};
    choices->count += CHOICE_WORDS + count;
}

// Copies the choices that are active, or those that are not, to `to` and returns where they end.
static uint32_t place_choices(struct graph *graph, struct node *node, bool active, uint32_t to,
                              uint32_t old_policy) {
    for (uint32_t from = 0, words; from < graph->scratch.count; from += words) {
        const struct choice *choice = (const struct choice *)(graph->scratch.items + from);
        words = CHOICE_WORDS + (uint32_t)lottery_of(graph, choice)->count;
        if (choice->active != active)
            continue;
        if (active && node->first + from == old_policy)
            node->policy = to;
        for (uint32_t i = 0; i < words; i++)
            graph->choices.items[to++] = graph->scratch.items[from + i];
    }
    return to;
}

void graph_regroup(struct graph *graph, uint32_t state) {
    struct node *node = node_at(graph, state);
    graph->scratch.count = 0;
    APPEND(graph->pool, graph->scratch, graph->choices.items + node->first,
           node->end - node->first);
    uint32_t old_policy = node->policy;
    node->policy = GIVE_UP;
    node->active_end = place_choices(graph, node, true, node->first, old_policy);
    place_choices(graph, node, false, node->active_end, old_policy);
}
