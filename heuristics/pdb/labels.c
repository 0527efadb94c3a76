#include "labels.h"

#include "cgilao/support/limits.h"

static void find_mutexes(struct labels *l) {
    const struct abstraction *a = l->abstraction;
    const struct ssp *ssp = a->ssp;
    l->mutexes = NEW_ARRAY(l->pool, word, ((size_t)ssp->fact_words * WORD_BITS) * l->words);
    spend(ssp->fact_count * l->words);
    if (ssp->compatible)
        EACH_TRUE_FACT (fact, a->pattern, ssp->fact_words)
            EACH_BIT (other, i, ssp->fact_words, ~compatible_facts(ssp, fact)[i]) {
                add_fact(l->mutexes + other * l->words, a->places[fact]);
                spend(1);
            }
}

// Into two views in a row: the facts that they make true, and those that they make false.
static bool view_literals(const struct labels *l, struct span literals, word *views) {
    const struct abstraction *a = l->abstraction;
    bool is_seen = false;
    memset(views, 0, 2 * sizeof *views * l->words);
    spend(STEP * (1 + literals.count));
    EACH_LITERAL (literal, a->ssp, literals)
        if (has_fact(a->pattern, fact_of(*literal))) {
            add_fact(views + (is_negated(*literal) ? l->words : 0), a->places[fact_of(*literal)]);
            is_seen = true;
        }
    return is_seen;
}

// A fact that the pattern lacks still rules out those of the pattern that are mutex with it.
static void view_condition(const struct labels *l, const struct condition *condition, word *views) {
    view_literals(l, condition->literals, views);
    EACH_LITERAL (literal, l->abstraction->ssp, condition->literals)
        for (uint32_t i = 0; i < l->words && !is_negated(*literal); i++)
            views[l->words + i] |= l->mutexes[(size_t)fact_of(*literal) * l->words + i];
}

static id_vector changers_of(const struct labels *l, const struct variables *variables) {
    const struct abstraction *a = l->abstraction;
    bool *is_taken = NEW_ARRAY(l->pool, bool, variables->count);
    id_vector changers = {0};
    EACH_TRUE_FACT (fact, a->pattern, a->ssp->fact_words) {
        uint32_t variable = variables->variable_of[fact];
        if (!is_taken[variable])
            EACH_LISTED (action, variables->changers, variable)
                PUSH(l->pool, changers, *action);
        is_taken[variable] = true;
    }
    changers.count = sort_unique(changers.items, changers.count);
    return changers;
}

static void group_actions(struct labels *l, id_vector changers) {
    const struct ssp *ssp = l->abstraction->ssp;
    size_t words = l->words;
    VECTOR(word) key = {0};
    RESERVE(l->pool, key, 0);
    word *condition = NEW_ARRAY(l->pool, word, 2 * words + 1); // and the label
    pair_vector vetoes = {0};
    EACH (id, changers) {
        limits_poll();
        const struct action *action = &ssp->actions.items[*id];
        bool changes = false;
        key.count = 0;
        EXTEND_TO(l->pool, key, words + action->outcomes.count * (1 + 2 * words));
        word *at = key.items + words;
        EACH_OUTCOME (outcome, ssp, action) {
            memcpy(at, &outcome->probability, sizeof *at);
            changes |= view_literals(l, outcome->literals, at + 1);
            at += 1 + 2 * words;
        }
        if (!changes)
            continue;
        view_condition(l, &action->precondition, condition);
        copy_state(key.items, condition, words);
        uint32_t label = interner_add(&l->keys, key.items, key.count * sizeof(word)),
                 known = interner_count(&l->vetoes);
        PUSH(l->pool, l->members, (struct pair){label, *id});
        condition[2 * words] = label;
        if (interner_add(&l->vetoes, condition + words, (words + 1) * sizeof(word)) == known)
            PUSH(l->pool, vetoes, (struct pair){label, known});
    }
    l->count = interner_count(&l->keys);
    l->vetoes_of = lists_from_pairs(l->pool, &vetoes, l->count);
}

// A fact that few labels need is likely to be seldom true.
static void index_by_need(struct labels *l) {
    uint32_t none = l->abstraction->width, *demand = NEW_ARRAY(l->pool, uint32_t, none + 1);
    pair_vector pairs = {0};
    demand[none] = UINT32_MAX;
    for (uint32_t label = 0; label < l->count; label++)
        EACH_TRUE_FACT (place, (const word *)interner_key(&l->keys, label), l->words)
            demand[place]++;
    for (uint32_t label = 0; label < l->count; label++) {
        uint32_t rarest = none;
        EACH_TRUE_FACT (place, (const word *)interner_key(&l->keys, label), l->words)
            rarest = demand[place] < demand[rarest] ? place : rarest;
        PUSH(l->pool, pairs, (struct pair){rarest, label});
    }
    l->by_need = lists_from_pairs(l->pool, &pairs, none + 1);
}

struct labels labels_for(struct pool *pool, const struct abstraction *abstraction,
                         const struct variables *variables) {
    struct labels l = {pool, abstraction, .words = abstraction->views.words, .keys = {pool},
                       .vetoes = {pool}};
    find_mutexes(&l);
    l.goal = NEW_ARRAY(pool, word, 2 * l.words);
    view_condition(&l, &abstraction->ssp->goal, l.goal);
    group_actions(&l, changers_of(&l, variables));
    index_by_need(&l);
    return l;
}

bool is_goal_view(const struct labels *l, const word *view) {
    return is_subset(l->goal, view, l->words) && !overlap(l->goal + l->words, view, l->words);
}

static void add_applicable(struct labels *l, uint32_t need, const word *view) {
    size_t tests = list_length(l->by_need, need);
    EACH_LISTED (label, l->by_need, need)
        if (is_subset(interner_key(&l->keys, *label), view, l->words))
            EACH_LISTED (veto, l->vetoes_of, *label) {
                tests++;
                if (!overlap(interner_key(&l->vetoes, *veto), view, l->words)) {
                    PUSH(l->pool, l->applicable, *label);
                    break;
                }
            }
    spend(STEP * (1 + tests));
}

void find_applicable_labels(struct labels *l, const word *view) {
    l->applicable.count = 0;
    EACH_TRUE_FACT (place, view, l->words)
        add_applicable(l, place, view);
    add_applicable(l, l->abstraction->width, view);
}
