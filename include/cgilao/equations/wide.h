// Numbers with a double's digits and no end to their range. A cycle of 400 steps at a chance of 0.1
// is left once in 1e400 rounds, and yet what follows from it is an ordinary quotient of two such.
// While doubles would do, the scale stays 0 and the results are theirs to the bit.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { BITS_PER_SCALE = 256 };

// It stands for digits * 2^(BITS_PER_SCALE * scale). The digits are any finite double.
struct wide {
    double digits;
    int32_t scale;
} __attribute__((packed, aligned(4)));

static inline struct wide widened(double number) {
    return (struct wide){number, 0};
}

// The slow halves of the functions below.
double narrow_rescaled(struct wide number);
struct wide wide_centred(struct wide number);
struct wide rescaled_sum(struct wide a, struct wide b);
struct wide rescaled_quotient(struct wide a, struct wide b);

// The nearest double, which may be 0 or infinite.
static inline double narrowed(struct wide number) {
    return number.scale == 0 ? number.digits : narrow_rescaled(number);
}

static inline bool is_tame(double digits) {
    return fabs(digits) > 0x1p-400 && fabs(digits) < 0x1p400;
}

// The same number, with digits that can be multiplied or divided by other such without loss.
static inline struct wide tamed(struct wide number) {
    return __builtin_expect(is_tame(number.digits) || number.digits == 0, true)
               ? number
               : wide_centred(number);
}

// For inner loops. Both factors must have been tamed.
static inline void add_tame_product(struct wide *sum, struct wide a, struct wide b) {
    struct wide product = {a.digits * b.digits, a.scale + b.scale};
    if (__builtin_expect(product.scale == sum->scale, true))
        sum->digits += product.digits;
    else
        *sum = rescaled_sum(*sum, product);
}

static inline void wide_add_product(struct wide *sum, struct wide a, struct wide b) {
    add_tame_product(sum, tamed(a), tamed(b));
}

static inline void wide_add(struct wide *sum, struct wide term) {
    add_tame_product(sum, tamed(term), widened(1));
}

// The divisor must not be 0. The result is tame.
static inline struct wide wide_quotient(struct wide a, struct wide b) {
    struct wide quotient = {a.digits / b.digits, a.scale - b.scale};
    if (__builtin_expect(is_tame(quotient.digits), true))
        return quotient;
    return a.digits == 0 ? widened(0) : rescaled_quotient(a, b);
}
