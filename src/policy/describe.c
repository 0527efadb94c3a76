#include "describe.h"

#include "cgilao/ssp/allowance.h"

#include <stdio.h>

enum { LONGEST_STATE = 2500 };

static void append_fact(struct pool *pool, text_vector *text, const struct ssp *ssp,
                        uint32_t fact) {
    APPEND(pool, *text, fact_name(ssp, fact), strlen(fact_name(ssp, fact)));
}

static void append_left(struct pool *pool, text_vector *text, const struct ssp *ssp,
                        const word *state, char separator) {
    char left[64];
    if (has_overspent(ssp, state))
        snprintf(left, sizeof left, "%cpast the %s", separator,
                 allowance_names[ssp->allowance.kind]);
    else
        snprintf(left, sizeof left, "%c%.15g left", separator, amount_left(ssp, state));
    APPEND(pool, *text, left, strlen(left));
}

const char *describe_state(struct pool *pool, text_vector *text, const struct ssp *ssp,
                           const word *state) {
    text->count = 0;
    PUSH(pool, *text, '{');
    EACH_TRUE_FACT (fact, state, ssp->fact_words) {
        if (text->count > 1)
            PUSH(pool, *text, ' ');
        if (text->count > LONGEST_STATE) {
            APPEND(pool, *text, "...", strlen("..."));
            break;
        }
        append_fact(pool, text, ssp, fact);
    }
    PUSH(pool, *text, '}');
    if (counts_left(ssp))
        append_left(pool, text, ssp, state, ' ');
    PUSH(pool, *text, '\0');
    return text->items;
}

const char *describe_change(struct pool *pool, text_vector *text, const struct ssp *ssp,
                            const word *before, const word *after, char separator) {
    text->count = 0;
    for (const char *sign = "+-"; *sign && !has_overspent(ssp, after); sign++) {
        const word *has = *sign == '+' ? after : before, *lacks = *sign == '+' ? before : after;
        EACH_TRUE_FACT (fact, has, ssp->fact_words) {
            if (has_fact(lacks, fact))
                continue;
            PUSH(pool, *text, separator);
            PUSH(pool, *text, *sign);
            append_fact(pool, text, ssp, fact);
        }
    }
    if (counts_left(ssp) && units_left(ssp, after) != units_left(ssp, before))
        append_left(pool, text, ssp, after, separator);
    PUSH(pool, *text, '\0');
    return text->items;
}
