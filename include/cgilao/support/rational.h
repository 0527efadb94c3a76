// Exact fractions of up to 18 digits. They are kept in lowest terms, so equal ones have equal
// bytes.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// A denominator of 0 marks a fault, and the numerator tells which. Arithmetic passes faults on.
struct rational {
    int64_t numerator, denominator;
};

enum { FAULT_NO_VALUE, FAULT_TOO_LONG, FAULT_DIVISION_BY_ZERO, RATIONAL_FAULTS };

static inline struct rational rational_integer(int64_t value) {
    return (struct rational){value, 1};
}

static inline struct rational rational_fault(int fault) {
    return (struct rational){fault, 0};
}

static inline bool is_fault(struct rational value) {
    return value.denominator == 0;
}

static inline bool rational_equal(struct rational a, struct rational b) {
    return a.numerator == b.numerator && a.denominator == b.denominator;
}

static inline double rational_to_double(struct rational value) {
    return (double)value.numerator / (double)value.denominator;
}

// The operator is one of + - * /.
struct rational rational_apply(char sign, struct rational a, struct rational b);

// -1, 0 or 1 as `a` is less than, equal to or more than `b`. Neither may be a fault.
int rational_compare(struct rational a, struct rational b);

// Reads a decimal, with an exponent or not, or a fraction of two, and moves `text` past it. There
// is no value if it starts with none.
struct rational rational_read(const char **text);

// As a decimal such as 3 or -2.5 where that is exact, and else as a fraction such as 1/3.
enum { RATIONAL_BYTES = 48 };
void rational_spell(struct rational value, char text[RATIONAL_BYTES]);
