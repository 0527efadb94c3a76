// The table of reachable ground atoms, and its indexes.
#include "grounder.h"

uint32_t object_of(const struct grounder *g, const struct syntax *argument) {
    return argument->kind == SYNTAX_VARIABLE ? g->binding[argument->index] : argument->index;
}

size_t ground_key(struct grounder *g, const struct syntax *use) {
    size_t length = 0;
    g->key[length++] = use->index;
    EACH_CHILD (argument, use)
        g->key[length++] = object_of(g, argument);
    return length * sizeof *g->key;
}

uint32_t atom_find(struct grounder *g, const struct syntax *atom) {
    return interner_find(&g->atom_keys, g->key, ground_key(g, atom));
}

static void list_atom(struct grounder *g, uint32_t id, uint32_t predicate, uint32_t position,
                      uint32_t object) {
    uint32_t key[] = {predicate, position, object};
    uint32_t list = interner_add(&g->list_keys, key, sizeof key);
    EXTEND_TO(g->pool, g->lists, (size_t)list + 1);
    PUSH(g->pool, g->lists.items[list], id);
}

uint32_t atom_list(const struct grounder *g, uint32_t predicate, uint32_t position,
                   uint32_t object) {
    uint32_t key[] = {predicate, position, object};
    return interner_find(&g->list_keys, key, sizeof key);
}

uint32_t atom_add(struct grounder *g, const struct syntax *atom) {
    uint32_t id = interner_add(&g->atom_keys, g->key, ground_key(g, atom));
    if (id < g->atoms.count)
        return id;
    if (id == MAX_GROUND_ATOMS)
        fail_past_limit(g, MAX_GROUND_ATOMS, "ground facts");
    uint32_t arity = g->task->predicates.items[atom->index].arity;
    count_size(g, arity);
    PUSH(g->pool, g->atoms, (struct atom){.fact = NO_ID});
    if (g->is_joined[atom->index]) {
        list_atom(g, id, atom->index, NO_ID, NO_ID);
        // With one argument there is nothing left to find once it is bound.
        for (uint32_t position = 0; arity > 1 && position < arity; position++)
            list_atom(g, id, atom->index, position, g->key[position + 1]);
    }
    return id;
}

uint32_t append_name(struct pool *pool, text_vector *names, const struct task *task,
                     const char *head, const uint32_t *objects, size_t count) {
    size_t start = names->count;
    if (start >= NO_ID)
        fail(STATUS_UNSUPPORTED, "the names of the ground task are past the limit of 4 GB");
    PUSH(pool, *names, '(');
    APPEND(pool, *names, head, strlen(head));
    for (size_t i = 0; i < count; i++) {
        const char *object = task->objects.items[objects[i]];
        PUSH(pool, *names, ' ');
        APPEND(pool, *names, object, strlen(object));
    }
    APPEND(pool, *names, ")", sizeof ")");
    return (uint32_t)start;
}

uint32_t append_value_name(struct pool *pool, text_vector *names, const struct task *task,
                           const uint32_t *key, struct rational value) {
    const struct signature *function = &task->functions.items[key[0]];
    char number[RATIONAL_BYTES];
    rational_spell(value, number);
    size_t start = names->count;
    APPEND(pool, *names, "(= ", strlen("(= "));
    append_name(pool, names, task, function->name, key + 1, function->arity);
    LAST(*names) = ' ';
    APPEND(pool, *names, number, strlen(number));
    APPEND(pool, *names, ")", sizeof ")");
    return (uint32_t)start;
}

const char *instance_name(struct grounder *g, text_vector *name) {
    if (!g->schema)
        return ":init";
    append_name(g->pool, name, g->task, g->schema->name, g->binding,
                syntax_child_count(g->schema->parameters));
    return name->items;
}
