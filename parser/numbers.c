#include "numbers.h"

#include <math.h>
#include <stdlib.h>

// Exact to 38 digits. A denominator of 0 marks a fraction that outgrew them.
struct fraction {
    __uint128_t numerator, denominator;
};

static const struct fraction inexact = {0, 0};

// Sums too long to be exact count as 1 when they are this close to it.
static const double INEXACT_TOLERANCE = 1e-14;

static __uint128_t greatest_common_divisor(__uint128_t a, __uint128_t b) {
    while (b) {
        __uint128_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static struct fraction multiply(struct fraction a, __uint128_t numerator, __uint128_t denominator) {
    if (__builtin_mul_overflow(a.numerator, numerator, &a.numerator) ||
        __builtin_mul_overflow(a.denominator, denominator, &a.denominator))
        return inexact;
    return a;
}

static struct fraction add(struct fraction a, struct fraction b) {
    if (!a.denominator || !b.denominator)
        return inexact;
    __uint128_t common = greatest_common_divisor(a.denominator, b.denominator);
    __uint128_t scale_a = b.denominator / common, scale_b = a.denominator / common;
    a = multiply(a, scale_a, scale_a);
    b = multiply(b, scale_b, scale_b);
    if (!a.denominator || !b.denominator ||
        __builtin_add_overflow(a.numerator, b.numerator, &a.numerator))
        return inexact;
    return a;
}

static struct fraction exact_decimal(const char *text) {
    struct fraction value = {0, 1};
    long exponent = 0;
    bool after_point = false;
    for (text += *text == '+' || *text == '-'; (*text >= '0' && *text <= '9') || *text == '.';
         text++) {
        if (*text == '.') {
            after_point = true;
            continue;
        }
        value = add(multiply(value, 10, 1), (struct fraction){(unsigned)(*text - '0'), 1});
        exponent -= after_point;
    }
    long written = *text == 'e' ? strtol(text + 1, NULL, 10) : 0;
    if (written < -40 || written > 40)
        return inexact;
    for (exponent += written; exponent != 0 && value.denominator; exponent += exponent < 0 ? 1 : -1)
        value = exponent < 0 ? multiply(value, 1, 10) : multiply(value, 10, 1);
    return value;
}

static struct fraction exact_value(const char *text) {
    const char *slash = strchr(text, '/');
    struct fraction divisor = slash ? exact_decimal(slash + 1) : (struct fraction){1, 1};
    return divisor.denominator
               ? multiply(exact_decimal(text), divisor.denominator, divisor.numerator)
               : inexact;
}

double number_check(struct syntax *literal) {
    char *rest;
    literal->number = strtod(literal->text, &rest);
    if (*rest == '/')
        literal->number /= strtod(rest + 1, NULL);
    if (!isfinite(literal->number))
        fail_at(literal->place, STATUS_INPUT, "the number %s is too large or divides by zero",
                literal->text);
    return literal->number;
}

void number_check_probabilities(struct syntax *probabilistic, const char *owner) {
    struct fraction exact = {0, 1};
    double sum = 0;
    EACH_CHILD (branch, probabilistic) {
        if (number_check(branch) < 0)
            fail_at(branch->place, STATUS_INPUT, "the probability %s in %s is negative",
                    branch->text, owner);
        sum += branch->number;
        exact = add(exact, exact_value(branch->text));
    }
    if (exact.denominator ? exact.numerator > exact.denominator : sum > 1 + INEXACT_TOLERANCE)
        fail_at(probabilistic->place, STATUS_INPUT,
                "the probabilities in %s sum to %.15g, which is more than 1", owner, sum);
    if (exact.denominator)
        probabilistic->number =
            (double)(exact.denominator - exact.numerator) / (double)exact.denominator;
    else
        probabilistic->number = sum < 1 - INEXACT_TOLERANCE ? 1 - sum : 0;
}
