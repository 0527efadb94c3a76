// Finds which fluents are state and which values they take, and gives each value its fact.
#include "survey.h"

static uint32_t store_term(struct survey *s) {
    struct grounder *g = s->grounder;
    uint32_t at = (uint32_t)s->terms.count;
    count_size(g, g->builder.terms.count);
    APPEND(g->pool, s->terms, g->builder.terms.items, g->builder.terms.count);
    g->builder.terms.count = 0;
    return at;
}

static uint32_t store_condition(struct survey *s, const struct syntax *condition) {
    instantiate_condition(s->grounder, condition, true);
    return store_term(s);
}

static uint32_t store_effect(struct survey *s, const struct syntax *effect) {
    instantiate_merged(s->grounder, effect);
    return store_term(s);
}

static void instantiate_task(struct survey *s) {
    struct grounder *g = s->grounder;
    pair_vector rules = {0};
    g->size = g->builder.terms.count = g->numeric->expressions.count = 0;
    s->terms.count = s->actions.count = 0;
    for (size_t at = 0, next; at < g->instances.count; at = next) {
        next = bind_instance(g, at);
        uint32_t condition = store_condition(s, g->schema->precondition);
        if (g->schema->is_rule) {
            PUSH(g->pool, rules, (struct pair){atom_find(g, g->schema->effect), condition});
        } else if (!term_is_constant(&s->terms.items[condition], false)) {
            uint32_t effect = store_effect(s, g->schema->effect);
            PUSH(g->pool, s->actions, (struct surveyed){at, condition, effect});
        }
    }
    g->schema = NULL;
    s->goal = store_condition(s, g->task->goal);
    s->init = store_effect(s, g->task->init);
    s->definitions = lists_from_pairs(g->pool, &rules, g->atoms.count);
}

static _Noreturn void fail_for_trouble(struct grounder *g, struct trouble trouble, bool is_sure) {
    g->schema = NULL;
    if (trouble.action)
        bind_instance(g, trouble.action->instance);
    if (trouble.expression == NO_ID || (!trouble.action && !is_sure))
        fail_past_limit(g, MAX_SURVEY_STEPS, "steps in finding the values of numeric state");
    const struct expression *e = expression_at(g, trouble.expression);
    struct place place = e->source->place;
    bool is_update =
        e->operation != CONSTANT &&
        (e->source->kind == SYNTAX_UPDATE || e->source->kind == SYNTAX_INITIAL_VALUE) &&
        expression_at(g, e->left)->source == e->source->first;
    text_vector name = {0};
    const char *owner = instance_name(g, &name),
               *subject = is_update ? fluent_name(g, target_of(g, trouble.expression))
                                    : "a cost or probability",
               *doubt = is_sure ? "" : " (the states are too many to rule that out)";
    int status = is_sure ? STATUS_INPUT : STATUS_UNSUPPORTED;
    if (trouble.fault == FAULT_TOO_MANY_VALUES)
        fail_at(
            place, STATUS_UNSUPPORTED,
            "no bound was found for %s, which %s keeps changing; numeric state is limited to %d "
            "values for each function, so bound it in a precondition",
            fluent_name(g, target_of(g, trouble.expression)), owner, MAX_VALUES);
    if (trouble.fault == FAULT_TOO_LONG)
        fail_at(place, STATUS_UNSUPPORTED,
                "%s takes %s past the limit of 18 digits for numeric state, which is exact; "
                "does it have a bound?",
                owner, subject);
    if (trouble.fault == FAULT_NO_VALUE)
        fail_at(place, status, "%s needs %s here, which has no value in :init%s", owner,
                fluent_name(g, trouble.lacking), doubt);
    if (trouble.fault == FAULT_CONFLICT)
        fail_at(place, status, "%s can change %s in two ways at once that do not add up%s", owner,
                subject, doubt);
    if (trouble.fault == FAULT_BAD_CHANCE)
        fail_at(place, status, "the probabilities in %s can %s%s", owner,
                e->source->kind == SYNTAX_BRANCH ? "be negative" : "sum to more than 1", doubt);
    fail_at(place, status, "%s can divide by zero here%s", owner, doubt);
}

static void begin(struct survey *s) {
    s->grounder->steps = 0;
    s->trouble = s->growth = (struct trouble){.expression = NO_ID};
}

static bool find_values_quickly(struct survey *s, bool heeds_facts) {
    begin(s);
    walk_initial_states(s);
    if (heeds_facts && goes_on(s))
        bound_by_facts(s);
    close_values(s);
    return goes_on(s);
}

static void find_values(struct survey *s) {
    if (find_values_quickly(s, false) || find_values_quickly(s, true))
        return;
    struct trouble suspected = s->trouble.expression != NO_ID ? s->trouble : s->growth;
    begin(s);
    walk_all_states(s);
    if (s->trouble.expression != NO_ID)
        fail_for_trouble(s->grounder, s->trouble, true);
    if (is_out_of_steps(s))
        fail_for_trouble(s->grounder, suspected, false);
}

// A fluent with one value stays fixed to it, and needs no fact.
static void add_facts(struct grounder *g, struct pool *pool, struct ssp *ssp, uint32_t id,
                      bool names_every_atom) {
    struct fluent *fluent = fluent_at(g, id);
    bool has_choice = interner_count(&fluent->values) > 1;
    EACH_VALUE (fluent, true) {
        bool is_fact = has_choice && !is_fault(fluent->now);
        PUSH(g->pool, fluent->facts, is_fact ? ssp->fact_count++ : NO_ID);
        id_vector *names = is_fact ? &ssp->fact_names : &ssp->other_atom_names;
        if (is_fact || (names_every_atom && !is_fault(fluent->now)))
            PUSH(pool, *names,
                 append_value_name(pool, &ssp->names, g->task,
                                   interner_key(&g->numeric->fluent_keys, id), fluent->now));
    }
    fluent->is_open = has_choice;
}

void ground_numeric_state(struct grounder *g, struct pool *pool, struct ssp *ssp,
                          bool names_every_atom) {
    struct numeric *n = g->numeric = NEW(g->pool, struct numeric);
    n->fluent_keys.pool = g->pool;
    struct survey survey = {g, .words = ssp->words,
                            .holds_at_a_start =
                                NEW_ARRAY(g->pool, bool, 2 * (size_t)ssp->words * WORD_BITS)};
    // What is read is state, and so is all that its updates read.
    size_t known;
    do {
        known = n->state_count;
        instantiate_task(&survey);
    } while (n->state_count > known);
    size_t steps = g->steps;
    find_values(&survey);
    g->steps = steps;
    pool_release(survey.terms.items);
    for (uint32_t id = 0; id < n->fluents.count; id++)
        add_facts(g, pool, ssp, id, names_every_atom);
    ssp->words = ssp->fact_words = words_for(ssp->fact_count);
}
