// Declaring and looking up objects, predicates and functions.
#include "cgilao/support/limits.h"
#include "cgilao/support/size_limits.h"
#include "cgilao/support/spelling.h"
#include "check.h"

uint32_t name_find(const struct interner *names, const char *text) {
    return interner_find(names, text, strlen(text));
}

uint32_t name_resolve(const struct interner *names, const struct syntax *use, const char *what) {
    uint32_t id = name_find(names, use->text);
    if (id != NO_ID)
        return id;
    struct spelling spelling = {.wanted = use->text};
    for (uint32_t known = 0; known < interner_count(names); known++) {
        limits_poll();
        spelling_offer(&spelling, interner_key(names, known));
    }
    fail_at(use->place, STATUS_INPUT, "undeclared %s '%s'%s", what, use->text,
            spelling_hint(&spelling));
}

uint32_t signature_resolve(const struct checker *checker, const struct syntax *use) {
    bool is_atom = use->kind == SYNTAX_ATOM;
    const struct interner *names = is_atom ? &checker->predicate_names : &checker->function_names;
    if (name_find(names, use->text) != NO_ID)
        return name_find(names, use->text);
    if (is_atom && *hint_for_word(use->text))
        fail_at(use->place, STATUS_INPUT, "undeclared predicate '%s'%s", use->text,
                hint_for_word(use->text));
    if (!is_atom && name_find(&checker->predicate_names, use->text) != NO_ID)
        fail_at(use->place, STATUS_INPUT, "'%s' is a predicate, but a number is needed here",
                use->text);
    return name_resolve(names, use, is_atom ? "predicate" : "function");
}

uint32_t declare_object(struct checker *checker, const struct syntax *name, uint32_t type_union) {
    uint32_t object = interner_add(&checker->object_names, name->text, strlen(name->text));
    if (object == checker->task->objects.count) {
        PUSH(checker->pool, checker->task->objects, name->text);
        PUSH(checker->pool, checker->object_unions, type_union);
    }
    uint32_t earlier = checker->object_unions.items[object];
    if (earlier != type_union) {
        const uint32_t *first = interner_key(&checker->unions, earlier);
        const uint32_t *second = interner_key(&checker->unions, type_union);
        fail_at(name->place, STATUS_INPUT,
                "object '%s' is declared with two different types, '%s' and '%s'", name->text,
                (const char *)interner_key(&checker->type_names, *first),
                (const char *)interner_key(&checker->type_names, *second));
    }
    return object;
}

void declare_cost_functions(struct checker *checker) {
    static const char *const names[COST_FUNCTIONS] = {
        [FUNCTION_REWARD] = "reward", [FUNCTION_TOTAL_COST] = "total-cost"};
    for (size_t i = 0; i < COST_FUNCTIONS; i++) {
        interner_add(&checker->function_names, names[i], strlen(names[i]));
        PUSH(checker->pool, checker->task->functions,
             (struct signature){.name = names[i], .is_measured = true});
    }
}

void declare_signature(struct checker *checker, struct syntax *name, struct syntax *parameters,
                       bool is_predicate) {
    struct interner *names = is_predicate ? &checker->predicate_names : &checker->function_names;
    signature_vector *signatures =
        is_predicate ? &checker->task->predicates : &checker->task->functions;
    size_t arity = syntax_child_count(parameters);
    if (arity > MAX_VARIABLES)
        fail_at(name->place, STATUS_UNSUPPORTED, "'%s' is past the limit of %d arguments",
                name->text, MAX_VARIABLES);
    EACH_CHILD (parameter, parameters)
        parameter->type = declared_union(checker, parameter);
    name->index = interner_add(names, name->text, strlen(name->text));
    if (name->index == signatures->count)
        PUSH(checker->pool, *signatures,
             (struct signature){name->text, (uint32_t)arity, parameters});
    else if (signatures->items[name->index].arity != arity)
        fail_at(name->place, STATUS_INPUT,
                "'%s' is declared with %zu arguments here but already has %u", name->text, arity,
                signatures->items[name->index].arity);
}
