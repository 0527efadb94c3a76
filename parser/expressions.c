// Resolves the names in numeric expressions, and tells whether the task has numeric state. It has
// none if each function is static or a counter: one that actions add to, and only the metric reads.
#include "cgilao/parser/numbers.h"
#include "check.h"

#include <math.h>

void check_function(struct checker *checker, struct syntax *function) {
    function->kind = SYNTAX_FUNCTION;
    function->index = signature_resolve(checker, function);
    check_arguments(checker, function, &checker->task->functions.items[function->index]);
}

void check_expression(struct checker *checker, struct syntax *expression) {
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
        PUSH(checker->pool, checker->readings,
             (struct reading){expression, checker->needs_constants});
    }
}

// (assign (f) (+ (f) x)) only adds, so it leaves f a counter.
static void simplify_assignment(struct syntax *update) {
    struct syntax *target = update->first, *sum = update->last;
    if (strcmp(update->text, "assign") != 0 || sum->kind != SYNTAX_ARITHMETIC ||
        !strchr("+-", sum->text[0]) || syntax_child_count(sum) != 2)
        return;
    bool adds = sum->text[0] == '+';
    struct syntax *amount = tree_equal(target, sum->first)          ? sum->last
                            : adds && tree_equal(target, sum->last) ? sum->first
                                                                    : NULL;
    if (!amount)
        return;
    amount->next = NULL;
    update->last = target->next = amount;
    update->text = adds ? "increase" : "decrease";
}

void check_update(struct checker *checker, struct syntax *update) {
    simplify_assignment(update);
    check_function(checker, update->first);
    check_expression(checker, update->last);
    update->number =
        (strcmp(update->text, "increase") == 0) - (strcmp(update->text, "decrease") == 0);
    checker->task->functions.items[update->first->index].changes = true;
    if (update->number == 0)
        PUSH(checker->pool, checker->readings, (struct reading){update->first});
}

void check_initial_value(struct checker *checker, struct syntax *element, bool by_chance) {
    check_function(checker, element->first);
    check_expression(checker, element->last);
    uint32_t function = element->first->index;
    checker->task->functions.items[function].is_drawn |= by_chance;
    if (function < COST_FUNCTIONS)
        checker->has_initial_value[function] = true;
}

void add_initial_costs(struct checker *checker, struct syntax *init) {
    for (uint32_t function = 0; function < COST_FUNCTIONS; function++) {
        if (checker->has_initial_value[function])
            continue;
        struct syntax *name = tree_new(checker->pool, SYNTAX_FUNCTION, init->place),
                      *zero = tree_new(checker->pool, SYNTAX_NUMBER, init->place);
        name->text = checker->task->functions.items[function].name;
        name->index = function;
        zero->text = "0";
        tree_append(init, tree_make(SYNTAX_INITIAL_VALUE,
                                    tree_new(checker->pool, SYNTAX_LIST, init->place), name, zero));
    }
}

void check_probabilities(struct checker *checker, struct syntax *probabilistic) {
    if (strcmp(probabilistic->text, "oneof") == 0 && !checker->has_warned_of_oneof) {
        warn_at(probabilistic->place,
                "'oneof' gives no probabilities; taking the outcomes of each as equally likely");
        checker->has_warned_of_oneof = true;
    }
    bool is_computed = false;
    EACH_CHILD (branch, probabilistic) {
        if (branch->first->kind != SYNTAX_NUMBER &&
            name_find(&checker->predicate_names, branch->first->text) != NO_ID &&
            name_find(&checker->function_names, branch->first->text) == NO_ID)
            fail_for_half_outcome(branch->first);
        check_expression(checker, branch->first);
        is_computed |= branch->first->kind != SYNTAX_NUMBER;
    }
    if (is_computed)
        probabilistic->number = NAN;
    else
        number_check_probabilities(probabilistic, checker->owner, checker->task->repairs);
}

// A metric may well be about something that the files never declare, such as total-time.
static void resolve_if_known(struct checker *checker, struct syntax *part) {
    if (part->kind == SYNTAX_NUMBER) {
        number_check(part);
    } else if (part->kind == SYNTAX_ARITHMETIC) {
        EACH_CHILD (operand, part)
            resolve_if_known(checker, operand);
    } else {
        part->kind = SYNTAX_FUNCTION;
        part->index = name_find(&checker->function_names, part->text);
        if (part->index == NO_ID)
            return;
        check_function(checker, part);
        checker->task->functions.items[part->index].is_measured = true;
    }
}

void check_metric(struct checker *checker, struct syntax *metric) {
    bool minimises = strcmp(metric->text, "minimize") == 0;
    if (!minimises && strcmp(metric->text, "maximize") != 0)
        fail_at(metric->place, STATUS_INPUT,
                "unexpected '%s' in (:metric ...), expecting minimize or maximize", metric->text);
    metric->number = minimises ? 1 : -1;
    resolve_if_known(checker, metric->first);
}

void find_numeric_state(const struct checker *checker) {
    EACH (reading, checker->readings) {
        const struct syntax *function = reading->function;
        if (!varies(checker->task, function))
            continue;
        if (reading->needs_constant)
            fail_at(function->place, STATUS_UNSUPPORTED,
                    "a constant is needed here, but '%s' can change", function->text);
        checker->task->has_numeric_state = true;
    }
}
