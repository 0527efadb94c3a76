#include "state_reader.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/atom_names.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/json.h"
#include "statics.h"

#include <stdarg.h>

// A function with its arguments, whose values have atoms.
struct fluent {
    bool needs_value; // it has facts, and one holds in each initial state
    uint32_t listed;  // the atom of its value in the question, or NO_ID
};

struct state_reader {
    struct pool *pool, *json_pool;
    const struct ssp *task;
    struct interner atoms; // the facts, in their order, and then the atoms that always hold
    word *lasting;         // facts that hold at first, and that no action deletes
    word *state;
    struct interner fluent_names; // such as "fuel truck"
    VECTOR(struct fluent) fluents;
    const char *unused_value; // in the question
    struct statics *statics;
    text_vector name;
    char error[1024], warning[1024];
};

static word *find_lasting_facts(struct pool *pool, const struct ssp *task) {
    word *lasting = NEW_ARRAY(pool, word, task->words);
    copy_state(lasting, initial_state(task, 0), task->words);
    for (size_t n = 1; n < task->initial_probabilities.count; n++)
        for (uint32_t i = 0; i < task->words; i++)
            lasting[i] &= initial_state(task, n)[i];
    struct footprint footprint = {0};
    EACH (action, task->actions) {
        action_footprint(pool, task, action, &footprint);
        EACH (literal, footprint.written)
            if (is_negated(*literal))
                remove_fact(lasting, fact_of(*literal));
    }
    return lasting;
}

static uint32_t fluent_of(const struct state_reader *r, const char *atom) {
    const char *name = atom_subject(atom);
    return gives_value(atom) ? interner_find(&r->fluent_names, name, strcspn(name, ")")) : NO_ID;
}

static void learn_atom(struct state_reader *r, const char *name, bool can_change) {
    interner_add(&r->atoms, name, strlen(name));
    statics_add_atom(r->statics, name, can_change);
    if (gives_value(name) && fluent_of(r, name) == NO_ID) {
        interner_add(&r->fluent_names, atom_subject(name), strcspn(atom_subject(name), ")"));
        PUSH(r->pool, r->fluents, (struct fluent){0});
    }
}

// No action takes a value away.
static void find_needed_values(struct state_reader *r) {
    const struct ssp *task = r->task;
    size_t *starts = NEW_ARRAY(r->pool, size_t, r->fluents.count);
    for (size_t n = 0; r->fluents.count && n < task->initial_probabilities.count; n++)
        EACH_TRUE_FACT (fact, initial_state(task, n), task->fact_words) {
            uint32_t fluent = fluent_of(r, fact_name(task, fact));
            if (fluent != NO_ID && ++starts[fluent] == task->initial_probabilities.count)
                r->fluents.items[fluent].needs_value = !has_fact(r->lasting, fact);
        }
}

struct state_reader *state_reader_create(struct pool *pool, const struct ssp *task,
                                         const struct interner *derived_predicates) {
    struct state_reader *r =
        MAKE(pool, struct state_reader, pool, NULL, task, {.pool = pool},
             find_lasting_facts(pool, task), NEW_ARRAY(pool, word, task->words), {.pool = pool},
             .statics = statics_create(pool, derived_predicates));
    for (uint32_t fact = 0; fact < task->fact_count; fact++)
        learn_atom(r, fact_name(task, fact), !has_fact(r->lasting, fact));
    EACH (name, task->other_atom_names)
        learn_atom(r, task->names.items + *name, false);
    find_needed_values(r);
    return r;
}

PRINTF_LIKE(2) static bool refuse(struct state_reader *r, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(r->error, sizeof r->error, format, arguments);
    va_end(arguments);
    return false;
}

static const char *atom_name(const struct state_reader *r, uint32_t atom) {
    return interner_key(&r->atoms, atom);
}

static bool note_value(struct state_reader *r, uint32_t atom) {
    uint32_t fluent = fluent_of(r, atom_name(r, atom));
    if (fluent == NO_ID)
        return true;
    uint32_t *listed = &r->fluents.items[fluent].listed;
    if (*listed != NO_ID && *listed != atom)
        return refuse(r, "no state has both %.200s and %.200s", atom_name(r, *listed),
                      atom_name(r, atom));
    *listed = atom;
    return true;
}

// A caller may well list a counter, such as total-cost, which is no part of the state.
static bool add_atom(struct state_reader *r, const char *text, size_t length) {
    uint32_t atom = interner_find(&r->atoms, text, length);
    if (atom == NO_ID) {
        respell_atom(r->pool, &r->name, text, length);
        atom = interner_find(&r->atoms, r->name.items, r->name.count);
    }
    if (atom == NO_ID && gives_value(r->name.items) && fluent_of(r, r->name.items) == NO_ID) {
        r->unused_value = text;
        return true;
    }
    if (atom == NO_ID)
        return refuse(r, "the task has no atom %.200s that can ever hold", text);
    statics_note_listed(r->statics, atom);
    if (atom < r->task->fact_count)
        add_fact(r->state, atom);
    return note_value(r, atom);
}

