// With a weak heuristic a plain pass walks the whole policy to expand a state or two. So a pass may
// dive: go on below a state that it has just expanded, or whose greedy choice has just changed, as
// long as that state's value has risen by less than some slack. The next passes would most likely
// have come back there anyway. Expanding more never affects what the search converges to.
#include "cgilao/graph/pass.h"

// Passes get bolder while walking takes more than half as long as expanding, and more careful
// otherwise. At the first level they dive only where values stay the same.
static const double FIRST_SLACK = 1e-4; // of V(s0); it doubles with each further level

enum { LARGE_GRAPH = 20000, TRAIL_LENGTH = 1 << 20 };

static inline void aim(struct pass_frame *frame, const struct graph *graph) {
    const struct choice *choice = greedy_choice(graph, frame->state);
    frame->next = choice ? offset_of(graph, choice) + CHOICE_WORDS : 0;
    frame->end = choice ? offset_of(graph, choice_after(graph, choice)) : 0;
    for (uint32_t at = frame->next + 1; at < frame->end; at++)
        __builtin_prefetch(node_at(graph, graph->choices.items[at]));
}

static inline bool is_below_ceiling(const struct passer *p, const struct pass_frame *frame) {
    return p->boldness > 0 &&
           !exceeds(p->graph, p->graph->values.items[frame->state], frame->ceiling);
}

// A dive is one step of the account, until the pass is back at the frame where it began.
static inline bool may_dive(struct passer *p, const struct pass_frame *frame) {
    if (!is_below_ceiling(p, frame))
        return false;
    if (p->dive_depth)
        return funds_left() > 0;
    if (!begin_step(p->diving, 0))
        return false;
    p->dive_depth = (size_t)(frame - p->frames.items) + 1;
    return true;
}

static inline void surface(struct passer *p) {
    if (p->frames.count >= p->dive_depth)
        return;
    p->dive_depth = 0;
    end_step(p->diving, 0);
}

// What a successor may rise by: that which the greedy choice has not used up already.
static inline double slack_below(struct passer *p, struct pass_frame *frame) {
    if (!is_below_ceiling(p, frame))
        return -INFINITY;
    return frame->ceiling - q_value(p->graph, greedy_choice(p->graph, frame->state));
}

// A large policy is scattered over memory, and a traversal would wait for each state in turn. But
// it mostly repeats earlier ones, so what followed a state last time is likely to be needed soon.
static inline void prefetch_ahead(struct passer *p, uint32_t state, uint32_t last_visit) {
    const struct graph *graph = p->graph;
    if (!p->trail)
        return;
    const struct node *node = node_at(graph, state);
    p->trail[node->visit % TRAIL_LENGTH] = (struct pair){state, node->first};
    struct pair ahead = p->trail[(last_visit + PREFETCH_DISTANCE) % TRAIL_LENGTH];
    __builtin_prefetch(node_at(graph, ahead.key));
    __builtin_prefetch((const char *)node_at(graph, ahead.key + 1) - 1);
    __builtin_prefetch(&graph->values.items[ahead.key]);
    __builtin_prefetch(choice_at(graph, ahead.item));
    __builtin_prefetch((const char *)choice_at(graph, ahead.item) + 32);
}

// Pushes a frame for the state, unless there is nothing to do below it.
static inline void enter(struct passer *p, uint32_t state) {
    struct graph *graph = p->graph;
    uint32_t last_visit = node_at(graph, state)->visit;
    if (p->settles && node_at(graph, state)->marked)
        return;
    if (!first_visit(graph, state)) {
        struct pass_frame *parent = &LAST(p->frames);
        if (last_visit < parent->earliest && is_expanded(graph, state))
            parent->earliest = last_visit;
        parent->loops |= state == parent->state;
        return;
    }
    double slack = p->frames.count ? slack_below(p, &LAST(p->frames)) : p->slack;
    prefetch_ahead(p, state, last_visit);
    RESERVE(p->pool, p->frames, 1);
    struct pass_frame *frame = &p->frames.items[p->frames.count];
    frame->state = state;
    frame->ceiling = graph->values.items[state] + slack;
    if (is_fringe(graph, state)) {
        uint64_t started = work_done;
        p->open(p->context, state);
        p->opening += work_since(started);
        may_go_on(p->leash);
        if (!p->to_the_end && !may_dive(p, frame)) {
            if (p->frames.count)
                LAST(p->frames).is_moving = true;
            return;
        }
    } else if (!is_expanded(graph, state)) {
        return;
    } else if (p->to_the_end) {
        choose_greedily(p->graph, state);
    }
    aim(frame, graph);
    frame->earliest = node_at(graph, state)->visit;
    frame->is_moving = frame->loops = false;
    frame->first_pending = (uint32_t)p->pending.count;
    p->frames.count++;
}

