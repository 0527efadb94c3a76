// Outcomes that differ only in the variable are of one kind. An LP finds amounts under which each
// kind always takes the same toll. Any amounts that never rise would be sound, so it is not
// trusted.
#include "amounts.h"

#include "cgilao/heuristics/linear_program.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

#include <math.h>

// The least toll is at most so many units.
enum { MAX_SCALE = 64 };

struct move {
    uint32_t kind, from, to; // the last two are values
};

struct survey {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    uint32_t variable;
    struct interner kinds, moves;
    number_vector key;
};

static const struct move *move_at(const struct survey *s, uint32_t id) {
    return interner_key(&s->moves, id);
}

// Adds the other literals to the key. Returns the fact of the variable that these make true, or
// NO_ID.
static uint32_t split_literals(struct survey *s, struct span literals, uint32_t *own_count) {
    uint32_t fact = NO_ID;
    *own_count = 0;
    spend(STEP * (uint64_t)literals.count);
    EACH_LITERAL (literal, s->ssp, literals) {
        if (s->variables->variable_of[fact_of(*literal)] != s->variable) {
            PUSH(s->pool, s->key, *literal);
            continue;
        }
        ++*own_count;
        fact = is_negated(*literal) ? fact : fact_of(*literal);
    }
    return fact;
}

// False unless each outcome leaves the variable alone, or takes it from the value that the action
// needs to another.
static bool add_moves(struct survey *s, const struct action *action) {
    uint32_t count;
    s->key.count = 0;
    uint32_t from = split_literals(s, action->precondition.literals, &count);
    EACH_OUTCOME (outcome, s->ssp, action) {
        PUSH(s->pool, s->key, -outcome->probability);
        uint32_t to = split_literals(s, outcome->literals, &count);
        if (count == 0)
            continue;
        if (from == NO_ID || to == NO_ID || count != 2 ||
            !span_has(s->ssp, outcome->literals, make_literal(from, true)))
            return false;
        struct move move = {interner_add(&s->kinds, s->key.items, s->key.count * sizeof(double)),
                            s->variables->value_of[from], s->variables->value_of[to]};
        interner_add(&s->moves, &move, sizeof move);
    }
    return true;
}

// Most variables that go round fail this, which spares them the LP.
static bool has_top(const struct survey *s, uint32_t values) {
    bool *is_entered = NEW_ARRAY(s->pool, bool, values);
    for (uint32_t id = 0; id < interner_count(&s->moves); id++)
        is_entered[move_at(s, id)->to] = true;
    return memchr(is_entered, false, values) != NULL;
}

// The columns are the values' amounts, and then the kinds' tolls less 1. Each move is two rows,
// which say that from - to - toll = 0. NULL if there is no solution.
static const double *solve(const struct survey *s, uint32_t values) {
    uint32_t moves = interner_count(&s->moves), columns = values + interner_count(&s->kinds);
    struct linear_program *program = linear_program_create(s->pool, 2 * moves, false);
    pair_vector entries = {0};
    for (uint32_t id = 0; id < moves; id++) {
        linear_program_bound(program, 2 * id, 1);
        linear_program_bound(program, 2 * id + 1, -1);
        PUSH(s->pool, entries, (struct pair){move_at(s, id)->from, 2 * id});
        PUSH(s->pool, entries, (struct pair){move_at(s, id)->to, 2 * id + 1});
        PUSH(s->pool, entries, (struct pair){values + move_at(s, id)->kind, 2 * id + 1});
    }
    struct lists rows = lists_from_pairs(s->pool, &entries, columns);
    for (uint32_t column = 0; column < columns; column++) {
        EACH_LISTED (row, rows, column) {
            linear_program_add(program, *row, 1);
            linear_program_add(program, *row ^ 1, -1);
        }
        linear_program_end_column(program, 1);
    }
    return linear_program_solve(program).amounts;
}

// The least that makes all the amounts whole, if there is one.
static double scale_for(const double *amounts, uint32_t count) {
    for (int scale = 1; scale < MAX_SCALE; scale++) {
        uint32_t whole = 0;
        while (whole < count && fabs(remainder(scale * amounts[whole], 1)) < 1.0 / MAX_SCALE / 2)
            whole++;
        if (whole == count)
            return scale;
    }
    return MAX_SCALE;
}

static bool survey_amounts(struct survey *s, double *amounts) {
    const struct variables *variables = s->variables;
    EACH_LISTED (action, variables->changers, s->variable) {
        limits_poll();
        if (!add_moves(s, &s->ssp->actions.items[*action]))
            return false;
    }
    uint32_t values = list_length(variables->facts, s->variable);
    const double *found =
        interner_count(&s->moves) >= 2 * interner_count(&s->kinds) && has_top(s, values)
            ? solve(s, values)
            : NULL;
    if (!found)
        return false;
    for (uint32_t id = 0; id < interner_count(&s->moves); id++)
        if (!(found[move_at(s, id)->from] >= found[move_at(s, id)->to]) ||
            found[move_at(s, id)->from] > UINT32_MAX)
            return false;
    double scale = scale_for(found, values);
    EACH_LISTED (fact, variables->facts, s->variable)
        amounts[*fact] = round(scale * found[variables->value_of[*fact]]);
    return true;
}

bool find_amounts(struct pool *parent, const struct ssp *ssp, const struct variables *variables,
                  uint32_t variable, double *amounts) {
    if (list_length(variables->facts, variable) <= 2)
        return false;
    struct pool *pool = pool_create(parent);
    bool is_found = survey_amounts(
        &(struct survey){pool, ssp, variables, variable, {.pool = pool}, {.pool = pool}}, amounts);
    pool_free(pool);
    return is_found;
}
