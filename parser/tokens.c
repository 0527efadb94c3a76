// Turns the lexer's words into tokens, and explains those that the grammar does not expect.
// A word is reserved only where the grammar could use it, so objects may be called `and`.
#include "cgilao/support/spelling.h"
#include "grammar.h"

struct reserved {
    const char *text;
    int token;
};

struct unsupported {
    const char *text, *feature;
};

static const struct reserved keywords[] = {
    {":requirements", REQUIREMENTS},
    {":types", TYPES},
    {":constants", CONSTANTS},
    {":predicates", PREDICATES},
    {":functions", FUNCTIONS},
    {":action", ACTION},
    {":derived", DERIVED},
    {":parameters", PARAMETERS},
    {":precondition", PRECONDITION},
    {":effect", EFFECT},
    {":domain", DOMAIN_NAME},
    {":objects", OBJECTS},
    {":init", INIT},
    {":goal", GOAL},
    {":goal-reward", GOAL_REWARD},
    {":metric", METRIC},
    {":horizon", HORIZON},
    {":discount", DISCOUNT},
};

static const struct reserved headers[] = {
    {"define", DEFINE}, {"domain", DOMAIN}, {"problem", PROBLEM}};

static const struct reserved connectives[] = {
    {"and", AND},       {"or", OR},         {"not", NOT},   {"imply", IMPLY},
    {"exists", EXISTS}, {"forall", FORALL}, {"when", WHEN}, {"probabilistic", PROBABILISTIC},
    {"either", EITHER},
};

static const struct reserved updates[] = {
    {"increase", UPDATE}, {"decrease", UPDATE},   {"assign", UPDATE},
    {"scale-up", UPDATE}, {"scale-down", UPDATE},
};

static const struct unsupported unsupported[] = {
    {":durative-action", "durative actions"},
    {":axiom", "axioms other than :derived"},
    {":constraints", "trajectory constraints"},
    {":process", "processes"},
    {":event", "events"},
    {":observe", "observations"},
    {":observation", "observations"},
    {":observations", "observations"},
    {":observables", "observations"},
    {":vars", "local variables (:vars)"},
    {"unknown", "unknown initial facts"},
    {"preference", "preferences"},
};

static int find_reserved(const struct reserved *table, size_t count, const char *text) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(table[i].text, text) == 0)
            return table[i].token;
    return NAME;
}

static void refuse_if_unsupported(struct place place, const char *text) {
    for (size_t i = 0; text && i < COUNT_OF(unsupported); i++)
        if (strcmp(unsupported[i].text, text) == 0)
            fail_at(place, STATUS_UNSUPPORTED, "%s are not supported", unsupported[i].feature);
}

struct place token_place(const struct parse *parse) {
    return (struct place){parse->source, parse->token_offset};
}

