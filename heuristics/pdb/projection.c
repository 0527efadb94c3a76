#include "projection.h"

#include "cgilao/support/components.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

struct builder {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    struct projection *projection;
    uint32_t values[MAX_PATTERN_LENGTH]; // of the abstract state in hand
    uint32_t *place_of;                  // by variable, or NO_ID
    // By place, and back to back: the values that the condition in hand allows.
    uint32_t first_allowed[MAX_PATTERN_LENGTH + 1];
    id_vector allowed;
    pair_vector applications; // (abstract state, label)
    uint32_t label;           // NO_ID while goal states are marked
    bool keeps_outcomes;
};

static uint32_t place_of(const struct variables *variables, const struct pattern *pattern,
                         uint32_t fact) {
    spend(STEP + pattern->length);
    for (uint32_t place = 0; place < pattern->length; place++)
        if (pattern->variables[place] == variables->variable_of[fact])
            return place;
    return NO_ID;
}

bool pattern_has(const struct pattern *pattern, uint32_t variable) {
    for (uint32_t place = 0; place < pattern->length; place++)
        if (pattern->variables[place] == variable)
            return true;
    return false;
}

bool extend_pattern(struct pattern *pattern, uint32_t variable) {
    if (pattern->length == MAX_PATTERN_LENGTH || pattern_has(pattern, variable))
        return false;
    pattern->variables[pattern->length++] = variable;
    sort_unique(pattern->variables, pattern->length);
    return true;
}

double projection_size(const struct ssp *ssp, const struct variables *variables,
                       const struct pattern *pattern) {
    double states = 1, transitions_per_state = 0;
    for (uint32_t place = 0; place < pattern->length; place++) {
        states *= domain_size(variables, pattern->variables[place]);
        EACH_LISTED (action, variables->changers, pattern->variables[place]) {
            double share = 1;
            spend(ssp->actions.items[*action].precondition.literals.count);
            EACH_LITERAL (literal, ssp, ssp->actions.items[*action].precondition.literals)
                if (!is_negated(*literal) &&
                    place_of(variables, pattern, fact_of(*literal)) != NO_ID)
                    share /= domain_size(variables, variables->variable_of[fact_of(*literal)]);
            transitions_per_state += share;
        }
    }
    return states * (1 + transitions_per_state);
}

static uint32_t fact_at(const struct builder *b, uint32_t place, uint32_t value) {
    uint32_t variable = b->projection->pattern.variables[place];
    return value == empty_value(b->variables, variable)
               ? NO_ID
               : b->variables->facts.items[b->variables->facts.start[variable] + value];
}

static uint32_t place_of_fact(const struct builder *b, uint32_t fact) {
    uint32_t variable = b->variables->variable_of[fact];
    return variable == NO_ID ? NO_ID : b->place_of[variable];
}

static void find_allowed_values(struct builder *b, const struct condition *condition) {
    const struct pattern *pattern = &b->projection->pattern;
    uint32_t demanded[MAX_PATTERN_LENGTH];
    memset(demanded, 0xff, sizeof demanded);
    EACH_LITERAL (literal, b->ssp, condition->literals)
        if (!is_negated(*literal) && place_of_fact(b, fact_of(*literal)) != NO_ID)
            demanded[place_of_fact(b, fact_of(*literal))] =
                b->variables->value_of[fact_of(*literal)];
    b->allowed.count = 0;
    for (uint32_t place = 0; place < pattern->length; place++) {
        if (demanded[place] != NO_ID)
            PUSH(b->pool, b->allowed, demanded[place]);
        for (uint32_t value = 0; demanded[place] == NO_ID &&
                                 value < domain_size(b->variables, pattern->variables[place]);
             value++)
            if (fact_at(b, place, value) == NO_ID ||
                !condition_implies(b->ssp, condition, make_literal(fact_at(b, place, value), true)))
                PUSH(b->pool, b->allowed, value);
        b->first_allowed[place + 1] = (uint32_t)b->allowed.count;
    }
}

static bool agrees_with_earlier(const struct builder *b, uint32_t place) {
    uint32_t fact = fact_at(b, place, b->values[place]);
    for (uint32_t earlier = 0; fact != NO_ID && earlier < place; earlier++) {
        uint32_t other = fact_at(b, earlier, b->values[earlier]);
        if (other != NO_ID && are_mutex(b->ssp, fact, other))
            return false;
    }
    return true;
}

