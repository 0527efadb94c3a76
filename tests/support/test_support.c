#include "cgilao/support/components.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/lists.h"
#include "unit.h"

static void allocate_then_fail(void *pool) {
    id_vector ids = {0};
    struct pool *child = pool_create(pool);
    for (uint32_t i = 0; i < 10000; i++)
        PUSH(child, ids, i);
    fail(STATUS_INPUT, "after %zu", ids.count);
}

// The teardown checks that the child pool went with its parent.
static void a_failure_unwinds_without_leaking(void **pool) {
    struct failure failure;
    assert_false(attempt(allocate_then_fail, *pool, &failure));
    assert_int_equal(failure.status, STATUS_INPUT);
    assert_string_equal(failure.message, "cgilao: error: after 10000");
}

static void allocate_too_much(void *pool) {
    pool_allocate(pool, SIZE_MAX / 2, 16);
}

static void an_overflowing_size_is_out_of_memory(void **pool) {
    struct failure failure;
    assert_false(attempt(allocate_too_much, *pool, &failure));
    assert_int_equal(failure.status, STATUS_OUT_OF_MEMORY);
}

static void the_interner_tells_keys_apart_by_length(void **pool) {
    struct interner interner = {.pool = *pool};
    static const char zeros[200] = {0};
    for (uint32_t round = 0; round < 2; round++)
        for (uint32_t length = 0; length < sizeof zeros; length++)
            assert_int_equal(interner_add(&interner, zeros, length), length);
    assert_int_equal(interner_find(&interner, "x", 1), NO_ID);
}

static void the_registry_keeps_ids_as_it_grows(void **pool) {
    struct registry registry = registry_create(*pool, 2);
    for (uint32_t i = 0; i < 100000; i++)
        assert_int_equal(registry_add(&registry, (word[]){i % 7, (word)i << 40}), i);
    for (uint32_t i = 0; i < 100000; i++)
        assert_int_equal(registry_find(&registry, (word[]){i % 7, (word)i << 40}), i);
    assert_int_equal(registry_find(&registry, (word[]){7, 0}), NO_ID);
}

static void lists_keep_their_order_and_invert(void **pool) {
    pair_vector pairs = {0};
    const struct pair given[] = {{2, 1}, {0, 3}, {2, 0}, {0, 1}};
    APPEND(*pool, pairs, given, COUNT_OF(given));
    struct lists lists = lists_from_pairs(*pool, &pairs, 3);
    assert_memory_equal(lists.items, ((uint32_t[]){3, 1, 1, 0}), 4 * sizeof(uint32_t));
    assert_int_equal(list_length(lists, 1), 0);
    assert_memory_equal(lists_invert(*pool, lists, 3, 4).items, ((uint32_t[]){2, 0, 2, 0}),
                        4 * sizeof(uint32_t));
}

// Short lists, close ids and scattered ones are each sorted in their own way.
static void sorting_drops_repeats_at_any_length_and_spread(void **pool) {
    for (uint32_t count = 1; count < 3000; count *= 3)
        for (uint32_t gap = 1; gap < 1000000; gap *= 8) {
            id_vector ids = {0};
            for (uint32_t i = 0; i < 2 * count; i++)
                PUSH(*pool, ids, i * 7 % count * gap);
            assert_int_equal(sort_unique(ids.items, ids.count), count);
            for (uint32_t i = 0; i < count; i++)
                assert_int_equal(ids.items[i], i * gap);
        }
}

enum { CHAIN = 300000, LOOP = 3 };

// A long chain of small loops: far too deep for recursion.
static void chained_loops(void *context, uint32_t node, struct components *components) {
    (void)context;
    if (node + 1 < CHAIN)
        PUSH(components->pool, components->edges, node + 1);
    if (node % LOOP == LOOP - 1)
        PUSH(components->pool, components->edges, node + 1 - LOOP);
}

static void expect_last_loop(void *context, const struct components *components,
                             const uint32_t *members, size_t count) {
    uint32_t *left = context;
    assert_int_equal(count, LOOP);
    for (uint32_t i = 0; i < count; i++) {
        assert_int_equal(members[i], --*left);
        assert_int_equal(components_member(components, members[i]), i);
    }
    assert_int_equal(components_member(components, *left - 1), NO_ID);
}

static void components_come_last_first(void **pool) {
    uint32_t left = CHAIN;
    components_from(&(struct components){*pool, &left, chained_loops, expect_last_loop}, 0);
    assert_int_equal(left, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        POOL_TEST(a_failure_unwinds_without_leaking),
        POOL_TEST(an_overflowing_size_is_out_of_memory),
        POOL_TEST(the_interner_tells_keys_apart_by_length),
        POOL_TEST(the_registry_keeps_ids_as_it_grows),
        POOL_TEST(lists_keep_their_order_and_invert),
        POOL_TEST(sorting_drops_repeats_at_any_length_and_spread),
        POOL_TEST(components_come_last_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
