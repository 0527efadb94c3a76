#include "describe.h"

enum { LONGEST_STATE = 2500 };

static void append_fact(struct pool *pool, text_vector *text, const struct ssp *ssp,
                        uint32_t fact) {
    APPEND(pool, *text, fact_name(ssp, fact), strlen(fact_name(ssp, fact)));
}

const char *describe_state(struct pool *pool, text_vector *text, const struct ssp *ssp,
                           const word *state) {
    text->count = 0;
    PUSH(pool, *text, '{');
    EACH_TRUE_FACT (fact, state, ssp->words) {
        if (text->count > 1)
            PUSH(pool, *text, ' ');
        if (text->count > LONGEST_STATE) {
            APPEND(pool, *text, "...", strlen("..."));
            break;
        }
        append_fact(pool, text, ssp, fact);
    }
    APPEND(pool, *text, "}", sizeof "}");
    return text->items;
}

const char *describe_change(struct pool *pool, text_vector *text, const struct ssp *ssp,
                            const word *before, const word *after, char separator) {
    text->count = 0;
    for (const char *sign = "+-"; *sign; sign++) {
        const word *has = *sign == '+' ? after : before, *lacks = *sign == '+' ? before : after;
        EACH_TRUE_FACT (fact, has, ssp->words) {
            if (has_fact(lacks, fact))
                continue;
            PUSH(pool, *text, separator);
            PUSH(pool, *text, *sign);
            append_fact(pool, text, ssp, fact);
        }
    }
    PUSH(pool, *text, '\0');
    return text->items;
}
