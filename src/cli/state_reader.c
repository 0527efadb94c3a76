#include "state_reader.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/json.h"
#include "statics.h"

#include <ctype.h>
#include <stdarg.h>

struct state_reader {
    struct pool *pool, *json_pool;
    const struct ssp *task;
    struct interner atoms; // the facts, in their order, and then the atoms that always hold
    word *lasting;         // facts that hold at first, and that no action deletes
    word *state;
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

static void learn_atom(struct state_reader *r, const char *name, bool can_change) {
    interner_add(&r->atoms, name, strlen(name));
    statics_add_atom(r->statics, name, can_change);
}

struct state_reader *state_reader_create(struct pool *pool, const struct ssp *task,
                                         const struct interner *derived_predicates) {
    struct state_reader *r = NEW(pool, struct state_reader);
    *r = (struct state_reader){pool,
                               NULL,
                               task,
                               {.pool = pool},
                               find_lasting_facts(pool, task),
                               NEW_ARRAY(pool, word, task->words),
                               statics_create(pool, derived_predicates)};
    for (uint32_t fact = 0; fact < task->fact_count; fact++)
        learn_atom(r, fact_name(task, fact), !has_fact(r->lasting, fact));
    EACH (name, task->other_atom_names)
        learn_atom(r, task->names.items + *name, false);
    return r;
}

PRINTF_LIKE(2) static bool refuse(struct state_reader *r, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(r->error, sizeof r->error, format, arguments);
    va_end(arguments);
    return false;
}

// In lower case, with one space between words and no other.
static uint32_t find_atom(struct state_reader *r, const char *text, size_t length) {
    uint32_t atom = interner_find(&r->atoms, text, length);
    if (atom != NO_ID)
        return atom;
    r->name.count = 0;
    RESERVE(r->pool, r->name, length);
    bool has_gap = false;
    for (const char *end = text + length; text < end; text++) {
        bool is_space = isspace((unsigned char)*text);
        if (!is_space && has_gap && r->name.count && LAST(r->name) != '(' && *text != ')')
            PUSH(r->pool, r->name, ' ');
        if (!is_space)
            PUSH(r->pool, r->name, (char)tolower((unsigned char)*text));
        has_gap = is_space;
    }
    return interner_find(&r->atoms, r->name.items, r->name.count);
}

static bool add_atoms(struct state_reader *r, const json_t *atoms) {
    if (!json_is_array(atoms))
        return refuse(r, "a question is an object like {\"state\": [\"(at home)\"]}");
    for (size_t i = 0; i < json_array_size(atoms); i++) {
        const json_t *text = json_array_get(atoms, i);
        if (!json_is_string(text))
            return refuse(r, "item %zu of \"state\" is no text like \"(at home)\"", i + 1);
        uint32_t atom = find_atom(r, json_string_value(text), json_string_length(text));
        if (atom == NO_ID)
            return refuse(r, "the task has no atom %.200s that can ever hold",
                          json_string_value(text));
        statics_note_listed(r->statics, atom);
        if (atom < r->task->fact_count)
            add_fact(r->state, atom);
    }
    return true;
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
