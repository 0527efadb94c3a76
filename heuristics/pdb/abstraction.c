#include "abstraction.h"

#include "cgilao/support/limits.h"

struct abstraction abstraction_for(struct pool *pool, const struct ssp *ssp, const word *pattern) {
    struct abstraction a = {ssp, COPY(pool, pattern, ssp->fact_words),
                            NEW_ARRAY(pool, uint32_t, ssp->fact_count)};
    spend(ssp->fact_count * sizeof *a.places / BYTES_PER_TICK);
    EACH_TRUE_FACT (fact, pattern, ssp->fact_words)
        a.places[fact] = a.width++;
    a.views = registry_create(pool, words_for(a.width));
    a.view = NEW_ARRAY(pool, word, a.views.words);
    return a;
}

struct abstraction abstraction_copy(struct pool *pool, const struct abstraction *a) {
    struct abstraction copy = abstraction_for(pool, a->ssp, a->pattern);
    for (uint32_t state = 0; state < a->views.count; state++) {
        limits_poll();
        registry_add(&copy.views, registry_state(&a->views, state));
    }
    return copy;
}