static inline bool has_exit(const struct graph *graph, uint32_t state) {
    const struct choice *choice = greedy_choice(graph, state);
    if (choice)
        EACH_SUCCESSOR (next, graph, choice)
            if (!is_expanded(graph, *next) || node_at(graph, *next)->marked)
                return true;
    return !choice;
}

// A component that would settle without an exit is a trap. Dealing with it now unsettles nothing.
static bool breaks_trap(struct passer *p, const struct pass_frame *frame) {
    if (!p->eliminate_trap || has_exit(p->graph, frame->state))
        return false;
    for (size_t i = frame->first_pending; i < p->pending.count; i++)
        if (has_exit(p->graph, p->pending.items[i]))
            return false;
    return p->eliminate_trap(p->context, frame->state);
}

// Tarjan's algorithm on the greedy policy, as in HDP (Bonet and Geffner 2003). A component is
// settled if it leads only to settled states and nothing in it has moved. A single state may have.
// True if it has broken a trap instead.
static inline bool settle(struct passer *p, struct pass_frame *frame, struct backup result) {
    struct graph *graph = p->graph;
    bool is_first = frame->earliest == node_at(graph, frame->state)->visit;
    bool is_alone = is_first && p->pending.count == frame->first_pending && !frame->loops;
    bool is_moving = frame->is_moving || result.switched || (changed_value(result) && !is_alone);
    bool is_trap = !is_moving && is_first && !is_alone && breaks_trap(p, frame);
    is_moving |= is_trap;
    if (p->frames.count) {
        struct pass_frame *parent = &LAST(p->frames);
        parent->is_moving |= is_moving;
        parent->earliest = frame->earliest < parent->earliest ? frame->earliest : parent->earliest;
    }
    if (!is_moving)
        PUSH(p->pool, p->pending, frame->state);
    if (!is_moving && !is_first)
        return false;
    for (size_t i = frame->first_pending; !is_moving && i < p->pending.count; i++)
        node_at(graph, p->pending.items[i])->marked = true;
    p->pending.count = frame->first_pending;
    return is_trap;
}

// A dive spares the passes that would have come back for its states.
static void adapt(struct passer *p, double walking) {
    credit(p->diving, 4 * walking);
    p->boldness += 2 * walking > p->opening ? 1 : -(p->boldness > 0);
    double value = fabs(p->graph->values.items[p->graph->root]);
    // Where V(s0) is mostly penalty, a share of it would allow any detour.
    double most = 2 * (p->graph->dearest_cost > 0 ? p->graph->dearest_cost : 1);
    p->slack = p->boldness > 1 ? ldexp(FIRST_SLACK * value, p->boldness - 2) : 0;
    p->boldness -= p->slack > most || (p->boldness > 1 && value == 0);
    p->slack = fmin(p->slack, most);
}

struct pass run_pass(struct passer *p) {
    struct graph *graph = p->graph;
    uint64_t expansions = graph->expansions, started = work_done;
    p->opening = 0;
    struct pass pass = {0};
    if (!p->trail && graph->nodes.count > LARGE_GRAPH)
        p->trail = NEW_ARRAY(p->pool, struct pair, TRAIL_LENGTH);
    graph_begin_traversal(graph);
    enter(p, graph->root);
    while (p->frames.count && p->leash->order == GO_ON) {
        struct pass_frame *frame = &LAST(p->frames);
        if (frame->next < frame->end) {
            enter(p, graph->choices.items[frame->next++]);
            continue;
        }
        limits_poll();
        spend(2 * lookup_among(graph->nodes.count));
        struct backup result = p->update(p->context, frame->state);
        pass.changed_value |= changed_value(result);
        pass.switched |= result.switched;
        if (result.switched && may_dive(p, frame)) {
            aim(frame, graph);
            frame->is_moving = true;
            continue;
        }
        p->frames.count--;
        surface(p);
        if (p->settles)
            pass.switched |= settle(p, frame, result);
    }
    p->frames.count = p->pending.count = 0;
    surface(p);
    pass.expanded = graph->expansions != expansions || p->leash->order != GO_ON;
    if (pass.expanded && p->diving && !p->to_the_end)
        adapt(p, work_since(started) - p->opening);
    return pass;
}
