// What the lexer and the grammar share while they read one file.
#pragma once

#include "cgilao/parser/repairs.h"
#include "cgilao/parser/syntax.h"
#include "cgilao/support/interner.h"

struct bracket {
    size_t offset;
    const char *head; // the word after it, once read
};

struct parse {
    struct pool *pool;
    const struct source *source;
    struct syntax *definitions;
    struct repairs *repairs;

    size_t token_offset, token_length;
    int previous_token;
    int section;                     // the token of the latest :keyword
    VECTOR(struct bracket) brackets; // those still open
    size_t closed_at[2];             // where the latest definition, and section, was closed
    size_t repaired_until;           // the end of a definition whose brackets are being mended
    bool in_stray_and, skips_word;   // the word is the `and` of that bracket
    struct interner predicates;      // a predicate may be called `assign` or `increase`
};

// Appends the file's domains and problems to `definitions`.
void parse_source(struct pool *pool, const struct source *source, struct syntax *definitions,
                  struct repairs *repairs);

// tokens.c: what the lexer does with each kind of match. They return the token.
struct place token_place(const struct parse *parse);
int token_word(struct parse *parse, struct syntax **value);
int token_keyword(struct parse *parse, struct syntax **value);
int token_leaf(struct parse *parse, int token, struct syntax **value);
_Noreturn void token_unexpected(const struct parse *parse, const char *explanation);
// For a probability, or an outcome, that stands alone in a `probabilistic`.
_Noreturn void fail_for_half_outcome(const struct syntax *half);

// For a word that is no predicate: what was probably meant, to follow a message; or "".
const char *hint_for_word(const char *word);

// brackets.c
enum { DEFINITION_DEPTH = 1, SECTION_DEPTH = 2 };
int token_open(struct parse *parse, struct syntax **value);
int token_close(struct parse *parse);
int token_end(struct parse *parse);
// At the very end of a definition: whether a ')' is to be put in before this '(', or this one left
// out.
bool bracket_is_missing(struct parse *parse);
bool bracket_is_left_over(struct parse *parse);
// Whether this '(' starts an `(and` around sections, or this ')' ends it. Both are left out.
bool bracket_opens_stray_and(struct parse *parse);
bool bracket_closes_stray_and(struct parse *parse);
// `word` belongs at this depth of brackets. Anywhere else, an earlier bracket is to blame.
void expect_depth(const struct parse *parse, const struct syntax *word, size_t depth);
// For a token that the grammar does not expect. It fails if a bracket is to blame.
void blame_brackets(const struct parse *parse, bool could_close);

// tree.c: what the grammar does with each rule.
struct syntax *tree_new(struct pool *pool, enum syntax_kind kind, struct place place);
struct syntax *tree_append(struct syntax *parent, struct syntax *child);
// Turns `node` into one of this kind with up to two more children.
struct syntax *tree_make(enum syntax_kind kind, struct syntax *node, struct syntax *a,
                         struct syntax *b);
// Turns `node` into one of this kind and moves the list's children to its end.
struct syntax *tree_adopt(enum syntax_kind kind, struct syntax *node, struct syntax *list);
struct syntax *tree_branch(struct pool *pool, struct syntax *probability, struct syntax *effect);
// Turns `oneof` into a `probabilistic` that gives each effect in the list the same chance.
struct syntax *tree_equal_chances(struct pool *pool, struct syntax *oneof, struct syntax *list);
// Gives each declaration in the list these types.
struct syntax *tree_typed(struct syntax *declarations, struct syntax *types);
bool tree_equal(const struct syntax *a, const struct syntax *b);
// The only child of this kind, or NULL. A second is an error that calls it `what`.
struct syntax *tree_only(struct syntax *parent, enum syntax_kind kind, const char *what);
