// Each action is filed under one fact that it needs, chosen to be seldom true. The actions under a
// fact form a trie of their other preconditions, laid out as a program that skips failed branches.
#include "cgilao/ssp/generator.h"

#include "cgilao/support/limits.h"
#include "cgilao/support/lists.h"

#include <stdlib.h>

// A test of `literal` that jumps to `target` if it fails; or, without a literal, an action to emit.
struct instruction {
    uint32_t literal, target;
};

struct generator {
    struct pool *pool;
    const struct ssp *ssp;
    VECTOR(struct instruction) program;
    uint32_t *entry; // by fact, then for the actions that need no fact, then the end
    word *keys;      // the facts with actions under them
    id_vector applicable;
};

// An action's remaining tests, each as its rank (the commonest first) above its literal.
struct path {
    uint32_t action, length;
    const uint64_t *tests;
};

static int compare_tests(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static uint32_t shared_length(const struct path *a, const struct path *b) {
    uint32_t length = 0;
    while (length < a->length && length < b->length && a->tests[length] == b->tests[length])
        length++;
    return length;
}

static int compare_paths(const void *left, const void *right) {
    const struct path *a = left, *b = right;
    uint32_t shared = shared_length(a, b);
    if (shared < a->length && shared < b->length)
        return compare_tests(&a->tests[shared], &b->tests[shared]);
    return (a->length > b->length) - (a->length < b->length);
}

// A fact is taken to be seldom true if it excludes many others, or else if it starts false.
static uint32_t *rarity_of_facts(struct pool *pool, const struct ssp *ssp) {
    uint32_t *rarity = NEW_ARRAY(pool, uint32_t, ssp->fact_count);
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        rarity[fact] = !has_fact(initial_state(ssp, 0), fact);
        for (uint32_t i = 0; ssp->compatible && i < ssp->fact_words; i++)
            rarity[fact] += 2 * (uint32_t)__builtin_popcountll(~compatible_facts(ssp, fact)[i]);
    }
    return rarity;
}

static struct lists actions_by_key(struct pool *pool, const struct ssp *ssp) {
    const uint32_t *rarity = rarity_of_facts(pool, ssp);
    pair_vector filed = {0};
    for (uint32_t a = 0; a < ssp->actions.count; a++) {
        uint32_t key = ssp->fact_count;
        EACH_LITERAL (literal, ssp, ssp->actions.items[a].precondition.literals)
            if (!is_negated(*literal) &&
                (key == ssp->fact_count || rarity[fact_of(*literal)] > rarity[key]))
                key = fact_of(*literal);
        PUSH(pool, filed, (struct pair){key, a});
    }
    return lists_from_pairs(pool, &filed, ssp->fact_count + 1);
}

struct builder {
    struct pool *pool;
    struct generator *generator;
    uint32_t *uses; // by literal, among the actions under the current key
    VECTOR(struct path) paths;
    id_vector open_tests;
};

static void add_path(struct builder *b, uint32_t action, uint32_t key) {
    const struct ssp *ssp = b->generator->ssp;
    struct span literals = ssp->actions.items[action].precondition.literals;
    uint64_t *tests = NEW_ARRAY(b->pool, uint64_t, literals.count);
    uint32_t length = 0;
    EACH_LITERAL (literal, ssp, literals)
        if (*literal != make_literal(key, false))
            tests[length++] = (uint64_t)~b->uses[*literal] << 32 | *literal;
    spend(LOOKUP * (2 + length));
    qsort(tests, length, sizeof *tests, compare_tests);
    PUSH(b->pool, b->paths, (struct path){action, length, tests});
}

static void close_tests(struct builder *b, size_t keep) {
    while (b->open_tests.count > keep)
        b->generator->program.items[POP(b->open_tests)].target =
            (uint32_t)b->generator->program.count;
}

static void emit_paths(struct builder *b) {
    struct generator *g = b->generator;
    for (size_t i = 0; i < b->paths.count; i++) {
        const struct path *path = &b->paths.items[i];
        close_tests(b, i ? shared_length(path - 1, path) : 0);
        while (b->open_tests.count < path->length) {
            uint32_t literal = (uint32_t)path->tests[b->open_tests.count];
            PUSH(b->pool, b->open_tests, (uint32_t)g->program.count);
            PUSH(g->pool, g->program, (struct instruction){literal, 0});
        }
        PUSH(g->pool, g->program, (struct instruction){NO_ID, path->action});
    }
    close_tests(b, 0);
}

static void count_uses(struct builder *b, struct lists filed, uint32_t key, int change) {
    const struct ssp *ssp = b->generator->ssp;
    EACH_LISTED (action, filed, key)
        EACH_LITERAL (literal, ssp, ssp->actions.items[*action].precondition.literals)
            b->uses[*literal] += change;
}

static void emit_trie(struct builder *b, struct lists filed, uint32_t key) {
    b->paths.count = 0;
    count_uses(b, filed, key, +1);
    EACH_LISTED (action, filed, key) {
        limits_poll();
        add_path(b, *action, key);
    }
    count_uses(b, filed, key, -1);
    if (b->paths.count > 1)
        qsort(b->paths.items, b->paths.count, sizeof *b->paths.items, compare_paths);
    emit_paths(b);
}

struct generator *generator_create(struct pool *pool, const struct ssp *ssp) {
    struct generator *g = MAKE(pool, struct generator, .pool = pool, .ssp = ssp,
                               .entry = NEW_ARRAY(pool, uint32_t, ssp->fact_count + 2),
                               .keys = NEW_ARRAY(pool, word, ssp->words));
    RESERVE(pool, g->applicable, ssp->actions.count);
    struct builder builder = {.pool = pool_create(pool), .generator = g};
    builder.uses = NEW_ARRAY(builder.pool, uint32_t, 2 * (size_t)ssp->fact_count);
    struct lists filed = actions_by_key(builder.pool, ssp);
    for (uint32_t key = 0; key <= ssp->fact_count; key++) {
        emit_trie(&builder, filed, key);
        g->entry[key + 1] = (uint32_t)g->program.count;
        if (key < ssp->fact_count && list_length(filed, key))
            add_fact(g->keys, key);
    }
    pool_free(builder.pool);
    return g;
}

static void run(struct generator *g, uint32_t key, const word *state) {
    uint64_t steps = 2;
    for (uint32_t at = g->entry[key]; at < g->entry[key + 1];) {
        struct instruction instruction = g->program.items[at++];
        steps++;
        if (instruction.literal != NO_ID) {
            if (!literal_holds(state, instruction.literal))
                at = instruction.target;
            continue;
        }
        uint32_t formula = g->ssp->actions.items[instruction.target].precondition.formula;
        if (formula == NO_ID || term_holds(&g->ssp->terms.items[formula], state))
            g->applicable.items[g->applicable.count++] = instruction.target;
    }
    spend(STEP * steps);
}

id_vector *generator_applicable(struct generator *g, const word *state) {
    g->applicable.count = 0;
    if (has_overspent(g->ssp, state))
        return &g->applicable;
    EACH_BIT (fact, i, g->ssp->words, state[i] & g->keys[i])
        run(g, fact, state);
    run(g, g->ssp->fact_count, state);
    sort_unique(g->applicable.items, g->applicable.count);
    return &g->applicable;
}
