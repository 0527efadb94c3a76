// Reads a policy file. Its fields may come in any order, and unknown ones are ignored.
#include "read.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/atom_names.h"
#include "cgilao/support/rounding.h"
#include "format.h"
#include "json_cursor.h"

#include <math.h>
#include <stdlib.h>

static void require(const struct json_cursor *cursor, bool holds, const char *key,
                    const char *what) {
    if (!holds)
        fail_at(cursor->value_place, STATUS_INPUT, "\"%s\" must be %s", key, what);
}

static const char *read_text(struct pool *pool, const struct json_cursor *cursor,
                             const json_t *value, const char *key) {
    require(cursor, json_is_string(value), key, "text");
    return pool_copy_text(pool, json_string_value(value), json_string_length(value));
}

static bool is_index(const json_t *value) {
    return json_is_integer(value) && json_integer_value(value) >= 0 &&
           json_integer_value(value) < NO_ID;
}

static void read_indexes(struct pool *pool, const struct json_cursor *cursor, const json_t *array,
                         const char *key, id_vector *indexes) {
    require(cursor, json_is_array(array), key, "a list of whole numbers");
    for (size_t i = 0; i < json_array_size(array); i++) {
        require(cursor, is_index(json_array_get(array, i)), key, "a list of whole numbers");
        PUSH(pool, *indexes, (uint32_t)json_integer_value(json_array_get(array, i)));
    }
}

static enum cost_model read_cost_model(const struct json_cursor *cursor, const json_t *value,
                                       const char *key) {
    enum cost_model model = COST_ZERO;
    while (model > COST_AUTO && !(json_is_string(value) &&
                                  strcmp(json_string_value(value), cost_model_names[model]) == 0))
        model--;
    require(cursor, model != COST_AUTO, key, "unit, metric, metric-plus-one or zero");
    return model;
}

static double read_amount(const struct json_cursor *cursor, const json_t *value, const char *key) {
    double amount = json_number_value(value);
    require(cursor, json_is_number(value) && amount >= 0 && amount <= MAX_COST, key,
            "a number that is not negative");
    return amount;
}

static void read_allowance(struct allowance *allowance, const struct json_cursor *cursor,
                           const char *key, const json_t *value) {
    require(cursor, !allowance->kind, key,
            "left out, as a budget and a horizon exclude each other");
    allowance->kind = strcmp(key, "budget") == 0 ? BUDGET : HORIZON;
    double amount = allowance->amount = read_amount(cursor, value, key);
    require(cursor, allowance->kind == BUDGET || (amount == floor(amount) && amount <= MAX_UNITS),
            key, "a whole number");
}

static double read_probability(const struct json_cursor *cursor, const json_t *value,
                               const char *key) {
    double number = json_number_value(value);
    require(cursor, json_is_number(value) && number >= 0 && number <= 1, key, "from 0 to 1");
    return number;
}

static void read_counters(struct bounds *bounds, const struct json_cursor *cursor, const char *key,
                          json_t *value) {
    require(cursor, json_is_object(value), key, "an object");
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        const char *name = json_object_iter_key(at);
        double most = read_amount(cursor, json_object_iter_value(at), name);
        require(cursor, bound_counter(bounds, name, strlen(name), most), key,
                "of fewer counters, or shorter names");
    }
}

