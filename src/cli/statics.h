// Static predicates: those whose atoms all hold in every state. A question may list all or none of
// one's atoms. One that lists only some describes another task, and is answered for this one.
#pragma once

#include "cgilao/support/interner.h"

#include <stdbool.h>

// The names of the derived predicates are given, as their atoms come and go without being facts.
struct statics *statics_create(struct pool *pool, const struct interner *derived);

// Atoms are numbered in the order of these calls. The name must last.
void statics_add_atom(struct statics *statics, const char *name, bool can_change);

void statics_begin_question(struct statics *statics);
void statics_note_listed(struct statics *statics, uint32_t atom);

// An atom that the question lacks although it lists another of its static predicate, or NULL.
const char *statics_find_lacking(const struct statics *statics);
