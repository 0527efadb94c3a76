#include "pairs.h"

#include "cgilao/support/interner.h"
#include "cgilao/support/limits.h"

#include <math.h>

struct pairing {
    struct pool *pool, *scratch;
    const struct ssp *ssp;
    const struct relaxation *plain;
    struct relaxation *paired;
    double *links;         // by fact: the needs and gifts of the outcomes that make it true
    bool *may_pair;        // by fact: a flat action deletes it, and no effect tree changes it
    struct interner pairs; // of two facts, the lesser first
    struct lists partners; // by fact
    pair_vector needs, gives;
    id_vector needed_pairs; // by the operator in hand
};

static bool is_pairable(const struct pairing *p, uint32_t literal) {
    return !is_negated(literal) && p->may_pair[fact_of(literal)];
}

static void survey_facts(struct pairing *p) {
    const struct ssp *ssp = p->ssp;
    EACH (action, ssp->actions)
        EACH_OUTCOME (outcome, ssp, action)
            EACH_LITERAL (literal, ssp, outcome->literals) {
                p->links[fact_of(*literal)] +=
                    is_negated(*literal) ? 0 : 1 + action->precondition.literals.count;
                p->may_pair[fact_of(*literal)] |= is_negated(*literal);
            }
    struct footprint footprint = {0};
    EACH (action, ssp->actions)
        if (!is_flat(action)) {
            action_footprint(p->scratch, ssp, action, &footprint);
            EACH (literal, footprint.written)
                p->may_pair[fact_of(*literal)] = false;
        }
}

static bool may_use_up(const struct ssp *ssp, const struct action *action, uint32_t literal) {
    spend(2 * STEP * action->outcomes.count);
    EACH_OUTCOME (outcome, ssp, action)
        if (span_has(ssp, outcome->literals, opposite(literal)))
            return true;
    return false;
}

static struct pair in_order(uint32_t a, uint32_t b) {
    return a < b ? (struct pair){a, b} : (struct pair){b, a};
}

// False if they would take too many links.
static bool choose_pairs(struct pairing *p, double links_left) {
    const struct ssp *ssp = p->ssp;
    pair_vector partners = {0};
    EACH (action, ssp->actions) {
        links_left -= pow(action->precondition.literals.count, 2) / 2 * action->outcomes.count;
        EACH_LITERAL (used, ssp, action->precondition.literals) {
            if (!is_pairable(p, *used) || !may_use_up(ssp, action, *used))
                continue;
            limits_poll();
            EACH_LITERAL (kept, ssp, action->precondition.literals) {
                struct pair pair = in_order(fact_of(*used), fact_of(*kept));
                if (!is_pairable(p, *kept) || may_use_up(ssp, action, *kept) ||
                    interner_add(&p->pairs, &pair, sizeof pair) < p->paired->pairs.count)
                    continue;
                PUSH(p->pool, p->paired->pairs, pair);
                PUSH(p->scratch, partners, pair);
                PUSH(p->scratch, partners, (struct pair){pair.item, pair.key});
                links_left -= p->links[pair.key] + p->links[pair.item];
            }
        }
        if (links_left < 0)
            return false;
    }
    p->partners = lists_from_pairs(p->scratch, &partners, ssp->fact_count);
    return true;
}

static uint32_t atom_of(const struct pairing *p, uint32_t a, uint32_t b) {
    struct pair pair = in_order(a, b);
    uint32_t id = interner_find(&p->pairs, &pair, sizeof pair);
    return id == NO_ID ? NO_ID : p->paired->first_pair + id;
}

static void need_pairs_with(struct pairing *p, uint32_t fact, struct span others) {
    EACH_LITERAL (other, p->ssp, others) {
        uint32_t atom = is_pairable(p, *other) ? atom_of(p, fact, fact_of(*other)) : NO_ID;
        if (atom != NO_ID)
            PUSH(p->scratch, p->needed_pairs, atom);
    }
}

static void need_pairs_among(struct pairing *p, struct span literals) {
    while (literals.count > 0) {
        uint32_t literal = p->ssp->literals.items[literals.first];
        literals = (struct span){literals.first + 1, literals.count - 1};
        if (is_pairable(p, literal))
            need_pairs_with(p, fact_of(literal), literals);
    }
}

