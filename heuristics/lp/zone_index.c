// Each member of a zone has the set of all the zones that it is in.
#include "zone_index.h"

#include "cgilao/support/interner.h"

struct zone_index {
    uint32_t fact_words, zone_words;
    VECTOR(word) sets;                  // by literal, then by pair
    word *true_members, *false_members; // the facts whose literals are in a zone
    word *firsts;                       // the facts that pairs are listed under
    struct lists partners;              // by those
    uint32_t *places;                   // beside those lists' items: the pairs' sets
    word *inside;
};

static word *set_of(const struct zone_index *index, uint32_t member) {
    return index->sets.items + (size_t)member * index->zone_words;
}

struct zone_index *zone_index_create(struct pool *pool, const struct ssp *ssp, zone_vector zones) {
    uint32_t literals = 2 * ssp->fact_count, words = words_for(zones.count);
    struct zone_index *index = MAKE(pool, struct zone_index, ssp->fact_words, words,
                                    .true_members = NEW_ARRAY(pool, word, ssp->fact_words),
                                    .false_members = NEW_ARRAY(pool, word, ssp->fact_words),
                                    .firsts = NEW_ARRAY(pool, word, ssp->fact_words),
                                    .inside = NEW_ARRAY(pool, word, words));
    struct interner pairs = {.pool = pool_create(pool)};
    pair_vector partners = {0}, places = {0};
    EXTEND_TO(pool, index->sets, (size_t)literals * words);
    for (uint32_t zone = 0; zone < zones.count; zone++) {
        EACH (literal, zones.items[zone].literals) {
            add_fact(set_of(index, *literal), zone);
            add_fact(is_negated(*literal) ? index->false_members : index->true_members,
                     fact_of(*literal));
        }
        EACH (pair, zones.items[zone].pairs) {
            uint32_t member = literals + interner_add(&pairs, pair, sizeof *pair);
            if (member == literals + partners.count) {
                PUSH(pool, partners, *pair);
                PUSH(pool, places, (struct pair){pair->key, member});
                EXTEND_TO(pool, index->sets, ((size_t)member + 1) * words);
                add_fact(index->firsts, pair->key);
            }
            add_fact(set_of(index, member), zone);
        }
    }
    pool_free(pairs.pool);
    index->partners = lists_from_pairs(pool, &partners, ssp->fact_count);
    index->places = lists_from_pairs(pool, &places, ssp->fact_count).items;
    return index;
}

static inline void include(const struct zone_index *index, uint32_t member) {
    const word *set = set_of(index, member);
    spend(STEP + index->zone_words);
    include_facts(index->inside, set, index->zone_words);
}

const word *zones_around(struct zone_index *index, const word *state) {
    const struct zone_index x = *index;
    memset(x.inside, 0, x.zone_words * sizeof(word));
    EACH_BIT (fact, i, x.fact_words,
              (state[i] & x.true_members[i]) | (~state[i] & x.false_members[i]))
        include(&x, make_literal(fact, !has_fact(state, fact)));
    EACH_BIT (fact, i, x.fact_words, state[i] & x.firsts[i]) {
        spend(STEP + list_length(x.partners, fact));
        EACH_LISTED (partner, x.partners, fact)
            if (has_fact(state, *partner))
                include(&x, x.places[partner - x.partners.items]);
    }
    return x.inside;
}