// Visits the abstract states that have allowed values, and no mutex.
static void match_states(struct builder *b, uint32_t place, uint32_t state) {
    struct projection *p = b->projection;
    if (place == p->pattern.length) {
        if (b->label == NO_ID)
            p->is_goal[state] = true;
        else
            PUSH(b->pool, b->applications, (struct pair){state, b->label});
        return;
    }
    limits_poll();
    for (uint32_t at = b->first_allowed[place]; at < b->first_allowed[place + 1]; at++) {
        b->values[place] = b->allowed.items[at];
        if (agrees_with_earlier(b, place))
            match_states(b, place + 1, state + b->values[place] * p->strides[place]);
    }
}

static void describe_action(struct builder *b, const struct action *action, number_vector *key) {
    key->count = 0;
    for (uint32_t place = 1; place <= b->projection->pattern.length; place++)
        PUSH(b->pool, *key, b->first_allowed[place]);
    EACH (value, b->allowed)
        PUSH(b->pool, *key, *value);
    EACH_OUTCOME (outcome, b->ssp, action) {
        PUSH(b->pool, *key, -outcome->probability);
        spend(STEP * outcome->literals.count);
        EACH_LITERAL (literal, b->ssp, outcome->literals)
            if (place_of_fact(b, fact_of(*literal)) != NO_ID)
                PUSH(b->pool, *key, *literal);
    }
}

static void match_labels(struct pool *pool, struct builder *b) {
    struct projection *p = b->projection;
    id_vector changers = {0};
    for (uint32_t place = 0; place < p->pattern.length; place++)
        EACH_LISTED (action, b->variables->changers, p->pattern.variables[place])
            PUSH(b->pool, changers, *action);
    changers.count = sort_unique(changers.items, changers.count);
    struct interner labels = {.pool = b->pool};
    number_vector key = {0};
    pair_vector members = {0};
    EACH (action, changers) {
        limits_poll();
        find_allowed_values(b, &b->ssp->actions.items[*action].precondition);
        describe_action(b, &b->ssp->actions.items[*action], &key);
        b->label = interner_add(&labels, key.items, key.count * sizeof *key.items);
        PUSH(b->pool, members, (struct pair){b->label, *action});
        if (b->label == p->label_count) {
            p->label_count++;
            match_states(b, 0, 0);
        }
    }
    p->actions = lists_from_pairs(pool, &members, p->label_count);
}

// `values` are those of the state.
static uint32_t abstract_successor(const struct builder *b, const struct outcome *outcome,
                                   uint32_t state) {
    const struct projection *p = b->projection;
    uint32_t changed = 0; // a bit for each place
    spend(2 * STEP * outcome->literals.count);
    for (int adds = 1; adds >= 0; adds--)
        EACH_LITERAL (literal, b->ssp, outcome->literals) {
            uint32_t place = place_of_fact(b, fact_of(*literal)),
                     value = b->variables->value_of[fact_of(*literal)];
            if (place == NO_ID || is_negated(*literal) == adds || changed >> place & 1 ||
                (!adds && b->values[place] != value))
                continue;
            changed |= 1U << place;
            state += ((adds ? value : empty_value(b->variables, p->pattern.variables[place])) -
                      b->values[place]) *
                     p->strides[place];
        }
    return state;
}

static void add_transition(struct pool *pool, struct builder *b, uint32_t state, uint32_t label) {
    struct projection *p = b->projection;
    uint32_t first = (uint32_t)p->targets.count;
    double leaving = 0;
    EACH_OUTCOME (outcome, b->ssp,
                  &b->ssp->actions.items[p->actions.items[p->actions.start[label]]]) {
        uint32_t next = abstract_successor(b, outcome, state), at = first;
        if (b->keeps_outcomes)
            at = (uint32_t)p->targets.count;
        else if (next == state)
            continue;
        while (at < p->targets.count && p->targets.items[at].state != next)
            at++;
        if (at == p->targets.count)
            PUSH(pool, p->targets, (struct target){next, 0});
        p->targets.items[at].probability += outcome->probability;
        leaving += outcome->probability;
    }
    for (uint32_t at = first; at < p->targets.count; at++)
        p->targets.items[at].probability /= leaving;
    if (leaving > 0)
        PUSH(pool, p->transitions,
             (struct abstract_transition){label, first, (uint32_t)p->targets.count, 1 / leaving});
}

