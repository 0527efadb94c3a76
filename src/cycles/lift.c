// Why it is admissible: let m be the least V* in the set. A proper optimal policy leaves the states
// that have this value, or gives up, so for some choice with a way out, m >= its cost + the value
// of its outcomes outside + m times its chance of staying. Solving for m gives that exit's bound.
#include "cgilao/cycles/lift.h"

// A chain may shed only one state a split, and splitting it to the end would take quadratic time.
enum { MAX_SPLITS = 8 };

struct lifter {
    struct graph *graph;
    struct components parts;
    const struct components *whole; // reports the component that is being split
    id_vector part_of;              // by its members' indexes: a label that a part's members share
    size_t part_count;
};

static double exit_bound(const struct graph *graph, const struct components *components,
                         const struct choice *choice) {
    const struct lottery *lottery = lottery_of(graph, choice);
    spend(STEP * (3 + 2 * lottery->count));
    struct wide cost = widened(lottery->cost);
    double leaving = 0;
    for (uint64_t i = 0; i < lottery->count; i++)
        if (components_member(components, choice->successors[i]) == NO_ID) {
            leaving += lottery->probabilities[i];
            wide_add_product(&cost, widened(lottery->probabilities[i]),
                             widened(graph->values.items[choice->successors[i]]));
        }
    return leaving > 0 ? narrowed(wide_quotient(cost, widened(leaving))) : INFINITY;
}

static void lift_set(struct lifter *lifter, const struct components *components,
                     const uint32_t *members, size_t count) {
    struct graph *graph = lifter->graph;
    double level = graph->penalty;
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        const struct node *node = node_at(graph, members[i]);
        EACH_CHOICE (choice, graph, node->first, node->end) {
            double bound = exit_bound(graph, components, choice);
            level = bound < level ? bound : level;
        }
    }
    for (size_t i = 0; i < count; i++) {
        double *value = &graph->values.items[members[i]];
        *value = *value < level ? level : *value;
    }
}

static uint32_t part_of(const struct lifter *lifter, uint32_t state) {
    uint32_t index = components_member(lifter->whole, state);
    return index == NO_ID ? NO_ID : lifter->part_of.items[index];
}

static bool stays_in(const struct lifter *lifter, const struct choice *choice, uint32_t part) {
    spend(4 * STEP);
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

struct lifter *lifter_create(struct graph *graph) {
    struct lifter *lifter = NEW(graph->pool, struct lifter);
    *lifter = (struct lifter){graph, {graph->pool, lifter, safe_successors, lift_part}};
    return lifter;
}
