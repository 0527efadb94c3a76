// From sources to the checked lifted task.
#include "check.h"
#include "choose.h"

#include <stdio.h>

static void declare_derived(struct checker *checker, struct syntax *rule) {
    if (name_find(&checker->predicate_names, rule->text) == NO_ID)
        repair(checker->task->repairs, rule->place, "declaring it by this rule",
               "derived predicate '%s' is not among the :predicates", rule->text);
    declare_signature(checker, rule, rule->first, true);
    struct signature *predicate = &checker->task->predicates.items[rule->index];
    predicate->is_derived = predicate->changes = true;
}

// Sections may come in any order, so each kind gets a pass of its own.
static void declare_names(struct checker *checker, struct syntax *domain, struct syntax *problem) {
    interner_add(&checker->type_names, "object", strlen("object"));
    declare_cost_functions(checker);
    EACH_CHILD (section, domain)
        if (section->kind == SYNTAX_TYPES)
            declare_types(checker, section);
    checker->declared_type_count = interner_count(&checker->type_names);
    struct syntax *definitions[] = {domain, problem};
    for (size_t i = 0; i < COUNT_OF(definitions); i++)
        EACH_CHILD (section, definitions[i]) {
            if (section->kind == SYNTAX_PREDICATES || section->kind == SYNTAX_FUNCTIONS)
                EACH_CHILD (declared, section)
                    declare_signature(checker, declared, declared,
                                      section->kind == SYNTAX_PREDICATES);
            if (section->kind == SYNTAX_OBJECTS)
                EACH_CHILD (object, section)
                    declare_object(checker, object, declared_union(checker, object));
        }
    EACH_CHILD (section, domain)
        if (section->kind == SYNTAX_DERIVED)
            declare_derived(checker, section);
    declare_missing_predicates(checker, domain, problem);
}

// The child of this kind as a conjunction of its own children, empty if there is none.
static struct syntax *conjunction(struct checker *checker, struct syntax *parent,
                                  enum syntax_kind kind, const char *what) {
    struct syntax *part = tree_only(parent, kind, what);
    struct syntax *result = tree_new(checker->pool, SYNTAX_AND, (part ? part : parent)->place);
    return part ? tree_adopt(SYNTAX_AND, result, part) : result;
}

// Policies name their actions, so a repeated name gets a suffix that no PDDL name can have.
static const char *distinct_name(struct checker *checker, struct interner *names,
                                 const struct syntax *action) {
    size_t length = strlen(action->text), known = interner_count(names);
    if (interner_add(names, action->text, length) == known)
        return action->text;
    char *name = NEW_ARRAY(checker->pool, char, length + 24);
    snprintf(name, length + 24, "%s,%zu", action->text, checker->task->schemas.count + 1);
    char remedy[160];
    snprintf(remedy, sizeof remedy, "reporting this one as '%.120s'", name);
    repair(checker->task->repairs, action->place, remedy, "an earlier action is also called '%s'",
           action->text);
    return name;
}

static void check_schema(struct checker *checker, const struct syntax *section, const char *name,
                         struct syntax *parameters, struct syntax *condition,
                         struct syntax *effect) {
    enum { OWNER_BYTES = 128 };
    struct schema schema = {name,      section->place, parameters,
                            condition, effect,         section->kind == SYNTAX_DERIVED};
    char *owner = NEW_ARRAY(checker->pool, char, OWNER_BYTES);
    snprintf(owner, OWNER_BYTES, "%s '%.100s'", schema.is_rule ? "the rule for" : "action",
             section->text);
    checker->owner = owner;
    checker->schema = &schema;
    enter_scope(checker, parameters);
    check_condition(checker, condition);
    (schema.is_rule ? check_condition : check_effect)(checker, effect);
    checker->scope.count = 0;
    checker->schema = NULL;
    PUSH(checker->pool, checker->task->schemas, schema);
}

