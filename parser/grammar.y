/* PPDDL 1.0 as the competitions wrote it. Every value is a node of the syntax tree; a token's
   node is reused for the construct that it introduces, so that messages point at that word. */
%code requires {
#include "parse.h"
}

%code {
#include "cgilao/support/size_limits.h"

/* The lexer bounds the nesting, so the parser's stack never has to grow. */
#define YYINITDEPTH (10 * MAX_NESTING)
#define YYMAXDEPTH YYINITDEPTH

#define EMPTY(kind) tree_new(parse->pool, kind, token_place(parse))
#define BRANCH(probability, effect) tree_branch(parse->pool, probability, effect)

int yylex(YYSTYPE *value, void *scanner);

static void yyerror(void *scanner, struct parse *parse, const char *explanation) {
    (void)scanner;
    token_unexpected(parse, explanation);
}

static void repair_bracketed_outcome(struct parse *parse, const struct syntax *bracket) {
    repair(parse->repairs, bracket->place, "ignoring them",
           "a probability and its outcome have brackets around them");
}
}

%define api.pure full
%define api.value.type {struct syntax *}
%define parse.error verbose
%param {void *scanner}
%parse-param {struct parse *parse}
%expect 0

%token END 0 "the end of the file"
%token NAME "a name" VARIABLE "a ?variable" NUMBER "a number"
%token OPERATOR "an operator" RELATION "a comparison"
%token DEFINE "'define'" DOMAIN "'domain'" PROBLEM "'problem'" EITHER "'either'"
%token AND "'and'" OR "'or'" NOT "'not'" IMPLY "'imply'" EXISTS "'exists'" FORALL "'forall'"
%token WHEN "'when'" PROBABILISTIC "'probabilistic'" ONEOF "'oneof'"
%token UPDATE "'increase' or 'decrease'"
%token REQUIREMENTS ":requirements" REQUIREMENT "a :requirement" TYPES ":types"
%token CONSTANTS ":constants" PREDICATES ":predicates" FUNCTIONS ":functions" ACTION ":action"
%token PARAMETERS ":parameters" PRECONDITION ":precondition" EFFECT ":effect"
%token DOMAIN_NAME ":domain" OBJECTS ":objects" INIT ":init" GOAL ":goal"
%token DERIVED ":derived" GOAL_REWARD ":goal-reward" METRIC ":metric"
%token HORIZON ":horizon" DISCOUNT ":discount"

%%

file
    : %empty
    | file '(' DEFINE definition ')'            { tree_append(parse->definitions, $4); }
    ;

definition
    : '(' DOMAIN name ')' domain_sections       { $$ = tree_adopt(SYNTAX_DOMAIN, $3, $5); }
    | '(' PROBLEM name ')' problem_sections     { $$ = tree_adopt(SYNTAX_PROBLEM, $3, $5); }
    ;

domain_sections
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | domain_sections '(' domain_section ')'    { $$ = tree_append($1, $3); }
    | domain_sections stray_word
    ;

domain_section
    : REQUIREMENTS requirements                 { $$ = NULL; }
    | TYPES typed_names                         { $$ = tree_adopt(SYNTAX_TYPES, $1, $2); }
    | CONSTANTS typed_names                     { $$ = tree_adopt(SYNTAX_OBJECTS, $1, $2); }
    | PREDICATES predicates                     { $$ = tree_adopt(SYNTAX_PREDICATES, $1, $2); }
    | FUNCTIONS functions                       { $$ = tree_adopt(SYNTAX_FUNCTIONS, $1, $2); }
    | ACTION name action_parts                  { $$ = tree_adopt(SYNTAX_ACTION, $2, $3); }
    | DERIVED head condition                    { $$ = tree_make(SYNTAX_DERIVED, $2, $3, NULL); }
    ;

head
    : '(' NAME typed_variables ')'              { $$ = tree_append($2, $3); }
    | NAME                                      { $$ = tree_append($1, EMPTY(SYNTAX_LIST)); }
    ;

problem_sections
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | problem_sections '(' problem_section ')'  { $$ = tree_append($1, $3); }
    | problem_sections stray_word
    ;

/* Between sections a word can mean nothing, and published files have such slips. */
stray_word
    : name                                      { repair(parse->repairs, $1->place, "ignoring it", "'%.60s' is in no section", $1->text); }
    ;

