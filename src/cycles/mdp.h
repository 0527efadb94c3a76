// One component of the graph as a small decision process of its own. Whatever lies outside it is
// folded into its options' constants.
#pragma once

#include "cgilao/equations/linear_system.h"
#include "cgilao/pace/pacer.h"

// Its value is (loss - gain + the sum over its links of probability * value) / total. Losses and
// gains are kept apart, so that nothing cancels before the end. They are wide, because a rare way
// out may be the only one. An option has no self-loop, so `total` is 1 but for rounding.
struct option {
    struct wide loss, gain;
    double cost;           // the action's own part of the loss
    double leaving, total; // the chance of leaving the component, and that plus the links'
    uint32_t first_link, end_link;
    uint32_t choice; // in the graph, or GIVE_UP
};

struct mdp {
    id_vector first_option; // by state, and one more; a state's first option has no links
    VECTOR(struct option) options;
    VECTOR(struct step) links; // to other states of the component

    id_vector policy;     // by state: an option
    number_vector values; // by state: at most the optimum
};

static inline double net_loss(const struct option *option) {
    return narrowed(option->loss) - narrowed(option->gain);
}

static inline uint32_t mdp_state_count(const struct mdp *mdp) {
    return (uint32_t)mdp->first_option.count - 1;
}

#define EACH_OPTION(option, mdp, state)                                                    \
    for (const struct option *                                                             \
             option = (mdp)->options.items + (mdp)->first_option.items[state],             \
            *option##_end = (mdp)->options.items + (mdp)->first_option.items[(state) + 1]; \
         option < option##_end; option++)

#define EACH_LINK(link, mdp, of)                                              \
    for (const struct step *link = (mdp)->links.items + (of)->first_link,     \
                           *link##_end = (mdp)->links.items + (of)->end_link; \
         link < link##_end; link++)

// Fills in a policy that leaves the component, and values that lack at most the share `accuracy` of
// the optimal ones. False if funds_left() runs out. The pool keeps those two vectors.
bool solve_mdp(struct pool *pool, struct mdp *mdp, double accuracy);

// The same in as many digits as it takes, going on from a policy that leaves the component.
bool solve_mdp_precisely(struct pool *pool, struct mdp *mdp);

// Raises `values`, which must be admissible, until they seem to lack less than epsilon. False if
// the sweeps or the funds run out first; they have then still risen, and are still admissible.
bool approach_from_below(struct pool *pool, struct mdp *mdp, double epsilon, double max_sweeps);
