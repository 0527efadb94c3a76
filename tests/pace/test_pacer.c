// What an account may spend beside a search, by how well it pays.
#include "cgilao/pace/pacer.h"
#include "unit.h"

enum { ROUNDS = 10000, SEARCH = 100000, PIECE = 20000 };

// The share of the work that a technique gets, if each piece saves so many times its cost.
static double share_for(struct account *account, double yield) {
    uint64_t started = work_done;
    double before = account->spent;
    for (int round = 0; round < ROUNDS; round++) {
        spend(SEARCH);
        if (!begin_step(account, PIECE))
            continue;
        spend(PIECE);
        end_step(account, yield * PIECE);
    }
    return (account->spent - before) / work_since(started);
}

static void what_does_not_pay_rests_but_never_for_good(void **state) {
    (void)state;
    struct account account = open_account((struct technique){"idle", .share = 0.1});
    double share = share_for(&account, 0);
    assert_true(share >= 0.1 / 17 && share < 0.1 / 4);
    assert_false(account.entry->is_on);
}

static void a_rest_leaves_the_least_share(void **state) {
    (void)state;
    struct account account =
        open_account((struct technique){"patient", .share = 0.1, .least_share = 0.05});
    double share = share_for(&account, 0);
    assert_true(share > 0.045 && share < 0.075);
}

static void what_begins_to_pay_gets_all_that_it_asks_for(void **state) {
    (void)state;
    struct account account = open_account((struct technique){"late", .share = 0.1});
    share_for(&account, 0);
    assert_close(share_for(&account, 2), (double)PIECE / (SEARCH + PIECE), 0.01);
    assert_true(account.entry->is_on);
}

static void a_large_step_waits_and_is_told_its_funds(void **state) {
    (void)state;
    struct account account = open_account((struct technique){"large", .share = 0.1});
    assert_false(begin_step(&account, 1e8));
    assert_false(can_afford(&account, 1e6));
    spend(4000000000);
    assert_true(begin_step(&account, 1e8));
    assert_close(funds_left(), 1e8, 1e6);
    spend(300000000);
    assert_true(funds_left() < 0);
    end_step(&account, 0);
    assert_true(isinf(funds_left()));
    assert_close(account.entry->overdraft, 2e8, 1e6);
    assert_false(begin_step(&account, 0));
}

static void a_set_up_waits_and_so_does_a_step_that_asked_for_more(void **state) {
    (void)state;
    struct account account =
        open_account((struct technique){"slow", .advance = 100, .set_up = 150});
    assert_false(can_afford(&account, 0));
    grant(&account, 4 * 50); // it opens at a quarter
    assert_true(begin_step(&account, 0));
    spend(100);
    end_step(&account, 0);
    assert_true(begin_step(&account, 0));
    ask_for_more(&account);
    end_step(&account, 0);
    grant(&account, 4 * 49);
    assert_false(can_afford(&account, 0));
    grant(&account, 4 * 1);
    assert_true(can_afford(&account, 0));
}

static void a_step_does_not_pay_for_excused_work(void **state) {
    (void)state;
    struct account account = open_account((struct technique){"host", .advance = 100});
    assert_true(begin_step(&account, 0));
    spend(10);
    double outer = charged_work();
    spend(500);
    double inner = charged_work();
    spend(500);
    excuse(inner);
    excuse(outer);
    assert_close(funds_left(), 90, 0);
    end_step(&account, 0);
    assert_close(account.last_step, 10, 0);
}

static void a_part_gets_no_more_than_its_step_has(void **state) {
    (void)state;
    struct account whole = open_account((struct technique){"whole", .advance = 100}), part;
    assert_true(begin_step(&whole, 0));
    begin_part(&part, 30);
    assert_close(funds_left(), 30, 0);
    spend(40);
    end_step(&part, 0);
    begin_part(&part, 1000);
    assert_close(funds_left(), 60, 0);
    end_step(&part, 0);
    end_step(&whole, 0);
    assert_close(whole.entry->work, 40, 0);
}

static void an_inner_step_is_booked_once(void **state) {
    (void)state;
    struct account outer = open_account((struct technique){"outer"}),
                   inner = open_account((struct technique){"inner"});
    begin_due_step(&outer);
    spend(30);
    begin_due_step(&inner);
    spend(12);
    end_step(&inner, 0);
    end_step(&outer, 0);
    assert_close(outer.entry->work, 30, 0);
    assert_close(inner.entry->work, 12, 0);
    assert_close(outer.last_step, 42, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_does_not_pay_rests_but_never_for_good),
        cmocka_unit_test(a_rest_leaves_the_least_share),
        cmocka_unit_test(what_begins_to_pay_gets_all_that_it_asks_for),
        cmocka_unit_test(a_large_step_waits_and_is_told_its_funds),
        cmocka_unit_test(a_set_up_waits_and_so_does_a_step_that_asked_for_more),
        cmocka_unit_test(a_step_does_not_pay_for_excused_work),
        cmocka_unit_test(a_part_gets_no_more_than_its_step_has),
        cmocka_unit_test(an_inner_step_is_booked_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
