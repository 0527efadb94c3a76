// Number literals: decimals, with an exponent or not, and fractions of two of them.
#pragma once

#include "cgilao/parser/syntax.h"

// Sets and returns the node's `number`. Fails if it is not finite.
double number_check(struct syntax *literal);

// Sets the probability of each branch and of the remainder, which is found exactly. Fails if one
// is negative or they sum to more than 1; `owner` says in the message where they stand.
void number_check_probabilities(struct syntax *probabilistic, const char *owner);
