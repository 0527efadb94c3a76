// Explains a goal that grounding has found to be false: which part of it can never hold, and what
// that goes back to. Only here are the atoms known that never become facts.
#include "join.h"

enum { LONGEST_FORMULA = 200, MOST_NEEDS = 200 };

// An atom that is needed: the predicate, then the objects, with NO_ID for any.
struct need {
    const struct schema *schema; // whose precondition has it; NULL for the goal's
    const struct syntax *atom;
};

struct inquiry {
    struct grounder *grounder;
    text_vector text;
    struct interner patterns;
    VECTOR(struct need) needs; // by pattern
    id_vector pattern;         // the one in hand
    bool has_adder;
};

static void say(struct inquiry *q, const char *words) {
    APPEND(q->grounder->pool, q->text, words, strlen(words));
}

static bool is_word(const struct syntax *part) {
    return part->kind <= SYNTAX_DECLARATION;
}

// Variables from the slot `free_from` on are its own.
static void say_formula(struct inquiry *q, const struct syntax *part, uint32_t free_from) {
    const struct grounder *g = q->grounder;
    bool is_bound = part->kind == SYNTAX_VARIABLE && part->index < free_from &&
                    g->binding[part->index] != NO_ID;
    if (is_word(part)) {
        say(q, is_bound ? g->task->objects.items[g->binding[part->index]] : part->text);
        return;
    }
    if (part->kind == SYNTAX_EXISTS || part->kind == SYNTAX_FORALL)
        EACH_CHILD (variable, part->first)
            free_from = variable->index < free_from ? variable->index : free_from;
    say(q, "(");
    say(q, part->text);
    EACH_CHILD (child, part) {
        say(q, LAST(q->text) == '(' ? "" : " ");
        if (q->text.count > LONGEST_FORMULA && !is_word(child)) {
            say(q, "...");
            break;
        }
        say_formula(q, child, free_from);
    }
    say(q, ")");
}

static bool fits(const uint32_t *pattern, const uint32_t *atom, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (pattern[i] != NO_ID && pattern[i] != atom[i])
            return false;
    return true;
}

// Under the current binding, which may be partial.
static void note_if_unreachable(struct inquiry *q, const struct schema *schema,
                                const struct syntax *atom) {
    struct grounder *g = q->grounder;
    size_t bytes = ground_key(g, atom);
    if (q->needs.count == MOST_NEEDS || interner_find(&q->patterns, g->key, bytes) != NO_ID)
        return;
    uint32_t list = atom_list(g, atom->index, NO_ID, NO_ID);
    if (list != NO_ID)
        EACH (id, g->lists.items[list])
            if (fits(g->key, interner_key(&g->atom_keys, *id), bytes / sizeof *g->key))
                return;
    interner_add(&q->patterns, g->key, bytes);
    PUSH(g->pool, q->needs, (struct need){schema, atom});
}

// Binds the atom's variables, and no others, so that it fits the pattern in hand.
static bool bind_to_pattern(struct inquiry *q, const struct syntax *atom) {
    struct grounder *g = q->grounder;
    const uint32_t *wanted = q->pattern.items;
    if (atom->index != *wanted)
        return false;
    memset(g->binding, 0xff, sizeof g->binding);
    EACH_CHILD (argument, atom) {
        uint32_t known = object_of(g, argument);
        if (*++wanted != NO_ID && known != NO_ID && known != *wanted)
            return false;
        if (known == NO_ID)
            g->binding[argument->index] = *wanted;
    }
    return true;
}

// Where an effect adds the pattern in hand, notes what its action lacks.
static void follow_adders(struct inquiry *q, const struct schema *schema,
                          const struct syntax *effect) {
    struct grounder *g = q->grounder;
    if (effect->kind == SYNTAX_ATOM && bind_to_pattern(q, effect)) {
        q->has_adder = true;
        struct query query = query_create(g, schema->parameters, schema->precondition, true, true);
        EACH (guard, query.guards)
            if (guard->positive && guard->literal->kind == SYNTAX_ATOM)
                note_if_unreachable(q, schema, guard->literal);
        pool_release(query.guards.items);
    } else if (effect->kind == SYNTAX_WHEN) {
        follow_adders(q, schema, effect->last);
    } else if (effect->kind != SYNTAX_NOT) {
        EACH_CHILD (part, effect)
            follow_adders(q, schema, part);
    }
}

// Goes back through the actions that would add the atom, to the nearest need that none adds.
static void say_cause(struct inquiry *q, const struct syntax *atom) {
    struct grounder *g = q->grounder;
    interner_add(&q->patterns, g->key, ground_key(g, atom));
    PUSH(g->pool, q->needs, (struct need){NULL, atom});
    for (uint32_t id = 0; id < q->needs.count; id++) {
        count_step(g);
        struct need need = q->needs.items[id];
        q->pattern.count = 0;
        APPEND(g->pool, q->pattern, interner_key(&q->patterns, id),
               1 + syntax_child_count(need.atom));
        q->has_adder = false;
        EACH (schema, g->task->schemas)
            follow_adders(q, schema, schema->effect);
        if (q->has_adder)
            continue;
        if (need.schema) {
            say(q,
                need.schema->is_rule ? "; on the way, the rule for '" : "; on the way, action '");
            say(q, need.schema->name);
            say(q, "' needs ");
            bind_to_pattern(q, need.atom);
            say_formula(q, need.atom, MAX_VARIABLES);
        }
        say(q, need.schema ? ", which :init lacks and no action adds"
                           : ", as :init lacks it and no action adds it");
        return;
    }
}

static bool blame(struct inquiry *q, const struct syntax *condition, bool positive);

struct quantified {
    struct inquiry *inquiry;
    const struct syntax *body;
    bool positive;
};

static bool blame_binding(struct grounder *g, void *context) {
    (void)g;
    const struct quantified *all = context;
    return !blame(all->inquiry, all->body, all->positive);
}

// If the condition is false, names the smallest part of it that is both needed and false.
static bool blame(struct inquiry *q, const struct syntax *condition, bool positive) {
    struct grounder *g = q->grounder;
    enum syntax_kind kind = condition->kind;
    if (kind == SYNTAX_NOT)
        return blame(q, condition->first, !positive);
    if (kind == (positive ? SYNTAX_AND : SYNTAX_OR) && condition->first) {
        EACH_CHILD (part, condition)
            if (blame(q, part, positive))
                return true;
        return false;
    }
    if (kind == (positive ? SYNTAX_FORALL : SYNTAX_EXISTS)) {
        join_run(g, &(struct join){&g->quantifier_queries[condition->index], blame_binding,
                                   &(struct quantified){q, condition->last, positive}, NO_ID});
        return q->text.count > 0;
    }
    g->builder.terms.count = 0;
    instantiate_plain_condition(g, condition, positive);
    if (!term_is_constant(g->builder.terms.items, false))
        return false;
    say(q, positive ? "it needs " : "it needs (not ");
    say_formula(q, condition, MAX_VARIABLES);
    say(q, positive ? ", which can never hold" : "), which can never hold");
    if (positive && kind == SYNTAX_ATOM)
        say_cause(q, condition);
    return true;
}

const char *find_obstacle(struct grounder *g, struct pool *pool) {
    struct inquiry inquiry = {g, .patterns = {.pool = g->pool}};
    if (!blame(&inquiry, g->task->goal, true))
        return NULL;
    return pool_copy_text(pool, inquiry.text.items, inquiry.text.count);
}