static void read_field(struct pool *pool, struct policy_file *file,
                       const struct json_cursor *cursor, const char *key, json_t *value) {
    if (strcmp(key, "domain") == 0) {
        file->domain_name = read_text(pool, cursor, value, key);
    } else if (strcmp(key, "problem") == 0) {
        file->problem_name = read_text(pool, cursor, value, key);
    } else if (strcmp(key, "cost_model") == 0) {
        file->cost_model = read_cost_model(cursor, value, key);
    } else if (strcmp(key, "budget") == 0 || strcmp(key, "horizon") == 0) {
        read_allowance(&file->allowance, cursor, key, value);
    } else if (strcmp(key, "budget_cost_model") == 0) {
        file->allowance.cost_model = read_cost_model(cursor, value, key);
    } else if (strcmp(key, "depends_on_left") == 0) {
        require(cursor, json_is_boolean(value), key, "true or false");
        file->depends_on_left = json_is_true(value);
    } else if (strcmp(key, "penalty") == 0) {
        file->penalty = json_number_value(value);
        require(cursor, file->penalty > 0 && file->penalty <= MAX_PENALTY, key,
                "a positive number");
    } else if (strcmp(key, "discount") == 0) {
        file->discount = json_number_value(value);
        require(cursor, file->discount > 0 && file->discount <= 1, key, "above 0 and at most 1");
    } else if (strcmp(key, "objective") == 0) {
        file->maximises_reward = strcmp(read_text(pool, cursor, value, key), "reward") == 0;
    } else if (strcmp(key, "min_goal_probability") == 0) {
        file->bounds.has_chance = true;
        file->bounds.least_chance = read_probability(cursor, value, key);
    } else if (strcmp(key, "at_most") == 0) {
        read_counters(&file->bounds, cursor, key, value);
    } else if (strcmp(key, "probability") == 0) {
        file->probability = read_probability(cursor, value, key);
    } else if (strcmp(key, "value") == 0) {
        file->value = json_is_number(value) ? json_number_value(value) : NAN;
    } else if (strcmp(key, "optimal_within") == 0) {
        file->optimal_within = json_is_number(value) ? json_number_value(value) : NAN;
    } else if (strcmp(key, "checksum") == 0) {
        file->checksum = json_is_string(value) ? strtoull(json_string_value(value), NULL, 16) : 0;
    } else if (strcmp(key, "pruned") == 0) {
        require(cursor, json_is_boolean(value), key, "true or false");
        file->pruned = json_is_true(value);
    } else if (strcmp(key, "atoms") == 0) {
        require(cursor, json_is_array(value), key, "a list");
        for (size_t i = 0; i < json_array_size(value); i++)
            PUSH(pool, file->atoms, read_text(pool, cursor, json_array_get(value, i), key));
    }
}

// Returns where it began.
static size_t skip_list(struct json_cursor *cursor) {
    size_t offset = cursor->place.offset;
    json_expect(cursor, '[');
    for (size_t i = 0; json_has_item(cursor, i, ']'); i++)
        json_next_value(cursor);
    return offset;
}

static json_int_t read_version(const struct json_cursor *cursor, const json_t *version) {
    require(cursor, is_index(version) && json_integer_value(version) > 0, "version",
            "a positive whole number");
    if (json_integer_value(version) > LATEST_VERSION)
        fail_at(
            cursor->value_place, STATUS_UNSUPPORTED,
            "this policy is of version %d, from a later cgilao; this one reads up to version %d",
            (int)json_integer_value(version), LATEST_VERSION);
    return json_integer_value(version);
}

static struct policy_file *read_policy(struct pool *pool, struct json_cursor *cursor,
                                       bool is_ticket);

static void read_tickets(struct pool *pool, struct policy_file *file, struct json_cursor *cursor) {
    struct place place = cursor->place;
    double sum = 0;
    json_expect(cursor, '[');
    for (size_t i = 0; json_has_item(cursor, i, ']'); i++) {
        struct policy_file *ticket = read_policy(pool, cursor, true);
        PUSH(pool, file->tickets, ticket);
        sum += ticket->probability;
    }
    if (fabs(sum - 1) > NEGLIGIBLE)
        fail_at(place, STATUS_INPUT, "the probabilities of the lottery add up to %.11g, not to 1",
                sum);
}

static void require_key(const struct interner *keys, struct place place, const char *key) {
    if (interner_find(keys, key, strlen(key)) == NO_ID)
        fail_at(place, STATUS_INPUT, "this is not a policy file: it has no \"%s\"", key);
}

