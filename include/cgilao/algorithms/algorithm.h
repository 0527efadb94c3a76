// The search algorithms. docs/architecture.md shows how to add one.
#pragma once

#include "cgilao/cycles/creep.h"
#include "cgilao/cycles/traps.h"
#include "cgilao/graph/expander.h"
#include "cgilao/pace/pacer.h"

// Which actions CG-iLAO* adds when it expands a state.
enum expansion_rule { EXPAND_TIED, EXPAND_SINGLE, EXPAND_ALL, EXPAND_TRIAL };

// What an algorithm works with.
struct search {
    struct graph *graph;
    struct expander *expander;
    struct leash *leash;
    struct creep_watch *creep;
    struct traps *traps;
    struct random random;
    enum expansion_rule expansion_rule;
    struct pool *scratch;                     // of the latest call of `converge`
    bool has_new_root;                        // the algorithm has not run from it yet
    struct account *diving;                   // NULL unless it dives
    bool is_eager, settles, tries_best_first; // shortcuts that the algorithm itself takes
};

static inline uint32_t draw_successor(struct search *search, const struct choice *choice) {
    const struct lottery *odds = lottery_of(search->graph, choice);
    return choice->successors[random_index(&search->random, odds->probabilities, odds->count)];
}

struct algorithm {
    const char *name;
    const char *aliases; // separated by spaces
    const char *summary;
    // Continues from the graph as it stands until V is consistent, within the graph's epsilon, on
    // all that the greedy policy reaches from the root, or until may_go_on() says no. The pool
    // lasts for this call.
    void (*converge)(struct pool *pool, struct search *search);
};

// Every algorithm, the default first, then NULL.
extern const struct algorithm *const algorithms[];
