/* The words of PPDDL. Which of them are reserved depends on where they stand: see tokens.c. */
%top{
#include "grammar.h"
}

%{
#include "cgilao/support/limits.h"

#define YY_USER_ACTION \
    yyextra->token_offset += yyextra->token_length; \
    yyextra->token_length = (size_t)yyleng; \
    limits_poll();
#define YY_FATAL_ERROR(message) fail(STATUS_INTERNAL, "lexer: %s", message)
#define TOKEN(token) return yyextra->previous_token = (token)
%}

%option reentrant bison-bridge extra-type="struct parse *"
%option 8bit never-interactive nodefault noinput nounput noyywrap warn
%option noyyalloc noyyrealloc noyyfree

INSIDE   [^\x00-\x20\x7f();,?]
START    [^\x00-\x20\x7f();,?:=<>+*/-]
DECIMAL  ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?

%%

[ \t\n\f\v]+                    { /* white space */ }
;[^\n]*                         { /* a comment */ }
"("                             { if (bracket_is_missing(yyextra)) {
                                      yyextra->token_length = 0;
                                      yyless(0);
                                      TOKEN(token_close(yyextra));
                                  }
                                  if (!bracket_opens_stray_and(yyextra))
                                      TOKEN(token_open(yyextra, yylval)); }
")"                             { if (!bracket_closes_stray_and(yyextra) && !bracket_is_left_over(yyextra))
                                      TOKEN(token_close(yyextra)); }
[+-]?{DECIMAL}("/"{DECIMAL})?   { TOKEN(token_leaf(yyextra, NUMBER, yylval)); }
"?"{INSIDE}+                    { TOKEN(token_leaf(yyextra, VARIABLE, yylval)); }
":"{INSIDE}+                    { TOKEN(token_keyword(yyextra, yylval)); }
{START}{INSIDE}*                { if (!yyextra->skips_word)
                                      TOKEN(token_word(yyextra, yylval));
                                  yyextra->skips_word = false; }
"-"                             { TOKEN(token_leaf(yyextra, '-', yylval)); }
"="                             { TOKEN(token_leaf(yyextra, '=', yylval)); }
[+*/]                           { TOKEN(token_leaf(yyextra, OPERATOR, yylval)); }
[<>]=?                          { TOKEN(token_leaf(yyextra, RELATION, yylval)); }
-?[0-9]+,[0-9]+                 { fail_at(token_place(yyextra), STATUS_INPUT,
                                          "'%s' has a decimal comma; write a point, as in 0.5", yytext); }
,                               { fail_at(token_place(yyextra), STATUS_INPUT,
                                          "unexpected comma; PDDL separates by spaces"); }
[?:]                            { fail_at(token_place(yyextra), STATUS_INPUT,
                                          "a name must follow '%s' without a space", yytext); }
.                               { fail_at(token_place(yyextra), STATUS_INPUT,
                                          "unexpected control character 0x%02x; is this a text file?",
                                          (unsigned)yytext[0]); }
<<EOF>>                         { TOKEN(token_end(yyextra)); }

%%

void *yyalloc(yy_size_t bytes, yyscan_t scanner) {
    return pool_resize(yyget_extra(scanner)->pool, NULL, bytes, 1);
}

void *yyrealloc(void *memory, yy_size_t bytes, yyscan_t scanner) {
    return pool_resize(yyget_extra(scanner)->pool, memory, bytes, 1);
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)scanner;
    pool_release(memory);
}

void parse_source(struct pool *pool, const struct source *source, struct syntax *definitions,
                  struct repairs *repairs) {
    struct parse parse = {pool, source, definitions, repairs, .predicates = {.pool = pool}};
    yyscan_t scanner;
    yylex_init_extra(&parse, &scanner);
    /* flex works on a copy, because it writes into its buffer and messages quote the original. */
    yy_scan_bytes(source->text, (int)source->length, scanner);
    yyparse(scanner, &parse);
    yylex_destroy(scanner);
}
