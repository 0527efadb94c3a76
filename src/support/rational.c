#include "cgilao/support/rational.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_PLACES = 18 };

static struct rational reduced(__int128_t numerator, __int128_t denominator) {
    if (denominator == 0)
        return rational_fault(FAULT_DIVISION_BY_ZERO);
    if (denominator != 1) {
        __int128_t common = denominator;
        for (__int128_t other = numerator, rest; other; common = other, other = rest)
            rest = common % other;
        common = (common < 0) == (denominator < 0) ? common : -common;
        numerator /= common;
        denominator /= common;
    }
    if (numerator > INT64_MAX || numerator < -INT64_MAX || denominator > INT64_MAX)
        return rational_fault(FAULT_TOO_LONG);
    return (struct rational){(int64_t)numerator, (int64_t)denominator};
}

struct rational rational_apply(char sign, struct rational a, struct rational b) {
    if (is_fault(a) || is_fault(b))
        return is_fault(a) ? a : b;
    __int128_t left = (__int128_t)a.numerator * b.denominator,
               right = (__int128_t)b.numerator * a.denominator;
    if (sign == '/')
        return reduced(left, right);
    return reduced(sign == '+'   ? left + right
                   : sign == '-' ? left - right
                                 : (__int128_t)a.numerator * b.numerator,
                   (__int128_t)a.denominator * b.denominator);
}

int rational_compare(struct rational a, struct rational b) {
    __int128_t left = (__int128_t)a.numerator * b.denominator,
               right = (__int128_t)b.numerator * a.denominator;
    return (left > right) - (left < right);
}

// Times 10 to this power.
static struct rational shifted(struct rational value, long places) {
    for (; places != 0 && !is_fault(value) && value.numerator != 0; places -= places > 0 ? 1 : -1)
        value = rational_apply(places > 0 ? '*' : '/', value, rational_integer(10));
    return value;
}

// Zeros are put off until another digit follows, so any number of them may trail.
static struct rational read_decimal(const char **text) {
    const char *at = *text + (**text == '+' || **text == '-');
    if (!isdigit((unsigned char)at[*at == '.']))
        return rational_fault(FAULT_NO_VALUE);
    struct rational digits = rational_integer(0);
    long put_off = 0, places = 0;
    for (bool after_point = false; isdigit((unsigned char)*at) || (*at == '.' && !after_point);
         at++) {
        places += after_point;
        after_point |= *at == '.';
        put_off += *at != '.';
        if (*at > '0') {
            digits = rational_apply(**text == '-' ? '-' : '+', shifted(digits, put_off),
                                    rational_integer(*at - '0'));
            put_off = 0;
        }
    }
    *text = at;
    long exponent = 0;
    if (*at == 'e' && isdigit((unsigned char)at[1 + (at[1] == '+' || at[1] == '-')])) {
        char *end;
        exponent = strtol(at + 1, &end, 10);
        exponent = exponent > INT32_MAX ? INT32_MAX : exponent < INT32_MIN ? INT32_MIN : exponent;
        *text = end;
    }
    return shifted(digits, exponent + put_off - places);
}

struct rational rational_read(const char **text) {
    struct rational value = read_decimal(text);
    if (**text != '/')
        return value;
    ++*text;
    return rational_apply('/', value, read_decimal(text));
}

void rational_spell(struct rational value, char text[RATIONAL_BYTES]) {
    int places = 0;
    int64_t unit = 1;
    for (; places < MOST_PLACES && unit % value.denominator != 0; places++)
        unit *= 10;
    struct rational digits = shifted(value, places);
    if (digits.denominator != 1)
        snprintf(text, RATIONAL_BYTES, "%" PRId64 "/%" PRId64, value.numerator, value.denominator);
    else if (places == 0)
        snprintf(text, RATIONAL_BYTES, "%" PRId64, value.numerator);
    else
        snprintf(text, RATIONAL_BYTES, "%s%" PRId64 ".%0*" PRId64, value.numerator < 0 ? "-" : "",
                 imaxabs(digits.numerator) / unit, places, imaxabs(digits.numerator) % unit);
}