problem_section
    : REQUIREMENTS requirements                 { $$ = NULL; }
    | DOMAIN_NAME name                          { $$ = tree_make(SYNTAX_DOMAIN_NAME, $2, NULL, NULL); }
    | OBJECTS typed_names                       { $$ = tree_adopt(SYNTAX_OBJECTS, $1, $2); }
    | INIT initial_elements                     { $$ = tree_adopt(SYNTAX_INIT, $1, $2); }
    | GOAL condition                            { $$ = tree_make(SYNTAX_GOAL, $1, $2, NULL); }
    | GOAL_REWARD expression                    { $$ = tree_make(SYNTAX_GOAL_REWARD, $1, $2, NULL); }
    | HORIZON expression                        { $$ = tree_make(SYNTAX_HORIZON, $1, $2, NULL); }
    | DISCOUNT expression                       { $$ = tree_make(SYNTAX_DISCOUNT, $1, $2, NULL); }
    | METRIC NAME expression                    { $$ = tree_make(SYNTAX_METRIC, $2, $3, NULL); }
    ;

/* Files use what they do not declare and declare what they do not use, so these are not kept. */
requirements
    : %empty                                    { $$ = NULL; }
    | requirements REQUIREMENT
    ;

/* Declarations */

name
    : NAME
    | NUMBER                                    { $$ = tree_make(SYNTAX_NAME, $1, NULL, NULL); }
    ;

names
    : name                                      { $$ = tree_append(EMPTY(SYNTAX_LIST), $1); }
    | names name                                { $$ = tree_append($1, $2); }
    ;

variables
    : VARIABLE                                  { $$ = tree_append(EMPTY(SYNTAX_LIST), $1); }
    | variables VARIABLE                        { $$ = tree_append($1, $2); }
    ;

type
    : name                                      { $$ = tree_append(EMPTY(SYNTAX_LIST), $1); }
    | '(' EITHER names ')'                      { $$ = $3; }
    ;

typed_names
    : name_groups
    | name_groups names                         { $$ = tree_adopt(SYNTAX_LIST, $1, tree_typed($2, NULL)); }
    ;

name_groups
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | name_groups names '-' type                { $$ = tree_adopt(SYNTAX_LIST, $1, tree_typed($2, $4)); }
    | name_groups '-' type                      { /* generators write this for a type with no objects */ }
    ;

typed_variables
    : variable_groups
    | variable_groups variables                 { $$ = tree_adopt(SYNTAX_LIST, $1, tree_typed($2, NULL)); }
    ;

variable_groups
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | variable_groups variables '-' type        { $$ = tree_adopt(SYNTAX_LIST, $1, tree_typed($2, $4)); }
    ;

signature
    : '(' NAME typed_variables ')'              { $$ = tree_adopt(SYNTAX_LIST, $2, $3); }
    | NAME
    ;

predicates
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | predicates signature                      { $$ = tree_append($1, $2); }
    ;

functions
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | functions signature                       { $$ = tree_append($1, $2); }
    | functions '-' NAME                        { if (strcmp($3->text, "number") != 0)
                                                      fail_at($3->place, STATUS_UNSUPPORTED,
                                                              "functions whose values are objects are not supported"); }
    ;

action_parts
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | action_parts action_part                  { $$ = tree_append($1, $2); }
    ;

action_part
    : PARAMETERS '(' typed_variables ')'        { $$ = tree_adopt(SYNTAX_PARAMETERS, $1, $3); }
    | PARAMETERS typed_variables                { $$ = tree_adopt(SYNTAX_PARAMETERS, $1, $2);
                                                  repair(parse->repairs, $1->place, $$->first ? "adding its brackets" : "taking it as ()",
                                                         ":parameters is followed by no list"); }
    | PRECONDITION condition                    { $$ = tree_make(SYNTAX_PRECONDITION, $1, $2, NULL); }
    | EFFECT effect                             { $$ = tree_make(SYNTAX_EFFECT, $1, $2, NULL); }
    ;

/* Conditions */

atom
    : '(' NAME arguments ')'                    { $$ = tree_adopt(SYNTAX_ATOM, $2, $3); }
    | NAME                                      { $$ = tree_make(SYNTAX_ATOM, $1, NULL, NULL); }
    ;

arguments
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | arguments name                            { $$ = tree_append($1, $2); }
    | arguments VARIABLE                        { $$ = tree_append($1, $2); }
    ;

condition
    : atom
    | '(' ')'                                   { $$ = tree_make(SYNTAX_AND, $1, NULL, NULL); }
    | '(' AND conditions ')'                    { $$ = tree_adopt(SYNTAX_AND, $2, $3); }
    | '(' OR conditions ')'                     { $$ = tree_adopt(SYNTAX_OR, $2, $3); }
    | '(' NOT condition ')'                     { $$ = tree_make(SYNTAX_NOT, $2, $3, NULL); }
    | '(' IMPLY condition condition ')'         { $$ = tree_make(SYNTAX_IMPLY, $2, $3, $4); }
    | '(' EXISTS quantified condition ')'       { $$ = tree_make(SYNTAX_EXISTS, $2, $3, $4); }
    | '(' FORALL quantified condition ')'       { $$ = tree_make(SYNTAX_FORALL, $2, $3, $4); }
    | '(' '=' expression expression ')'         { $$ = tree_make(SYNTAX_COMPARE, $2, $3, $4); }
    | '(' RELATION expression expression ')'    { $$ = tree_make(SYNTAX_COMPARE, $2, $3, $4); }
    ;