static void check_action(struct checker *checker, struct syntax *action, const char *name) {
    struct syntax *parameters = conjunction(checker, action, SYNTAX_PARAMETERS, ":parameters");
    struct syntax *precondition =
        conjunction(checker, action, SYNTAX_PRECONDITION, ":precondition");
    check_schema(checker, action, name, parameters, precondition,
                 conjunction(checker, action, SYNTAX_EFFECT, ":effect"));
}

static void check_rule(struct checker *checker, struct syntax *rule) {
    struct syntax *head = tree_new(checker->pool, SYNTAX_ATOM, rule->place);
    head->text = rule->text;
    EACH_CHILD (parameter, rule->first) {
        tree_append(head, tree_new(checker->pool, SYNTAX_VARIABLE, parameter->place));
        head->last->text = parameter->text;
    }
    check_schema(checker, rule, rule->text, rule->first, rule->last, head);
}

static struct syntax *numeric_section(struct checker *checker, struct syntax *problem,
                                      enum syntax_kind kind, const char *name) {
    struct syntax *section = tree_only(problem, kind, name);
    checker->owner = name;
    checker->needs_constants = true;
    if (section)
        check_expression(checker, section->first);
    return section;
}

static void check_problem(struct checker *checker, struct syntax *problem) {
    struct task *task = checker->task;
    struct syntax *init = conjunction(checker, problem, SYNTAX_INIT, ":init");
    struct syntax *goal = conjunction(checker, problem, SYNTAX_GOAL, ":goal");
    checker->owner = ":init";
    checker->needs_constants = true;
    check_initial(checker, init, false);
    add_initial_costs(checker, init);
    checker->needs_constants = false;
    checker->owner = ":goal";
    check_condition(checker, goal);
    task->init = init;
    task->lacks_goal = !tree_only(problem, SYNTAX_GOAL, ":goal");
    task->goal = task->lacks_goal ? tree_new(checker->pool, SYNTAX_OR, problem->place) : goal;
    struct syntax *metric = tree_only(problem, SYNTAX_METRIC, ":metric");
    checker->owner = ":metric";
    if (metric)
        check_metric(checker, metric);
    task->metric = metric;
    task->goal_reward = numeric_section(checker, problem, SYNTAX_GOAL_REWARD, ":goal-reward");
    task->horizon = numeric_section(checker, problem, SYNTAX_HORIZON, ":horizon");
    task->discount = numeric_section(checker, problem, SYNTAX_DISCOUNT, ":discount");
}

struct task *task_read(struct pool *pool, struct source *const *sources, size_t count,
                       struct reading_settings settings) {
    struct repairs *repairs = repairs_create(pool, settings.is_strict);
    struct syntax *definitions = tree_new(pool, SYNTAX_LIST, (struct place){sources[0], 0});
    for (size_t i = 0; i < count; i++)
        parse_source(pool, sources[i], definitions, repairs);
    struct syntax *problem = choose_problem(definitions, settings.problem_name);
    struct syntax *domain = choose_domain(definitions, problem, repairs);

    struct task *task = MAKE(pool, struct task, .domain_name = domain->text,
                             .problem_name = problem->text, .repairs = repairs);
    struct interner empty = {.pool = pool}, action_names = empty;
    struct checker checker = {.pool = pool,
                              .task = task,
                              .type_names = empty,
                              .object_names = empty,
                              .predicate_names = empty,
                              .function_names = empty,
                              .unions = empty};
    declare_names(&checker, domain, problem);
    EACH_CHILD (section, domain)
        if (section->kind == SYNTAX_ACTION)
            check_action(&checker, section, distinct_name(&checker, &action_names, section));
    EACH_CHILD (section, domain)
        if (section->kind == SYNTAX_DERIVED)
            check_rule(&checker, section);
    check_problem(&checker, problem);
    find_numeric_state(&checker);
    check_strata(&checker);
    finish_types(&checker);
    count_hidden_repairs(repairs);
    return task;
}
