// A state's rule is replaced only by a cheaper one. Following the book is then no dearer than any
// of its policies. Where actions are free it must not loop either, which takes one key for states
// that are reduced alike: a step that only sets an erased fact would otherwise be taken for ever.
#include "book.h"

#include "cgilao/reduce/stand_ins.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/rounding.h"

struct entry {
    struct prospect prospect;
    double penalty, slack;
    uint32_t action;
    unsigned reductions : 31, is_optimal : 1;
};

struct book {
    struct pool *pool;
    const struct ssp *task;
    struct solver_settings settings;
    struct stand_ins *stand_ins;
    double reduced_penalty;
    unsigned reductions; // of any of its policies
    bool one_key;
    struct registry states;
    struct registry asked;         // real states with optimal answers, which need no reducing again
    VECTOR(struct entry) entries;  // by state
    VECTOR(struct answer) answers; // by asked state
    struct answer best;            // of the look-up in hand
    double penalty_of_best;
};

struct book *book_create(struct pool *pool, const struct ssp *task,
                         const struct solver_settings *settings, bool one_key) {
    struct reducer *reducer = reducer_create(pool, task, settings->reductions, settings->seed);
    struct book *book =
        MAKE(pool, struct book, pool, task, *settings, stand_ins_create(pool, reducer),
             reduced_task(reducer)->penalty, one_key ? settings->reductions : 0, one_key);
    book->states = registry_create(pool, task->words);
    book->asked = registry_create(pool, task->words);
    return book;
}

static double value_of(const struct entry *entry) {
    return entry->prospect.action_cost + entry->penalty * entry->prospect.give_up_probability;
}

static void merge(struct entry *old, struct entry new) {
    if (old->is_optimal)
        return;
    if (is_cheaper(new.prospect, old->prospect, new.penalty) ||
        (new.is_optimal &&new.penalty != old->penalty)) {
        *old = new;
    } else if (new.is_optimal || (new.penalty == old->penalty &&new.slack < old->slack)) {
        old->slack = fmax(0, value_of(old) - value_of(&new) + new.slack);
        old->is_optimal = new.is_optimal;
        old->reductions = new.reductions;
    }
}

static struct entry entry_for(const struct book *book, const struct policy *policy, size_t id) {
    uint32_t action = policy->rules.items[id].action;
    struct entry entry = {policy->prospects[id], policy->penalty,
                          policy->proof.slacks     ? policy->proof.slacks[id]
                          : policy->proof.is_known ? policy->proof.slack
                                                   : INFINITY,
                          action == GIVE_UP || policy->ssp == book->task
                              ? action
                              : policy->ssp->actions.items[action].origin};
    entry.slack = fmin(entry.slack, value_of(&entry));
    entry.is_optimal = is_close_enough(&book->settings, entry.prospect, entry.penalty, entry.slack);
    return entry;
}

static void add_entry(struct book *book, const word *state, struct entry entry) {
    uint32_t id =
        registry_add(&book->states, book->one_key ? fully_reduced(book->stand_ins, state) : state);
    if (id == book->entries.count)
        PUSH(book->pool, book->entries, entry);
    else
        merge(&book->entries.items[id], entry);
}

void book_add(struct book *book, const struct policy *policy, unsigned reductions,
              bool start_is_optimal) {
    book->reductions |= reductions;
    struct pool *scratch = pool_create(book->pool);
    id_vector order = book->one_key ? policy_rank_rules(scratch, policy) : (id_vector){0};
    for (size_t n = START_RULE + 1; n < policy->rules.count; n++) {
        size_t id = n <= order.count ? order.items[n - 1] : n;
        struct entry entry = entry_for(book, policy, id);
        entry.reductions = policy->proof.slacks ? reductions : 0;
        if (start_is_optimal && id == policy->steps.items[0].rule) {
            entry.is_optimal = true;
            entry.slack = fmin(entry.slack, policy->proof.slacks[START_RULE]);
        }
        add_entry(book, rule_state(policy, &policy->rules.items[id]), entry);
    }
    pool_free(scratch);
}

// A bound carries back over actions that are taken at once only if its search took them too, and
// giving up before them was no better.
static bool try_stand_in(void *context, const struct stand_in *stand_in) {
    struct book *book = context;
    uint32_t id = registry_find(&book->states, stand_in->state);
    if (id == NO_ID)
        return false;
    const struct entry *entry = &book->entries.items[id];
    double value = stand_in->cost + value_of(entry);
    bool has_bound = !stand_in->movers ||
                     (!(stand_in->movers & ~entry->reductions) && value <= book->reduced_penalty);
    bool is_optimal = has_bound && entry->is_optimal;
    if (!is_optimal && (value >= book->best.value || value > entry->penalty))
        return false;
    double bound = has_bound ? fmax(0, value - entry->slack) : 0;
    // The state's own rule stays in a tie, as the rules that lead to it count on that.
    bool keeps_own_rule = book->one_key && book->best.value <= value * (1 + CLEAR) &&
                          book->penalty_of_best == entry->penalty;
    book->best = (struct answer){
        keeps_own_rule ? book->best.action
                       : action_for_real_state(book->stand_ins, stand_in, entry->action),
        is_optimal, value, bound};
    book->penalty_of_best = entry->penalty;
    return is_optimal;
}

struct answer book_look_up(struct book *book, const word *state) {
    uint32_t asked = registry_find(&book->asked, state);
    if (asked != NO_ID)
        return book->answers.items[asked];
    book->best = (struct answer){GIVE_UP, .value = NAN};
    if (find_stand_in(book->stand_ins, state, book->reductions, try_stand_in, book)) {
        registry_add(&book->asked, state);
        PUSH(book->pool, book->answers, book->best);
    }
    return book->best;
}
