// The rules of a policy file, in terms of a task's facts.
#pragma once

#include "cgilao/policy/policy_file.h"
#include "cgilao/support/interner.h"

struct written_rule {
    uint32_t state;  // in `states`; NO_ID if it has an atom that the task lacks
    uint32_t action; // in `action_names`, or GIVE_UP
    struct span next;
};

struct written_rules {
    struct registry states;
    struct interner action_names;
    struct interner ids; // they index `rules`
    VECTOR(struct written_rule) rules;
    VECTOR(struct continuation) next; // with the rules' ids as written
    struct span start;                // in `next`
    struct renamings *renamings;      // NULL unless the policy is compact
    id_vector rule_of_state;          // by state
    const char *foreign_atom;         // the first that the task lacks, or NULL
};

// Fails with STATUS_INVALID_POLICY on one that is no symmetry. `ids` gets each one's, in order.
struct renamings *read_renamings(struct pool *pool, const struct policy_file *file,
                                 const struct ssp *ssp, id_vector *ids);

struct written_rules *read_rules(struct pool *pool, const struct policy_file *file,
                                 const struct ssp *ssp);
