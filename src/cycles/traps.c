#include "trap_members.h"

// A cost that vanishes in the rounding of a value is as free as none.
static const double AS_FREE = 256 * ROUNDING;

uint32_t trap_leader(const struct graph *graph, uint32_t state) {
    for (;;) {
        const struct node *node = node_at(graph, state);
        if (node->first == node->end || choice_at(graph, node->first)->action != FOLLOW_LEADER)
            return state;
        state = choice_at(graph, node->first)->successors[0];
    }
}

static struct member *enrol(struct traps *traps, uint32_t state) {
    const struct node *node = node_at(traps->graph, state);
    uint32_t id = interner_add(&traps->ids, &state, sizeof state);
    if (id == traps->members.count)
        PUSH(traps->graph->pool, traps->members, (struct member){state, node->first, node->end, 0});
    return &traps->members.items[id];
}

// Adds a state's choices to the new leader's exits. An outcome inside the trap is a self-loop now.
static void collect_exits(struct traps *traps, uint32_t state, uint32_t leader) {
    struct graph *graph = traps->graph;
    const struct node *node = node_at(graph, state);
    bool led_before = member_id(traps, state) != NO_ID;
    EACH_CHOICE (choice, graph, node->first, node->end) {
        const struct lottery *lottery = lottery_of(graph, choice);
        traps->successors.count = 0;
        EACH_SUCCESSOR (next, graph, choice) {
            uint32_t target = trap_leader(graph, *next);
            PUSH(graph->pool, traps->successors,
                 components_member(&traps->components, target) == NO_ID ? target : leader);
        }
        struct draft draft = {led_before ? choice->action : offset_of(graph, choice), lottery->cost,
                              lottery->count, traps->successors.items, lottery->probabilities};
        graph_append_choice(graph, &traps->exits, draft, leader);
    }
}

static void set_choices(struct graph *graph, uint32_t state, uint32_t first, size_t words) {
    struct node *node = node_at(graph, state);
    node->first = first;
    node->end = node->active_end = first + (uint32_t)words;
    node->policy = GIVE_UP;
}

// Traps tend to grow a state at a time, so a leader's exits get room to grow in place.
static void give_exits(struct traps *traps, uint32_t leader) {
    struct graph *graph = traps->graph;
    struct member *member = enrol(traps, leader);
    uint32_t first = node_at(graph, leader)->first;
    if (first + traps->exits.count > member->room_end) {
        first = (uint32_t)graph->choices.count;
        EXTEND_TO(graph->pool, graph->choices, first + 2 * traps->exits.count);
        member->room_end = (uint32_t)graph->choices.count;
    }
    if (traps->exits.count)
        memcpy(graph->choices.items + first, traps->exits.items,
               traps->exits.count * sizeof(uint32_t));
    set_choices(graph, leader, first, traps->exits.count);
}

static void follow(struct traps *traps, uint32_t state, uint32_t leader) {
    struct graph *graph = traps->graph;
    uint32_t first = (uint32_t)graph->choices.count;
    enrol(traps, state);
    graph_append_choice(graph, &graph->choices,
                        (struct draft){FOLLOW_LEADER, 0, 1, &leader, (double[]){1}}, NO_ID);
    set_choices(graph, state, first, graph->choices.count - first);
    node_at(graph, state)->policy = first;
}

static uint32_t choice_words(const struct graph *graph, uint32_t state) {
    return node_at(graph, state)->end - node_at(graph, state)->first;
}

static void merge(struct traps *traps, const uint32_t *members, size_t count) {
    struct graph *graph = traps->graph;
    uint32_t leader = NO_ID;
    for (size_t i = 0; i < count; i++)
        if (trap_leader(graph, members[i]) == members[i] &&
            (leader == NO_ID || choice_words(graph, members[i]) > choice_words(graph, leader)))
            leader = members[i];
    traps->exits.count = 0;
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        if (trap_leader(graph, members[i]) == members[i])
            collect_exits(traps, members[i], leader);
    }
    give_exits(traps, leader);
    backup(traps->graph, leader);
    for (size_t i = 0; i < count; i++) {
        if (members[i] != leader && trap_leader(graph, members[i]) == members[i])
            follow(traps, members[i], leader);
        graph->values.items[members[i]] = graph->values.items[leader];
    }
}

static void greedy_successors(void *context, uint32_t state, struct components *components) {
    const struct traps *traps = context;
    const struct graph *graph = traps->graph;
    const struct choice *choice = greedy_choice(graph, state);
    if (choice)
        EACH_SUCCESSOR (next, graph, choice)
            if (!traps->within || components_member(traps->within, *next) != NO_ID)
                PUSH(components->pool, components->edges, *next);
}

static void examine(void *context, const struct components *components, const uint32_t *members,
                    size_t count) {
    struct traps *traps = context;
    const struct graph *graph = traps->graph;
    double dearest = 0;
    for (size_t i = 0; i < count; i++) {
        const struct choice *choice = greedy_choice(graph, members[i]);
        if (!choice)
            return;
        EACH_SUCCESSOR (next, graph, choice)
            if (components_member(components, *next) == NO_ID)
                return;
        dearest = fmax(dearest, lottery_of(graph, choice)->cost);
    }
    traps->found = true;
    double size = fabs(graph->values.items[members[0]]);
    if (dearest <= AS_FREE * size || graph->epsilon <= ROUNDING * size / 2) {
        traps->dearest_free_cost = fmax(traps->dearest_free_cost, dearest);
        merge(traps, members, count);
        return;
    }
    // A trap that costs something looks consistent only to an epsilon that is coarser than its
    // average cost a step.
    lift_set(traps->graph, components, members, count);
    traps->graph->epsilon = fmin(graph->epsilon, dearest) / 2;
}

struct traps *traps_create(struct graph *graph, const struct ssp *ssp) {
    struct traps *traps = NEW(graph->pool, struct traps);
    *traps = (struct traps){graph,
                            {graph->pool, traps, greedy_successors, examine},
                            .cheapest_cost = action_costs(ssp).least,
                            .ids = {graph->pool}};
    return traps;
}

// In a trap, the state of least value has a residual of at least the cheapest cost.
bool traps_are_possible(const struct traps *traps) {
    return traps->cheapest_cost <=
           4 * traps->graph->epsilon +
               2 * AS_FREE * (traps->graph->penalty - traps->graph->goal_value);
}

bool eliminate_traps_within(struct traps *traps, const struct components *components,
                            const uint32_t *members, size_t count) {
    traps->within = components;
    traps->found = false;
    for (size_t i = 0; traps_are_possible(traps) && i < count; i++)
        components_from(&traps->components, members[i]);
    components_reset(&traps->components);
    return traps->found;
}

bool eliminate_traps(struct traps *traps, uint32_t from) {
    return eliminate_traps_within(traps, NULL, &from, 1);
}

void dissolve_traps(struct traps *traps) {
    struct graph *graph = traps->graph;
    EACH (member, traps->members) {
        set_choices(graph, member->state, member->first, member->end - member->first);
        EACH_CHOICE (choice, graph, member->first, member->end)
            choice->active = true;
    }
    traps->members.count = 0;
    traps->ids = (struct interner){.pool = graph->pool};
    traps->dearest_free_cost = 0;
}

size_t merged_state_count(const struct traps *traps) {
    return traps->members.count;
}
