#include "statics.h"

#include "cgilao/ssp/atom_names.h"

// Each remembers the latest question that listed it.
struct predicate {
    bool is_static;
    uint64_t listed_in;
};

struct atom {
    const char *name;
    uint32_t predicate;
    uint64_t listed_in;
};

struct statics {
    struct pool *pool;
    const struct interner *derived;
    struct interner names; // of the predicates
    VECTOR(struct predicate) predicates;
    VECTOR(struct atom) atoms;
    uint64_t question;
    bool lists_any;
};

struct statics *statics_create(struct pool *pool, const struct interner *derived) {
    return MAKE(pool, struct statics, pool, derived, {.pool = pool});
}

void statics_add_atom(struct statics *s, const char *name, bool can_change) {
    const char *head = atom_subject(name);
    size_t length = strcspn(head, " )");
    uint32_t predicate = interner_add(&s->names, head, length);
    if (predicate == s->predicates.count)
        PUSH(s->pool, s->predicates,
             (struct predicate){interner_find(s->derived, head, length) == NO_ID});
    s->predicates.items[predicate].is_static &= !can_change;
    PUSH(s->pool, s->atoms, (struct atom){name, predicate});
}

void statics_begin_question(struct statics *s) {
    s->question++;
    s->lists_any = false;
}

void statics_note_listed(struct statics *s, uint32_t atom) {
    struct predicate *predicate = &s->predicates.items[s->atoms.items[atom].predicate];
    predicate->listed_in = s->atoms.items[atom].listed_in = s->question;
    s->lists_any |= predicate->is_static;
}

const char *statics_find_lacking(const struct statics *s) {
    if (!s->lists_any)
        return NULL;
    EACH (atom, s->atoms) {
        const struct predicate *predicate = &s->predicates.items[atom->predicate];
        if (predicate->is_static && predicate->listed_in == s->question &&
            atom->listed_in != s->question)
            return atom->name;
    }
    return NULL;
}
