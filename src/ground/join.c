#include "join.h"

static void collect_guards(struct grounder *g, struct query *query, const struct syntax *condition,
                           bool positive, bool all_atoms) {
    enum syntax_kind kind = condition->kind;
    if (kind == SYNTAX_NOT) {
        collect_guards(g, query, condition->first, !positive, all_atoms);
    } else if (kind == (positive ? SYNTAX_AND : SYNTAX_OR)) {
        EACH_CHILD (part, condition)
            collect_guards(g, query, part, positive, all_atoms);
    } else if (kind == SYNTAX_IMPLY && !positive) {
        collect_guards(g, query, condition->first, true, all_atoms);
        collect_guards(g, query, condition->last, false, all_atoms);
    } else if (kind == SYNTAX_SAME ||
               (kind == SYNTAX_ATOM && (!g->task->predicates.items[condition->index].changes ||
                                        (positive && all_atoms)))) {
        PUSH(g->pool, query->guards, (struct guard){condition, positive});
        if (kind == SYNTAX_ATOM && positive)
            g->is_joined[condition->index] = true;
    }
}

struct query query_create(struct grounder *g, const struct syntax *variables,
                          const struct syntax *condition, bool positive, bool all_atoms) {
    struct query query = {.variables = variables};
    if (condition)
        collect_guards(g, &query, condition, positive, all_atoms);
    return query;
}

// A binding matters to `exists` only if the body can be true, to `forall` only if it can be false,
// and to a universal effect only if its condition can be true.
void prepare_quantifiers(struct grounder *g, const struct syntax *formula, bool is_effect) {
    if (formula->kind == SYNTAX_EXISTS || formula->kind == SYNTAX_FORALL) {
        const struct syntax *body = formula->last;
        const struct syntax *condition = !is_effect                  ? body
                                         : body->kind == SYNTAX_WHEN ? body->first
                                                                     : NULL;
        g->quantifier_queries[formula->index] = query_create(
            g, formula->first, condition, is_effect || formula->kind == SYNTAX_EXISTS, false);
        prepare_quantifiers(g, body, is_effect);
        return;
    }
    EACH_CHILD (part, formula)
        prepare_quantifiers(g, part,
                            is_effect && !(formula->kind == SYNTAX_WHEN && part == formula->first));
}

bool static_literal_holds(struct grounder *g, const struct syntax *literal) {
    if (literal->kind == SYNTAX_SAME)
        return object_of(g, literal->first) == object_of(g, literal->last);
    return literal->kind == SYNTAX_ATOM ? atom_find(g, literal) != NO_ID
                                        : comparison_holds(g, literal);
}

static bool is_joinable(const struct guard *guard) {
    return guard->positive && guard->literal->kind == SYNTAX_ATOM;
}

static uint32_t limit_for(const struct join *join, const struct guard *guard) {
    return join->atom_limit - (join->trigger && guard < join->trigger);
}

// NO_ID if the guard has an unbound variable, else the depth at which the last of ours was bound.
static uint32_t completed_at(const struct grounder *g, const struct join *join,
                             const struct guard *guard) {
    const struct syntax *first_own = join->query->variables->first;
    uint32_t depth = 0;
    EACH_CHILD (argument, guard->literal) {
        if (argument->kind != SYNTAX_VARIABLE || !first_own || argument->index < first_own->index)
            continue;
        if (g->binding[argument->index] == NO_ID)
            return NO_ID;
        if (g->bound_at[argument->index] > depth)
            depth = g->bound_at[argument->index];
    }
    return depth;
}

static bool guard_passes(struct grounder *g, const struct join *join, const struct guard *guard) {
    if (is_joinable(guard))
        return atom_find(g, guard->literal) < limit_for(join, guard);
    return static_literal_holds(g, guard->literal) == guard->positive;
}

static size_t list_size(const struct grounder *g, uint32_t list) {
    return list == NO_ID ? 0 : g->lists.items[list].count;
}

