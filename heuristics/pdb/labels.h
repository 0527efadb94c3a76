// The actions that change a pattern, grouped by what they need of it and do to it.
#pragma once

#include "abstraction.h"
#include "cgilao/support/interner.h"
#include "variables.h"

struct labels {
    struct pool *pool;
    const struct abstraction *abstraction;
    uint32_t count;
    size_t words;        // of a view
    pair_vector members; // (label, action)
    // A label's key has a view of its needs, and then each outcome's probability, adds and deletes.
    struct interner keys;
    // A veto is a view of the facts that rule an action out. A label applies unless all its vetoes
    // strike.
    struct interner vetoes;
    struct lists vetoes_of; // by label
    struct lists by_need;   // by a place that they need; the last list has those that need none
    word *mutexes;          // by fact: a view of those that cannot hold with it
    word *goal;             // its needs, and then its veto
    id_vector applicable;   // in the view in hand
};

struct labels labels_for(struct pool *pool, const struct abstraction *abstraction,
                         const struct variables *variables);

bool is_goal_view(const struct labels *labels, const word *view);

void find_applicable_labels(struct labels *labels, const word *view);

// The outcomes are in the order of its actions' own. False if the outcome changes nothing.
static inline bool apply_label(const struct labels *labels, uint32_t label, uint32_t outcome,
                               const word *view, word *next) {
    size_t words = labels->words;
    const word *adds =
        (const word *)interner_key(&labels->keys, label) + words + outcome * (1 + 2 * words) + 1;
    word changes = 0;
    for (uint32_t i = 0; i < words; i++) {
        next[i] = (view[i] & ~adds[words + i]) | adds[i];
        changes |= next[i] ^ view[i];
    }
    return changes != 0;
}
