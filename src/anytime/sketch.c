#include "sketch.h"

#include "cgilao/support/limits.h"

#include <math.h>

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

void sketch_start(struct pool *pool, struct sketch *s) {
    pool_free(s->pool);
    *s = (struct sketch){pool_create(pool),           s->reducer, s->planner, s->task, s->penalty,
                         .least_cost = s->least_cost, s->random};
    s->open.pool = s->successors.pool = s->pool;
    s->state = NEW_ARRAY(s->pool, word, s->task->words);
    s->states = registry_create(s->pool, s->task->words);
    sketch_node_of(s, memset(s->state, 0xff, s->task->words * sizeof(word)));
}

static void represent(struct sketch *s, word *state, const word *parent) {
    reducer_tidy(s->reducer, state);
    if (reducer_maps_new_states(s->reducer) && !is_goal(s->task, state) &&
        registry_find(&s->states, state) == NO_ID)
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

static const struct sketch_choice *add_choice(struct sketch *s, uint32_t node, uint32_t action) {
    for (uint32_t id = s->nodes.items[node].first_choice; id != NO_ID;
         id = s->choices.items[id].next)
        if (s->choices.items[id].action == action)
            return &s->choices.items[id];
    sketch_apply(s, registry_state(&s->states, node), action);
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

// Each failure halves its priority.
void sketch_enqueue(struct sketch *s, uint32_t id) {
    const struct sketch_node *node = &s->nodes.items[id];
    if (is_open(s, id) && node->flow > 0)
        queue_push(&s->open, (struct queued){-ldexp(node->flow, -node->failures), id});
}

// Until the next evaluation, a stray outcome is taken to be mended, and to pass its flow on.
static void note_strays(struct sketch *s, const struct sketch_choice *choice, uint32_t meant,
                        double flow) {
    EACH_STEP (step, s, choice) {
        struct sketch_node *node = &s->nodes.items[step->rule];
        if (step->rule == meant || !is_open(s, step->rule))
            continue;
        node->kin = meant;
        node->guess = guiding_cost(s, choice->cost);
        node->flow += flow * step->probability;
        sketch_enqueue(s, step->rule);
    }
}

void sketch_add_path(struct sketch *s) {
    double rest = s->hopeful.values.items[s->path.items[0].to];
    for (struct move *move = s->path.items; move <= &LAST(s->path) && !s->is_stale; move++) {
        const struct sketch_choice *choice = add_choice(s, move->from, move->action);
        note_strays(s, choice, move->to, s->nodes.items[LAST(s->path).from].flow);
        double *value = &s->hopeful.values.items[move->from];
        rest += move->cost;
        *value = fmin(rest, choice->next == NO_ID ? s->penalty : *value);
    }
    s->path.count = 0;
}
