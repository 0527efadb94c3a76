// Fluents, and exact arithmetic over them.
#include "numeric.h"

enum { MAX_EXPRESSION_SIZE = 10000 }; // which bounds the depth of recursion

uint32_t fluent_add(struct grounder *g, const struct syntax *function) {
    struct numeric *n = g->numeric;
    uint32_t id = interner_add(&n->fluent_keys, g->key, ground_key(g, function));
    if (id == MAX_GROUND_ATOMS)
        fail_past_limit(g, MAX_GROUND_ATOMS, "ground functions");
    if (id == n->fluents.count)
        PUSH(g->pool, n->fluents, (struct fluent){.values = {.pool = g->pool}});
    return id;
}

void make_state(struct grounder *g, uint32_t fluent) {
    g->numeric->state_count += !fluent_at(g, fluent)->is_state;
    fluent_at(g, fluent)->is_state = true;
}

const char *fluent_name(struct grounder *g, uint32_t fluent) {
    const uint32_t *key = interner_key(&g->numeric->fluent_keys, fluent);
    const struct signature *function = &g->task->functions.items[key[0]];
    text_vector name = {0};
    append_name(g->pool, &name, g->task, function->name, key + 1, function->arity);
    return name.items;
}

static uint32_t store(struct grounder *g, struct expression expression) {
    count_step(g);
    if (expression.size > MAX_EXPRESSION_SIZE)
        fail_past_limit(g, MAX_EXPRESSION_SIZE, "parts in one expression of numeric state");
    if (g->numeric->expressions.count == MAX_GROUND_SIZE)
        fail_past_limit(g, MAX_GROUND_SIZE, "parts in all expressions of numeric state");
    PUSH(g->pool, g->numeric->expressions, expression);
    return (uint32_t)g->numeric->expressions.count - 1;
}

uint32_t expression_of_constant(struct grounder *g, const struct syntax *source,
                                struct rational value) {
    return store(g, (struct expression){CONSTANT, .size = 1, .constant = value, .source = source});
}

uint32_t expression_of_fluent(struct grounder *g, const struct syntax *source, uint32_t fluent) {
    return store(g, (struct expression){FLUENT, fluent, .size = 1, .source = source});
}

uint32_t expression_of_pair(struct grounder *g, const struct syntax *source,
                            enum operation operation, uint32_t left, uint32_t right) {
    const struct expression *a = expression_at(g, left), *b = expression_at(g, right);
    bool is_constant = a->operation == CONSTANT && b->operation == CONSTANT;
    uint32_t id = store(
        g, (struct expression){operation, left, right, 1 + a->size + b->size, .source = source});
    return is_constant ? expression_of_constant(g, source, expression_value(g, id)) : id;
}

static uint32_t ground_function(struct grounder *g, const struct syntax *function) {
    bool is_varying = varies(g->task, function);
    const struct static_value *value = is_varying ? NULL : value_find(g, function);
    if (value)
        return expression_of_constant(g, function, value->exact);
    uint32_t fluent = fluent_add(g, function);
    if (is_varying)
        make_state(g, fluent);
    return expression_of_fluent(g, function, fluent);
}

uint32_t expression_ground(struct grounder *g, const struct syntax *expression) {
    if (expression->kind == SYNTAX_NUMBER)
        return expression_of_constant(g, expression, exact_value_of(g, expression));
    if (expression->kind == SYNTAX_FUNCTION)
        return ground_function(g, expression);
    enum operation operation =
        expression->kind == SYNTAX_COMPARE ? COMPARE : (enum operation)expression->text[0];
    const struct syntax *operand = expression->first;
    bool negates = !operand->next;
    uint32_t result = negates ? expression_of_constant(g, expression, rational_integer(0))
                              : expression_ground(g, operand);
    for (operand = negates ? operand : operand->next; operand; operand = operand->next)
        result =
            expression_of_pair(g, expression, operation, result, expression_ground(g, operand));
    return result;
}

struct fluent *find_open_fluent(struct grounder *g, uint32_t id) {
    count_step(g);
    const struct expression *e = expression_at(g, id);
    if (e->operation == CONSTANT)
        return NULL;
    if (e->operation == FLUENT)
        return fluent_at(g, e->left)->is_open ? fluent_at(g, e->left) : NULL;
    struct fluent *open = find_open_fluent(g, e->left);
    return open ? open : find_open_fluent(g, e->right);
}

static bool is_too_long(struct rational value) {
    return rational_equal(value, rational_fault(FAULT_TOO_LONG));
}

// As with static functions, a comparison with what has no value is false.
static struct rational compare(const char *relation, struct rational a, struct rational b) {
    if (is_too_long(a) || is_too_long(b))
        return rational_fault(FAULT_TOO_LONG);
    return rational_integer(!is_fault(a) && !is_fault(b) &&
                            strchr(relation, "<=>"[1 + rational_compare(a, b)]));
}

struct rational expression_value(struct grounder *g, uint32_t id) {
    count_step(g);
    const struct expression *e = expression_at(g, id);
    if (e->operation == CONSTANT)
        return e->constant;
    if (e->operation == FLUENT)
        return fluent_at(g, e->left)->now;
    struct rational a = expression_value(g, e->left), b = expression_value(g, e->right);
    switch (e->operation) {
    case COMPARE:
        return compare(e->source->kind == SYNTAX_COMPARE ? e->source->text : ">", a, b);
    case ASSIGN:
        return b;
    case AGREE:
        return rational_equal(a, b) ? a : rational_fault(FAULT_CONFLICT);
    case CHANCE:
        return a.numerator < 0 ? rational_fault(FAULT_BAD_CHANCE) : a;
    default:
        return rational_apply((char)e->operation, a, b);
    }
}
