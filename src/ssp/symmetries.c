// Conditions and effects are compared by 64-bit hashes in which the order of parts does not count.
#include "cgilao/ssp/symmetries.h"

#include "cgilao/support/hash.h"
#include "cgilao/support/limits.h"

struct symmetry_test {
    struct pool *pool;
    struct objects *objects;
    const struct ssp *ssp;
    uint32_t *same, *image;   // by fact
    struct lists users;       // by fact: the actions that test or change it; made when needed
    uint64_t *roles;          // by fact: a hash of what those do with it, which no renaming changes
    id_vector facts, actions; // that the renaming in hand touches
    pair_vector moved_actions;
};

struct symmetry_test *symmetry_test_create(struct pool *pool, struct objects *objects) {
    const struct ssp *ssp = objects->ssp;
    struct symmetry_test *t = MAKE(pool, struct symmetry_test, pool, objects, ssp,
                                   NEW_ARRAY(pool, uint32_t, ssp->fact_count),
                                   NEW_ARRAY(pool, uint32_t, ssp->fact_count));
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        t->same[fact] = t->image[fact] = fact;
    return t;
}

static uint64_t mix(uint64_t a, uint64_t b) {
    return hash_words((uint64_t[]){a, b}, 2);
}

static uint64_t bits_of(double number) {
    uint64_t bits;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

static uint64_t literal_shape(const uint32_t *image, uint32_t literal) {
    return mix(make_literal(image[fact_of(literal)], is_negated(literal)), 1);
}

static uint64_t literals_shape(const struct ssp *ssp, const uint32_t *image, struct span literals) {
    uint64_t sum = 0;
    spend(STEP * (2 + literals.count));
    EACH_LITERAL (literal, ssp, literals)
        sum += literal_shape(image, *literal);
    return sum;
}

static uint64_t term_shape(const uint32_t *image, const struct term *term) {
    if (term->kind == TERM_LITERAL)
        return literal_shape(image, term->literal);
    if (term->kind == TERM_WHEN)
        return mix(term_shape(image, when_condition(term)), term_shape(image, when_effect(term)));
    uint64_t sum = 0;
    EACH_SUBTERM (part, term)
        sum += term_shape(image, part);
    bool has_number = term->kind == TERM_BRANCH || term->kind == TERM_COST;
    return mix(mix(term->kind, has_number ? bits_of(term->number) : 0), sum);
}

static uint64_t condition_shape(const struct ssp *ssp, const uint32_t *image,
                                const struct condition *condition) {
    return mix(
        literals_shape(ssp, image, condition->literals),
        condition->formula == NO_ID ? 0 : term_shape(image, &ssp->terms.items[condition->formula]));
}

static uint64_t action_shape(const struct ssp *ssp, const uint32_t *image, uint32_t id) {
    const struct action *action = &ssp->actions.items[id];
    uint64_t effect = is_flat(action) ? 0 : term_shape(image, &ssp->terms.items[action->effect]);
    EACH_OUTCOME (outcome, ssp, action)
        effect += mix(mix(bits_of(outcome->probability), bits_of(outcome->toll)),
                      literals_shape(ssp, image, outcome->literals));
    return mix(mix(condition_shape(ssp, image, &action->precondition), bits_of(action->cost)),
               effect);
}

static bool maps_facts(struct symmetry_test *t, const uint32_t *renaming, struct id_range moved) {
    EACH (fact, t->facts)
        t->image[*fact] = *fact;
    t->facts.count = 0;
    for (const uint32_t *object = moved.first; object < moved.end; object++)
        EACH_LISTED (fact, t->objects->facts, *object) {
            PUSH(t->pool, t->facts, *fact);
            if ((t->image[*fact] = renamed_fact(t->objects, renaming, *fact)) == NO_ID)
                return false;
        }
    return true;
}

static void index_users(struct symmetry_test *t) {
    pair_vector uses = {0};
    struct footprint footprint = {0};
    t->roles = NEW_ARRAY(t->pool, uint64_t, t->ssp->fact_count);
    for (uint32_t action = 0; action < t->ssp->actions.count; action++) {
        action_footprint(t->pool, t->ssp, &t->ssp->actions.items[action], &footprint);
        uint64_t kind = mix(footprint.tested.count << 32 | footprint.written.count,
                            t->ssp->actions.items[action].outcomes.count);
        EACH (literal, footprint.tested) {
            PUSH(t->pool, uses, (struct pair){fact_of(*literal), action});
            t->roles[fact_of(*literal)] += mix(kind, is_negated(*literal));
        }
        EACH (literal, footprint.written) {
            PUSH(t->pool, uses, (struct pair){fact_of(*literal), action});
            t->roles[fact_of(*literal)] += mix(kind, 2 + is_negated(*literal));
        }
    }
    t->users = lists_from_pairs(t->pool, &uses, t->ssp->fact_count);
}

static bool maps_shapes_of_users(const struct symmetry_test *t, uint32_t fact) {
    uint64_t difference = 0;
    EACH_LISTED (action, t->users, fact)
        difference += action_shape(t->ssp, t->image, *action);
    EACH_LISTED (action, t->users, t->image[fact])
        difference -= action_shape(t->ssp, t->same, *action);
    return difference == 0;
}

// Most renamings fail here, before any action's name has to be read.
static bool looks_alike(struct symmetry_test *t) {
    if (!t->users.start)
        index_users(t);
    uint32_t rarest = NO_ID;
    EACH (fact, t->facts) {
        if (t->roles[*fact] != t->roles[t->image[*fact]])
            return false;
        if (rarest == NO_ID || list_length(t->users, *fact) < list_length(t->users, rarest))
            rarest = *fact;
    }
    return rarest == NO_ID || maps_shapes_of_users(t, rarest);
}

static uint32_t image_of_action(struct symmetry_test *t, const uint32_t *renaming,
                                uint32_t action) {
    struct id_range named = actions_renamed_from(t->objects, renaming, action);
    uint64_t shape = action_shape(t->ssp, t->image, action);
    for (const uint32_t *other = named.first; other != named.end; other++)
        if (action_shape(t->ssp, t->same, *other) == shape)
            return *other;
    return NO_ID;
}

static bool maps_actions(struct symmetry_test *t, const uint32_t *renaming, struct id_range moved) {
    t->actions.count = 0;
    RESERVE(t->pool, t->actions, 0);
    EACH (fact, t->facts)
        APPEND(t->pool, t->actions, t->users.items + t->users.start[*fact],
               list_length(t->users, *fact));
    for (const uint32_t *object = moved.first; object < moved.end; object++) {
        struct id_range named = actions_that_name(t->objects, *object);
        APPEND(t->pool, t->actions, named.first, named.end - named.first);
    }
    t->actions.count = sort_unique(t->actions.items, t->actions.count);
    t->moved_actions.count = 0;
    EACH (action, t->actions) {
        limits_poll();
        PUSH(t->pool, t->moved_actions,
             (struct pair){*action, image_of_action(t, renaming, *action)});
        if (LAST(t->moved_actions).item == NO_ID)
            return false;
    }
    return true;
}

// The image of a reachable state need not be reachable, but it must keep the task's invariants.
static bool maps_mutexes(const struct symmetry_test *t) {
    EACH (fact, t->facts) {
        limits_poll();
        spend(t->ssp->fact_count);
        EACH_TRUE_FACT (other, compatible_facts(t->ssp, *fact), t->ssp->fact_words)
            if (are_mutex(t->ssp, t->image[*fact], t->image[other]))
                return false;
    }
    return true;
}

bool is_symmetry(struct symmetry_test *t, const uint32_t *renaming, struct id_range moved) {
    const struct ssp *ssp = t->ssp;
    limits_poll();
    if (ssp->derivation) // definitions are not compared
        return moved.first == moved.end;
    return maps_facts(t, renaming, moved) &&
           condition_shape(ssp, t->image, &ssp->goal) ==
               condition_shape(ssp, t->same, &ssp->goal) &&
           looks_alike(t) && (!ssp->compatible || maps_mutexes(t)) &&
           maps_actions(t, renaming, moved);
}

const pair_vector *moved_actions(const struct symmetry_test *t) {
    return &t->moved_actions;
}

uint32_t renamed_action(struct objects *objects, const uint32_t *renaming, uint32_t action,
                        const word *state) {
    const struct ssp *ssp = objects->ssp;
    struct id_range named = actions_renamed_from(objects, renaming, action);
    while (named.first + 1 < named.end &&
           !condition_holds(ssp, &ssp->actions.items[*named.first].precondition, state))
        named.first++;
    return *named.first;
}
