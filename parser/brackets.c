// Keeps track of the open brackets, mends the end of a definition, and explains any other
// imbalance.
#include "cgilao/support/size_limits.h"
#include "grammar.h"

#include <stdio.h>
#include <strings.h>

static struct place place_at(const struct parse *parse, size_t offset) {
    return (struct place){parse->source, offset};
}

static void check_depth(struct place place, size_t depth) {
    if (depth > MAX_NESTING)
        fail_at(place, STATUS_UNSUPPORTED, "brackets are past the nesting depth limit of %d",
                MAX_NESTING);
}

int token_open(struct parse *parse, struct syntax **value) {
    check_depth(token_place(parse), parse->brackets.count + 1);
    PUSH(parse->pool, parse->brackets, (struct bracket){parse->token_offset, NULL});
    *value = tree_new(parse->pool, SYNTAX_LIST, token_place(parse));
    return '(';
}

int token_close(struct parse *parse) {
    if (parse->brackets.count == 0)
        fail_at(token_place(parse), STATUS_INPUT,
                "unbalanced bracket: this ')' has no opening '('");
    if (--parse->brackets.count < SECTION_DEPTH)
        parse->closed_at[parse->brackets.count] = parse->token_offset;
    parse->in_stray_and &= parse->brackets.count > 0;
    return ')';
}

void expect_depth(const struct parse *parse, const struct syntax *word, size_t depth) {
    size_t open = parse->brackets.count, own = parse->previous_token == '(';
    if (open > depth)
        fail_at(place_at(parse, parse->brackets.items[open - 1 - own].offset), STATUS_INPUT,
                "unbalanced bracket: this '(' is still not closed at the %s on line %zu",
                word->text, place_line(word->place));
    if (open < depth && parse->closed_at[open - own] > 0)
        fail_at(place_at(parse, parse->closed_at[open - own]), STATUS_INPUT,
                "unbalanced bracket: this ')' ends the %s before its %s on line %zu",
                open == own ? "definition" : "section", word->text, place_line(word->place));
}

// Past white space, comments, and these characters.
static const char *skip(const char *text, const char *characters) {
    for (;; text += strcspn(text, "\n")) {
        while (*text && (strchr(" \t\n\f\v", *text) || strchr(characters, *text)))
            text++;
        if (*text != ';')
            return text;
    }
}

// What follows "(word" there, or NULL.
static const char *after_head(const char *text, const char *word) {
    if (!text || *(text = skip(text, "")) != '(')
        return NULL;
    text = skip(text + 1, "");
    return strncasecmp(text, word, strlen(word)) == 0 ? text + strlen(word) : NULL;
}

static bool starts_definition(const char *text) {
    text = after_head(text, "define");
    return after_head(text, "domain") || after_head(text, "problem");
}

bool bracket_opens_stray_and(struct parse *parse) {
    if (parse->brackets.count != DEFINITION_DEPTH ||
        !after_head(after_head(parse->source->text + parse->token_offset, "and"), ":"))
        return false;
    repair(parse->repairs, token_place(parse), "ignoring it",
           "this '(and' stands around sections, which need none");
    return parse->in_stray_and = parse->skips_word = true;
}

// It may never be closed. Then this ')' ends the definition, and nothing of that follows.
bool bracket_closes_stray_and(struct parse *parse) {
    if (!parse->in_stray_and || parse->brackets.count != DEFINITION_DEPTH)
        return false;
    parse->in_stray_and = false;
    const char *next = skip(parse->source->text + parse->token_offset + 1, "");
    return *next == ')' || after_head(next, ":") || after_head(next, "and");
}

// A file that ends inside a list was cut short, rather than left unbalanced.
static bool closes_definition(struct parse *parse, const char *where) {
    size_t open = parse->brackets.count;
    if (open == 0 || parse->previous_token != ')')
        return false;
    char remedy[80];
    snprintf(remedy, sizeof remedy, "adding %zu ')' %s", open, where);
    if (parse->repaired_until <= parse->token_offset)
        repair(parse->repairs, place_at(parse, LAST(parse->brackets).offset), remedy,
               "unbalanced bracket: this '(' is never closed");
    parse->repaired_until = parse->token_offset + 1;
    return true;
}

bool bracket_is_missing(struct parse *parse) {
    return parse->previous_token == ')' &&
           starts_definition(parse->source->text + parse->token_offset) &&
           closes_definition(parse, "before the next definition");
}

int token_end(struct parse *parse) {
    if (closes_definition(parse, "at the end of the file"))
        return token_close(parse);
    if (parse->brackets.count)
        fail_at(place_at(parse, LAST(parse->brackets).offset), STATUS_INPUT,
                "unbalanced bracket: this '(' is never closed");
    return END;
}

bool bracket_is_left_over(struct parse *parse) {
    if (parse->brackets.count > 0 || parse->previous_token != ')')
        return false;
    if (parse->token_offset < parse->repaired_until)
        return true;
    const char *next = skip(parse->source->text + parse->token_offset, ")");
    parse->repaired_until = (size_t)(next - parse->source->text);
    if (parse->repaired_until < parse->source->length && !starts_definition(next))
        return false;
    repair(parse->repairs, token_place(parse), "ignoring what is left over after the definition",
           "unbalanced bracket: this ')' has no opening '('");
    return true;
}

// How many brackets stay open at the end of the file. A flood of them is a syntax error at once,
// but the limit that it breaks says more.
static size_t final_depth(const struct parse *parse) {
    size_t depth = parse->brackets.count;
    bool in_comment = false;
    for (size_t at = parse->token_offset + parse->token_length; at < parse->source->length; at++) {
        char byte = parse->source->text[at];
        in_comment = byte == ';' || (in_comment && byte != '\n');
        if (!in_comment && byte == '(')
            check_depth(place_at(parse, at), ++depth);
        else if (!in_comment && byte == ')' && depth > 0)
            depth--;
    }
    return depth;
}

void blame_brackets(const struct parse *parse, bool could_close) {
    const char *text = parse->source->text;
    bool stays_open = final_depth(parse) > 0;
    if (parse->previous_token != '(' || parse->brackets.count < 2)
        return;
    size_t outer = parse->brackets.items[parse->brackets.count - 2].offset;
    if (skip(text + outer + 1, "") == text + parse->token_offset) {
        const char *word = skip(text + parse->token_offset, "(");
        size_t length = strcspn(word, " \t\n();");
        fail_at(place_at(parse, outer), STATUS_INPUT,
                "this '(' is an extra bracket around (%.*s ...); remove it and its ')'%s",
                (int)(length < 60 ? length : 60), word,
                *word == ':' ? "" : ", or write 'and' after it");
    }
    if (stays_open && could_close)
        fail_at(place_at(parse, outer), STATUS_INPUT,
                "unbalanced bracket: this '(' is still not closed on line %zu",
                place_line(token_place(parse)));
}
