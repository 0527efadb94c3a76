// cgilao model: describes the ground task in one JSON line, then answers a state with its actions,
// and an action with its outcomes in the latest state.
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/json.h"
#include "cgilao/support/output.h"
#include "command.h"
#include "json_lines.h"
#include "state_reader.h"

#include <ctype.h>

struct model {
    struct pool *pool;
    const struct ssp *task;
    struct state_reader *reader;
    struct generator *generator;
    struct successors successors;
    // Names of atoms that always hold. Where others of the predicate can change, states list them.
    id_vector constant_atoms, static_atoms;
    const word *state; // the latest, or NULL if that was refused
    const id_vector *applicable;
};

static size_t predicate_length(const char *atom) {
    return strcspn(atom + 1, " )");
}

static bool has_predicate(const struct interner *predicates, const char *atom) {
    return interner_find(predicates, atom + 1, predicate_length(atom)) != NO_ID;
}

static void sort_other_atoms(struct model *m, const struct interner *derived) {
    struct interner changing = {.pool = m->pool};
    for (uint32_t fact = 0; fact < m->task->fact_count; fact++) {
        const char *atom = fact_name(m->task, fact);
        interner_add(&changing, atom + 1, predicate_length(atom));
    }
    EACH (name, m->task->other_atom_names) {
        const char *atom = m->task->names.items + *name;
        if (has_predicate(&changing, atom))
            PUSH(m->pool, m->constant_atoms, *name);
        else if (!has_predicate(derived, atom))
            PUSH(m->pool, m->static_atoms, *name);
    }
}

static void begin_list(struct report *answer, const char *key) {
    printf("%s\"%s\": [", answer->fields++ ? ", " : "{", key);
}

static void write_name(const struct model *m, uint32_t name, bool is_first) {
    fputs(is_first ? "" : ", ", stdout);
    json_write_string(stdout, m->task->names.items + name);
}

static void write_names(const struct model *m, struct report *answer, const char *key,
                        const id_vector *names) {
    begin_list(answer, key);
    EACH (name, *names)
        write_name(m, *name, name == names->items);
    putchar(']');
}

// As places in "atoms", which has the facts and then the constant atoms.
static void write_state(const struct model *m, struct report *answer, const word *state) {
    begin_list(answer, "state");
    size_t count = 0;
    EACH_TRUE_FACT (fact, state, m->task->words)
        printf(count++ ? ",%u" : "%u", fact);
    for (size_t i = 0; i < m->constant_atoms.count; i++)
        printf(count++ ? ",%zu" : "%zu", m->task->fact_count + i);
    putchar(']');
}

static void write_outcomes(const struct model *m, struct report *answer, const char *key,
                           const number_vector *probabilities, const word *states, double cost) {
    begin_list(answer, key);
    for (size_t i = 0; i < probabilities->count; i++) {
        limits_poll();
        struct report outcome = {.json = true};
        fputs(i ? ", " : "", stdout);
        report_number(&outcome, "probability", NULL, probabilities->items[i]);
        write_state(m, &outcome, states + i * m->task->words);
        report_number(&outcome, "cost", NULL, cost);
        putchar('}');
    }
    putchar(']');
}

static void describe_task(const struct model *m, const struct run *run) {
    const struct ssp *task = m->task;
    id_vector atoms = {0}, actions = {0};
    EACH (name, task->fact_names)
        PUSH(m->pool, atoms, *name);
    EACH (name, m->constant_atoms)
        PUSH(m->pool, atoms, *name);
    EACH (action, task->actions) // the cases of one action stand together
        if (!actions.count || LAST(actions) != action->name)
            PUSH(m->pool, actions, action->name);

    struct report answer = {.json = true};
    report_text(&answer, "status", NULL, "grounded");
    report_task(run, &answer);
    write_names(m, &answer, "atoms", &atoms);
    write_names(m, &answer, "static_atoms", &m->static_atoms);
    write_names(m, &answer, "action_names", &actions);
    write_outcomes(m, &answer, "initial_states", &task->initial_probabilities,
                   task->initial_states.items, 0);
    send_line(&answer);
}

static void refuse(const char *error) {
    send_refusal(&(struct report){.json = true}, error);
}

static void answer_state(struct model *m, const struct input_line *line) {
    const char *error = "the line is too long";
    m->state = line->text ? read_state(m->reader, line->text, line->length, &error) : NULL;
    if (!m->state) {
        refuse(error);
        return;
    }
    m->applicable = generator_applicable(m->generator, m->state);
    struct report answer = {.json = true};
    report_text(&answer, "status", NULL, is_goal(m->task, m->state) ? "goal" : "ok");
    write_state(m, &answer, m->state);
    begin_list(&answer, "actions");
    EACH (id, *m->applicable)
        write_name(m, m->task->actions.items[*id].name, id == m->applicable->items);
    putchar(']');
    const char *warning = state_reader_warning(m->reader);
    if (warning)
        report_text(&answer, "warning", NULL, warning);
    send_line(&answer);
}

static void answer_action(struct model *m, const char *name) {
    EACH (id, *m->applicable) {
        const struct action *action = &m->task->actions.items[*id];
        if (strcmp(action_name(m->task, action), name) != 0)
            continue;
        apply_action(m->task, action, m->state, &m->successors);
        struct report answer = {.json = true};
        report_text(&answer, "status", NULL, "ok");
        write_outcomes(m, &answer, "outcomes", &m->successors.probabilities,
                       m->successors.states.items, m->successors.cost);
        send_line(&answer);
        return;
    }
    char error[256];
    snprintf(error, sizeof error, "no action %.200s applies in this state", name);
    refuse(error);
}

static bool starts_with_quote(const struct input_line *line) {
    for (size_t i = 0; line->text && i < line->length; i++)
        if (!isspace((unsigned char)line->text[i]))
            return line->text[i] == '"';
    return false;
}

static void answer_quoted(struct model *m, const struct input_line *line) {
    struct pool *pool = pool_create(m->pool);
    json_allocate_from(pool);
    const json_t *name = json_loadb(line->text, line->length, JSON_DECODE_ANY, NULL);
    if (!name)
        refuse("an action is one JSON string, like \"(walk)\"");
    else if (!m->state)
        refuse("an action needs a state before it, like {\"state\": [\"(at home)\"]}");
    else
        answer_action(m, json_string_value(name));
    pool_free(pool);
}

static void work(struct run *run) {
    load_task(run);
    struct model model = {
        .pool = run->pool,
        .task = run->ssp,
        .reader = state_reader_create(run->pool, run->ssp, &run->derived_predicates),
        .generator = generator_create(run->pool, run->ssp),
        .successors = {.pool = run->pool},
    };
    sort_other_atoms(&model, &run->derived_predicates);
    describe_task(&model, run);
    for (struct input_line line = {.pool = run->pool}; read_line(&line);) {
        if (starts_with_quote(&line))
            answer_quoted(&model, &line);
        else
            answer_state(&model, &line);
    }
}

const struct command model_command = {.work = work};