static uint32_t shortest_list(const struct grounder *g, const struct syntax *atom) {
    uint32_t best = atom_list(g, atom->index, NO_ID, NO_ID), position = 0;
    EACH_CHILD (argument, atom) {
        uint32_t object = object_of(g, argument);
        uint32_t list = object == NO_ID ? best : atom_list(g, atom->index, position, object);
        if (list_size(g, list) < list_size(g, best))
            best = list;
        position++;
    }
    return best;
}

// Binds the pattern's unbound variables to the atom's objects, if the rest agrees.
static bool unify(struct grounder *g, const struct syntax *pattern, uint32_t atom, uint32_t depth) {
    const uint32_t *object = interner_key(&g->atom_keys, atom);
    EACH_CHILD (argument, pattern) {
        uint32_t known = object_of(g, argument);
        object++;
        if (known == NO_ID) {
            g->binding[argument->index] = *object;
            g->bound_at[argument->index] = depth;
        } else if (known != *object) {
            return false;
        }
    }
    return true;
}

static bool types_agree(const struct grounder *g, const struct join *join, uint32_t depth) {
    EACH_CHILD (variable, join->query->variables) {
        uint32_t object = g->binding[variable->index];
        if (object != NO_ID && g->bound_at[variable->index] == depth &&
            !object_set_has(&g->task->types.items[variable->type], object))
            return false;
    }
    return true;
}

static void unbind_from(struct grounder *g, const struct join *join, uint32_t depth) {
    EACH_CHILD (variable, join->query->variables)
        if (g->bound_at[variable->index] >= depth)
            g->binding[variable->index] = NO_ID;
}

static bool extend(struct grounder *g, const struct join *join, uint32_t depth);

static bool extend_by_atoms(struct grounder *g, const struct join *join, const struct guard *guard,
                            uint32_t list, uint32_t depth) {
    bool going = true;
    for (size_t i = 0; going && i < list_size(g, list); i++) {
        count_step(g);
        uint32_t atom = g->lists.items[list].items[i];
        if (atom >= limit_for(join, guard))
            break;
        if (unify(g, guard->literal, atom, depth) && types_agree(g, join, depth))
            going = extend(g, join, depth);
        unbind_from(g, join, depth);
    }
    return going;
}

static bool extend_by_type(struct grounder *g, const struct join *join,
                           const struct syntax *variable, uint32_t depth) {
    const id_vector *objects = &g->task->types.items[variable->type].objects;
    bool going = true;
    for (size_t i = 0; going && i < objects->count; i++) {
        g->binding[variable->index] = objects->items[i];
        g->bound_at[variable->index] = depth;
        going = extend(g, join, depth);
    }
    g->binding[variable->index] = NO_ID;
    return going;
}

// Tests the guards completed at this depth, then binds more through the most selective open guard.
static bool extend(struct grounder *g, const struct join *join, uint32_t depth) {
    const struct guard *guards = join->query->guards.items, *best = NULL;
    size_t count = join->query->guards.count;
    uint32_t best_list = NO_ID;
    count_step(g);
    // Atoms tend to arrive in the order of the guards, so the one after the trigger fails soonest.
    for (size_t i = 0, at = join->trigger ? (size_t)(join->trigger - guards) : 0; i < count; i++) {
        count_step(g);
        at = at + 1 == count ? 0 : at + 1;
        uint32_t completed = completed_at(g, join, &guards[at]);
        if (completed == depth && !guard_passes(g, join, &guards[at]))
            return true;
        if (completed != NO_ID || !is_joinable(&guards[at]))
            continue;
        uint32_t list = shortest_list(g, guards[at].literal);
        if (!best || list_size(g, list) < list_size(g, best_list)) {
            best = &guards[at];
            best_list = list;
        }
    }
    if (best)
        return extend_by_atoms(g, join, best, best_list, depth + 1);
    EACH_CHILD (variable, join->query->variables)
        if (g->binding[variable->index] == NO_ID)
            return extend_by_type(g, join, variable, depth + 1);
    return join->visit(g, join->context);
}

void join_run(struct grounder *g, const struct join *join) {
    unbind_from(g, join, 0);
    if (!join->trigger ||
        (unify(g, join->trigger->literal, join->atom_limit - 1, 0) && types_agree(g, join, 0)))
        extend(g, join, 0);
}
