// The stated limits on a task's size. docs/ppddl.md lists them for users.
#pragma once

enum {
    MAX_FILE_BYTES = 64 << 20,
    MAX_NESTING = 1000,
    MAX_VARIABLES = 1000, // in scope at once; also the arguments of one predicate
    MAX_GROUND_ATOMS = 2000000,
    MAX_GROUND_ACTIONS = 4000000,
    MAX_GROUND_SIZE = 25000000,      // arguments, literals and connectives in all ground actions
    MAX_GROUNDING_STEPS = 300000000, // bindings tried and formula parts visited
    MAX_VALUES = 10000,              // of one ground function in the state
    MAX_OUTCOMES = 1 << 20,          // of one action in one state
};
