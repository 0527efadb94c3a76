#include "envelope.h"

static inline struct envelope_frame frame_for(const struct graph *graph, uint32_t state) {
    const struct choice *choice = greedy_choice(graph, state);
    if (!choice)
        return (struct envelope_frame){state, 0, 0};
    return (struct envelope_frame){state, offset_of(graph, choice) + CHOICE_WORDS,
                                   offset_of(graph, choice_after(graph, choice))};
}

// False if there is nothing to traverse below the state.
static inline bool enter(struct envelope *envelope, struct graph *graph, uint32_t state,
                         bool (*open)(void *, uint32_t), void *context) {
    if (!first_visit(graph, state))
        return false;
    if (!is_fringe(graph, state))
        return is_expanded(graph, state);
    PUSH(envelope->pool, envelope->fringe, state);
    if (open && open(context, state))
        return true;
    PUSH(envelope->pool, envelope->states, state);
    return false;
}

void envelope_collect(struct envelope *envelope, struct search *search,
                      bool (*open)(void *, uint32_t), void *context) {
    struct graph *graph = &search->graph;
    envelope->states.count = envelope->fringe.count = 0;
    graph_begin_traversal(graph);
    if (!enter(envelope, graph, search->root, open, context))
        return;
    for (struct envelope_frame frame = frame_for(graph, search->root);;) {
        if (frame.next < frame.end) {
            uint32_t successor = graph->choices.items[frame.next++];
            if (enter(envelope, graph, successor, open, context)) {
                PUSH(envelope->pool, envelope->frames, frame);
                frame = frame_for(graph, successor);
            }
            continue;
        }
        limits_poll();
        PUSH(envelope->pool, envelope->states, frame.state);
        if (envelope->frames.count == 0)
            return;
        frame = POP(envelope->frames);
    }
}
