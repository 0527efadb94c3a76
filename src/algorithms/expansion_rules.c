// No rule affects the result: an action that is left out is added once it would improve V.
#include "expansion_rules.h"

enum { MAX_ROLLOUT_STEPS = 100 };

struct rollout {
    uint32_t states[MAX_ROLLOUT_STEPS];
    size_t length;
};

// NULL to give up.
static const struct choice *preview_greedy_choice(struct search *search, uint32_t state) {
    struct graph *graph = search->graph;
    struct span choices = preview(search->expander, state);
    struct greedy greedy = no_choice_yet(graph, state);
    EACH_CHOICE (choice, graph, choices.first, choices.first + choices.count)
        consider(graph, &greedy, choice, q_value(graph, choice));
    return greedy.choice == GIVE_UP ? NULL : choice_at(graph, greedy.choice);
}

static void extend_without_cycle(struct rollout *rollout, uint32_t state) {
    size_t at = 0;
    while (at < rollout->length && rollout->states[at] != state)
        at++;
    rollout->states[at] = state;
    rollout->length = at + 1;
}

// True if it gets to the partial SSP or to a goal. Giving up is an action that leads to one.
static bool roll_out(struct search *search, uint32_t state, struct rollout *rollout) {
    for (int step = 0; step < MAX_ROLLOUT_STEPS && is_fringe(search->graph, state); step++) {
        extend_without_cycle(rollout, state);
        const struct choice *choice = preview_greedy_choice(search, state);
        if (!choice)
            return true;
        state = draw_successor(search, choice);
    }
    return !is_fringe(search->graph, state);
}

static void expand_along_trial(struct search *search, uint32_t state, add_function *add,
                               void *context) {
    struct rollout rollout = {0};
    if (!roll_out(search, state, &rollout))
        add(context, state, ACTIVATE_TIED);
    else
        for (size_t i = 0; i < rollout.length; i++)
            if (is_fringe(search->graph, rollout.states[i])) // a heuristic may learn of a dead end
                add(context, rollout.states[i], ACTIVATE_FIRST);
}

void expand_by_rule(struct search *search, uint32_t state, add_function *add, void *context) {
    switch (search->expansion_rule) {
    case EXPAND_TIED:
        add(context, state, ACTIVATE_TIED);
        break;
    case EXPAND_SINGLE:
        add(context, state, search->is_eager ? ACTIVATE_NEAREST : ACTIVATE_FIRST);
        break;
    case EXPAND_ALL:
        add(context, state, ACTIVATE_ALL);
        break;
    case EXPAND_TRIAL:
        expand_along_trial(search, state, add, context);
        break;
    }
}
