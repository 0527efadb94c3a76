// Where a token can be used up in only one way after each of its achievers, the two actions become
// one. Under `commit` nothing comes between them anyway, but now the heuristics know that too.
#include "cgilao/support/interner.h"
#include "commit/tokens.h"
#include "reduction.h"

struct fusion {
    struct pool *pool, *scratch;
    struct ssp *task;
    struct tokens tokens;
    uint32_t *finish_of; // by action: the one that follows it, or NO_ID
    bool *is_gone;       // by action
};

static const struct action *action_at(const struct fusion *f, uint32_t id) {
    return &f->task->actions.items[id];
}

static bool may_follow(const struct fusion *f, uint32_t start, uint32_t finish) {
    EACH_LITERAL (literal, f->task, action_at(f, finish)->precondition.literals)
        if (!span_has(f->task, effects_of(&f->tokens, start), *literal) &&
            (span_has(f->task, effects_of(&f->tokens, start), opposite(*literal)) ||
             condition_implies(f->task, &action_at(f, start)->precondition, opposite(*literal))))
            return false;
    return true;
}

static bool has_another_token(const struct fusion *f, uint32_t action, uint32_t token) {
    EACH_LITERAL (literal, f->task, effects_of(&f->tokens, action))
        if (fact_of(*literal) != fact_of(token) && has_fact(f->tokens.facts, fact_of(*literal)))
            return true;
    return false;
}

// Tokens that lead on to others are left to `commit`.
static bool find_finishes(struct fusion *f, uint32_t token) {
    EACH_LISTED (finish, f->tokens.index.testers, token)
        if (has_another_token(f, *finish, token))
            return false;
    EACH_LISTED (start, f->tokens.index.writers, token) {
        size_t ways = has_another_token(f, *start, token) ? 2 : 0;
        EACH_LISTED (finish, f->tokens.index.testers, token)
            if (may_follow(f, *start, *finish)) {
                f->finish_of[*start] = *finish;
                ways++;
            }
        if (ways > 1)
            return false;
    }
    return true;
}

// Those of `first` that `overriding` leaves alone, and all of `second`; none that `known` has.
static struct span store_union(struct fusion *f, struct span first, struct span overriding,
                               struct span second, struct span known) {
    id_vector *all = &f->task->literals;
    uint32_t at = (uint32_t)all->count;
    RESERVE(f->pool, *all, (size_t)first.count + second.count);
    EACH_LITERAL (literal, f->task, first)
        if (!span_has(f->task, overriding, *literal) &&
            !span_has(f->task, overriding, opposite(*literal)) &&
            !span_has(f->task, known, *literal))
            all->items[all->count++] = *literal;
    EACH_LITERAL (literal, f->task, second)
        if (!span_has(f->task, known, *literal))
            all->items[all->count++] = *literal;
    all->count = at + (all->count > at ? sort_unique(all->items + at, all->count - at) : 0);
    return (struct span){at, (uint32_t)all->count - at};
}

static double cost_of_success(const struct fusion *f, uint32_t id) {
    return action_at(f, id)->cost / success_of(f->task, action_at(f, id))->probability;
}

static void fuse(struct fusion *f, uint32_t start, uint32_t finish) {
    struct action *action = &f->task->actions.items[start];
    struct span begun = effects_of(&f->tokens, start), done = effects_of(&f->tokens, finish);
    action->cost = cost_of_success(f, start) + cost_of_success(f, finish);
    action->precondition.literals =
        store_union(f, action_at(f, finish)->precondition.literals, begun,
                    action->precondition.literals, (struct span){0});
    struct span effects = store_union(f, begun, done, done, action->precondition.literals);
    // The token was false all along.
    uint32_t *literals = f->task->literals.items + effects.first, kept = 0;
    for (uint32_t i = 0; i < effects.count; i++)
        if (!has_fact(f->tokens.facts, fact_of(literals[i])))
            literals[kept++] = literals[i];
    f->task->literals.count = effects.first + kept;
    action->outcomes = (struct span){(uint32_t)f->task->outcomes.count, 1};
    PUSH(f->pool, f->task->outcomes, (struct outcome){1, {effects.first, kept}});
    f->task->sequels[action->origin] = action_at(f, finish)->origin;
}