conditions
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | conditions condition                      { $$ = tree_append($1, $2); }
    ;

quantified
    : '(' typed_variables ')'                   { $$ = $2; }
    ;

/* Numbers. A bare name is an object under '=' and a function elsewhere: checking decides. */

call
    : '(' NAME arguments ')'                    { $$ = tree_adopt(SYNTAX_FUNCTION, $2, $3); }
    ;

function
    : call
    | NAME
    ;

/* What can follow a '(' without being taken for its head. */
quantity
    : NUMBER
    | call
    | '(' '-' expressions ')'                   { $$ = tree_adopt(SYNTAX_ARITHMETIC, $2, $3); }
    | '(' OPERATOR expressions ')'              { $$ = tree_adopt(SYNTAX_ARITHMETIC, $2, $3); }
    ;

expression
    : quantity
    | VARIABLE
    | NAME
    ;

expressions
    : expression                                { $$ = tree_append(EMPTY(SYNTAX_LIST), $1); }
    | expressions expression                    { $$ = tree_append($1, $2); }
    ;

/* Effects */

effect
    : atom
    | '(' ')'                                   { $$ = tree_make(SYNTAX_AND, $1, NULL, NULL); }
    | '(' NOT atom ')'                          { $$ = tree_make(SYNTAX_NOT, $2, $3, NULL); }
    | '(' AND effects ')'                       { $$ = tree_adopt(SYNTAX_AND, $2, $3); }
    | '(' WHEN condition effect ')'             { $$ = tree_make(SYNTAX_WHEN, $2, $3, $4); }
    | '(' FORALL quantified effect ')'          { $$ = tree_make(SYNTAX_FORALL, $2, $3, $4); }
    | '(' PROBABILISTIC branches ')'            { $$ = tree_adopt(SYNTAX_PROBABILISTIC, $2, $3); }
    | '(' ONEOF effects ')'                     { $$ = tree_equal_chances(parse->pool, $2, $3); }
    | '(' UPDATE function expression ')'        { $$ = tree_make(SYNTAX_UPDATE, $2, $3, $4); }
    ;

effects
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | effects effect                            { $$ = tree_append($1, $2); }
    ;

branches
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | branches expression effect                { $$ = tree_append($1, BRANCH($2, $3)); }
    | branches '(' quantity effect branches ')' { $$ = tree_adopt(SYNTAX_LIST, tree_append($1, BRANCH($3, $4)), $5);
                                                  repair_bracketed_outcome(parse, $2); }
    | branches broken_branch
    ;

/* Either half is missing. An atom in a probability's place has been read as a function. */
broken_branch
    : '(' effect_head                           { fail_for_half_outcome($1); }
    | expression ')'                            { fail_for_half_outcome($1); }
    | expression NUMBER                         { fail_for_half_outcome($1); }
    ;

effect_head
    : AND | NOT | WHEN | FORALL | PROBABILISTIC | ONEOF | UPDATE | '=' | ')'
    ;

/* The initial state */

initial_element
    : atom
    | '(' NOT atom ')'                          { $$ = tree_make(SYNTAX_NOT, $2, $3, NULL); }
    | '(' AND initial_elements ')'              { $$ = tree_adopt(SYNTAX_AND, $2, $3); }
    | '(' PROBABILISTIC initial_branches ')'    { $$ = tree_adopt(SYNTAX_PROBABILISTIC, $2, $3); }
    | '(' ONEOF initial_elements ')'            { $$ = tree_equal_chances(parse->pool, $2, $3); }
    | '(' '=' function expression ')'           { $$ = tree_make(SYNTAX_INITIAL_VALUE, $2, $3, $4); }
    ;

initial_elements
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | initial_elements initial_element          { $$ = tree_append($1, $2); }
    ;

initial_branches
    : %empty                                    { $$ = EMPTY(SYNTAX_LIST); }
    | initial_branches expression initial_element { $$ = tree_append($1, BRANCH($2, $3)); }
    | initial_branches '(' quantity initial_element initial_branches ')'
                                                { $$ = tree_adopt(SYNTAX_LIST, tree_append($1, BRANCH($3, $4)), $5);
                                                  repair_bracketed_outcome(parse, $2); }
    | initial_branches broken_branch
    ;
