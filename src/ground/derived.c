// Grounds the rules for derived atoms. An atom that never changes becomes a constant, and one with
// a short definition that is not recursive is replaced by that. Only the rest are left to derive.
#include "cgilao/support/components.h"
#include "grounder.h"

enum { LONGEST_INLINED = 64 };

struct derived_atom {
    uint32_t raw;      // its definition in `raw`, whose references are literals of grounder's atoms
    uint32_t resolved; // its definition in `inlined`, if it has no `literals` and is no constant
    bool surely, possibly;
    struct derived_literal *literals; // the positive and the negative one, if it is left to derive
};

struct definer {
    struct grounder *grounder;
    struct pool *pool; // the task's
    struct derivation *derivation;
    struct derived_atom *atoms; // by the grounder's atom
    term_vector raw, inlined;
    bool is_resolving;
};

static void append_condition(struct definer *d, const struct term *term, bool positive,
                             bool is_raw) {
    struct grounder *g = d->grounder;
    count_step(g);
    if (term->kind == TERM_LITERAL) {
        term_literal(&g->builder, positive ? term->literal : opposite(term->literal));
    } else if (term->kind == TERM_DERIVED && is_raw) {
        instantiate_derived(g, fact_of(term->literal), positive != is_negated(term->literal));
    } else if (term->kind == TERM_DERIVED) {
        PUSH(g->builder.pool, g->builder.terms, *term);
        LAST(g->builder.terms).derived += positive ? 0 : term->derived->is_negated ? -1 : 1;
    } else {
        size_t at =
            term_open(&g->builder, (term->kind == TERM_AND) == positive ? TERM_AND : TERM_OR, 0);
        EACH_SUBTERM (part, term) {
            size_t child = g->builder.terms.count;
            append_condition(d, part, positive, is_raw);
            if (term_join(&g->builder, at, child))
                break;
        }
        term_close(&g->builder, at);
    }
}

void instantiate_derived(struct grounder *g, uint32_t id, bool positive) {
    struct definer *d = g->definer;
    const struct derived_atom *atom = &d->atoms[id];
    struct term term = {TERM_DERIVED, 1, .literal = make_literal(id, !positive)};
    if (!d->is_resolving) {
        PUSH(g->builder.pool, g->builder.terms, term);
    } else if (atom->surely || !atom->possibly) {
        term_constant(&g->builder, atom->surely == positive);
    } else if (atom->literals) {
        term.derived = &atom->literals[!positive];
        PUSH(g->builder.pool, g->builder.terms, term);
    } else {
        append_condition(d, &d->inlined.items[atom->resolved], positive, false);
    }
}

static uint32_t store_built_term(struct grounder *g, struct pool *pool, term_vector *terms) {
    size_t at = terms->count;
    count_size(g, g->builder.terms.count);
    APPEND(pool, *terms, g->builder.terms.items, g->builder.terms.count);
    return (uint32_t)at;
}

// An atom's definition is the disjunction of its rules. Returns the atoms that have one.
static id_vector ground_rules(struct definer *d) {
    struct grounder *g = d->grounder;
    pair_vector rules = {0};
    for (size_t at = 0, next; at < g->instances.count; at = next) {
        next = bind_instance(g, at);
        if (g->schema->is_rule)
            PUSH(g->pool, rules, (struct pair){atom_find(g, g->schema->effect), (uint32_t)at});
    }
    struct lists instances = lists_from_pairs(g->pool, &rules, g->atoms.count);
    id_vector defined = {0};
    for (uint32_t id = 0; id < g->atoms.count; id++) {
        if (list_length(instances, id) == 0)
            continue;
        g->builder.terms.count = 0;
        term_open(&g->builder, TERM_OR, 0);
        EACH_LISTED (at, instances, id) {
            size_t child = g->builder.terms.count;
            bind_instance(g, *at);
            instantiate_plain_condition(g, g->schema->precondition, true);
            if (term_join(&g->builder, 0, child))
                break;
        }
        term_close(&g->builder, 0);
        d->atoms[id].raw = store_built_term(g, g->pool, &d->raw);
        PUSH(g->pool, defined, id);
    }
    return defined;
}

static void push_used(void *context, uint32_t atom, struct components *components) {
    const struct definer *d = context;
    const struct term *definition = &d->raw.items[d->atoms[atom].raw];
    for (const struct term *term = definition; term < definition + definition->size; term++)
        if (term->kind == TERM_DERIVED)
            PUSH(components->pool, components->edges, fact_of(term->literal));
}

