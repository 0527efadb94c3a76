// Hashing and seeded random numbers. Both are the same on every machine, so runs repeat.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define GOLDEN_RATIO_BITS UINT64_C(0x9e3779b97f4a7c15)

// Folding the high half of a wide product into the low half lets every input bit reach every bit.
static inline uint64_t hash_step(uint64_t hash, uint64_t bits) {
    __uint128_t product = (__uint128_t)(hash ^ bits) * GOLDEN_RATIO_BITS;
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static inline uint64_t hash_words(const uint64_t *words, size_t count) {
    uint64_t hash = GOLDEN_RATIO_BITS;
    for (size_t i = 0; i < count; i++)
        hash = hash_step(hash, words[i]);
    return hash_step(hash, 0);
}

// A counter, hashed. Any seed will do.
struct random {
    uint64_t seed, counter;
};

static inline uint64_t random_bits(struct random *random) {
    random->counter += GOLDEN_RATIO_BITS;
    return hash_words((uint64_t[]){random->seed, random->counter}, 2);
}

// Uniform in [0, 1).
static inline double random_fraction(struct random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline uint32_t random_below(struct random *random, uint32_t bound) {
    return (uint32_t)(((random_bits(random) >> 32) * bound) >> 32);
}

// An index drawn with these probabilities.
static inline size_t random_index(struct random *random, const double *probabilities,
                                  size_t count) {
    double left = random_fraction(random);
    size_t index = 0;
    while (index + 1 < count && (left -= probabilities[index]) >= 0)
        index++;
    return index;
}
