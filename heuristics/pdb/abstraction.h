// States as seen through a pattern, which is a set of facts.
#pragma once

#include "cgilao/ssp/registry.h"
#include "cgilao/ssp/ssp.h"

// A view has a bit for each of the pattern's facts. The views that it knows are its states.
struct abstraction {
    const struct ssp *ssp;
    word *pattern;
    uint32_t *places; // by fact: its bit in a view
    uint32_t width;   // the number of those
    struct registry views;
    word *view; // of the state in hand
};

// It knows no view yet.
struct abstraction abstraction_for(struct pool *pool, const struct ssp *ssp, const word *pattern);

struct abstraction abstraction_copy(struct pool *pool, const struct abstraction *abstraction);

// Valid until the next call.
static inline const word *view_of(const struct abstraction *a, const word *state) {
    word first = 0; // most views have no more
    for (uint32_t i = 1; i < a->views.words; i++)
        a->view[i] = 0;
    EACH_BIT (fact, i, a->ssp->fact_words, state[i] & a->pattern[i]) {
        uint32_t place = a->places[fact];
        if (place < WORD_BITS)
            first |= (word)1 << place;
        else
            add_fact(a->view, place);
    }
    a->view[0] = first;
    return a->view;
}

// NO_ID if its view is not known.
static inline uint32_t abstract_state(const struct abstraction *a, const word *state) {
    return registry_find(&a->views, view_of(a, state));
}