// Whether it holds whatever the facts are; or else, whether it may.
static bool can_tell(const struct definer *d, const struct term *term, bool surely) {
    count_step(d->grounder);
    if (term->kind == TERM_LITERAL)
        return !surely;
    if (term->kind == TERM_DERIVED) {
        const struct derived_atom *atom = &d->atoms[fact_of(term->literal)];
        return (surely != is_negated(term->literal) ? atom->surely : atom->possibly) !=
               is_negated(term->literal);
    }
    EACH_SUBTERM (part, term)
        if (can_tell(d, part, surely) == (term->kind == TERM_OR))
            return term->kind == TERM_OR;
    return term->kind != TERM_OR;
}

// Both are least fixed points. Sweeps take turns in direction, so that chains are soon crossed.
static void find_constants(struct definer *d, const uint32_t *members, size_t count) {
    for (bool grew = true, backwards = false; grew; backwards = !backwards) {
        grew = false;
        for (size_t i = 0; i < count; i++) {
            struct derived_atom *atom = &d->atoms[members[backwards ? count - 1 - i : i]];
            const struct term *definition = &d->raw.items[atom->raw];
            if (!atom->possibly && can_tell(d, definition, false))
                grew = atom->possibly = true;
            if (atom->possibly && !atom->surely && can_tell(d, definition, true))
                grew = atom->surely = true;
        }
    }
}

static void build_definition(struct definer *d, const struct derived_atom *atom) {
    d->grounder->builder.terms.count = 0;
    append_condition(d, &d->raw.items[atom->raw], true, true);
}

static bool try_inlining(struct definer *d, uint32_t id) {
    struct grounder *g = d->grounder;
    const struct term *raw = &d->raw.items[d->atoms[id].raw];
    for (const struct term *term = raw; term < raw + raw->size; term++)
        if (term->kind == TERM_DERIVED && fact_of(term->literal) == id)
            return false;
    build_definition(d, &d->atoms[id]);
    if (g->builder.terms.count > LONGEST_INLINED)
        return false;
    d->atoms[id].resolved = store_built_term(g, g->pool, &d->inlined);
    return true;
}

static void resolve_stratum(void *context, const struct components *components,
                            const uint32_t *members, size_t count) {
    (void)components;
    struct definer *d = context;
    struct derivation *derivation = d->derivation;
    find_constants(d, members, count);
    if (count == 1 && try_inlining(d, members[0]))
        return;
    size_t first = derivation->strata.count;
    for (size_t i = 0; i < count; i++) {
        struct derived_atom *atom = &d->atoms[members[i]];
        if (atom->surely || !atom->possibly)
            continue;
        atom->literals = NEW_ARRAY(d->pool, struct derived_literal, 2);
        for (int negated = 0; negated < 2; negated++)
            atom->literals[negated] =
                (struct derived_literal){derivation, (uint32_t)derivation->strata.count, negated};
        PUSH(d->pool, derivation->strata, (uint32_t)derivation->ends.count);
    }
    for (size_t i = 0; i < count; i++)
        if (d->atoms[members[i]].literals) {
            build_definition(d, &d->atoms[members[i]]);
            PUSH(d->pool, derivation->definitions,
                 store_built_term(d->grounder, d->pool, &derivation->terms));
        }
    if (derivation->strata.count > first)
        PUSH(d->pool, derivation->ends, (uint32_t)derivation->strata.count);
}

void define_derived_atoms(struct grounder *g, struct pool *pool, struct ssp *ssp) {
    if (g->task->schemas.count == 0 || !LAST(g->task->schemas).is_rule)
        return;
    struct definer *d = g->definer = NEW(g->pool, struct definer);
    *d = (struct definer){g, pool, NEW(pool, struct derivation),
                          NEW_ARRAY(g->pool, struct derived_atom, g->atoms.count)};
    d->derivation->words = ssp->words;
    id_vector defined = ground_rules(d);
    d->is_resolving = true;
    struct components components = {g->pool, d, push_used, resolve_stratum};
    EACH (atom, defined)
        components_from(&components, *atom);
    if (d->derivation->ends.count == 0)
        return;
    derivation_finish(pool, d->derivation);
    ssp->derivation = d->derivation;
}
