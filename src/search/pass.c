// With a weak heuristic a plain pass walks the whole policy to expand a state or two. So a pass may
// dive: go on below a state that it has just expanded, or whose greedy choice has just changed, as
// long as that state's value has risen by less than some slack. The next passes would most likely
// have come back there anyway. Expanding more never affects what the search converges to.
#include "pass.h"

// Passes get bolder while they visit more than this many states for each word of graph that they
// add, and more careful otherwise. At the first level they dive only where values stay the same.
enum { VISITS_PER_WORD = 4, MAX_BOLDNESS = 20 };
static const double FIRST_SLACK = 1e-4; // of V(s0); it doubles with each further level

static inline void aim(struct pass_frame *frame, const struct graph *graph) {
    const struct choice *choice = greedy_choice(graph, frame->state);
    frame->next = choice ? offset_of(graph, choice) + CHOICE_WORDS : 0;
    frame->end = choice ? offset_of(graph, choice_after(graph, choice)) : 0;
}

static inline bool may_dive(struct passer *p, const struct pass_frame *frame) {
    if (p->dives_left == 0 ||
        exceeds(p->search, p->search->graph.values.items[frame->state], frame->ceiling))
        return false;
    p->dives_left--;
    return true;
}

// What a successor may rise by: that which the greedy choice has not used up already.
static inline double slack_below(struct passer *p, struct pass_frame *frame) {
    const struct graph *graph = &p->search->graph;
    if (p->dives_left == 0 || exceeds(p->search, graph->values.items[frame->state], frame->ceiling))
        return -INFINITY;
    return frame->ceiling - q_value(p->search, greedy_choice(graph, frame->state));
}

// False if there is nothing to do below the state.
static inline bool enter(struct passer *p, struct pass_frame *frame, uint32_t state, double slack) {
    struct graph *graph = &p->search->graph;
    if (!first_visit(graph, state) || node_at(graph, state)->kind > NODE_EXPANDED)
        return false;
    *frame = (struct pass_frame){.state = state, .ceiling = graph->values.items[state] + slack};
    if (is_fringe(graph, state)) {
        p->open(p->context, state);
        if (!p->to_the_end && !may_dive(p, frame))
            return false;
    } else if (p->to_the_end) {
        choose_greedily(p->search, state);
    }
    aim(frame, graph);
    return true;
}

static void adapt(struct passer *p, uint64_t visits, size_t added_words) {
    if (!(p->search->shortcuts & SHORTCUT_DIVE) || p->to_the_end)
        return;
    if (added_words && visits > VISITS_PER_WORD * added_words)
        p->boldness += p->boldness < MAX_BOLDNESS;
    else if (added_words)
        p->boldness -= p->boldness > 0;
    double value = p->search->graph.values.items[p->search->root];
    p->slack = p->boldness > 1 ? ldexp(FIRST_SLACK * value, p->boldness - 2) : 0;
    p->dives_left = p->boldness > 0 ? visits : 0;
}

struct pass run_pass(struct passer *p) {
    struct search *search = p->search;
    struct graph *graph = &search->graph;
    uint64_t expansions = search->expansions, visits = 0;
    size_t words = graph->choices.count;
    struct pass pass = {0};
    struct pass_frame frame, child;
    graph_begin_traversal(graph);
    for (bool active = enter(p, &frame, search->root, p->slack); active;) {
        if (frame.next < frame.end) {
            double slack = slack_below(p, &frame);
            if (enter(p, &child, graph->choices.items[frame.next++], slack)) {
                PUSH(p->pool, p->frames, frame);
                frame = child;
            }
            continue;
        }
        limits_poll();
        visits++;
        struct backup result = p->update(p->context, frame.state);
        pass.changed_value |= changed_value(result);
        pass.switched |= result.switched;
        if (result.switched && may_dive(p, &frame))
            aim(&frame, graph);
        else if ((active = p->frames.count > 0))
            frame = POP(p->frames);
    }
    pass.expanded = search->expansions != expansions;
    adapt(p, visits, graph->choices.count - words);
    return pass;
}
