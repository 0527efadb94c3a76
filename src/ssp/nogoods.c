#include "cgilao/ssp/nogoods.h"

// Every living state is tested against them all, so only those that keep paying are kept.
enum { MAX_NOGOODS = 128, SLOT_WORDS = MAX_NOGOODS / WORD_BITS };

struct nogoods {
    const struct relaxation *relaxation;
    struct lists given_by; // by atom
    word *sets;            // each is the facts of its literals, then those of them that are negated
    word *containing;      // by literal: the set of the slots whose nogoods have it
    uint32_t order[MAX_NOGOODS], count; // slots, the most recently useful first
    uint32_t *atoms;                    // of the nogood being learnt
    bool *is_included;
};

struct nogoods *nogoods_create(struct pool *pool, const struct relaxation *r) {
    return MAKE(pool, struct nogoods, .relaxation = r, .given_by = relaxation_givers(pool, r),
                .sets = NEW_ARRAY(pool, word, (size_t)MAX_NOGOODS * 2 * r->ssp->words),
                .containing = NEW_ARRAY(pool, word, (size_t)r->always * SLOT_WORDS),
                .atoms = NEW_ARRAY(pool, uint32_t, r->atom_count),
                .is_included = NEW_ARRAY(pool, bool, r->atom_count));
}

static word *set_in(const struct nogoods *nogoods, uint32_t slot) {
    return nogoods->sets + (size_t)slot * 2 * nogoods->relaxation->ssp->words;
}

static word *slots_with(const struct nogoods *nogoods, uint32_t literal) {
    return nogoods->containing + (size_t)literal * SLOT_WORDS;
}

static inline bool rules_out(const struct nogoods *nogoods, uint32_t slot, const word *state) {
    uint32_t words = nogoods->relaxation->ssp->words;
    const word *set = set_in(nogoods, slot);
    word common = 0;
    spend(1 + words);
    for (uint32_t i = 0; i < words; i++)
        common |= set[i] & (state[i] ^ set[words + i]);
    return !common;
}

static void move_to_front(struct nogoods *nogoods, uint32_t place) {
    uint32_t moved = nogoods->order[place];
    memmove(nogoods->order + 1, nogoods->order, place * sizeof moved);
    nogoods->order[0] = moved;
}

bool nogoods_rule_out(struct nogoods *nogoods, const word *state) {
    for (uint32_t place = 0; place < nogoods->count; place++)
        if (rules_out(nogoods, nogoods->order[place], state)) {
            move_to_front(nogoods, place);
            return true;
        }
    return false;
}

bool nogoods_rule_out_after(const struct nogoods *nogoods, const struct outcome *outcome,
                            const word *state) {
    word losing[SLOT_WORDS] = {0}, gaining[SLOT_WORDS] = {0};
    spend(STEP * outcome->literals.count);
    EACH_LITERAL (literal, nogoods->relaxation->ssp, outcome->literals)
        for (uint32_t i = 0; i < SLOT_WORDS; i++) {
            losing[i] |= slots_with(nogoods, opposite(*literal))[i];
            gaining[i] |= slots_with(nogoods, *literal)[i];
        }
    for (uint32_t i = 0; i < SLOT_WORDS; i++)
        losing[i] &= ~gaining[i];
    EACH_TRUE_FACT (slot, losing, SLOT_WORDS)
        if (rules_out(nogoods, slot, state))
            return true;
    return false;
}

// An unreached need that keeps the operator from firing, or NO_ID if one is included already.
// That with the fewest givers adds the least to explain.
static uint32_t blocking_need(const struct nogoods *nogoods, const struct exploration *exploration,
                              uint32_t op) {
    uint32_t best = NO_ID;
    spend(3 * STEP);
    EACH_LISTED (need, nogoods->relaxation->needs, op) {
        if (nogoods->is_included[*need])
            return NO_ID;
        if (!exploration->reached[*need] &&
            (best == NO_ID ||
             list_length(nogoods->given_by, *need) < list_length(nogoods->given_by, best)))
            best = *need;
    }
    return best;
}

// Once all are taken, that of the nogood which has been of no use for longest.
static uint32_t empty_slot(struct nogoods *nogoods) {
    const struct relaxation *r = nogoods->relaxation;
    if (nogoods->count < MAX_NOGOODS) {
        nogoods->order[nogoods->count] = nogoods->count;
        nogoods->count++;
    }
    move_to_front(nogoods, nogoods->count - 1);
    uint32_t slot = nogoods->order[0];
    memset(set_in(nogoods, slot), 0, 2 * sizeof(word) * r->ssp->words);
    for (uint32_t literal = 0; literal < r->always; literal++)
        remove_fact(slots_with(nogoods, literal), slot);
    return slot;
}

static void add_literal(struct nogoods *nogoods, uint32_t slot, uint32_t literal) {
    word *set = set_in(nogoods, slot);
    add_fact(set, fact_of(literal));
    if (is_negated(literal))
        add_fact(set + nogoods->relaxation->ssp->words, fact_of(literal));
    add_fact(slots_with(nogoods, literal), slot);
}

void nogoods_learn(struct nogoods *nogoods, const struct exploration *exploration) {
    const struct relaxation *r = nogoods->relaxation;
    uint32_t count = 0;
    nogoods->is_included[nogoods->atoms[count++] = r->goal] = true;
    for (uint32_t next = 0; next < count; next++)
        EACH_LISTED (op, nogoods->given_by, nogoods->atoms[next]) {
            uint32_t need = blocking_need(nogoods, exploration, *op);
            if (need != NO_ID)
                nogoods->is_included[nogoods->atoms[count++] = need] = true;
        }
    uint32_t slot = empty_slot(nogoods);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t atom = nogoods->atoms[i];
        nogoods->is_included[atom] = false;
        if (atom < r->always)
            add_literal(nogoods, slot, atom);
    }
}