static bool has_all_values(struct state_reader *r) {
    for (uint32_t id = 0; id < r->fluents.count; id++)
        if (r->fluents.items[id].needs_value && r->fluents.items[id].listed == NO_ID)
            return refuse(r, "\"state\" lacks the value of (%.200s); spell it like \"(= (f) 3)\"",
                          (const char *)interner_key(&r->fluent_names, id));
    return true;
}

static bool add_atoms(struct state_reader *r, const json_t *atoms) {
    if (!json_is_array(atoms))
        return refuse(r, "a question is an object like {\"state\": [\"(at home)\"]}");
    r->unused_value = NULL;
    EACH (fluent, r->fluents)
        fluent->listed = NO_ID;
    for (size_t i = 0; i < json_array_size(atoms); i++) {
        const json_t *text = json_array_get(atoms, i);
        if (!json_is_string(text))
            return refuse(r, "item %zu of \"state\" is no text like \"(at home)\"", i + 1);
        if (!add_atom(r, json_string_value(text), json_string_length(text)))
            return false;
    }
    return has_all_values(r);
}

// Without it all is left, as in the initial states.
static bool add_left(struct state_reader *r, const json_t *left) {
    const struct allowance *allowance = &r->task->allowance;
    if (!left || !counts_left(r->task))
        return true;
    double amount = json_number_value(left);
    if (!json_is_number(left) || amount < 0 || amount > allowance->amount)
        return refuse(r, "\"left\" must be a number from 0 to the %s of %.15g",
                      allowance_names[allowance->kind], allowance->amount);
    set_units_left(r->task, r->state, units_in(allowance, amount));
    return true;
}

// Grounding, the heuristics and the reductions all rely on the mutexes, and on nothing else.
static bool respects_mutexes(struct state_reader *r) {
    const struct ssp *task = r->task;
    EACH_TRUE_FACT (fact, r->state, task->fact_words) {
        if (are_mutex(task, fact, fact))
            return refuse(r, "no state with %.200s can be reached", fact_name(task, fact));
        if (!task->compatible ||
            is_subset(r->state, compatible_facts(task, fact), task->fact_words))
            continue;
        EACH_TRUE_FACT (other, r->state, task->fact_words)
            if (are_mutex(task, fact, other))
                return refuse(r, "no state with both %.200s and %.200s can be reached",
                              fact_name(task, fact), fact_name(task, other));
    }
    return true;
}

PRINTF_LIKE(2) static void add_warning(struct state_reader *r, const char *format, ...) {
    size_t used = strlen(r->warning);
    if (used)
        snprintf(r->warning + used, sizeof r->warning - used, "; ");
    used = strlen(r->warning);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(r->warning + used, sizeof r->warning - used, format, arguments);
    va_end(arguments);
}

static void warn_of_unused_parts(struct state_reader *r, json_t *question) {
    r->warning[0] = '\0';
    const char *lacking = statics_find_lacking(r->statics);
    if (lacking)
        add_warning(r,
                    "\"state\" lacks %.200s but lists others of its kind; no action changes "
                    "them, so all that the problem has are taken to hold",
                    lacking);
    if (r->unused_value)
        add_warning(r, "%.200s is not used, as that function is no part of the state",
                    r->unused_value);
    for (void *at = json_object_iter(question); at; at = json_object_iter_next(question, at))
        if (strcmp(json_object_iter_key(at), "state") != 0 &&
            (strcmp(json_object_iter_key(at), "left") != 0 || !counts_left(r->task)))
            add_warning(r, "the unknown key \"%.100s\" is not used", json_object_iter_key(at));
}

const char *state_reader_warning(const struct state_reader *r) {
    return r->warning[0] ? r->warning : NULL;
}

const word *read_state(struct state_reader *r, const char *line, size_t length,
                       const char **error) {
    pool_free(r->json_pool);
    r->json_pool = NULL;
    json_allocate_from(r->json_pool = pool_create(r->pool));
    json_error_t fault;
    json_t *question = json_loadb(line, length, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &fault);
    copy_state(r->state, r->lasting, r->task->words);
    statics_begin_question(r->statics);
    *error = r->error;
    bool is_read =
        question ? add_atoms(r, json_object_get(question, "state")) &&
                       add_left(r, json_object_get(question, "left")) && respects_mutexes(r)
                 : refuse(r, "this is not valid JSON, at column %d: %s", fault.column, fault.text);
    if (!is_read)
        return NULL;
    warn_of_unused_parts(r, question);
    return r->state;
}