// Of fused actions that do the same, the cheapest is enough. Its literals lie back to back.
static void drop_dearer_twins(struct fusion *f) {
    struct interner shapes = {.pool = f->scratch};
    uint32_t *best = NEW_ARRAY(f->scratch, uint32_t, f->task->actions.count); // by shape
    id_vector shape = {0};
    for (uint32_t id = 0; id < f->task->actions.count; id++) {
        const struct action *action = action_at(f, id);
        if (f->task->sequels[action->origin] == NO_ID)
            continue;
        struct span needs = action->precondition.literals;
        shape.count = 0;
        PUSH(f->scratch, shape, needs.count);
        APPEND(f->scratch, shape, f->task->literals.items + needs.first,
               needs.count + effects_of(&f->tokens, id).count);
        uint32_t known = interner_count(&shapes),
                 own = interner_add(&shapes, shape.items, shape.count * sizeof *shape.items);
        bool is_best = own == known || action->cost < action_at(f, best[own])->cost;
        if (own < known)
            f->is_gone[is_best ? best[own] : id] = true;
        best[own] = is_best ? id : best[own];
        f->is_gone[id] |= action->cost > f->task->penalty;
    }
}

// The task shares its literals and outcomes with the real one until now.
static void prepare(struct fusion *f) {
    struct ssp *task = f->task;
    size_t origins = 0;
    EACH (action, task->actions)
        origins = action->origin < origins ? origins : action->origin + 1;
    task->sequels = no_ids(f->pool, origins);
    UNSHARE(f->pool, task->literals);
    UNSHARE(f->pool, task->outcomes);
    f->finish_of = no_ids(f->scratch, task->actions.count);
    f->is_gone = NEW_ARRAY(f->scratch, bool, task->actions.count);
}

static struct span without_facts(struct fusion *f, struct span literals, const word *facts) {
    id_vector *all = &f->task->literals;
    uint32_t first = (uint32_t)all->count;
    RESERVE(f->pool, *all, literals.count);
    EACH_LITERAL (literal, f->task, literals)
        if (is_negated(*literal) || !has_fact(facts, fact_of(*literal)))
            all->items[all->count++] = *literal;
    return (struct span){first, (uint32_t)all->count - first};
}

// What only said that nothing was under way now always holds.
static void drop_what_always_holds(struct fusion *f) {
    struct ssp *task = f->task;
    struct action_index index = index_actions(f->scratch, task);
    word *facts = NEW_ARRAY(f->pool, word, task->words);
    for (uint32_t fact = 0; fact < task->fact_count; fact++)
        if (list_length(index.writers, make_literal(fact, true)) == 0)
            add_fact(facts, fact);
    for (size_t n = 0; n < task->initial_probabilities.count; n++)
        keep_facts(facts, initial_state(task, n), task->words);
    EACH (action, task->actions)
        action->precondition.literals = without_facts(f, action->precondition.literals, facts);
    EACH (outcome, task->outcomes)
        outcome->literals = without_facts(f, outcome->literals, facts);
    task->constants = facts;
}

static bool fuse_all(struct fusion *f) {
    bool any = false;
    prepare(f);
    EACH_TRUE_FACT (fact, f->tokens.facts, f->task->words) {
        uint32_t token = make_literal(fact, false);
        if (!find_finishes(f, token))
            continue;
        any = true;
        EACH_LISTED (start, f->tokens.index.writers, token)
            if (!(f->is_gone[*start] = f->finish_of[*start] == NO_ID))
                fuse(f, *start, f->finish_of[*start]);
        EACH_LISTED (finish, f->tokens.index.testers, token)
            f->is_gone[*finish] = true;
    }
    drop_dearer_twins(f);
    KEEP_IF(action, f->task->actions, !f->is_gone[action - f->task->actions.items]);
    if (any)
        drop_what_always_holds(f);
    return any;
}

static bool rewrite(struct pool *pool, struct ssp *task) {
    struct pool *scratch = pool_create(pool);
    struct fusion f = {pool, scratch, task, find_tokens(scratch, task)};
    bool has_fused = f.tokens.facts && fuse_all(&f);
    pool_free(scratch);
    return has_fused;
}

extern const struct reduction commit_reduction;

const struct reduction fuse_reduction = {
    .label = {"fuse", "make one action of a start and its only finish"},
    .part_of = &commit_reduction,
    .traits = CHANGES_VALUES | NEEDS_NO_ALLOWANCE | SKIPS_STATES,
    .rewrite = rewrite,
};
