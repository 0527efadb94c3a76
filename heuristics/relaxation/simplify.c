#include "simplify.h"

#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

// Longer lists of rivals are passed over, which keeps the work in proportion to the task.
enum { MAX_RIVALS = 64 };

enum role { ROLE_NONE, ROLE_GIFT, ROLE_NEED };

struct simplifier {
    struct pool *pool;
    const struct relaxation *old;
    bool heeds_chances;
    bool *is_dropped; // by operator
    uint8_t *roles;   // by atom, in the operator under examination
};

// Lists each operator under the one of its needs that the fewest others have.
static struct lists index_by_rarest_need(struct pool *pool, const struct relaxation *r) {
    pair_vector pairs = {0};
    for (uint32_t op = 0; op < r->operator_count; op++) {
        uint32_t rarest = NO_ID;
        EACH_LISTED (need, r->needs, op)
            if (rarest == NO_ID ||
                list_length(r->needed_by, *need) < list_length(r->needed_by, rarest))
                rarest = *need;
        PUSH(pool, pairs, (struct pair){rarest, op});
    }
    return lists_from_pairs(pool, &pairs, r->atom_count);
}

// Returns how many atoms the operator gives that it does not need.
static uint32_t assign_roles(struct simplifier *s, uint32_t op, enum role gift, enum role need) {
    uint32_t gift_count = list_length(s->old->gives, op);
    EACH_LISTED (atom, s->old->gives, op)
        s->roles[*atom] = gift;
    EACH_LISTED (atom, s->old->needs, op) {
        gift_count -= s->roles[*atom] == ROLE_GIFT;
        s->roles[*atom] = need;
    }
    return gift_count;
}

// Whether the rival needs no more than the operator under examination, and gives no less.
static bool does_as_much(const struct simplifier *s, uint32_t rival, uint32_t gift_count) {
    spend(4 * STEP);
    EACH_LISTED (atom, s->old->needs, rival)
        if (s->roles[*atom] != ROLE_NEED)
            return false;
    EACH_LISTED (atom, s->old->gives, rival)
        gift_count -= s->roles[*atom] == ROLE_GIFT;
    return gift_count == 0;
}

static bool may_fail(const struct simplifier *s, uint32_t op) {
    return s->heeds_chances && s->old->chances.items[s->old->payers.items[op]] < 1;
}

static bool has_rival(const struct simplifier *s, struct lists rivals, uint32_t op,
                      uint32_t gift_count) {
    EACH_LISTED (need, s->old->needs, op)
        if (list_length(rivals, *need) <= MAX_RIVALS)
            EACH_LISTED (rival, rivals, *need)
                if (*rival != op && !s->is_dropped[*rival] && !may_fail(s, *rival) &&
                    operator_cost(s->old, *rival) <= operator_cost(s->old, op) &&
                    does_as_much(s, *rival, gift_count))
                    return true;
    return false;
}

// An operator that shares its payer may come free with another, so no rival can stand in for it.
static void drop_dominated(struct simplifier *s) {
    const struct relaxation *r = s->old;
    struct lists rivals = index_by_rarest_need(s->pool, r);
    uint32_t *shares = NEW_ARRAY(s->pool, uint32_t, r->costs.count);
    EACH (payer, r->payers)
        shares[*payer]++;
    for (uint32_t op = 0; op < r->operator_count; op++) {
        limits_poll();
        uint32_t gift_count = assign_roles(s, op, ROLE_GIFT, ROLE_NEED);
        s->is_dropped[op] =
            gift_count == 0 || (shares[r->payers.items[op]] == 1 && !may_fail(s, op) &&
                                has_rival(s, rivals, op, gift_count));
        assign_roles(s, op, ROLE_NONE, ROLE_NONE);
    }
}

// The operators that can help to reach the goal, found backwards from it.
static bool *find_helpful(struct simplifier *s) {
    const struct relaxation *r = s->old;
    struct lists given_by = relaxation_givers(s->pool, r);
    bool *is_helpful = NEW_ARRAY(s->pool, bool, r->operator_count),
         *is_wanted = NEW_ARRAY(s->pool, bool, r->atom_count);
    uint32_t *atoms = NEW_ARRAY(s->pool, uint32_t, r->atom_count), count = 0;
    is_wanted[atoms[count++] = r->goal] = true;
    for (uint32_t next = 0; next < count; next++)
        EACH_LISTED (op, given_by, atoms[next]) {
            if (s->is_dropped[*op] || is_helpful[*op])
                continue;
            is_helpful[*op] = true;
            EACH_LISTED (need, r->needs, *op)
                if (!is_wanted[*need])
                    is_wanted[atoms[count++] = *need] = true;
        }
    return is_helpful;
}

// With operators of one shape side by side, the lengths of the loops over them are predictable.
static id_vector order_by_shape(struct simplifier *s, const bool *is_kept) {
    struct interner shapes = {.pool = s->pool};
    pair_vector pairs = {0};
    for (uint32_t op = 0; op < s->old->operator_count; op++) {
        uint32_t shape[] = {list_length(s->old->needs, op), list_length(s->old->gives, op)};
        if (is_kept[op])
            PUSH(s->pool, pairs, (struct pair){interner_add(&shapes, shape, sizeof shape), op});
    }
    size_t count = pairs.count;
    return (id_vector){lists_from_pairs(s->pool, &pairs, interner_count(&shapes)).items, count};
}

static struct relaxation *rebuild(struct pool *pool, struct simplifier *s, id_vector kept) {
    const struct relaxation *old = s->old;
    struct relaxation *r =
        MAKE(pool, struct relaxation, .ssp = old->ssp, .atom_count = old->atom_count,
             .operator_count = (uint32_t)kept.count, .always = old->always, .goal = old->goal);
    APPEND(pool, r->costs, old->costs.items, old->costs.count);
    APPEND(pool, r->chances, old->chances.items, old->chances.count);
    APPEND(pool, r->actions, old->actions.items, old->actions.count);
    APPEND(pool, r->goal_needs, old->goal_needs.items, old->goal_needs.count);
    pair_vector needs = {0}, gives = {0};
    for (uint32_t op = 0; op < r->operator_count; op++) {
        uint32_t original = kept.items[op];
        PUSH(pool, r->payers, old->payers.items[original]);
        assign_roles(s, original, ROLE_GIFT, ROLE_NEED);
        EACH_LISTED (atom, old->needs, original)
            PUSH(pool, needs, (struct pair){op, *atom});
        EACH_LISTED (atom, old->gives, original)
            if (s->roles[*atom] == ROLE_GIFT)
                PUSH(pool, gives, (struct pair){op, *atom});
        assign_roles(s, original, ROLE_NONE, ROLE_NONE);
    }
    relaxation_index(pool, r, &needs, &gives);
    return r;
}

const struct relaxation *simple_relaxation_create(struct pool *pool, const struct ssp *ssp,
                                                  struct relaxation_settings settings) {
    struct pool *scratch = pool_create(pool);
    const struct relaxation *r = relaxation_create(scratch, ssp, settings);
    struct simplifier s = {scratch, r, settings.heeds_chances,
                           NEW_ARRAY(scratch, bool, r->operator_count),
                           NEW_ARRAY(scratch, uint8_t, r->atom_count)};
    drop_dominated(&s);
    const struct relaxation *simple = rebuild(pool, &s, order_by_shape(&s, find_helpful(&s)));
    pool_free(scratch);
    return simple;
}
