#include "swaps.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/symmetries.h"
#include "cgilao/support/hash.h"

#include <stdlib.h>

// Objects that look alike but are not, like the cells of a grid, must not take quadratic time.
enum { MAX_OTHER_CLASSES = 24, FREE_FAILURES = 256 };

struct finder {
    struct pool *pool;
    struct objects *objects;
    struct symmetry_test *test;
    uint32_t *renaming;
    size_t failures_left;
    swap_vector swaps;
    id_vector last_members; // of the classes of the signature in hand
    uint32_t *class_of;     // by object: the first of its class
};

// Interchangeable objects stand in the same places of the same predicates, and of the goal.
static uint64_t signature(const struct objects *objects, const uint8_t *in_goal, uint32_t object) {
    uint64_t sum = 0;
    EACH_LISTED (fact, objects->facts, object) {
        size_t length;
        const uint32_t *spelling = fact_spelling(objects, *fact, &length);
        for (size_t place = 1; place < length; place++)
            if (spelling[place] == object)
                sum += hash_words((uint64_t[]){spelling[0], place, in_goal[*fact]}, 3);
    }
    return sum;
}

static struct lists group_by_signature(struct pool *pool, const struct objects *objects,
                                       uint32_t *count) {
    uint8_t *in_goal = NEW_ARRAY(pool, uint8_t, objects->ssp->fact_count);
    EACH_LITERAL (literal, objects->ssp, objects->ssp->goal.literals)
        in_goal[fact_of(*literal)] = 1 + is_negated(*literal);
    struct interner signatures = {.pool = pool};
    pair_vector members = {0};
    for (uint32_t object = 0; object < objects->count; object++) {
        uint64_t own = signature(objects, in_goal, object);
        PUSH(pool, members, (struct pair){interner_add(&signatures, &own, sizeof own), object});
    }
    *count = interner_count(&signatures);
    return lists_from_pairs(pool, &members, *count);
}

static int compare_facts(const struct objects *objects, uint32_t a, uint32_t b) {
    size_t length, other_length;
    const uint32_t *first = fact_spelling(objects, a, &length),
                   *second = fact_spelling(objects, b, &other_length);
    for (size_t i = 0; i < length && i < other_length; i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

static int compare_keys(const void *a, const void *b, void *objects) {
    return compare_facts(objects, ((const struct pair *)a)->key, ((const struct pair *)b)->key);
}

static void add_swap(struct finder *f, uint32_t first, uint32_t second) {
    struct swap swap = {first, second};
    RESERVE(f->pool, swap.facts, 0);
    for (int n = 0; n < 2; n++)
        EACH_LISTED (fact, f->objects->facts, n ? second : first) {
            uint32_t image = renamed_fact(f->objects, f->renaming, *fact);
            if (compare_facts(f->objects, *fact, image) < 0)
                PUSH(f->pool, swap.facts, (struct pair){*fact, image});
        }
    qsort_r(swap.facts.items, swap.facts.count, sizeof *swap.facts.items, compare_keys, f->objects);
    size_t kept = 0; // a fact that names both objects came twice
    EACH (pair, swap.facts)
        if (kept == 0 || swap.facts.items[kept - 1].key != pair->key)
            swap.facts.items[kept++] = *pair;
    swap.facts.count = kept;
    APPEND(f->pool, swap.actions, moved_actions(f->test)->items, moved_actions(f->test)->count);
    PUSH(f->pool, f->swaps, swap);
}

static bool try_swap(struct finder *f, uint32_t first, uint32_t second) {
    uint32_t moved[] = {first, second};
    f->renaming[first] = second;
    f->renaming[second] = first;
    bool holds = is_symmetry(f->test, f->renaming, (struct id_range){moved, moved + 2});
    if (holds)
        add_swap(f, first, second);
    f->renaming[first] = first;
    f->renaming[second] = second;
    f->failures_left -= !holds;
    return holds;
}

// The newest classes are tried first, since objects of a kind tend to be declared together.
static void classify(struct finder *f, uint32_t object) {
    size_t count = f->last_members.count;
    for (size_t back = 1;
         back <= count && back <= MAX_OTHER_CLASSES && f->failures_left > 0 && funds_left() > 0;
         back++) {
        uint32_t *last = &f->last_members.items[count - back];
        if (try_swap(f, *last, object)) {
            f->class_of[object] = f->class_of[*last];
            *last = object;
            return;
        }
    }
    PUSH(f->pool, f->last_members, object);
}

static int compare_swaps(const void *left, const void *right, void *context) {
    const struct swap *a = left, *b = right;
    const uint32_t *class_of = context;
    if (class_of[a->first] != class_of[b->first])
        return class_of[a->first] < class_of[b->first] ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

swap_vector find_swaps(struct pool *pool, struct objects *objects) {
    struct finder f = {pool,
                       objects,
                       symmetry_test_create(pool, objects),
                       identity_renaming(pool, objects),
                       FREE_FAILURES + objects->count,
                       .class_of = identity_renaming(pool, objects)};
    uint32_t count;
    struct lists alike = group_by_signature(pool, objects, &count);
    for (uint32_t group = 0; group < count; group++) {
        f.last_members.count = 0;
        EACH_LISTED (object, alike, group)
            classify(&f, *object);
    }
    if (f.swaps.count)
        qsort_r(f.swaps.items, f.swaps.count, sizeof *f.swaps.items, compare_swaps, f.class_of);
    return f.swaps;
}
