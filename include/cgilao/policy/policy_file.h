// Reading a saved policy and checking it against a task.
#pragma once

#include "cgilao/policy/policy.h"
#include "cgilao/ssp/bounds.h"
#include "cgilao/support/source.h"

// What a file says of itself. The task must be ground with its costs before the rules can be read.
struct policy_file {
    const struct source *source;
    const char *domain_name, *problem_name;
    enum cost_model cost_model;
    double penalty;
    double discount; // 0 if it states none
    bool maximises_reward;
    double value;          // NAN if it states none
    double optimal_within; // likewise
    uint64_t checksum;
    struct allowance allowance; // its kind, amount and cost model
    bool pruned, depends_on_left;
    VECTOR(const char *) atoms;
    bool is_compact;
    size_t start_offset, renamings_offset, rules_offset; // 0 for a field that it lacks
    struct bounds bounds;
    VECTOR(struct policy_file *) tickets; // of a lottery, which has no rules of its own
    double probability;                   // of a ticket
};

struct policy_file *policy_file_open(struct pool *pool, const struct source *source);

// Follows the file's rules from the initial states and evaluates them. Fails with
// STATUS_INVALID_POLICY, naming the first state where they do not do.
const struct policy *policy_validate(struct pool *pool, const struct policy_file *file,
                                     const struct ssp *ssp);