static void add_transitions(struct pool *pool, struct builder *b) {
    struct projection *p = b->projection;
    struct lists applicable = lists_from_pairs(b->pool, &b->applications, p->state_count);
    memset(b->values, 0, sizeof b->values);
    RESERVE(pool, p->transitions, applicable.start[p->state_count]);
    for (uint32_t state = 0; state < p->state_count; state++) {
        limits_poll();
        PUSH(pool, p->first_transition, (uint32_t)p->transitions.count);
        EACH_LISTED (label, applicable, state)
            add_transition(pool, b, state, *label);
        for (uint32_t place = 0;
             place < p->pattern.length &&
             ++b->values[place] == domain_size(b->variables, p->pattern.variables[place]);
             place++)
            b->values[place] = 0;
    }
    PUSH(pool, p->first_transition, (uint32_t)p->transitions.count);
}

struct ordering {
    struct pool *pool;
    struct projection *projection;
};

static void list_targets(void *context, uint32_t state, struct components *components) {
    const struct projection *p = ((struct ordering *)context)->projection;
    if (!p->is_goal[state])
        EACH_TRANSITION (transition, p, state)
            for (uint32_t at = transition->first_target; at < transition->end_target; at++)
                PUSH(components->pool, components->edges, p->targets.items[at].state);
}

// A component is alive if it leads to one that is.
static void place_component(void *context, const struct components *components,
                            const uint32_t *members, size_t count) {
    (void)components;
    const struct ordering *ordering = context;
    struct projection *p = ordering->projection;
    bool is_alive = p->is_goal[members[0]];
    for (size_t i = 0; i < count && !is_alive; i++)
        EACH_TRANSITION (transition, p, members[i])
            for (uint32_t at = transition->first_target; at < transition->end_target; at++)
                is_alive |= !p->is_dead_end[p->targets.items[at].state];
    for (size_t i = 0; i < count; i++)
        p->is_dead_end[members[i]] = !is_alive;
    if (!is_alive || p->is_goal[members[0]])
        return;
    APPEND(ordering->pool, p->sweep_order, members, count);
    PUSH(ordering->pool, p->component_ends, (uint32_t)p->sweep_order.count);
}

static struct projection *project(struct pool *pool, const struct ssp *ssp,
                                  const struct variables *variables, const struct pattern *pattern,
                                  bool keeps_outcomes) {
    struct projection *p = NEW(pool, struct projection);
    *p = (struct projection){.pattern = *pattern, .state_count = 1};
    struct builder builder = {
        pool_create(pool), ssp, variables, p, .label = NO_ID, .keeps_outcomes = keeps_outcomes};
    builder.place_of = no_ids(builder.pool, variables->count);
    for (uint32_t place = 0; place < pattern->length; place++) {
        builder.place_of[pattern->variables[place]] = place;
        p->strides[place] = p->state_count;
        p->state_count *= domain_size(variables, pattern->variables[place]);
    }
    p->is_goal = NEW_ARRAY(pool, bool, p->state_count);
    p->is_dead_end = memset(NEW_ARRAY(pool, bool, p->state_count), true, p->state_count);
    find_allowed_values(&builder, &ssp->goal);
    match_states(&builder, 0, 0);
    match_labels(pool, &builder);
    add_transitions(pool, &builder);
    struct components components = {builder.pool, &(struct ordering){pool, p}, list_targets,
                                    place_component};
    for (uint32_t state = 0; state < p->state_count && !keeps_outcomes; state++)
        components_from(&components, state);
    pool_free(builder.pool);
    spend(LOOKUP * (100 + p->state_count + 2 * p->transitions.count +
                    4 * (uint64_t)p->actions.start[p->label_count]));
    return p;
}

struct projection *projection_create(struct pool *pool, const struct ssp *ssp,
                                     const struct variables *variables,
                                     const struct pattern *pattern) {
    return project(pool, ssp, variables, pattern, false);
}

struct projection *projection_by_outcomes(struct pool *pool, const struct ssp *ssp,
                                          const struct variables *variables,
                                          const struct pattern *pattern) {
    return project(pool, ssp, variables, pattern, true);
}
