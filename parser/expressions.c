// Resolves the names in numeric expressions. A function is either static, or a counter: one that
// actions add to and only the metric reads.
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
        PUSH(checker->pool, checker->readings, (struct reading){expression, checker->owner});
    }
}

void check_update(struct checker *checker, struct syntax *update) {
    struct syntax *target = update->first;
    check_function(checker, target);
    bool increases = strcmp(update->text, "increase") == 0;
    if (!increases && strcmp(update->text, "decrease") != 0)
        fail_at(
            update->place, STATUS_UNSUPPORTED,
            "numeric state is not supported: %s applies '%s' to '%s', but a function may change "
            "only by increase or decrease",
            checker->owner, update->text, target->text);
    check_expression(checker, update->last);
    update->number = increases ? 1 : -1;
    checker->task->functions.items[target->index].changes = true;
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
        if (part->index != NO_ID)
            check_function(checker, part);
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

void refuse_numeric_state(const struct checker *checker) {
    EACH (reading, checker->readings) {
        const struct syntax *function = reading->function;
        if (function->index < COST_FUNCTIONS ||
            checker->task->functions.items[function->index].changes)
            fail_at(function->place, STATUS_UNSUPPORTED,
                    "numeric state is not supported: %s reads '%s', which can change",
                    reading->owner, function->text);
    }
}
