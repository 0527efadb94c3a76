// Static numeric functions and arithmetic over them.
#include "cgilao/parser/numbers.h"
#include "grounder.h"

#include <float.h>
#include <math.h>

const struct static_value *value_find(struct grounder *g, const struct syntax *function) {
    uint32_t id = interner_find(&g->value_keys, g->key, ground_key(g, function));
    return id == NO_ID ? NULL : &g->values.items[id];
}

// NAN where a function has no value, unless a value is `required`.
static double evaluate(struct grounder *g, const struct syntax *expression, bool required) {
    count_step(g);
    if (expression->kind == SYNTAX_NUMBER)
        return expression->number;
    if (expression->kind == SYNTAX_FUNCTION) {
        const struct static_value *value = value_find(g, expression);
        if (!value && required) {
            text_vector name = {0};
            append_name(g->pool, &name, g->task, expression->text, g->key + 1,
                        syntax_child_count(expression));
            fail_at(expression->place, STATUS_INPUT, "%s is needed here but has no value in :init",
                    name.items);
        }
        return value ? value->number : NAN;
    }
    char sign = expression->text[0];
    double result = evaluate(g, expression->first, required);
    if (!expression->first->next)
        return -result;
    for (const struct syntax *operand = expression->first->next; operand; operand = operand->next) {
        double value = evaluate(g, operand, required);
        result = sign == '+'   ? result + value
                 : sign == '-' ? result - value
                 : sign == '*' ? result * value
                               : result / value;
    }
    return isfinite(result) ? result : NAN;
}

double value_of(struct grounder *g, const struct syntax *expression) {
    double value = evaluate(g, expression, true);
    if (isnan(value))
        fail_at(expression->place, STATUS_INPUT, "this expression divides by zero or overflows");
    return value;
}

double value_if_any(struct grounder *g, const struct syntax *expression) {
    return evaluate(g, expression, false);
}

struct rational exact_value_of(struct grounder *g, const struct syntax *expression) {
    const char *text = expression->text;
    if (expression->kind == SYNTAX_NUMBER)
        return rational_read(&text);
    if (expression->kind == SYNTAX_FUNCTION) {
        const struct static_value *value = value_find(g, expression);
        return value ? value->exact : rational_fault(FAULT_NO_VALUE);
    }
    struct rational result = exact_value_of(g, expression->first);
    if (!expression->first->next)
        return rational_apply('-', rational_integer(0), result);
    for (const struct syntax *operand = expression->first->next; operand; operand = operand->next)
        result = rational_apply(text[0], result, exact_value_of(g, operand));
    return result;
}

static double rounding_of(struct grounder *g, const struct syntax *expression) {
    return expression->kind == SYNTAX_FUNCTION ? value_find(g, expression)->rounding
                                               : number_rounding(expression);
}

// Arithmetic leaves a few units in the last place, so a sum that close to 1 is 1.
double sum_of_probabilities(struct grounder *g, const struct syntax *probabilistic) {
    double sum = 0, rounding = 0, noise = 0;
    text_vector name = {0};
    EACH_CHILD (branch, probabilistic) {
        double probability = value_of(g, branch->first);
        noise += 2 * DBL_EPSILON;
        if (probability < -2 * DBL_EPSILON)
            fail_at(branch->place, STATUS_INPUT, "the probability %.15g in %s is negative",
                    probability, instance_name(g, &name));
        sum += fmax(0, probability);
        rounding += probability > 0 ? rounding_of(g, branch->first) : 0;
    }
    if (sum > 1 + noise && !g->facts_known)
        repair_excess(g->task->repairs, probabilistic->place, instance_name(g, &name), sum - 1,
                      rounding);
    pool_release(name.items);
    return fabs(sum - 1) <= noise ? 1 : sum;
}

void value_define(struct grounder *g, const struct syntax *initial_value) {
    double value = value_of(g, initial_value->last);
    struct rational exact = exact_value_of(g, initial_value->last);
    uint32_t id = interner_add(&g->value_keys, g->key, ground_key(g, initial_value->first));
    if (id == g->values.count)
        PUSH(g->pool, g->values,
             (struct static_value){value, number_rounding(initial_value->last), exact});
    if (g->values.items[id].number != value)
        fail_at(initial_value->first->place, STATUS_INPUT,
                "'%s' is given two values for the same arguments, %g and %g",
                initial_value->first->text, g->values.items[id].number, value);
}

bool comparison_holds(struct grounder *g, const struct syntax *comparison) {
    double left = evaluate(g, comparison->first, false),
           right = evaluate(g, comparison->last, false);
    const char *relation = comparison->text;
    // Decimals are not exact in binary, and 0.1 + 0.2 should still equal 0.3.
    if (fabs(left - right) <= 1e-14 * fabs(left))
        return strchr(relation, '=') != NULL;
    return (relation[0] == '<' && left < right) || (relation[0] == '>' && left > right);
}
