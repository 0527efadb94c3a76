// Each real state has a view: the real object for each one of its compact rule. Only the facts that
// a step changes are renamed, so finding out that there are too many states is quick.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/symmetries.h"
#include "cgilao/support/limits.h"

struct speller {
    struct pool *pool, *scratch;
    const struct policy *compact;
    struct objects *objects;
    struct policy *plain;
    struct lists changes; // by compact step: the facts that it flips, under its own rule's names
    struct registry *states;
    struct registry pairs; // by plain rule: its compact rule and its state, in one word
    id_vector views;       // of the rules that are one step further from the start, in their order
    word *state, *next;
};

static struct lists find_changes(struct pool *pool, const struct policy *compact,
                                 const word *nothing) {
    pair_vector changes = {0};
    EACH (rule, compact->rules)
        EACH_STEP (step, compact, rule) {
            limits_poll();
            if (step->rule == GOAL_RULE)
                continue;
            const word *before = rule->state == NO_ID ? nothing : rule_state(compact, rule),
                       *after =
                           facts_before(compact->renamings, step_renaming(compact, step),
                                        rule_state(compact, &compact->rules.items[step->rule]));
            EACH_BIT (fact, i, compact->ssp->fact_words, before[i] ^ after[i])
                PUSH(pool, changes, (struct pair){(uint32_t)(step - compact->steps.items), fact});
        }
    return lists_from_pairs(pool, &changes, compact->steps.count);
}

static uint32_t rule_after(struct speller *s, const struct step *step, const uint32_t *view) {
    const struct policy *compact = s->compact;
    copy_state(s->next, rule_state(compact, &compact->rules.items[step->rule]),
               compact->ssp->words);
    copy_state(s->next, s->state, compact->ssp->fact_words);
    EACH_LISTED (change, s->changes, step - compact->steps.items) {
        uint32_t fact = renamed_fact(s->objects, view, *change);
        s->next[fact / WORD_BITS] ^= (word)1 << fact % WORD_BITS;
    }
    uint32_t state = registry_add(s->states, s->next),
             rule = registry_add(&s->pairs, &(word){(word)step->rule << 32 | state});
    if (rule < s->plain->rules.count)
        return rule;
    PUSH(s->pool, s->plain->rules, (struct rule){state, GIVE_UP});
    const uint32_t *renaming = renaming_at(compact->renamings, step_renaming(compact, step));
    RESERVE(s->scratch, s->views, s->objects->count);
    for (uint32_t object = 0; object < s->objects->count; object++)
        s->views.items[s->views.count + renaming[object]] = view[object];
    s->views.count += s->objects->count;
    return rule;
}

static void complete_rule(struct speller *s, uint32_t id, const uint32_t *view) {
    limits_poll();
    const struct rule *rule = &s->compact->rules.items[*registry_state(&s->pairs, id) >> 32];
    if (id != START_RULE)
        copy_state(s->state, rule_state(s->plain, &s->plain->rules.items[id]), s->states->words);
    if (rule->action != GIVE_UP)
        set_action(s->plain, id, renamed_action(s->objects, view, rule->action, s->state),
                   rule->cost);
    EACH_STEP (step, s->compact, rule) {
        uint32_t next = step->rule == GOAL_RULE ? GOAL_RULE : rule_after(s, step, view);
        policy_add_step(s->pool, s->plain, id, (struct step){next, step->probability}, NO_RENAMING);
    }
}

// Breadth first, so only two layers of views are kept.
static bool complete_rules(struct speller *s, size_t max_rules) {
    id_vector layer = {0};
    APPEND(s->scratch, layer, renaming_at(s->compact->renamings, NO_RENAMING), s->objects->count);
    registry_add(&s->pairs, &(word){START_RULE});
    for (uint32_t id = START_RULE, first = id, end = id + 1; id < s->pairs.count; id++) {
        if (id == end) {
            pool_release(layer.items);
            layer = s->views;
            s->views = (id_vector){0};
            first = id;
            end = s->pairs.count;
        }
        complete_rule(s, id, layer.items + (size_t)(id - first) * s->objects->count);
        if (s->states->count > max_rules)
            return false;
    }
    return true;
}

struct policy *policy_spelt_out(struct pool *parent, const struct policy *compact,
                                size_t max_rules) {
    struct pool *pool = pool_create(parent), *scratch = pool_create(pool);
    uint32_t words = compact->ssp->words;
    struct speller s = {pool,
                        scratch,
                        compact,
                        compact->renamings->objects,
                        .states = NEW(pool, struct registry),
                        .pairs = registry_create(scratch, 1),
                        .state = NEW_ARRAY(scratch, word, words),
                        .next = NEW_ARRAY(scratch, word, words)};
    *s.states = registry_create(pool, words);
    s.plain = policy_create(pool, compact->ssp, s.states);
    s.changes = find_changes(scratch, compact, s.state);
    if (!complete_rules(&s, max_rules)) {
        pool_free(pool);
        return NULL;
    }
    pool_free(scratch);
    s.plain->pruned = compact->pruned;
    policy_merge_rules(pool, s.plain);
    s.plain->proof = compact->proof;
    return s.plain;
}
