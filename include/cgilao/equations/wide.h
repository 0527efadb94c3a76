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
struct wide sum_with_rescaled_product(struct wide sum, struct wide a, struct wide b);
struct wide rescaled_quotient(struct wide a, struct wide b);

// The nearest double, which may be 0 or infinite.
static inline double narrowed(struct wide number) {
    return number.scale == 0 ? number.digits : narrow_rescaled(number);
}

// Such digits have lost nothing, and any number of them can be added up.
static inline bool is_mid_range(double digits) {
    return fabs(digits) > 0x1p-900 && fabs(digits) < 0x1p900;
}

static inline void wide_add_product(struct wide *sum, struct wide a, struct wide b) {
    double product = a.digits * b.digits;
    if (__builtin_expect(is_mid_range(product) && a.scale + b.scale == sum->scale, true))
        sum->digits += product;
    else if (a.digits != 0 && b.digits != 0)
        *sum = sum_with_rescaled_product(*sum, a, b);
}

static inline void wide_add(struct wide *sum, struct wide term) {
    wide_add_product(sum, term, widened(1));
}

// The divisor must not be 0.
static inline struct wide wide_quotient(struct wide a, struct wide b) {
    double digits = a.digits / b.digits;
    if (__builtin_expect(is_mid_range(digits), true))
        return (struct wide){digits, a.scale - b.scale};
    return a.digits == 0 ? widened(0) : rescaled_quotient(a, b);
}
