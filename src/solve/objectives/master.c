// A column is a policy, and a row says that the mean of its margins on one bound is not negative.
// The LP is tiny and is solved in fractions, so even a very small chance keeps its digits.
#include "master.h"

#include "cgilao/heuristics/linear_program.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/rounding.h"

// Of a bound: by which a lottery may miss it. For one policy, the share is NEGLIGIBLE.
static const double NEARLY = 1e-8;

enum { ROW_AT_LEAST_ONE, ROW_AT_MOST_ONE, ROW_CHANCE, FIRST_COUNTER_ROW };

static double value_of(const struct policy *policy) {
    return fmin(rule_value(policy, START_RULE), MAX_PENALTY);
}

static double margin_of(const struct master *m, const struct policy *policy, uint32_t row) {
    return row == ROW_CHANCE
               ? chance_margin(policy, m->least_chance, NEGLIGIBLE)
               : fmax(-MAX_PENALTY, counter_margin(policy, row - FIRST_COUNTER_ROW, NEGLIGIBLE));
}

// For the least value, or else for the highest goal probability within the other bounds.
static struct optimum solve(const struct master *m, struct pool *pool, bool counts_costs) {
    uint32_t rows = FIRST_COUNTER_ROW + counter_count(m->task);
    struct linear_program *program = linear_program_create(pool, rows, true);
    linear_program_bound(program, ROW_AT_LEAST_ONE, 1);
    linear_program_bound(program, ROW_AT_MOST_ONE, -1);
    EACH (policy, m->policies) {
        linear_program_add(program, ROW_AT_LEAST_ONE, 1);
        linear_program_add(program, ROW_AT_MOST_ONE, -1);
        for (uint32_t row = counts_costs ? ROW_CHANCE : FIRST_COUNTER_ROW; row < rows; row++)
            linear_program_add(program, row, margin_of(m, *policy, row));
        linear_program_end_column(program, counts_costs ? value_of(*policy)
                                                        : -margin_of(m, *policy, ROW_CHANCE));
    }
    return linear_program_solve(program);
}

static void take_prices(struct master *m, const double *prices, bool counts_costs) {
    m->prices =
        (struct prices){counts_costs, counts_costs ? fmin(prices[ROW_CHANCE], MAX_COST) : 1};
    for (uint32_t counter = 0; counter < counter_count(m->task); counter++)
        m->prices.counters[counter] = fmin(prices[FIRST_COUNTER_ROW + counter], MAX_COST);
}

static const struct policy *lottery_by(const struct master *m, const double *amounts) {
    VECTOR(struct ticket) tickets = {0};
    for (size_t n = m->policies.count; n-- > 0;)
        if (amounts[n] > 0)
            PUSH(m->pool, tickets, (struct ticket){amounts[n], m->policies.items[n]});
    return policy_of_lottery(m->pool, m->task, tickets.items, tickets.count);
}

// False if it has only eased a goal probability that was missed by rounding.
static bool weigh(struct master *m, struct pool *pool) {
    struct optimum optimum = solve(m, pool, true);
    if (optimum.amounts) {
        take_prices(m, optimum.prices, true);
        m->best = lottery_by(m, optimum.amounts);
        return true;
    }
    optimum = solve(m, pool, false);
    if (!optimum.amounts || m->best)
        fail(STATUS_INTERNAL, "GLPK could not weigh the policies");
    take_prices(m, optimum.prices, false);
    m->shortfall = 0;
    for (size_t n = 0; n < m->policies.count; n++)
        m->shortfall -= optimum.amounts[n] * margin_of(m, m->policies.items[n], ROW_CHANCE);
    double rounding = NEARLY * fmin(m->least_chance, 1 - m->least_chance);
    if (m->shortfall > rounding)
        return true;
    m->least_chance = nextafter(m->least_chance - 2 * rounding, 0);
    return false;
}

static void add_policy(struct master *m, const struct policy *policy) {
    PUSH(m->pool, m->policies, policy);
    struct pool *scratch = pool_create(m->pool);
    begin_due_step(&m->account); // a limit may have left a step open whose funds are spent
    while (!weigh(m, scratch))
        continue;
    end_step(&m->account, 0);
    pool_free(scratch);
}

struct master *master_create(struct pool *pool, const struct ssp *task) {
    struct master *m = MAKE(pool, struct master, pool, task, task->bounds->least_chance,
                            .account = open_account((struct technique){"master"}));
    add_policy(m, policy_of_giving_up(pool, task));
    return m;
}

static double score(const struct master *m, const struct policy *policy) {
    double sum = m->prices.counts_costs ? value_of(policy) : 0;
    sum -= m->prices.chance * margin_of(m, policy, ROW_CHANCE);
    for (uint32_t counter = 0; counter < counter_count(m->task); counter++)
        sum -= m->prices.counters[counter] * margin_of(m, policy, FIRST_COUNTER_ROW + counter);
    return sum;
}

bool master_offer(struct master *m, const struct policy *policy) {
    double lowest = INFINITY;
    EACH (known, m->policies)
        lowest = fmin(lowest, score(m, *known));
    bool is_new_low = score(m, policy) < lowest;
    add_policy(m, policy);
    return is_new_low;
}
