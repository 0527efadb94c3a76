#include "projection.h"

#include "cgilao/support/limits.h"

struct builder {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    struct projection *projection;
    uint32_t values[MAX_PATTERN_LENGTH]; // of the abstract state in hand
    pair_vector applications;            // (abstract state, action)
    uint32_t action;                     // NO_ID while goal states are marked
};

static uint32_t place_of(const struct variables *variables, const struct pattern *pattern,
                         uint32_t fact) {
    for (uint32_t place = 0; place < pattern->length; place++)
        if (pattern->variables[place] == variables->variable_of[fact])
            return place;
    return NO_ID;
}

// The value that a condition demands of a variable, or NO_ID.
static uint32_t demanded_value(const struct ssp *ssp, const struct variables *variables,
                               const struct condition *condition, uint32_t variable) {
    EACH_LITERAL (literal, ssp, condition->literals)
        if (!is_negated(*literal) && variables->variable_of[fact_of(*literal)] == variable)
            return variables->value_of[fact_of(*literal)];
    return NO_ID;
}

double projection_size(const struct ssp *ssp, const struct variables *variables,
                       const struct pattern *pattern) {
    double states = 1, transitions_per_state = 0;
    for (uint32_t place = 0; place < pattern->length; place++) {
        states *= domain_size(variables, pattern->variables[place]);
        EACH_LISTED (action, variables->changers, pattern->variables[place]) {
            double share = 1;
            EACH_LITERAL (literal, ssp, ssp->actions.items[*action].precondition.literals)
                if (!is_negated(*literal) &&
                    place_of(variables, pattern, fact_of(*literal)) != NO_ID)
                    share /= domain_size(variables, variables->variable_of[fact_of(*literal)]);
            transitions_per_state += share;
        }
    }
    return states * (1 + transitions_per_state);
}

// Whether a real state could have this fact, meet the condition, and agree with the earlier places.
static bool can_hold(const struct builder *b, const struct condition *condition, uint32_t fact,
                     uint32_t place) {
    for (uint32_t earlier = 0; earlier < place; earlier++) {
        const uint32_t *facts =
            b->variables->facts.items +
            b->variables->facts.start[b->projection->pattern.variables[earlier]];
        if (b->values[earlier] && are_mutex(b->ssp, fact, facts[b->values[earlier] - 1]))
            return false;
    }
    return !condition_implies(b->ssp, condition, make_literal(fact, true));
}

// Visits the abstract states where the condition may hold.
static void match_states(struct builder *b, const struct condition *condition, uint32_t place,
                         uint32_t state) {
    struct projection *p = b->projection;
    if (place == p->pattern.length) {
        if (b->action == NO_ID)
            p->is_goal[state] = true;
        else
            PUSH(b->pool, b->applications, (struct pair){state, b->action});
        return;
    }
    limits_poll();
    uint32_t variable = p->pattern.variables[place],
             demanded = demanded_value(b->ssp, b->variables, condition, variable);
    uint32_t last = demanded == NO_ID ? domain_size(b->variables, variable) - 1 : demanded;
    const uint32_t *facts = b->variables->facts.items + b->variables->facts.start[variable];
    for (uint32_t value = demanded == NO_ID ? 0 : demanded; value <= last; value++)
        if (value == 0 || can_hold(b, condition, facts[value - 1], place)) {
            b->values[place] = value;
            match_states(b, condition, place + 1, state + value * p->strides[place]);
        }
}

static uint32_t abstract_successor(const struct builder *b, const struct outcome *outcome,
                                   uint32_t state) {
    const struct projection *p = b->projection;
    EACH_LITERAL (literal, b->ssp, outcome->literals) {
        uint32_t place = place_of(b->variables, &p->pattern, fact_of(*literal)),
                 value = b->variables->value_of[fact_of(*literal)];
        if (place == NO_ID)
            continue;
        uint32_t old =
            state / p->strides[place] % domain_size(b->variables, p->pattern.variables[place]);
        uint32_t new = !is_negated(*literal) ? value : old == value ? 0 : old;
        state += (new - old) * p->strides[place];
    }
    return state;
}

static void add_transitions(struct pool *pool, struct builder *b) {
    struct projection *p = b->projection;
    struct lists applicable = lists_from_pairs(b->pool, &b->applications, p->state_count);
    for (uint32_t state = 0; state < p->state_count; state++) {
        limits_poll();
        PUSH(pool, p->first_transition, (uint32_t)p->transitions.count);
        EACH_LISTED (action, applicable, state) {
            PUSH(pool, p->transitions,
                 (struct abstract_transition){*action, (uint32_t)p->targets.count});
            EACH_OUTCOME (outcome, b->ssp, &b->ssp->actions.items[*action])
                PUSH(pool, p->targets, abstract_successor(b, outcome, state));
        }
    }
    PUSH(pool, p->first_transition, (uint32_t)p->transitions.count);
}

// Breadth first, backwards from the goal states.
static void find_dead_ends(struct pool *pool, const struct builder *b) {
    struct projection *p = b->projection;
    pair_vector edges = {0};
    id_vector queue = {0};
    for (uint32_t state = 0; state < p->state_count; state++) {
        p->is_dead_end[state] = !p->is_goal[state];
        if (p->is_goal[state])
            PUSH(b->pool, queue, state);
        for (uint32_t t = p->first_transition.items[state];
             t < p->first_transition.items[state + 1]; t++) {
            struct abstract_transition transition = p->transitions.items[t];
            for (uint32_t i = 0; i < b->ssp->actions.items[transition.action].outcomes.count; i++)
                PUSH(b->pool, edges,
                     (struct pair){p->targets.items[transition.first_target + i], state});
        }
    }
    struct lists sources = lists_from_pairs(b->pool, &edges, p->state_count);
    for (size_t next = 0; next < queue.count; next++)
        EACH_LISTED (source, sources, queue.items[next])
            if (p->is_dead_end[*source]) {
                p->is_dead_end[*source] = false;
                PUSH(b->pool, queue, *source);
                PUSH(pool, p->sweep_order, *source);
            }
}

struct projection *projection_create(struct pool *pool, const struct ssp *ssp,
                                     const struct variables *variables,
                                     const struct pattern *pattern) {
    struct projection *p = NEW(pool, struct projection);
    *p = (struct projection){.pattern = *pattern, .state_count = 1};
    for (uint32_t place = 0; place < pattern->length; place++) {
        p->strides[place] = p->state_count;
        p->state_count *= domain_size(variables, pattern->variables[place]);
        EACH_LISTED (action, variables->changers, pattern->variables[place])
            PUSH(pool, p->actions, *action);
    }
    p->actions.count = sort_unique(p->actions.items, p->actions.count);
    p->is_goal = NEW_ARRAY(pool, bool, p->state_count);
    p->is_dead_end = NEW_ARRAY(pool, bool, p->state_count);

    struct builder builder = {.pool = pool_create(pool),
                              .ssp = ssp,
                              .variables = variables,
                              .projection = p,
                              .action = NO_ID};
    match_states(&builder, &ssp->goal, 0, 0);
    EACH (action, p->actions) {
        builder.action = *action;
        match_states(&builder, &ssp->actions.items[*action].precondition, 0, 0);
    }
    add_transitions(pool, &builder);
    find_dead_ends(pool, &builder);
    pool_free(builder.pool);
    return p;
}
