#include "sketch.h"

#include "cgilao/support/limits.h"

#include <math.h>

static const double REPAIR = 2;          // what straying seems to cost, in steps
static const double LOSS_AT_FAILING = 4; // of a node's priority

uint32_t sketch_node_of(struct sketch *s, const word *state) {
    if (s->nodes.count && is_goal(s->task, state))
        return GOAL_NODE;
    uint32_t id = registry_add(&s->states, state);
    if (id < s->nodes.count)
        return id;
    double value = id == GOAL_NODE ? 0 : s->penalty;
    PUSH(s->pool, s->nodes, (struct sketch_node){NO_ID, NO_ID, value});
    PUSH(s->pool, s->sure.values, value);
    PUSH(s->pool, s->hopeful.values, value);
    PUSH(s->pool, s->sure.policy, GIVE_UP);
    PUSH(s->pool, s->hopeful.policy, GIVE_UP);
    s->is_stale |= id != GOAL_NODE && reducer_learn(s->reducer, &s->states, id);
    return id;
}

void sketch_init(struct sketch *s) {
    s->open.pool = s->successors.pool = s->pool;
    s->state = NEW_ARRAY(s->pool, word, s->task->words);
    registry_init(&s->states, s->pool, s->task->words);
    sketch_node_of(s, memset(s->state, 0xff, s->task->words * sizeof(word)));
}

static void represent(struct sketch *s, word *state, const word *parent) {
    reducer_tidy(s->reducer, state);
    if (!reducer_maps_new_states(s->reducer) || is_goal(s->task, state) ||
        registry_find(&s->states, state) != NO_ID)
        return;
    reducer_represent(s->reducer, state, parent);
}

void sketch_add_root(struct sketch *s, const word *state, double probability) {
    copy_state(s->state, state, s->task->words);
    represent(s, s->state, NULL);
    struct step root = {sketch_node_of(s, s->state), probability};
    PUSH(s->pool, s->roots, root);
}

void sketch_apply(struct sketch *s, const word *state, uint32_t action) {
    limits_poll();
    apply_action(s->task, &s->task->actions.items[action], state, &s->successors);
    for (size_t i = 0; i < s->successors.probabilities.count; i++) {
        word *next = successor_state(s->task, &s->successors, i);
        s->successors.cost +=
            s->successors.probabilities.items[i] * reducer_advance(s->reducer, next);
        represent(s, next, state);
        spend(LOOKUP);
    }
}

uint32_t sketch_anchor(const struct sketch *s, const word *state) {
    uint32_t node = is_goal(s->task, state) ? GOAL_NODE : registry_find(&s->states, state);
    return node != NO_ID && is_anchored(s, node) ? node : NO_ID;
}

uint32_t sketch_choice_of(const struct sketch *s, uint32_t node, uint32_t action) {
    uint32_t id = s->nodes.items[node].first_choice;
    while (id != NO_ID && s->choices.items[id].action != action)
        id = s->choices.items[id].next;
    return id;
}

const struct sketch_choice *sketch_add_choice(struct sketch *s, uint32_t node, uint32_t action) {
    uint32_t known = sketch_choice_of(s, node, action);
    if (known != NO_ID)
        return &s->choices.items[known];
    copy_state(s->state, registry_state(&s->states, node), s->task->words);
    sketch_apply(s, s->state, action);
    struct span steps = {(uint32_t)s->steps.count, (uint32_t)s->successors.probabilities.count};
    for (size_t i = 0; i < steps.count; i++) {
        struct step step = {sketch_node_of(s, successor_state(s->task, &s->successors, i)),
                            s->successors.probabilities.items[i]};
        PUSH(s->pool, s->steps, step);
    }
    PUSH(s->pool, s->choices,
         (struct sketch_choice){action, s->nodes.items[node].first_choice, steps,
                                s->successors.cost});
    s->nodes.items[node].first_choice = (uint32_t)s->choices.count - 1;
    return &LAST(s->choices);
}

void sketch_enqueue(struct sketch *s, uint32_t id) {
    const struct sketch_node *node = &s->nodes.items[id];
    if (is_open(s, id) && node->flow > 0)
        queue_push(&s->open,
                   (struct queued){-node->flow / pow(LOSS_AT_FAILING, node->failures), id});
}

// Until the next evaluation, a stray outcome is taken to be mended, and to pass its flow on.
static void note_strays(struct sketch *s, const struct sketch_choice *choice, uint32_t meant,
                        double flow) {
    EACH_STEP (step, s, choice) {
        struct sketch_node *node = &s->nodes.items[step->rule];
        if (step->rule == meant || !is_open(s, step->rule))
            continue;
        node->kin = meant;
        node->guess = REPAIR * guiding_cost(s, choice->cost);
        node->flow += flow * step->probability;
        sketch_enqueue(s, step->rule);
    }
}

void sketch_add_path(struct sketch *s, uint32_t from, const move_vector *path) {
    uint32_t node = from;
    double rest = 0, flow = s->nodes.items[from].flow;
    EACH (move, *path) {
        const struct sketch_choice *choice = sketch_add_choice(s, node, move->action);
        node = s->steps.items[choice->steps.first + move->outcome].rule;
        note_strays(s, choice, node, flow);
        rest += move->cost;
    }
    rest += s->hopeful.values.items[node];
    node = from;
    EACH (move, *path) {
        const struct sketch_choice *choice = sketch_add_choice(s, node, move->action);
        double *value = &s->hopeful.values.items[node];
        *value = choice->next == NO_ID ? fmin(rest, s->penalty) : fmin(*value, rest);
        rest -= move->cost;
        node = s->steps.items[choice->steps.first + move->outcome].rule;
    }
}
