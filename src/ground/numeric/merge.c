// Updates of one fluent in one outcome add up, so a fact for the new value depends on all of them.
// Parts of an effect that share a fluent are therefore moved into each other's branches, until
// their updates stand side by side and can be made one.
#include "numeric.h"

enum { MAX_SPLITS = 16 }; // each doubles the effect

typedef VECTOR(const struct term *) part_vector;

static bool updates_state(const struct grounder *g, const struct term *term) {
    return term->kind == TERM_UPDATE && fluent_at(g, target_of(g, term->literal))->is_state;
}

static void append_condition(struct grounder *g, const struct term *condition, bool positive) {
    size_t at = g->builder.terms.count;
    APPEND(g->builder.pool, g->builder.terms, condition, condition->size);
    for (; !positive && at < g->builder.terms.count; at++) {
        struct term *term = &g->builder.terms.items[at];
        if (term->kind == TERM_AND || term->kind == TERM_OR)
            term->kind = term->kind == TERM_AND ? TERM_OR : TERM_AND;
        else
            term->literal = opposite(term->literal);
    }
}

// Sums and products go together in any order, and assignments if they agree.
static uint32_t both_updates(struct grounder *g, uint32_t first, uint32_t second) {
    struct expression a = *expression_at(g, first), b = *expression_at(g, second);
    uint32_t amount =
        a.operation != b.operation
            ? expression_of_constant(g, b.source, rational_fault(FAULT_CONFLICT))
            : expression_of_pair(g, b.source, a.operation == ASSIGN ? AGREE : a.operation, a.right,
                                 b.right);
    return expression_of_pair(g, b.source, a.operation, a.left, amount);
}

static void append_conjunction(struct grounder *g, const struct term *effect, part_vector others,
                               int splits);

static void append_when(struct grounder *g, const struct term *when, bool positive,
                        part_vector others, int splits) {
    size_t at = term_open(&g->builder, TERM_WHEN, 0);
    append_condition(g, when_condition(when), positive);
    append_conjunction(g, positive ? when_effect(when) : NULL, others, splits);
    term_close(&g->builder, at);
}

// Puts the other parts into each way that the fork can go.
static void append_fork(struct grounder *g, const struct term *fork, part_vector others,
                        int splits) {
    splits += others.count > 0;
    if (splits > MAX_SPLITS)
        fail_past_limit(g, MAX_SPLITS, "conditions and chances that change one function together");
    size_t at = term_open(&g->builder, fork->kind == TERM_WHEN ? TERM_AND : fork->kind, 0);
    if (fork->kind == TERM_WHEN) {
        append_when(g, fork, true, others, splits);
        if (others.count > 0)
            append_when(g, fork, false, others, splits);
    } else {
        EACH_SUBTERM (branch, fork) {
            size_t copy = g->builder.terms.count;
            PUSH(g->builder.pool, g->builder.terms, *branch);
            append_conjunction(g, branch + 1, others, splits);
            term_close(&g->builder, copy);
        }
    }
    term_close(&g->builder, at);
}

static void append_group(struct grounder *g, part_vector group, int splits) {
    EACH (part, group)
        if ((*part)->size > 1) {
            const struct term *fork = *part;
            *part = POP(group);
            append_fork(g, fork, group, splits);
            return;
        }
    struct term leaf = *group.items[0];
    for (size_t i = 1; i < group.count; i++)
        leaf.literal = both_updates(g, leaf.literal, group.items[i]->literal);
    PUSH(g->builder.pool, g->builder.terms, leaf);
}

static uint32_t find_leader(uint32_t *leaders, uint32_t part) {
    while (leaders[part] != part)
        part = leaders[part] = leaders[leaders[part]];
    return part;
}

// Lists under one of them the parts that are linked by the fluents that they update.
static struct lists find_groups(struct grounder *g, struct pool *pool, part_vector parts) {
    uint32_t *leaders = NEW_ARRAY(pool, uint32_t, parts.count);
    struct interner targets = {.pool = pool};
    id_vector first_parts = {0}; // by target
    RESERVE(pool, first_parts, parts.count);
    for (uint32_t i = 0; i < parts.count; i++) {
        leaders[i] = i;
        const struct term *part = parts.items[i];
        for (const struct term *term = part; term < part + part->size; term++) {
            count_step(g);
            if (!updates_state(g, term))
                continue;
            uint32_t fluent = target_of(g, term->literal),
                     target = interner_add(&targets, &fluent, sizeof fluent);
            if (target == first_parts.count)
                PUSH(pool, first_parts, i);
            leaders[find_leader(leaders, first_parts.items[target])] = i;
        }
    }
    pair_vector members = {0};
    for (uint32_t i = 0; i < parts.count; i++)
        PUSH(pool, members, (struct pair){find_leader(leaders, i), i});
    return lists_from_pairs(pool, &members, parts.count);
}

static void collect_parts(struct pool *pool, part_vector *parts, const struct term *effect) {
    if (effect->kind != TERM_AND)
        PUSH(pool, *parts, effect);
    else
        EACH_SUBTERM (part, effect)
            collect_parts(pool, parts, part);
}

// Of the other parts, and of the effect unless it is NULL.
static void append_conjunction(struct grounder *g, const struct term *effect, part_vector others,
                               int splits) {
    struct pool *pool = pool_create(g->pool);
    part_vector parts = {0}, group = {0};
    APPEND(pool, parts, others.items, others.count);
    if (effect)
        collect_parts(pool, &parts, effect);
    struct lists groups = find_groups(g, pool, parts);
    size_t at = term_open(&g->builder, TERM_AND, 0);
    for (uint32_t leader = 0; leader < parts.count; leader++) {
        group.count = 0;
        EACH_LISTED (member, groups, leader)
            PUSH(pool, group, parts.items[*member]);
        if (group.count > 0)
            append_group(g, group, splits);
    }
    term_close(&g->builder, at);
    pool_free(pool);
}

void instantiate_merged(struct grounder *g, const struct syntax *effect) {
    term_vector *terms = &g->builder.terms, unmerged = {0};
    size_t at = terms->count, updates = 0;
    instantiate_effect(g, effect);
    for (size_t i = at; i < terms->count; i++)
        updates += updates_state(g, &terms->items[i]);
    if (updates < 2)
        return;
    APPEND(g->pool, unmerged, terms->items + at, terms->count - at);
    terms->count = at;
    append_conjunction(g, unmerged.items, (part_vector){0}, 0);
    pool_release(unmerged.items);
}