// A copy that also needs `fact`, unless that is NO_ID, and its pairs with these literals. Pairs
// come first, so that they win ties as supporters.
static uint32_t copy_operator(struct pairing *p, uint32_t op, struct span literals, uint32_t fact) {
    uint32_t copy = p->paired->operator_count;
    size_t own = p->needed_pairs.count;
    if (fact != NO_ID)
        need_pairs_with(p, fact, literals);
    for (size_t i = 0; i < p->needed_pairs.count; i++)
        PUSH(p->pool, p->needs,
             (struct pair){copy, p->needed_pairs.items[(own + i) % p->needed_pairs.count]});
    p->needed_pairs.count = own;
    if (fact != NO_ID)
        PUSH(p->pool, p->needs, (struct pair){copy, make_literal(fact, false)});
    EACH_LISTED (atom, p->plain->needs, op)
        PUSH(p->pool, p->needs, (struct pair){copy, *atom});
    PUSH(p->pool, p->paired->payers, p->plain->payers.items[op]);
    spend(LOOKUP * (1 + list_length(p->plain->needs, op)));
    return p->paired->operator_count++;
}

// The outcome's own operator gives the pairs that it is sure to. Any other that it may complete
// gets a copy, which needs the other fact.
static void complete_pairs(struct pairing *p, const struct action *action,
                           const struct outcome *outcome, uint32_t op, uint32_t own) {
    const struct ssp *ssp = p->ssp;
    struct span needed = action->precondition.literals;
    for (int is_sure = 1; is_sure >= 0; is_sure--)
        EACH_LITERAL (added, ssp, outcome->literals) {
            if (!is_pairable(p, *added))
                continue;
            EACH_LISTED (partner, p->partners, fact_of(*added)) {
                uint32_t holds = make_literal(*partner, false);
                if (span_has(ssp, outcome->literals, opposite(holds)) ||
                    is_sure !=
                        (span_has(ssp, outcome->literals, holds) || span_has(ssp, needed, holds)) ||
                    (!is_sure && condition_implies(ssp, &action->precondition, opposite(holds))))
                    continue;
                uint32_t giver = is_sure ? own : copy_operator(p, op, needed, *partner);
                PUSH(p->pool, p->gives,
                     (struct pair){giver, atom_of(p, fact_of(*added), *partner)});
            }
        }
}

static void copy_operators(struct pairing *p) {
    const struct relaxation *plain = p->plain;
    for (uint32_t op = 0; op < plain->operator_count; op++) {
        limits_poll();
        uint32_t id = plain->actions.items[plain->payers.items[op]];
        const struct action *action = id == NO_ID ? NULL : &p->ssp->actions.items[id];
        bool is_outcome = action && is_flat(action);
        p->needed_pairs.count = 0;
        if (is_outcome)
            need_pairs_among(p, action->precondition.literals);
        uint32_t own = copy_operator(p, op, (struct span){0}, NO_ID);
        EACH_LISTED (atom, plain->gives, op)
            PUSH(p->pool, p->gives, (struct pair){own, *atom});
        if (is_outcome)
            complete_pairs(
                p, action,
                &p->ssp->outcomes.items[action->outcomes.first + op - plain->first_operator[id]],
                op, own);
    }
}

const struct relaxation *with_pairs(struct pool *pool, const struct relaxation *plain,
                                    double most_links) {
    const struct ssp *ssp = plain->ssp;
    struct relaxation *paired = COPY(pool, plain, 1);
    memset(&paired->payers, 0, sizeof paired->payers);
    paired->operator_count = 0;
    paired->first_operator = NULL;
    paired->first_pair = plain->atom_count;
    struct pool *scratch = pool_create(pool);
    struct pairing p = {pool,
                        scratch,
                        ssp,
                        plain,
                        paired,
                        NEW_ARRAY(scratch, double, ssp->fact_count),
                        NEW_ARRAY(scratch, bool, ssp->fact_count),
                        {.pool = scratch}};
    survey_facts(&p);
    bool has_pairs = choose_pairs(&p, most_links) && paired->pairs.count > 0;
    if (has_pairs) {
        paired->atom_count += (uint32_t)paired->pairs.count;
        copy_operators(&p);
        relaxation_index(pool, paired, &p.needs, &p.gives);
    }
    pool_free(scratch);
    return has_pairs ? paired : plain;
}
