#include "cgilao/ssp/objects.h"
#include "cgilao/ssp/atom_names.h"

#include "cgilao/support/limits.h"

struct named_actions {
    struct interner spellings;
    uint32_t *spelling_of; // by action
    struct lists with_spelling, with_object;
};

// Moves past the next word of a name's subject, as in "on a b)", and returns its length; 0 at the
// end.
static size_t next_word(const char **text, const char **word_start) {
    *word_start = *text + strspn(*text, " ");
    size_t length = strcspn(*word_start, ") ");
    *text = *word_start + length;
    return length;
}

// A function with one of its values counts as a predicate, so neither is taken for an object.
static uint32_t intern_head(struct objects *o, const char *name) {
    const char *subject = atom_subject(name), *value = strchr(subject, ')') + 1;
    o->head.count = 0;
    APPEND(o->pool, o->head, subject, strcspn(subject, ") "));
    APPEND(o->pool, o->head, value, strlen(value));
    return o->count + interner_add(&o->other_words, o->head.items, o->head.count);
}

static uint32_t intern_spelling(struct objects *o, struct interner *spellings, const char *name) {
    o->spelling.count = 0;
    PUSH(o->pool, o->spelling, intern_head(o, name));
    const char *rest = atom_subject(name), *text;
    next_word(&rest, &text);
    for (size_t length; (length = next_word(&rest, &text));) {
        uint32_t id = interner_find(&o->names, text, length);
        id = id != NO_ID ? id : o->count + interner_add(&o->other_words, text, length);
        PUSH(o->pool, o->spelling, id);
    }
    return interner_add(spellings, o->spelling.items, o->spelling.count * sizeof(uint32_t));
}

static void file_under_objects(struct objects *o, pair_vector *filed, uint32_t item) {
    o->spelling.count = sort_unique(o->spelling.items, o->spelling.count);
    EACH (id, o->spelling)
        if (*id < o->count)
            PUSH(o->pool, *filed, (struct pair){*id, item});
}

struct objects *objects_create(struct pool *pool, const struct ssp *ssp) {
    struct objects *o = MAKE(pool, struct objects, pool, ssp, .names = {.pool = pool},
                             .other_words = {.pool = pool}, .fact_spellings = {.pool = pool});
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        limits_poll();
        const char *name = atom_subject(fact_name(ssp, fact)), *text;
        next_word(&name, &text);
        for (size_t length; (length = next_word(&name, &text));)
            interner_add(&o->names, text, length);
    }
    o->count = interner_count(&o->names);
    pair_vector filed = {0};
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        limits_poll();
        file_under_objects(o, &filed, intern_spelling(o, &o->fact_spellings, fact_name(ssp, fact)));
    }
    o->facts = lists_from_pairs(pool, &filed, o->count);
    return o;
}

uint32_t *identity_renaming(struct pool *pool, const struct objects *o) {
    uint32_t *renaming = NEW_ARRAY(pool, uint32_t, o->count);
    for (uint32_t object = 0; object < o->count; object++)
        renaming[object] = object;
    return renaming;
}

void invert_renaming(const struct objects *o, const uint32_t *renaming, uint32_t *inverse) {
    for (uint32_t object = 0; object < o->count; object++)
        inverse[renaming[object]] = object;
}

static uint32_t respelled(struct objects *o, const struct interner *spellings,
                          const uint32_t *renaming, uint32_t id) {
    size_t bytes = spellings->keys.items[id].bytes;
    const uint32_t *old = interner_key(spellings, id);
    uint32_t *new = o->spelling.items; // it has held the longest spelling
    bool is_same = true;
    for (size_t i = 0; i < bytes / sizeof *old; i++) {
        new[i] = old[i] < o->count ? renaming[old[i]] : old[i];
        is_same &= new[i] == old[i];
    }
    return is_same ? id : interner_find(spellings, new, bytes);
}

uint32_t renamed_fact(struct objects *o, const uint32_t *renaming, uint32_t fact) {
    return respelled(o, &o->fact_spellings, renaming, fact);
}

void rename_state(struct objects *o, const uint32_t *renaming, const word *from, word *to) {
    copy_state(to, from, o->ssp->words);
    memset(to, 0, o->ssp->fact_words * sizeof *to);
    EACH_TRUE_FACT (fact, from, o->ssp->fact_words)
        add_fact(to, renamed_fact(o, renaming, fact));
}

static const struct named_actions *named_actions(struct objects *o) {
    if (o->actions)
        return o->actions;
    const struct ssp *ssp = o->ssp;
    struct named_actions *named = NEW(o->pool, struct named_actions);
    named->spellings.pool = o->pool;
    named->spelling_of = NEW_ARRAY(o->pool, uint32_t, ssp->actions.count);
    pair_vector by_spelling = {0}, by_object = {0};
    for (uint32_t action = 0; action < ssp->actions.count; action++) {
        limits_poll();
        named->spelling_of[action] =
            intern_spelling(o, &named->spellings, action_name(ssp, &ssp->actions.items[action]));
        PUSH(o->pool, by_spelling, (struct pair){named->spelling_of[action], action});
        file_under_objects(o, &by_object, action);
    }
    named->with_spelling =
        lists_from_pairs(o->pool, &by_spelling, interner_count(&named->spellings));
    named->with_object = lists_from_pairs(o->pool, &by_object, o->count);
    return o->actions = named;
}

static struct id_range range_of(struct lists lists, uint32_t key) {
    return (struct id_range){lists.items + lists.start[key], lists.items + lists.start[key + 1]};
}

struct id_range actions_renamed_from(struct objects *o, const uint32_t *renaming, uint32_t action) {
    const struct named_actions *named = named_actions(o);
    uint32_t spelling = respelled(o, &named->spellings, renaming, named->spelling_of[action]);
    return spelling == NO_ID ? (struct id_range){0} : range_of(named->with_spelling, spelling);
}

struct id_range actions_that_name(struct objects *o, uint32_t object) {
    return range_of(named_actions(o)->with_object, object);
}
