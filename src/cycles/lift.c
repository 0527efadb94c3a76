// Why it is admissible: let m be the least V* in the set. A proper optimal policy leaves the states
// that have this value, or gives up, so for some choice with a way out, m >= its cost + the value
// of its outcomes outside + m times its chance of staying. Solving for m gives that exit's bound.
#include "cgilao/cycles/lift.h"

// A lift takes about as long as LIFT_WORK Q-values for each word of graph that it looks at. Lifts
// are LEAST_SPACING Q-values apart for each such word, and twice as far after each that saves less.
enum { LIFT_WORK = 2, LEAST_SPACING = 1, MOST_SPACING = 64 };
// A chain may shed only one state a split, and splitting it to the end would take quadratic time.
enum { MAX_SPLITS = 8 };

struct lifter {
    struct graph *graph;
    bool scheduled;
    struct components components, parts;
    const struct components *whole; // reports the component that is being split
    id_vector part_of;              // by its members' indexes: a label that a part's members share
    size_t part_count;
    uint64_t spacing, last_lifted_at, last_asked_at, pass; // in Q-values
    // What creeping would have taken to do the latest lift's work: the backups of all the states
    // that it raised, and the most that one on the greedy policy needed, each of them a whole pass.
    double saved_backups, saved_passes;
};

static double exit_bound(const struct graph *graph, const struct components *components,
                         const struct choice *choice) {
    const struct lottery *lottery = lottery_of(graph, choice);
    double cost = lottery->cost, leaving = 0;
    for (uint64_t i = 0; i < lottery->count; i++)
        if (components_member(components, choice->successors[i]) == NO_ID) {
            leaving += lottery->probabilities[i];
            cost += lottery->probabilities[i] * graph->values.items[choice->successors[i]];
        }
    return leaving > 0 ? cost / leaving : INFINITY;
}

static void count_saving(struct lifter *lifter, uint32_t state, double backups) {
    lifter->saved_backups += backups;
    if (was_visited(lifter->graph, state))
        lifter->saved_passes = fmax(lifter->saved_passes, backups);
}

static void lift_set(struct lifter *lifter, const struct components *components,
                     const uint32_t *members, size_t count) {
    struct graph *graph = lifter->graph;
    double level = graph->penalty, least_cost = INFINITY;
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        const struct node *node = node_at(graph, members[i]);
        EACH_CHOICE (choice, graph, node->first, node->end) {
            double bound = exit_bound(graph, components, choice);
            level = bound < level ? bound : level;
            double cost = lottery_of(graph, choice)->cost;
            least_cost = cost > 0 && cost < least_cost ? cost : least_cost;
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *value = &graph->values.items[members[i]];
        if (*value >= level)
            continue;
        if (count > 1)
            count_saving(lifter, members[i], (level - *value) / least_cost);
        *value = level;
    }
}

static uint32_t part_of(const struct lifter *lifter, uint32_t state) {
    uint32_t index = components_member(lifter->whole, state);
    return index == NO_ID ? NO_ID : lifter->part_of.items[index];
}

static bool stays_in(const struct lifter *lifter, const struct choice *choice, uint32_t part) {
    EACH_SUCCESSOR (next, lifter->graph, choice)
        if (part_of(lifter, *next) != part)
            return false;
    return true;
}

static void safe_successors(void *context, uint32_t state, struct components *parts) {
    const struct lifter *lifter = context;
    const struct graph *graph = lifter->graph;
    const struct node *node = node_at(graph, state);
    uint32_t part = part_of(lifter, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        if (stays_in(lifter, choice, part))
            EACH_SUCCESSOR (next, graph, choice)
                PUSH(parts->pool, parts->edges, *next);
}

static void lift_part(void *context, const struct components *parts, const uint32_t *members,
                      size_t count) {
    struct lifter *lifter = context;
    lift_set(lifter, parts, members, count);
    for (size_t i = 0; i < count; i++)
        lifter->part_of.items[components_member(lifter->whole, members[i])] = members[0];
    lifter->part_count++;
}

// Splits each part by the choices that stay in it, and lifts the pieces. False if none came apart.
static bool split_parts(struct lifter *lifter, const uint32_t *members, size_t count) {
    size_t before = lifter->part_count;
    lifter->part_count = 0;
    for (size_t i = 0; i < count; i++)
        components_from(&lifter->parts, members[i]);
    components_reset(&lifter->parts);
    return lifter->part_count > before;
}

// A good exit does not help the members that reach it only at a risk, and they would still creep.
// So the component is split towards its end components, whose states reach each other for certain.
void lift_component(struct lifter *lifter, const struct components *components,
                    const uint32_t *members, size_t count) {
    lift_set(lifter, components, members, count);
    lifter->whole = components;
    lifter->part_of.count = 0;
    EXTEND_TO(lifter->graph->pool, lifter->part_of, count);
    lifter->part_count = 1;
    for (int splits = 0; splits < MAX_SPLITS && lifter->part_count < count; splits++)
        if (!split_parts(lifter, members, count))
            break;
}

static void expanded_successors(void *context, uint32_t state, struct components *components) {
    const struct graph *graph = ((struct lifter *)context)->graph;
    const struct node *node = node_at(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        EACH_SUCCESSOR (next, graph, choice)
            if (is_expanded(graph, *next))
                PUSH(components->pool, components->edges, *next);
}

static void lift_found(void *lifter, const struct components *components, const uint32_t *members,
                       size_t count) {
    lift_component(lifter, components, members, count);
}

struct lifter *lifter_create(struct graph *graph, bool scheduled) {
    struct lifter *lifter = NEW(graph->pool, struct lifter);
    *lifter = (struct lifter){.graph = graph,
                              .scheduled = scheduled,
                              .spacing = LEAST_SPACING,
                              .components = {graph->pool, lifter, expanded_successors, lift_found},
                              .parts = {graph->pool, lifter, safe_successors, lift_part}};
    return lifter;
}

static bool is_due(struct lifter *lifter, size_t words) {
    lifter->pass = lifter->graph->q_values - lifter->last_asked_at;
    lifter->last_asked_at = lifter->graph->q_values;
    lifter->saved_backups = lifter->saved_passes = 0;
    return lifter->graph->q_values - lifter->last_lifted_at >= lifter->spacing * words &&
           lifter->scheduled;
}

static void schedule_next(struct lifter *lifter, size_t words) {
    if (lifter->saved_backups + lifter->saved_passes * lifter->pass >= LIFT_WORK * words)
        lifter->spacing = LEAST_SPACING;
    else if (lifter->spacing < MOST_SPACING)
        lifter->spacing *= 2;
    lifter->last_lifted_at = lifter->graph->q_values;
}

void lift_if_due(struct lifter *lifter) {
    size_t words = lifter->graph->choices.count;
    if (!is_due(lifter, words) || !is_expanded(lifter->graph, lifter->graph->root))
        return;
    components_from(&lifter->components, lifter->graph->root);
    components_reset(&lifter->components);
    schedule_next(lifter, words);
}

void lift_component_if_due(struct lifter *lifter, const struct components *components,
                           const uint32_t *members, size_t count) {
    size_t words = 0;
    for (size_t i = 0; i < count; i++)
        words +=
            node_at(lifter->graph, members[i])->end - node_at(lifter->graph, members[i])->first;
    if (!is_due(lifter, words))
        return;
    lift_component(lifter, components, members, count);
    schedule_next(lifter, words);
}
