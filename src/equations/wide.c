#include "cgilao/equations/wide.h"

// No double is more than this many scales from any other.
enum { SCALES_OF_A_DOUBLE = 9 };

// The same number, with digits within half a scale of 1.
struct wide wide_centred(struct wide number) {
    for (; fabs(number.digits) > 0x1p128 && isfinite(number.digits); number.scale++)
        number.digits *= 0x1p-256;
    for (; fabs(number.digits) < 0x1p-128 && number.digits != 0; number.scale--)
        number.digits *= 0x1p256;
    return number;
}

double narrow_rescaled(struct wide number) {
    int scale = number.scale > SCALES_OF_A_DOUBLE    ? SCALES_OF_A_DOUBLE
                : number.scale < -SCALES_OF_A_DOUBLE ? -SCALES_OF_A_DOUBLE
                                                     : number.scale;
    return ldexp(number.digits, BITS_PER_SCALE * scale);
}

struct wide rescaled_sum(struct wide a, struct wide b) {
    if (a.digits == 0 || b.digits == 0)
        return b.digits == 0 ? a : b;
    a = wide_centred(a);
    b = wide_centred(b);
    struct wide large = a.scale < b.scale ? b : a, small = a.scale < b.scale ? a : b;
    if (large.scale - small.scale <= 1) // or else it is far below the last digit
        large.digits += large.scale == small.scale ? small.digits : small.digits * 0x1p-256;
    return large;
}

struct wide rescaled_quotient(struct wide a, struct wide b) {
    a = wide_centred(a);
    b = wide_centred(b);
    return (struct wide){a.digits / b.digits, a.scale - b.scale};
}
