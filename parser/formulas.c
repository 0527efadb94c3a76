// Resolves the names in conditions, effects and the initial state.
#include "cgilao/support/limits.h"
#include "cgilao/support/size_limits.h"
#include "cgilao/support/spelling.h"
#include "check.h"
#include "numbers.h"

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
    if (may_warn(checker)) {
        struct spelling spelling = {.wanted = use->text};
        EACH (object, checker->task->objects)
            spelling_offer(&spelling, *object);
        warn_at(use->place, "undeclared object '%s' in %s is taken as a new constant%s", use->text,
                checker->owner, spelling_hint(&spelling));
    }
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

static void check_arguments(struct checker *checker, struct syntax *use,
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
    atom->index = name_resolve(&checker->predicate_names, atom, "predicate");
    struct signature *predicate = &checker->task->predicates.items[atom->index];
    predicate->changes |= changes;
    check_arguments(checker, atom, predicate);
    PUSH(checker->pool, checker->atoms, atom);
}

static void check_function(struct checker *checker, struct syntax *function) {
    function->kind = SYNTAX_FUNCTION;
    function->index = name_resolve(&checker->function_names, function, "function");
    check_arguments(checker, function, &checker->task->functions.items[function->index]);
}

static void check_expression(struct checker *checker, struct syntax *expression) {
    if (expression->kind == SYNTAX_NUMBER) {
        number_check(expression);
    } else if (expression->kind == SYNTAX_VARIABLE) {
        fail_at(expression->place, STATUS_INPUT,
                "'%s' stands for an object, but a number is needed here", expression->text);
    } else if (expression->kind == SYNTAX_ARITHMETIC) {
        if (expression->first == expression->last && expression->text[0] != '-')
            fail_at(expression->place, STATUS_INPUT, "'%s' needs two operands", expression->text);
        EACH_CHILD (operand, expression)
            check_expression(checker, operand);
    } else {
        check_function(checker, expression);
        if (expression->index < COST_FUNCTIONS)
            fail_at(expression->place, STATUS_UNSUPPORTED,
                    "numeric state is not supported: %s reads '%s'", checker->owner,
                    expression->text);
    }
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

static void check_update(struct checker *checker, struct syntax *update) {
    struct syntax *target = update->first, *amount = update->last;
    check_function(checker, target);
    bool increases = strcmp(update->text, "increase") == 0;
    if (target->index >= COST_FUNCTIONS || (!increases && strcmp(update->text, "decrease") != 0))
        fail_at(update->place, STATUS_UNSUPPORTED,
                "numeric state is not supported: %s applies '%s' to '%s', but only reward and "
                "total-cost may change, by increase or decrease",
                checker->owner, update->text, target->text);
    check_expression(checker, amount);
    update->number = increases == (target->index == FUNCTION_TOTAL_COST) ? 1 : -1;
    checker->task->functions.items[target->index].changes = true;
    checker->schema->may_gain[target->index] |=
        amount->kind != SYNTAX_NUMBER || update->number * amount->number < 0;
}

void check_effect(struct checker *checker, struct syntax *effect) {
    if (effect->kind == SYNTAX_ATOM) {
        check_atom(checker, effect, true);
    } else if (effect->kind == SYNTAX_UPDATE) {
        check_update(checker, effect);
    } else if (effect->kind == SYNTAX_FORALL) {
        check_quantifier(checker, effect, check_effect);
    } else if (effect->kind == SYNTAX_WHEN) {
        check_condition(checker, effect->first);
        check_effect(checker, effect->last);
    } else {
        if (effect->kind == SYNTAX_PROBABILISTIC)
            number_check_probabilities(effect, checker->owner);
        EACH_CHILD (part, effect)
            check_effect(checker, part);
    }
}

void check_initial(struct checker *checker, struct syntax *element, bool by_chance) {
    if (element->kind == SYNTAX_ATOM) {
        check_atom(checker, element, by_chance);
    } else if (element->kind == SYNTAX_INITIAL_VALUE) {
        if (by_chance)
            fail_at(element->place, STATUS_UNSUPPORTED,
                    "numeric state is not supported: this value depends on chance");
        check_function(checker, element->first);
        check_expression(checker, element->last);
    } else {
        if (element->kind == SYNTAX_PROBABILISTIC)
            number_check_probabilities(element, checker->owner);
        EACH_CHILD (part, element)
            check_initial(checker, part, by_chance || element->kind == SYNTAX_PROBABILISTIC);
    }
}
