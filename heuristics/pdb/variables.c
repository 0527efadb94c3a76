#include "variables.h"

#include "cgilao/support/limits.h"

// Projections need flat effects, so a fact that an effect tree changes is left out of every
// pattern.
static word *usable_facts(struct pool *pool, const struct ssp *ssp) {
    word *usable = NEW_ARRAY(pool, word, ssp->words), *by_trees = NEW_ARRAY(pool, word, ssp->words);
    struct footprint footprint = {0};
    EACH (action, ssp->actions) {
        action_footprint(pool, ssp, action, &footprint);
        EACH (literal, footprint.written)
            add_fact(is_flat(action) ? usable : by_trees, fact_of(*literal));
    }
    for (uint32_t i = 0; i < ssp->words; i++)
        usable[i] &= ~by_trees[i];
    return usable;
}

static bool is_exchange(const struct ssp *ssp, uint32_t a, uint32_t b) {
    spend(1);
    return is_negated(a) != is_negated(b) && are_mutex(ssp, fact_of(a), fact_of(b));
}

static bool share_a_predicate(const struct ssp *ssp, uint32_t a, uint32_t b) {
    const char *name = fact_name(ssp, a);
    size_t skipped = name[1] == '=' ? strlen("(= (") : 0;
    return strncmp(name, fact_name(ssp, b), skipped + strcspn(name + skipped, " )") + 1) == 0;
}

// The facts that an outcome gives in exchange for each fact, or takes in exchange for it. Where it
// offers several, as a drive does a place and a level of fuel, only those of one predicate are
// clear.
static struct lists exchanges(struct pool *pool, const struct ssp *ssp, bool only_clear) {
    pair_vector pairs = {0};
    EACH (action, ssp->actions)
        EACH_OUTCOME (outcome, ssp, action)
            EACH_LITERAL (own, ssp, outcome->literals) {
                limits_poll();
                uint32_t offers = 0;
                EACH_LITERAL (other, ssp, outcome->literals)
                    offers += is_exchange(ssp, *own, *other);
                EACH_LITERAL (other, ssp, outcome->literals)
                    if (is_exchange(ssp, *own, *other) &&
                        (!only_clear || offers == 1 ||
                         share_a_predicate(ssp, fact_of(*own), fact_of(*other))))
                        PUSH(pool, pairs, (struct pair){fact_of(*own), fact_of(*other)});
            }
    return lists_from_pairs(pool, &pairs, ssp->fact_count);
}

struct grouping {
    struct pool *pool;
    const struct ssp *ssp;
    struct variables *variables;
    struct lists exchanges, clear_exchanges;
    word *unused, *candidates;
    word *with_kin; // those that are exchanged for a fact of their own predicate
    pair_vector members;
};

static void join_group(struct grouping *g, uint32_t fact, size_t first) {
    PUSH(g->pool, g->members, (struct pair){g->variables->count, fact});
    g->variables->variable_of[fact] = g->variables->count;
    g->variables->value_of[fact] = (uint32_t)(g->members.count - 1 - first);
    remove_fact(g->unused, fact);
    for (uint32_t i = 0; i < g->ssp->words; i++)
        g->candidates[i] &=
            g->unused[i] & (g->ssp->compatible ? ~compatible_facts(g->ssp, fact)[i] : 0);
}

// One step of a counter is mutex with much else, but belongs with the other steps.
static word *facts_with_kin(struct pool *pool, const struct ssp *ssp,
                            struct lists clear_exchanges) {
    word *facts = NEW_ARRAY(pool, word, ssp->words);
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        EACH_LISTED (other, clear_exchanges, fact)
            if (!has_fact(facts, fact) && share_a_predicate(ssp, fact, *other))
                add_fact(facts, fact);
    return facts;
}

// A fact that is exchanged with few others says the most about its group, so those join first.
static uint32_t best_neighbour(const struct grouping *g, size_t first, bool only_clear) {
    struct lists by = only_clear ? g->clear_exchanges : g->exchanges;
    uint32_t best = NO_ID;
    for (size_t i = first; i < g->members.count; i++) {
        spend(list_length(by, g->members.items[i].item));
        EACH_LISTED (fact, by, g->members.items[i].item)
            if (has_fact(g->candidates, *fact) && (only_clear || !has_fact(g->with_kin, *fact)) &&
                (best == NO_ID ||
                 list_length(g->exchanges, *fact) < list_length(g->exchanges, best)))
                best = *fact;
    }
    return best;
}

static void grow_group(struct grouping *g, uint32_t seed) {
    if (!has_fact(g->unused, seed))
        return;
    size_t first = g->members.count;
    copy_state(g->candidates, g->unused, g->ssp->words);
    for (uint32_t fact = seed; fact != NO_ID;) {
        limits_poll();
        join_group(g, fact, first);
        fact = best_neighbour(g, first, true);
        fact = fact != NO_ID ? fact : best_neighbour(g, first, false);
    }
    g->variables->count++;
}

static pair_vector group_facts(struct pool *pool, const struct ssp *ssp,
                               struct variables *variables) {
    struct grouping grouping = {pool,
                                ssp,
                                variables,
                                exchanges(pool, ssp, false),
                                exchanges(pool, ssp, true),
                                usable_facts(pool, ssp),
                                NEW_ARRAY(pool, word, ssp->words)};
    grouping.with_kin = facts_with_kin(pool, ssp, grouping.clear_exchanges);
    EACH_LITERAL (literal, ssp, ssp->goal.literals)
        grow_group(&grouping, fact_of(*literal));
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        grow_group(&grouping, fact);
    return grouping.members;
}

// Replaces literals by their distinct variables.
static void to_variables(const struct variables *variables, id_vector *literals) {
    if (!literals->items)
        return;
    EACH (literal, *literals)
        *literal = variables->variable_of[fact_of(*literal)];
    literals->count = sort_unique(literals->items, literals->count);
    literals->count -= literals->count && LAST(*literals) == NO_ID;
}

struct variables *variables_create(struct pool *pool, const struct ssp *ssp) {
    struct variables *variables = NEW(pool, struct variables);
    variables->variable_of = no_ids(pool, ssp->fact_count);
    variables->value_of = NEW_ARRAY(pool, uint32_t, ssp->fact_count);
    struct pool *scratch = pool_create(pool);
    pair_vector members = group_facts(scratch, ssp, variables), changers = {0};
    variables->facts = lists_from_pairs(pool, &members, variables->count);
    struct footprint footprint = {0};
    for (uint32_t action = 0; action < ssp->actions.count; action++) {
        action_footprint(scratch, ssp, &ssp->actions.items[action], &footprint);
        to_variables(variables, &footprint.written);
        EACH (variable, footprint.written)
            PUSH(scratch, changers, (struct pair){*variable, action});
    }
    variables->changers = lists_from_pairs(pool, &changers, variables->count);
    EACH_LITERAL (literal, ssp, ssp->goal.literals)
        if (variables->variable_of[fact_of(*literal)] != NO_ID)
            PUSH(pool, variables->goals, fact_of(*literal));
    pool_free(scratch);
    return variables;
}
