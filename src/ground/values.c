// Static numeric functions and arithmetic over them.
#include "grounder.h"

#include <math.h>

// NAN where a function has no value, unless a value is `required`.
static double evaluate(struct grounder *g, const struct syntax *expression, bool required) {
    count_step(g);
    if (expression->kind == SYNTAX_NUMBER)
        return expression->number;
    if (expression->kind == SYNTAX_FUNCTION) {
        uint32_t id = interner_find(&g->value_keys, g->key, ground_key(g, expression));
        if (id == NO_ID && required) {
            text_vector name = {0};
            append_name(g->pool, &name, g->task, expression->text, g->key + 1,
                        syntax_child_count(expression));
            fail_at(expression->place, STATUS_INPUT, "%s is needed here but has no value in :init",
                    name.items);
        }
        return id == NO_ID ? NAN : g->values.items[id];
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

void value_define(struct grounder *g, const struct syntax *initial_value) {
    double value = value_of(g, initial_value->last);
    uint32_t id = interner_add(&g->value_keys, g->key, ground_key(g, initial_value->first));
    if (id == g->values.count)
        PUSH(g->pool, g->values, value);
    if (g->values.items[id] != value)
        fail_at(initial_value->first->place, STATUS_INPUT,
                "'%s' is given two values for the same arguments, %g and %g",
                initial_value->first->text, g->values.items[id], value);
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
