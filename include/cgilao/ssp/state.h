// A state is a bit for each fact, packed into words. Other sets of facts look the same.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t word;
enum { WORD_BITS = 64 };

// There is always a spare bit, so a set with every bit on is no state of the task.
static inline uint32_t words_for(size_t fact_count) {
    return (uint32_t)(fact_count / WORD_BITS + 1);
}

static inline bool has_fact(const word *state, uint32_t fact) {
    return state[fact / WORD_BITS] >> (fact % WORD_BITS) & 1;
}

static inline void add_fact(word *state, uint32_t fact) {
    state[fact / WORD_BITS] |= (word)1 << (fact % WORD_BITS);
}

static inline void remove_fact(word *state, uint32_t fact) {
    state[fact / WORD_BITS] &= ~((word)1 << (fact % WORD_BITS));
}

static inline void copy_state(word *to, const word *from, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        to[i] = from[i];
}

static inline void include_facts(word *state, const word *added, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        state[i] |= added[i];
}

// Removes all other facts. False if there were none.
static inline bool keep_facts(word *state, const word *kept, uint32_t words) {
    word removed = 0;
    for (uint32_t i = 0; i < words; i++) {
        removed |= state[i] & ~kept[i];
        state[i] &= kept[i];
    }
    return removed != 0;
}

static inline bool same_state(const word *a, const word *b, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

static inline bool is_subset(const word *part, const word *whole, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        if (part[i] & ~whole[i])
            return false;
    return true;
}

static inline bool overlap(const word *a, const word *b, uint32_t words) {
    for (uint32_t i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

struct fact_cursor {
    const word *state;
    uint32_t words, at;
    word rest;
};

static inline bool next_fact(struct fact_cursor *cursor, uint32_t *fact) {
    while (!cursor->rest) {
        if (++cursor->at == cursor->words)
            return false;
        cursor->rest = cursor->state[cursor->at];
    }
    *fact = cursor->at * WORD_BITS + (uint32_t)__builtin_ctzll(cursor->rest);
    cursor->rest &= cursor->rest - 1;
    return true;
}

// The outer loop runs once; it only declares the cursor.
#define EACH_TRUE_FACT(fact, set, word_count)                                                    \
    for (struct fact_cursor fact##_cursor = {set, word_count, 0, (set)[0]}; fact##_cursor.state; \
         fact##_cursor.state = NULL)                                                             \
        for (uint32_t fact; next_fact(&fact##_cursor, &fact);)

// For a set that is worked out on the way: `bits` gives its word `i`. `break` ends only that word.
#define EACH_BIT(fact, i, word_count, bits)                                                        \
    for (uint32_t i = 0, fact; i < (word_count); i++)                                              \
        for (word fact##_rest = (bits);                                                            \
             fact##_rest && (fact = i * WORD_BITS + (uint32_t)__builtin_ctzll(fact##_rest), true); \
             fact##_rest &= fact##_rest - 1)

// A literal is a fact or its negation: twice the fact, plus 1 if negated.
static inline uint32_t make_literal(uint32_t fact, bool negated) {
    return 2 * fact + negated;
}

static inline uint32_t fact_of(uint32_t literal) {
    return literal / 2;
}

static inline bool is_negated(uint32_t literal) {
    return literal & 1;
}

static inline uint32_t opposite(uint32_t literal) {
    return literal ^ 1;
}

static inline bool literal_holds(const word *state, uint32_t literal) {
    return has_fact(state, fact_of(literal)) != is_negated(literal);
}
