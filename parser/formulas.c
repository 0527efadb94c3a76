// Resolves the names in conditions, effects and the initial state.
#include "cgilao/support/limits.h"
#include "cgilao/support/size_limits.h"
#include "cgilao/support/spelling.h"
#include "check.h"

#include <stdio.h>

void enter_scope(struct checker *checker, struct syntax *declarations) {
    size_t outer = checker->scope.count;
    EACH_CHILD (variable, declarations) {
        if (checker->scope.count == MAX_VARIABLES)
            fail_at(variable->place, STATUS_UNSUPPORTED, "%s is past the limit of %d variables",
                    checker->owner, MAX_VARIABLES);
        for (size_t i = outer; i < checker->scope.count; i++)
            if (strcmp(checker->scope.items[i]->text, variable->text) == 0)
                fail_at(variable->place, STATUS_INPUT, "variable '%s' is declared twice in %s",
                        variable->text, checker->owner);
        variable->index = (uint32_t)checker->scope.count;
        variable->type = declared_union(checker, variable);
        need_types(checker, variable);
        PUSH(checker->pool, checker->scope, variable);
    }
}

static void resolve_variable(struct checker *checker, struct syntax *use) {
    for (size_t slot = checker->scope.count; slot-- > 0;)
        if (strcmp(checker->scope.items[slot]->text, use->text) == 0) {
            use->index = (uint32_t)slot;
            return;
        }
    struct spelling spelling = {.wanted = use->text};
    EACH (variable, checker->scope)
        spelling_offer(&spelling, (*variable)->text);
    fail_at(use->place, STATUS_INPUT, "undeclared variable '%s' in %s%s", use->text, checker->owner,
            spelling_hint(&spelling));
}

// Published domains use objects that they never declare, and their reference values include them.
static void warn_of_new_constant(struct checker *checker, const struct syntax *use) {
    enum { MOST_COMPARED = 1000 };
    struct spelling spelling = {.wanted = use->text};
    for (size_t i = 0; i < checker->task->objects.count && i < MOST_COMPARED; i++)
        spelling_offer(&spelling, checker->task->objects.items[i]);
    char remedy[200];
    snprintf(remedy, sizeof remedy, "taking it as a new constant%s", spelling_hint(&spelling));
    repair(checker->task->repairs, use->place, remedy, "undeclared object '%s' in %s", use->text,
           checker->owner);
}

static void check_argument(struct checker *checker, struct syntax *argument,
                           const struct syntax *parameter) {
    if (argument->kind == SYNTAX_VARIABLE) {
        resolve_variable(checker, argument);
        return;
    }
    argument->kind = SYNTAX_NAME;
    if (checker->schema && name_find(&checker->object_names, argument->text) == NO_ID) {
        warn_of_new_constant(checker, argument);
        declare_object(checker, argument,
                       parameter ? parameter->type : declared_union(checker, argument));
    }
    argument->index = name_resolve(&checker->object_names, argument, "object");
}

void check_arguments(struct checker *checker, struct syntax *use,
                     const struct signature *signature) {
    limits_poll();
    size_t count = syntax_child_count(use);
    if (count != signature->arity)
        fail_at(use->place, STATUS_INPUT, "'%s' takes %u argument%s but has %zu here", use->text,
                signature->arity, signature->arity == 1 ? "" : "s", count);
    const struct syntax *parameter = count ? signature->parameters->first : NULL;
    for (struct syntax *argument = use->first; argument && parameter;
         argument = argument->next, parameter = parameter->next)
        check_argument(checker, argument, parameter);
}

static void check_atom(struct checker *checker, struct syntax *atom, bool changes) {
    atom->index = signature_resolve(checker, atom);
    struct signature *predicate = &checker->task->predicates.items[atom->index];
    predicate->changes |= changes;
    check_arguments(checker, atom, predicate);
    PUSH(checker->pool, checker->atoms, atom);
}

static bool names_object(const struct checker *checker, const struct syntax *operand) {
    if (operand->kind == SYNTAX_NAME)
        return name_find(&checker->object_names, operand->text) != NO_ID ||
               name_find(&checker->function_names, operand->text) == NO_ID;
    return operand->kind == SYNTAX_VARIABLE;
}

static void check_comparison(struct checker *checker, struct syntax *comparison) {
    bool of_objects = comparison->text[0] == '=' && (names_object(checker, comparison->first) ||
                                                     names_object(checker, comparison->last));
    if (of_objects)
        comparison->kind = SYNTAX_SAME;
    EACH_CHILD (operand, comparison) {
        if (!of_objects)
            check_expression(checker, operand);
        else if (operand->kind == SYNTAX_FUNCTION || operand->kind == SYNTAX_ARITHMETIC)
            fail_at(operand->place, STATUS_INPUT, "'=' compares an object with a number");
        else
            check_argument(checker, operand, NULL);
    }
}

static void check_quantifier(struct checker *checker, struct syntax *quantifier,
                             void (*check_body)(struct checker *, struct syntax *)) {
    size_t outer = checker->scope.count;
    quantifier->index = checker->task->quantifier_count++;
    enter_scope(checker, quantifier->first);
    check_body(checker, quantifier->last);
    checker->scope.count = outer;
}

void check_condition(struct checker *checker, struct syntax *condition) {
    if (condition->kind == SYNTAX_ATOM)
        check_atom(checker, condition, false);
    else if (condition->kind == SYNTAX_COMPARE)
        check_comparison(checker, condition);
    else if (condition->kind == SYNTAX_EXISTS || condition->kind == SYNTAX_FORALL)
        check_quantifier(checker, condition, check_condition);
    else
        EACH_CHILD (part, condition)
            check_condition(checker, part);
}

static void check_setting(struct checker *checker, struct syntax *atom, bool changes) {
    check_atom(checker, atom, changes);
    if (checker->task->predicates.items[atom->index].is_derived)
        fail_at(atom->place, STATUS_INPUT, "'%s' is derived, so %s cannot set it", atom->text,
                checker->owner);
}

void check_effect(struct checker *checker, struct syntax *effect) {
    if (effect->kind == SYNTAX_ATOM) {
        check_setting(checker, effect, true);
    } else if (effect->kind == SYNTAX_UPDATE) {
        check_update(checker, effect);
    } else if (effect->kind == SYNTAX_FORALL) {
        check_quantifier(checker, effect, check_effect);
    } else if (effect->kind == SYNTAX_WHEN) {
        check_condition(checker, effect->first);
        check_effect(checker, effect->last);
    } else if (effect->kind == SYNTAX_PROBABILISTIC) {
        check_probabilities(checker, effect);
        EACH_CHILD (branch, effect)
            check_effect(checker, branch->last);
    } else {
        EACH_CHILD (part, effect)
            check_effect(checker, part);
    }
}

void check_initial(struct checker *checker, struct syntax *element, bool by_chance) {
    if (element->kind == SYNTAX_ATOM) {
        check_setting(checker, element, by_chance);
    } else if (element->kind == SYNTAX_INITIAL_VALUE) {
        check_initial_value(checker, element, by_chance);
    } else if (element->kind == SYNTAX_PROBABILISTIC) {
        check_probabilities(checker, element);
        EACH_CHILD (branch, element)
            check_initial(checker, branch->last, true);
    } else {
        EACH_CHILD (part, element)
            check_initial(checker, part, by_chance);
    }
}
