// What a state can expect under a policy.
#pragma once

#include "cgilao/equations/wide.h"

// Both probabilities are kept, because a small one is lost in 1 minus the other.
struct prospect {
    double action_cost, goal_probability, give_up_probability;
};

// The same while it is being worked out.
struct wide_prospect {
    struct wide action_cost, goal_probability, give_up_probability;
};

static inline void add_prospect(struct prospect *sum, double weight, struct prospect part) {
    sum->action_cost += weight * part.action_cost;
    sum->goal_probability += weight * part.goal_probability;
    sum->give_up_probability += weight * part.give_up_probability;
}

// The weight and the part must have been tamed.
static inline void add_tame_prospect(struct wide_prospect *sum, struct wide weight,
                                     const struct wide_prospect *part) {
    add_tame_product(&sum->action_cost, weight, part->action_cost);
    add_tame_product(&sum->goal_probability, weight, part->goal_probability);
    add_tame_product(&sum->give_up_probability, weight, part->give_up_probability);
}

static inline struct wide_prospect tamed_prospect(struct wide_prospect prospect) {
    return (struct wide_prospect){tamed(prospect.action_cost), tamed(prospect.goal_probability),
                                  tamed(prospect.give_up_probability)};
}

static inline void divide_prospect(struct wide_prospect *prospect, struct wide divisor) {
    prospect->action_cost = wide_quotient(prospect->action_cost, divisor);
    prospect->goal_probability = wide_quotient(prospect->goal_probability, divisor);
    prospect->give_up_probability = wide_quotient(prospect->give_up_probability, divisor);
}

static inline struct wide_prospect widened_prospect(struct prospect prospect) {
    return (struct wide_prospect){widened(prospect.action_cost), widened(prospect.goal_probability),
                                  widened(prospect.give_up_probability)};
}

static inline struct prospect narrowed_prospect(const struct wide_prospect *prospect) {
    return (struct prospect){narrowed(prospect->action_cost), narrowed(prospect->goal_probability),
                             narrowed(prospect->give_up_probability)};
}
