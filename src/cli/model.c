// cgilao model: describes the ground task in one JSON line, then answers a state with its actions,
// or a state and an action with the outcomes.
#include "cgilao/ssp/atom_names.h"
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/json.h"
#include "cgilao/support/output.h"
#include "command.h"
#include "json_lines.h"
#include "state_reader.h"

struct model {
    struct pool *pool;
    const struct ssp *task;
    struct state_reader *reader;
    struct generator *generator;
    struct successors successors;
    // Names of atoms that always hold. Where others of the predicate can change, states list them.
    id_vector constant_atoms, static_atoms;
    id_vector action_names; // each once
    uint32_t *name_places;  // by action: where its name is among those
    char error[256];
};

static size_t predicate_length(const char *atom) {
    return strcspn(atom_subject(atom), " )");
}

static bool has_predicate(const struct interner *predicates, const char *atom) {
    return interner_find(predicates, atom_subject(atom), predicate_length(atom)) != NO_ID;
}

static void sort_other_atoms(struct model *m, const struct interner *derived) {
    struct interner changing = {.pool = m->pool};
    for (uint32_t fact = 0; fact < m->task->fact_count; fact++) {
        const char *atom = fact_name(m->task, fact);
        interner_add(&changing, atom_subject(atom), predicate_length(atom));
    }
    EACH (name, m->task->other_atom_names) {
        const char *atom = m->task->names.items + *name;
        if (has_predicate(&changing, atom))
            PUSH(m->pool, m->constant_atoms, *name);
        else if (!has_predicate(derived, atom))
            PUSH(m->pool, m->static_atoms, *name);
    }
}

// The cases of one action stand together.
static void number_action_names(struct model *m) {
    m->name_places = NEW_ARRAY(m->pool, uint32_t, m->task->actions.count);
    EACH (action, m->task->actions) {
        if (!m->action_names.count || LAST(m->action_names) != action->name)
            PUSH(m->pool, m->action_names, action->name);
        m->name_places[action - m->task->actions.items] = (uint32_t)m->action_names.count - 1;
    }
}

static void begin_list(struct report *answer, const char *key) {
    printf("%s\"%s\": [", answer->fields++ ? ", " : "{", key);
}

static void write_names(const struct model *m, struct report *answer, const char *key,
                        const id_vector *names) {
    begin_list(answer, key);
    EACH (name, *names) {
        fputs(name == names->items ? "" : ", ", stdout);
        json_write_string(stdout, m->task->names.items + *name);
    }
    putchar(']');
}

// By places in "atoms", which has the facts and then the constant atoms, and in "action_names".
// An outcome comes with all this too, so that a step of a run takes only one question.
static void write_state(const struct model *m, struct report *answer, const word *state) {
    begin_list(answer, "state");
    size_t count = 0;
    EACH_TRUE_FACT (fact, state, m->task->fact_words)
        printf(count++ ? ",%u" : "%u", fact);
    for (size_t i = 0; i < m->constant_atoms.count; i++)
        printf(count++ ? ",%zu" : "%zu", m->task->fact_count + i);
    putchar(']');
    report_flag(answer, "goal", NULL, true, !m->task->lacks_goal && is_goal(m->task, state));
    begin_list(answer, "actions");
    const id_vector *applicable = generator_applicable(m->generator, state);
    EACH (action, *applicable)
        printf(action == applicable->items ? "%u" : ",%u", m->name_places[*action]);
    putchar(']');
}

static void write_outcomes(const struct model *m, struct report *answer, const char *key,
                           const number_vector *probabilities, const word *states,
                           const double *costs) {
    begin_list(answer, key);
    for (size_t i = 0; i < probabilities->count; i++) {
        limits_poll();
        struct report outcome = {.json = true};
        fputs(i ? ", " : "", stdout);
        report_number(&outcome, "probability", NULL, probabilities->items[i]);
        report_number(&outcome, "cost", NULL, costs ? costs[i] : 0);
        write_state(m, &outcome, states + i * m->task->words);
        putchar('}');
    }
    putchar(']');
}

static void describe_task(const struct model *m, const struct run *run) {
    const struct ssp *task = m->task;
    id_vector atoms = {0};
    EACH (name, task->fact_names)
        PUSH(m->pool, atoms, *name);
    EACH (name, m->constant_atoms)
        PUSH(m->pool, atoms, *name);

    struct report answer = {.json = true};
    report_text(&answer, "status", NULL, "grounded");
    report_task(run, &answer);
    write_names(m, &answer, "atoms", &atoms);
    write_names(m, &answer, "static_atoms", &m->static_atoms);
    write_names(m, &answer, "action_names", &m->action_names);
    write_outcomes(m, &answer, "initial_states", &task->initial_probabilities,
                   task->initial_states.items, NULL);
    send_line(&answer);
}

static const struct action *applicable_action(const struct model *m, const word *state,
                                              const char *name) {
    const id_vector *applicable = generator_applicable(m->generator, state);
    EACH (id, *applicable)
        if (strcmp(action_name(m->task, &m->task->actions.items[*id]), name) == 0)
            return &m->task->actions.items[*id];
    return NULL;
}

// The question's "action" or NULL. What is left in the line is a question as `act` takes them.
static const json_t *take_action(struct pool *pool, struct input_line *line) {
    json_allocate_from(pool);
    json_t *question = json_loadb(line->text, line->length, JSON_REJECT_DUPLICATES, NULL);
    const json_t *action = json_incref(json_object_get(question, "action"));
    if (action) {
        json_object_del(question, "action");
        line->text = json_dumps(question, JSON_COMPACT);
        line->length = strlen(line->text);
    }
    return action;
}

// Returns why it cannot, or NULL.
static const char *answer_question(struct model *m, struct pool *pool, struct input_line *line) {
    if (!line->text)
        return "the line is too long";
    const json_t *name = take_action(pool, line);
    const char *error;
    const word *state = read_state(m->reader, line->text, line->length, &error);
    if (!state)
        return error;
    if (name && !json_is_string(name))
        return "\"action\" is no text like \"(walk)\"";
    if (name) {
        const struct action *action = applicable_action(m, state, json_string_value(name));
        if (!action) {
            snprintf(m->error, sizeof m->error, "no action %.200s applies in this state",
                     json_string_value(name));
            return m->error;
        }
        apply_with_costs(m->task, action, state, &m->successors);
    }

    struct report answer = {.json = true};
    report_text(&answer, "status", NULL, "ok");
    if (name)
        write_outcomes(m, &answer, "outcomes", &m->successors.probabilities,
                       m->successors.states.items, m->successors.costs.items);
    else
        write_state(m, &answer, state);
    const char *warning = state_reader_warning(m->reader);
    if (warning)
        report_text(&answer, "warning", NULL, warning);
    send_line(&answer);
    return NULL;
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
    number_action_names(&model);
    describe_task(&model, run);
    for (struct input_line line = {.pool = run->pool}; read_line(&line);) {
        struct pool *pool = pool_create(run->pool);
        const char *error = answer_question(&model, pool, &line);
        if (error)
            send_refusal(&(struct report){.json = true}, error);
        pool_free(pool);
    }
}

const struct command model_command = {.work = work};