static struct policy_file *read_policy(struct pool *pool, struct json_cursor *cursor,
                                       bool is_ticket) {
    struct place start = cursor->place;
    struct policy_file *file =
        MAKE(pool, struct policy_file, .source = start.source, .value = NAN, .optimal_within = NAN);
    struct interner keys = {.pool = pool};
    json_int_t version = 0;
    json_expect(cursor, '{');
    for (uint32_t i = 0; json_has_item(cursor, i, '}'); i++) {
        const char *key = read_text(pool, cursor, json_next_value(cursor), "a field's name");
        require(cursor, interner_add(&keys, key, strlen(key)) == i, key, "given only once");
        json_expect(cursor, ':');
        if (strcmp(key, "rules") == 0) {
            file->rules_offset = skip_list(cursor);
        } else if (strcmp(key, "lottery") == 0) {
            require(cursor, !is_ticket, key, "left out inside a lottery");
            read_tickets(pool, file, cursor);
        } else if (strcmp(key, "start") == 0 || strcmp(key, "renamings") == 0) {
            *(*key == 's' ? &file->start_offset : &file->renamings_offset) = cursor->place.offset;
            json_next_value(cursor);
        } else if (strcmp(key, "version") == 0) {
            version = read_version(cursor, json_next_value(cursor));
        } else if (strcmp(key, "format") == 0) {
            require(cursor,
                    strcmp(read_text(pool, cursor, json_next_value(cursor), key), POLICY_FORMAT) ==
                        0,
                    key, POLICY_FORMAT);
        } else {
            read_field(pool, file, cursor, key, json_next_value(cursor));
        }
    }
    json_peek(cursor);
    if (!is_ticket && cursor->place.offset < start.source->length)
        fail_at(cursor->place, STATUS_INPUT, "there is more text after the policy");
    require_key(&keys, start, "format");
    require_key(&keys, start, "version");
    if (is_ticket)
        require_key(&keys, start, "probability");
    if (!file->tickets.count) {
        require_key(&keys, start, version == LOTTERY_VERSION ? "lottery" : "atoms");
        require_key(&keys, start, "rules");
    }
    if (file->depends_on_left && !file->allowance.kind)
        fail_at(start, STATUS_INPUT,
                "the policy depends on what is left, but has no \"budget\" or \"horizon\"");
    file->is_compact =
        version > COMPACT_VERSION ? file->renamings_offset > 0 : version == COMPACT_VERSION;
    file->pruned |= file->is_compact;
    return file;
}

struct policy_file *policy_file_open(struct pool *pool, const struct source *source) {
    struct json_cursor cursor = json_cursor_at(pool, (struct place){source, 0});
    struct policy_file *file = read_policy(pool, &cursor, false);
    EACH (ticket, file->tickets)
        if ((*ticket)->depends_on_left && (*ticket)->allowance.kind != file->allowance.kind)
            fail_at((struct place){source, 0}, STATUS_INPUT,
                    "a policy of the lottery has a \"%s\", which the lottery lacks",
                    allowance_names[(*ticket)->allowance.kind]);
    EACH (ticket, file->tickets)
        file->depends_on_left |= (*ticket)->depends_on_left;
    return file;
}

struct rule_reader {
    struct pool *pool;
    const struct policy_file *file;
    const struct ssp *ssp;
    struct written_rules *written;
    struct json_cursor cursor;
    uint32_t *fact_of_atom; // NO_ID where the task lacks it
    id_vector atoms;
    word *state;
    id_vector renaming_ids; // by their places in the file
};

static uint32_t *match_atoms(struct pool *pool, const struct policy_file *file,
                             const struct ssp *ssp) {
    struct interner names = {.pool = pool};
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        interner_add(&names, fact_name(ssp, fact), strlen(fact_name(ssp, fact)));
    uint32_t *facts = NEW_ARRAY(pool, uint32_t, file->atoms.count);
    text_vector name = {0};
    for (size_t atom = 0; atom < file->atoms.count; atom++) {
        respell_atom(pool, &name, file->atoms.items[atom], strlen(file->atoms.items[atom]));
        facts[atom] = interner_find(&names, name.items, name.count);
    }
    return facts;
}

// An amount that no run can have left gets a number of its own, past those that one can.
static void read_left(struct rule_reader *r, const json_t *left) {
    const struct allowance *allowance = &r->ssp->allowance;
    double amount = read_amount(&r->cursor, left, "left");
    set_units_left(r->ssp, r->state, units_in(allowance, fmin(amount, allowance->amount)));
    if (amount_left(r->ssp, r->state) != amount)
        set_units_left(r->ssp, r->state, (int64_t)MAX_UNITS + 1 + (int64_t)r->written->rules.count);
}

