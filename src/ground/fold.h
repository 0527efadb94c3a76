// Builds terms at the end of a vector, folding constants away as it goes.
#pragma once

#include "cgilao/ssp/term.h"

struct term_builder {
    struct pool *pool;
    term_vector terms;
};

// Starts a term whose children follow, and returns where it is.
size_t term_open(struct term_builder *builder, enum term_kind kind, double number);
void term_literal(struct term_builder *builder, uint32_t literal);
// A term that refers to something by its `literal`. Children may follow, as after term_open().
size_t term_refer(struct term_builder *builder, enum term_kind kind, uint32_t reference);
// A condition that is always true or false. True is also the effect that does nothing.
void term_constant(struct term_builder *builder, bool value);
bool term_is_constant(const struct term *term, bool value);

// Takes the newest term, at `child`, into an AND or OR. True if that decides the whole.
bool term_join(struct term_builder *builder, size_t junction, size_t child);

// Call after the condition of a WHEN. False if its effect cannot happen and need not be built.
bool term_when_possible(const struct term_builder *builder, size_t when);

// Ends the term that was opened at `at`, and simplifies it.
void term_close(struct term_builder *builder, size_t at);

enum truth { UNKNOWN, KNOWN_TRUE, KNOWN_FALSE };

// Appends a copy of the effect at `effect`, simplified by what is known of each fact.
void term_restrict(struct term_builder *builder, size_t effect, const enum truth *facts);
