// The renamings of a compact policy. Each is checked against the task, whoever wrote it.
#include "cgilao/ssp/symmetries.h"
#include "json_cursor.h"
#include "read.h"

struct renaming_reader {
    struct pool *pool;
    struct objects *objects;
    struct json_cursor cursor;
    uint32_t *renaming;
    id_vector moved, targets;
};

static uint32_t object_named(const struct renaming_reader *r, const char *name) {
    if (!name)
        fail_at(r->cursor.value_place, STATUS_INPUT, "a renaming must give each object a name");
    uint32_t object = interner_find(&r->objects->names, name, strlen(name));
    if (object == NO_ID)
        fail_at(r->cursor.value_place, STATUS_INVALID_POLICY,
                "the policy does not fit the task: no fact names the object %.200s", name);
    return object;
}

static void read_renaming(struct renaming_reader *r, json_t *map) {
    if (!json_is_object(map))
        fail_at(r->cursor.value_place, STATUS_INPUT, "\"renamings\" must be a list of objects");
    EACH (object, r->moved)
        r->renaming[*object] = *object;
    r->moved.count = r->targets.count = 0;
    for (void *at = json_object_iter(map); at; at = json_object_iter_next(map, at)) {
        PUSH(r->pool, r->moved, object_named(r, json_object_iter_key(at)));
        PUSH(r->pool, r->targets, object_named(r, json_string_value(json_object_iter_value(at))));
        r->renaming[LAST(r->moved)] = LAST(r->targets);
    }
    size_t count = sort_unique(r->moved.items, r->moved.count);
    if (sort_unique(r->targets.items, r->targets.count) != count ||
        memcmp(r->moved.items, r->targets.items, count * sizeof(uint32_t)) != 0)
        fail_at(r->cursor.value_place, STATUS_INPUT,
                "a renaming must permute the objects that it names");
}

struct renamings *read_renamings(struct pool *pool, const struct policy_file *file,
                                 const struct ssp *ssp, id_vector *ids) {
    if (!file->renamings_offset)
        fail_at((struct place){file->source, 0}, STATUS_INPUT,
                "a policy of version 2 needs \"renamings\"");
    struct objects *objects = objects_create(pool, ssp);
    struct renamings *renamings = renamings_create(pool, objects);
    struct symmetry_test *test = symmetry_test_create(pool, objects);
    struct renaming_reader r = {
        pool, objects, json_cursor_at(pool, (struct place){file->source, file->renamings_offset}),
        identity_renaming(pool, objects)};
    RESERVE(pool, r.moved, 0);
    RESERVE(pool, r.targets, 0);
    json_expect(&r.cursor, '[');
    for (size_t i = 0; json_has_item(&r.cursor, i, ']'); i++) {
        read_renaming(&r, (json_t *)json_next_value(&r.cursor));
        if (!is_symmetry(test, r.renaming,
                         (struct id_range){r.moved.items, r.moved.items + r.moved.count}))
            fail_at(
                r.cursor.value_place, STATUS_INVALID_POLICY,
                "the policy does not fit the task: this renaming changes its goal or its actions");
        PUSH(pool, *ids, renamings_add(renamings, r.renaming));
    }
    return renamings;
}
