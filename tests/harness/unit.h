// What every cmocka test includes. Each test gets a fresh pool as its state.
#pragma once

#include "fixtures.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static inline int create_pool(void **pool) {
    *pool = pool_create(NULL);
    return 0;
}

static inline int free_pool(void **pool) {
    pool_free(*pool);
    return pool_bytes_in_use() != 0;
}

#undef fail // cmocka's macro would hide the planner's function
#define POOL_TEST(name) cmocka_unit_test_setup_teardown(name, create_pool, free_pool)
#define assert_close(a, b, tolerance) assert_true(fabs((a) - (b)) <= (tolerance))
#define BENCHMARK(path) PROJECT_ROOT "/benchmarks/" path
