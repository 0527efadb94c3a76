// From sources to the checked lifted task.
#include "check.h"
#include "choose.h"

#include <stdio.h>

// Sections may come in any order, so each kind gets a pass of its own.
static void declare_names(struct checker *checker, struct syntax *domain, struct syntax *problem) {
    interner_add(&checker->type_names, "object", strlen("object"));
    declare_cost_functions(checker);
    EACH_CHILD (section, domain)
        if (section->kind == SYNTAX_TYPES)
            declare_types(checker, section);
    struct syntax *definitions[] = {domain, problem};
    for (size_t i = 0; i < COUNT_OF(definitions); i++)
        EACH_CHILD (section, definitions[i]) {
            if (section->kind == SYNTAX_PREDICATES || section->kind == SYNTAX_FUNCTIONS)
                declare_signatures(checker, section);
            else if (section->kind == SYNTAX_OBJECTS)
                EACH_CHILD (object, section)
                    declare_object(checker, object, declared_union(checker, object));
        }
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
    if (may_warn(checker))
        warn_at(action->place,
                "an earlier action is also called '%s'; this one is reported as '%s'", action->text,
                name);
    return name;
}

static void check_action(struct checker *checker, struct syntax *action, const char *name) {
    struct syntax *parameters = conjunction(checker, action, SYNTAX_PARAMETERS, ":parameters");
    struct syntax *precondition =
        conjunction(checker, action, SYNTAX_PRECONDITION, ":precondition");
    struct syntax *effect = conjunction(checker, action, SYNTAX_EFFECT, ":effect");
    struct schema schema = {name, action->place, parameters, precondition, effect, {false}};
    snprintf(checker->owner, sizeof checker->owner, "action '%.100s'", action->text);
    checker->schema = &schema;
    enter_scope(checker, parameters);
    check_condition(checker, precondition);
    check_effect(checker, effect);
    checker->scope.count = 0;
    checker->schema = NULL;
    PUSH(checker->pool, checker->task->schemas, schema);
}

// The cost function that a metric minimises, or NO_ID for any other metric.
static uint32_t minimised_function(const struct checker *checker, const struct syntax *metric) {
    bool minimises = strcmp(metric->text, "minimize") == 0;
    if (!minimises && strcmp(metric->text, "maximize") != 0)
        fail_at(metric->place, STATUS_INPUT,
                "unexpected '%s' in (:metric ...), expecting minimize or maximize", metric->text);
    const struct syntax *subject = metric->first;
    for (; strcmp(subject->text, "-") == 0 && subject->first == subject->last;
         subject = subject->first)
        minimises = !minimises;
    uint32_t function = name_find(&checker->function_names, subject->text);
    return function == (minimises ? FUNCTION_TOTAL_COST : FUNCTION_REWARD) ? function : NO_ID;
}

static void check_problem(struct checker *checker, struct syntax *problem) {
    struct task *task = checker->task;
    if (!tree_only(problem, SYNTAX_GOAL, ":goal"))
        fail_at(problem->place, STATUS_UNSUPPORTED,
                "problem '%s' has no :goal; pure reward maximisation is not supported",
                problem->text);
    struct syntax *init = conjunction(checker, problem, SYNTAX_INIT, ":init");
    struct syntax *goal = conjunction(checker, problem, SYNTAX_GOAL, ":goal");
    snprintf(checker->owner, sizeof checker->owner, ":init");
    check_initial(checker, init, false);
    snprintf(checker->owner, sizeof checker->owner, ":goal");
    check_condition(checker, goal);
    task->init = init;
    task->goal = goal;
    task->metric = tree_only(problem, SYNTAX_METRIC, ":metric");
    task->metric_function = task->metric ? minimised_function(checker, task->metric) : NO_ID;
}

struct task *task_read(struct pool *pool, struct source *const *sources, size_t count,
                       const char *problem_name) {
    struct syntax *definitions = tree_new(pool, SYNTAX_LIST, (struct place){sources[0], 0});
    for (size_t i = 0; i < count; i++)
        parse_source(pool, sources[i], definitions);
    struct syntax *problem = choose_problem(definitions, problem_name);
    struct syntax *domain = choose_domain(definitions, problem);

    struct task *task = NEW(pool, struct task);
    *task = (struct task){.domain_name = domain->text, .problem_name = problem->text};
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
    check_problem(&checker, problem);
    finish_types(&checker);
    return task;
}
