// Atoms are spelt "(on a b)", or "(= (fuel truck) 2.5)" where they give a function's value.
#pragma once

#include "cgilao/support/vector.h"

#include <stdbool.h>

#define VALUE_ATOM_START "(= ("

static inline bool gives_value(const char *atom) {
    return strncmp(atom, VALUE_ATOM_START, strlen(VALUE_ATOM_START)) == 0;
}

// The predicate or the function, and its arguments, up to the next ')'.
static inline const char *atom_subject(const char *atom) {
    return atom + strlen(gives_value(atom) ? VALUE_ATOM_START : "(");
}

// Spells an atom as the task does: in lower case, with one space between words and no other, and
// with a value in its shortest form. The text ends with a zero byte, which is not counted.
void respell_atom(struct pool *pool, text_vector *name, const char *text, size_t length);