static uint32_t read_state(struct rule_reader *r, const json_t *rule) {
    struct written_rules *written = r->written;
    r->atoms.count = 0;
    read_indexes(r->pool, &r->cursor, json_object_get(rule, "state"), "state", &r->atoms);
    memset(r->state, 0, written->states.words * sizeof(word));
    EACH (atom, r->atoms) {
        require(&r->cursor, *atom < r->file->atoms.count, "state", "a list of places in \"atoms\"");
        if (r->fact_of_atom[*atom] == NO_ID) {
            written->foreign_atom =
                written->foreign_atom ? written->foreign_atom : r->file->atoms.items[*atom];
            return NO_ID;
        }
        add_fact(r->state, r->fact_of_atom[*atom]);
    }
    if (r->file->depends_on_left)
        read_left(r, json_object_get(rule, "left"));
    uint32_t state = registry_add(&written->states, r->state);
    require(&r->cursor, state == written->rule_of_state.count, "state", "different in each rule");
    PUSH(r->pool, written->rule_of_state, (uint32_t)written->rules.count);
    return state;
}

static struct span read_continuations(struct rule_reader *r, const json_t *list, const char *key) {
    uint32_t first = (uint32_t)r->written->next.count;
    const char *what = r->file->is_compact ? "a list of pairs: a rule, and a place in \"renamings\""
                                           : "a list of whole numbers";
    require(&r->cursor, !list || json_is_array(list), key, what);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *rule = json_array_get(list, i), *renaming = json_array_get(rule, 1);
        struct continuation next = {0, NO_RENAMING};
        if (r->file->is_compact) {
            require(&r->cursor,
                    json_array_size(rule) == 2 && is_index(renaming) &&
                        (size_t)json_integer_value(renaming) < r->renaming_ids.count,
                    key, what);
            next.renaming = r->renaming_ids.items[json_integer_value(renaming)];
            rule = json_array_get(rule, 0);
        }
        require(&r->cursor, is_index(rule), key, what);
        next.rule = (uint32_t)json_integer_value(rule);
        PUSH(r->pool, r->written->next, next);
    }
    return (struct span){first, (uint32_t)r->written->next.count - first};
}

static void read_rule(struct rule_reader *r, const json_t *object) {
    struct written_rules *written = r->written;
    require(&r->cursor, json_is_object(object), "rules", "a list of objects");
    const json_t *id = json_object_get(object, "id"), *action = json_object_get(object, "action"),
                 *next = json_object_get(object, "next");
    require(&r->cursor, is_index(id), "id", "a whole number");
    uint32_t key = (uint32_t)json_integer_value(id);
    require(&r->cursor, interner_add(&written->ids, &key, sizeof key) == written->rules.count, "id",
            "different in each rule");
    require(&r->cursor, json_is_string(action) || json_is_null(action), "action", "text or null");

    struct written_rule rule = {read_state(r, object), GIVE_UP,
                                read_continuations(r, next, "next")};
    if (json_is_string(action))
        rule.action = interner_add(&written->action_names, json_string_value(action),
                                   json_string_length(action));
    PUSH(r->pool, written->rules, rule);
}

struct written_rules *read_rules(struct pool *pool, const struct policy_file *file,
                                 const struct ssp *ssp) {
    if (file->depends_on_left && !counts_left(ssp))
        fail(STATUS_INVALID_POLICY, "the policy depends on what is left, but the task has no %s",
             allowance_names[file->allowance.kind]);
    struct written_rules *written =
        MAKE(pool, struct written_rules, .action_names = {.pool = pool}, .ids = {.pool = pool});
    written->states = registry_create(pool, file->depends_on_left ? ssp->words : ssp->fact_words);
    RESERVE(pool, written->next, 0);
    struct rule_reader reader = {
        pool,
        file,
        ssp,
        written,
        json_cursor_at(pool, (struct place){file->source, file->start_offset}),
        match_atoms(pool, file, ssp),
        {0},
        NEW_ARRAY(pool, word, ssp->words)};
    if (file->is_compact)
        written->renamings = read_renamings(pool, file, ssp, &reader.renaming_ids);
    if (file->start_offset)
        written->start = read_continuations(&reader, json_next_value(&reader.cursor), "start");
    reader.cursor = json_cursor_at(pool, (struct place){file->source, file->rules_offset});
    json_expect(&reader.cursor, '[');
    for (size_t i = 0; json_has_item(&reader.cursor, i, ']'); i++)
        read_rule(&reader, json_next_value(&reader.cursor));
    return written;
}