int token_leaf(struct parse *parse, int token, struct syntax **value) {
    enum syntax_kind kind = token == NUMBER     ? SYNTAX_NUMBER
                            : token == VARIABLE ? SYNTAX_VARIABLE
                                                : SYNTAX_NAME;
    char *text =
        pool_copy_text(parse->pool, parse->source->text + parse->token_offset, parse->token_length);
    for (char *at = text; *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at += 'a' - 'A';
    *value = tree_new(parse->pool, kind, token_place(parse));
    (*value)->text = text;
    if (parse->previous_token == '(')
        LAST(parse->brackets).head = text;
    return token;
}

static int reserved_after_bracket(struct parse *parse, const struct syntax *word) {
    size_t length = strlen(word->text);
    if (parse->brackets.count <= SECTION_DEPTH)
        return find_reserved(headers, COUNT_OF(headers), word->text);
    if (parse->section == PREDICATES && parse->brackets.count == SECTION_DEPTH + 1)
        interner_add(&parse->predicates, word->text, length);
    bool is_predicate = interner_find(&parse->predicates, word->text, length) != NO_ID;
    if (!is_predicate && parse->section == EFFECT &&
        find_reserved(updates, COUNT_OF(updates), word->text) == UPDATE)
        return UPDATE;
    if (!is_predicate && strcmp(word->text, "oneof") == 0 &&
        (parse->section == EFFECT || parse->section == INIT))
        return ONEOF;
    return find_reserved(connectives, COUNT_OF(connectives), word->text);
}

int token_word(struct parse *parse, struct syntax **value) {
    token_leaf(parse, NAME, value);
    if (parse->previous_token != '(')
        return NAME;
    if (parse->brackets.count == SECTION_DEPTH && strcmp((*value)->text, "define") == 0)
        expect_depth(parse, *value, DEFINITION_DEPTH);
    return reserved_after_bracket(parse, *value);
}

int token_keyword(struct parse *parse, struct syntax **value) {
    token_leaf(parse, NAME, value);
    if (parse->previous_token == REQUIREMENTS || parse->previous_token == REQUIREMENT)
        return REQUIREMENT;
    const struct syntax *word = *value;
    int token = find_reserved(keywords, COUNT_OF(keywords), word->text);
    if (token == NAME) {
        refuse_if_unsupported(word->place, word->text);
        struct spelling spelling = {.wanted = word->text};
        for (size_t i = 0; i < COUNT_OF(keywords); i++)
            spelling_offer(&spelling, keywords[i].text);
        fail_at(word->place, STATUS_INPUT, "unknown keyword '%s'%s", word->text,
                spelling_hint(&spelling));
    }
    bool inside_action = token == PARAMETERS || token == PRECONDITION || token == EFFECT;
    if (inside_action != (parse->previous_token == '('))
        expect_depth(parse, word, SECTION_DEPTH);
    return parse->section = token;
}

const char *hint_for_word(const char *word) {
    static const char *const equals[] = {"equal", "equals", "eq"};
    for (size_t i = 0; word && i < COUNT_OF(equals); i++)
        if (strcmp(word, equals[i]) == 0)
            return "; PDDL writes equality as '=', as in (= ?x ?y)";
    if (word && strcmp(word, "oneof") == 0)
        return "; 'oneof' lists effects or initial facts, and a condition uses 'or'";
    return "";
}

void token_unexpected(const struct parse *parse, const char *explanation) {
    EACH (bracket, parse->brackets)
        if (bracket->head &&
            interner_find(&parse->predicates, bracket->head, strlen(bracket->head)) == NO_ID)
            refuse_if_unsupported((struct place){parse->source, bracket->offset}, bracket->head);
    const char *expected = strstr(explanation, ", expecting");
    blame_brackets(parse, expected && strstr(expected, "')'"));
    const char *head = parse->brackets.count ? LAST(parse->brackets).head : NULL;
    if (parse->previous_token == '(' && parse->brackets.count > 1)
        head = parse->brackets.items[parse->brackets.count - 2].head;
    const char *hint = head && strcmp(head, "probabilistic") == 0
                           ? "; each outcome is a probability and then one effect"
                           : hint_for_word(head);
    fail_at(token_place(parse), STATUS_INPUT, "unexpected '%.*s'%s%.60s%s%s",
            (int)(parse->token_length < 60 ? parse->token_length : 60),
            parse->source->text + parse->token_offset, head ? " in (" : "", head ? head : "",
            head ? " ...)" : "",
            *hint      ? hint
            : expected ? expected
                       : "");
}

void fail_for_half_outcome(const struct syntax *half) {
    bool is_probability = half->kind == SYNTAX_NUMBER || half->kind == SYNTAX_ARITHMETIC;
    fail_at(half->place, STATUS_INPUT,
            is_probability ? "this probability has no outcome after it; write (and) for one that "
                             "changes nothing"
                           : "this outcome has no probability before it; in (probabilistic ...) "
                             "each outcome is a probability and then one effect");
}
