/* The grammar of one declaration. parse.c runs it over a file, and recovers from errors. */

%require "3.6"
%expect 0
%define api.pure full
%define api.push-pull push
%define api.prefix {grammar_}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%parse-param {Parser *parser}

%code requires {
#include "hoarfrost/ast.h"

typedef struct Parser Parser;
}

%code {
#include "syntax/build.h"
#include "syntax/parser.h"

/* The stacks hold the only pointers to unfinished trees, so the collector must see them. */
#define YYMALLOC memory_alloc
#define YYFREE(pointer) ((void)(pointer))
#define YYINITDEPTH 32

#define YYLLOC_DEFAULT(result, parts, count) \
    ((result) = (count) ? build_span(&YYRHSLOC(parts, 1), count) : (Span){0})
}

%token <Name> NAME STRING
%token <Number> NUMBER PROJECTION
%token EOF 0
%token STRAY
/* token_is_keyword relies on the first and the last of these words, and TOKEN_KIND_COUNT on NEGATION below. */
%token IMPORT "import" ENUM "enum" TYPE "type" PCM "pcm" CONST "const" DEF "def" SEPREL "seprel" MORPHISM "morphism"
%token INVERTIBLE "invertible" ABSTRACT "abstract" WITH "with" JOIN "join" RESOURCE "resource" OVER "over"
%token CELL "cell" GHOST "ghost" SPACE "space" INITIALLY "initially" TRANSITION "transition" REQUIRES "requires"
%token INVARIANT "invariant" STABLE "stable" LEMMA "lemma" PROOF "proof" RETURNS "returns" QED "qed" END "end"
%token LET "let" IF "if" THEN "then" ELSE "else" WHILE "while" DO "do" UNTIL "until" PAR "par" SKIP "skip"
%token FRAMING "framing" MOD "mod" TRUE "true" FALSE "false" SELF "self" OTHER "other" TOTAL "total"
%token DOT_SELF "ₛ" DOT_OTHER "ₒ" DOT_TOTAL ".total" FORALL "∀" EXISTS "∃" LAMBDA "λ" IN "∈" NOT_IN "∉" UNIT "∅"
%token UNDEFINED "⊤" AND "∧" OR "∨" BARS "||" PARALLEL "∥" NOT "¬" IMPLIES "⇒" IFF "⇔" EQUAL "=" UNEQUAL "≠" LESS "<"
%token AT_MOST "≤" GREATER ">" AT_LEAST "≥" SEPARATE "⊥" BULLET "•" MAPS_TO "↦" STAR "∗" STATE_JOIN "⋆"
%token OPEN_ANGLE "⟨" CLOSE_ANGLE "⟩" GETS "←" HARPOON "⇀" CROSS "×" COMPOSE "∘" TENSOR "⊗" MEET "∩" PLUS "+"
%token UNION "∪" WITHOUT "∖" SUBSET "⊆" APPEND "++" SUM "∑"
%token MINUS "-" TIMES "*" SLASH "/" ASSIGN ":=" BANG "!" QUESTION "?" AT "@" BAR "|" DOT "." COMMA "," COLON ":"
%token SEMICOLON ";" OPEN_PAREN "(" CLOSE_PAREN ")" OPEN_BRACKET "[" CLOSE_BRACKET "]" OPEN_BRACE "{" CLOSE_BRACE "}"
/* The scanner gives none of these: reading.c makes them of other tokens. First the words that are not reserved. */
%token AS "as" AT_KEY "at" ATOMIC "atomic" AWAIT "await" BREAK "break" BY "by" CLOSED "closed" DECREASES "decreases"
%token DIV "div" GUARDED "guarded" IMPLEMENTATION "implementation" INDUCTION "induction" INTERFACE "interface"
%token KEEPING "keeping" OF "of" ON "on" PART "part" RECURSIVE "recursive" RETURN "return" TAKES "takes" USE "use"
%token VAR "var" VIA "via"
%token <Name> BOUND_NAME
%token NAME_DOT OPEN_SECTION OPEN_LOGICALS OPEN_RELATION INITIAL_STATE

%type <Decl *> declaration modifiers signature def_signature def spec proof members interface_members bindings
%type <Member *> member cell clauses coupling
%type <Clause> clause
%type <Name> in_resource proof_resource assignable path dotted
%type <NameVec> names constants takes
%type <Binder> binder quantified
%type <BinderVec> binders parameters optional_parameters logicals result quantifieds
%type <const TypeExpr *> type over
%type <TypeExpr *> types
%type <Braced> braced frame keeping
%type <Block> block inner_block section_start
%type <Stmt *> statement step branches local inner await section section_body loop
%type <Target> target
%type <TargetVec> targets several_targets
%type <const Action *> action operations callee
%type <const Ghost *> ghost ghost_half transition
%type <GhostVec> couplings transitions
%type <Hint> lemma_use hint
%type <HintVec> hints optional_hints
%type <ExprVec> exprs optional_exprs slots optional_slots arguments
%type <Expr *> expr slot term postfix primary with_relation
%type <Link> link
%type <Component> component view

%precedence LOOSEST "then"
%precedence "else"
%left "⇔"
%right "⇒"
%left "∨" "||"
%left "∧" "∗"
%precedence "¬"
%left "=" "≠" "<" "≤" ">" "≥" "∈" "∉" "⊥" "⊆"
%left "•" "⋆"
%right "↦" "⇀"
%precedence "∑"
%left "+" "-" "∪" "∖" "++"
%left "*" "/" "mod" "div" "∘" "⊗" "×" "∩"
%precedence NEGATION

%%

start: declaration { parser_accept(parser, $1, @1); YYACCEPT; };

/* Declarations */

declaration:
  "import" STRING ";"                       { $$ = build_import($2); }
| "import" STRING "as" NAME ";"             { $$ = build_import($2); $$->alias = $4; }
| "enum" NAME "{" constants optional_comma "}"
                                            { $$ = DECL(DECL_ENUM, .name = $2, .names = $4); }
| "type" NAME "=" type ";"                  { $$ = DECL(DECL_TYPE, .name = $2, .type = $4); }
| "pcm" NAME "=" type ";"                   { $$ = DECL(DECL_PCM, .name = $2, .type = $4); }
| "pcm" NAME "=" type "/" expr ";"          { $$ = DECL(DECL_PCM, .name = $2, .type = $4, .relation = $6); }
| "pcm" NAME "=" type "with" "∅" "=" expr "," "join" "(" NAME[x] "," NAME[y] ")" "=" expr[body] ";"
    { $$ = DECL(DECL_PCM, .name = $2, .type = $4, .unit = $8, .names = build_name_pair($x, $y), .body = $body); }
| "abstract" "pcm" NAME ";"                 { $$ = DECL(DECL_PCM, .name = $3, .is_abstract = true); }
| "const" NAME ":" type ";"                 { $$ = DECL(DECL_CONST, .name = $2, .type = $4); }
| "var" names ":" type ";"                  { $$ = DECL(DECL_VAR, .names = $2, .type = $4); }
| def "=" expr ";"                          { $$ = $1; $$->body = $3; }
| "recursive" def "=" expr ";"              { $$ = $2; $$->body = $4; $$->is_recursive = true; }
| "recursive" def "decreases" "(" expr[measure] ")" "=" expr[body] ";"
                                            { $$ = $2; $$->body = $body; $$->is_recursive = true; $$->measure = $measure; }
| modifiers "seprel" NAME optional_parameters "=" expr ";"
                                            { $$ = build_definition($1, DECL_SEPREL, $3, $4, $6); }
| "abstract" modifiers "seprel" NAME parameters ";"
                                            { $$ = build_definition($2, DECL_SEPREL, $4, $5, NULL); }
| modifiers "morphism" NAME "=" expr ";"    { $$ = build_definition($1, DECL_MORPHISM, $3, (BinderVec){0}, $5); }
| modifiers "morphism" NAME signature "=" expr ";"
                                            { $$ = build_morphism($1, $3, $4, $6); }
| "abstract" modifiers "morphism" NAME signature ";"
                                            { $$ = build_morphism($2, $4, $5, NULL); }
| "resource" NAME over members "end"        { $$ = build_resource(DECL_RESOURCE, $2, $3, $4); }
| "resource" NAME "=" path "over" type ";"  { $$ = DECL(DECL_SUB_RESOURCE, .name = $2, .resource = $4, .type = $6); }
| "interface" NAME over interface_members "end"
                                            { $$ = build_resource(DECL_INTERFACE, $2, $3, $4); }
| "implementation" NAME "of" path[interface] "=" path[resource] "via" term bindings "end"
    { $$ = $bindings; $$->name = $2; $$->interface = $interface; $$->resource = $resource; $$->body = $term; }
| "invariant" NAME in_resource ":" braced ";"
                                            { $$ = DECL(DECL_INVARIANT, .name = $2, .resource = $3, .claim = $5); }
| "stable" NAME in_resource ":" logicals braced ";"
    { $$ = DECL(DECL_STABLE, .name = $2, .resource = $3, .logicals = $5, .claim = $6); }
| "lemma" NAME ":" logicals braced optional_hints ";"
    { $$ = DECL(DECL_LEMMA, .name = $2, .logicals = $4, .claim = $5, .hints = $6); }
| "lemma" NAME in_resource ":" logicals braced optional_hints ";"
    { $$ = DECL(DECL_LEMMA, .name = $2, .resource = $3, .logicals = $5, .claim = $6, .hints = $7); }
| proof
| "closed" proof                            { $$ = $2; $$->is_closed = true; }
;

def: "def" NAME optional_parameters def_signature
                                            { $$ = $4; $$->name = $2; $$->parameters = $3; };

spec: "proof" NAME optional_parameters result ":" logicals braced[pre] braced[post]
    { $$ = DECL(DECL_PROOF, .name = $2, .parameters = $3, .result = $result, .logicals = $logicals, .pre = $pre,
                .post = $post); };

proof: spec proof_resource block "qed"      { $$ = $1; $$->resource = $2; $$->statements = $3; };

proof_resource:
  %empty                                    { $$ = (Name){0}; }
| in_resource
;

optional_hints:
  %empty                                    { $$ = (HintVec){0}; }
| "by" hints                                { $$ = $2; }
;

hints:
  hint                                      { $$ = (HintVec){0}; VEC_PUSH(&$$, $1); }
| hints "," hint                            { $$ = $1; VEC_PUSH(&$$, $3); }
;

hint:
  lemma_use
| "induction" "on" NAME                     { $$ = (Hint){.span = @$, .is_induction = true, .name = $3}; }
;

lemma_use: path arguments                   { $$ = (Hint){.span = @$, .name = $1, .arguments = $2}; };

path: NAME | dotted;

dotted:
  NAME NAME_DOT NAME                        { $$ = build_dotted(parser, $1, $3); }
| dotted NAME_DOT NAME                      { $$ = build_dotted(parser, $1, $3); }
;

modifiers:
  %empty                                    { $$ = DECL(DECL_BROKEN, .is_invertible = false); }
| "invertible"                              { $$ = DECL(DECL_BROKEN, .is_invertible = true); }
;

signature: parameters ":" type with_relation
    { $$ = DECL(DECL_MORPHISM, .parameters = $1, .type = $3, .relation = $4); };

with_relation:
  %empty                                    { $$ = NULL; }
| "with" term                               { $$ = $2; }
;

def_signature:
  %empty                                    { $$ = DECL(DECL_DEF, .type = NULL); }
| ":" type                                  { $$ = DECL(DECL_DEF, .type = $2); }
| in_resource                               { $$ = DECL(DECL_DEF, .resource = $1); }
| ":" type in_resource                      { $$ = DECL(DECL_DEF, .type = $2, .resource = $3); }
| in_resource ":" type                      { $$ = DECL(DECL_DEF, .type = $3, .resource = $1); }
;

in_resource: "@" path                       { $$ = $2; };

constants:
  NAME                                      { $$ = (NameVec){0}; VEC_PUSH(&$$, $1); }
| constants "," NAME                        { $$ = $1; VEC_PUSH(&$$, $3); }
;

optional_comma: %empty | ",";
optional_semicolon: %empty | ";";

/* Resources, interfaces and implementations */

over:
  %empty                                    { $$ = NULL; }
| "over" type                               { $$ = $2; }
;

members:
  %empty                                    { $$ = DECL(DECL_RESOURCE, .type = NULL); }
| members member                            { $$ = build_member($1, $2, @2); }
| members ";"                               { $$ = $1; }
;

interface_members:
  %empty                                    { $$ = DECL(DECL_INTERFACE, .type = NULL); }
| interface_members member                  { $$ = build_member($1, $2, @2); }
| interface_members spec takes ";"          { $$ = build_spec($1, $2, $3, span_join(@2, @4)); }
| interface_members ";"                     { $$ = $1; }
;

takes:
  %empty                                    { $$ = (NameVec){0}; }
| "takes" constants                         { $$ = $2; }
;

bindings:
  %empty                                    { $$ = DECL(DECL_IMPLEMENTATION, .type = NULL); }
| bindings BOUND_NAME "=" expr ";"          { $$ = build_member($1, build_value_binding($2, $4), span_join(@2, @5)); }
| bindings BOUND_NAME "=" callee ";"
    { $$ = build_member($1, build_proof_binding(parser, $2, $4), span_join(@2, @5)); }
| bindings ";"                              { $$ = $1; }
;

callee: path OPEN_LOGICALS optional_exprs "]"
                                            { $$ = ACTION(ACTION_CALL, @$, .name = $1, .logicals = $3); };

member:
  cell ";"
| cell "guarded" "by" expr ";"              { $$ = $1; $$->guard = $4; }
| cell "guarded" "at" NAME "by" expr ";"    { $$ = $1; $$->key = $4; $$->guard = $6; }
| "part" NAME ":" path ";"                  { $$ = MEMBER(MEMBER_PART, .name = $2, .resource = $4); }
| "ghost" NAME ":" type ";"                 { $$ = MEMBER(MEMBER_GHOST, .name = $2, .type = $4); }
| "space" expr ";"                          { $$ = MEMBER(MEMBER_SPACE, .expr = $2); }
| "initially" expr ";"                      { $$ = MEMBER(MEMBER_INITIALLY, .expr = $2); }
| "transition" NAME optional_parameters clauses "end"
                                            { $$ = $4; $$->name = $2; $$->parameters = $3; }
;

cell:
  "cell" NAME ":" type                      { $$ = MEMBER(MEMBER_CELL, .name = $2, .type = $4); }
| "cell" NAME ":" type "=" expr             { $$ = MEMBER(MEMBER_CELL, .name = $2, .type = $4, .expr = $6); }
;

coupling:
  %empty                                    { $$ = MEMBER(MEMBER_TRANSITION, .type = NULL); }
| "with" path                               { $$ = build_coupling(parser, $2, (NameVec){0}); }
| "with" path "(" ")"                       { $$ = build_coupling(parser, $2, (NameVec){0}); }
| "with" path "(" constants ")"             { $$ = build_coupling(parser, $2, $4); }
;

clauses:
  coupling
| clauses clause                            { $$ = $1; VEC_PUSH(&$$->clauses, $2); }
| clauses ";"                               { $$ = $1; }
;

clause:
  "let" NAME "=" expr ";"                   { $$ = (Clause){CLAUSE_LET, @$, $2, $4}; }
| "requires" expr ";"                       { $$ = (Clause){CLAUSE_REQUIRES, @$, {0}, $2}; }
| assignable ":=" expr ";"                  { $$ = (Clause){CLAUSE_ASSIGN, @$, $1, $3}; }
;

assignable:
  NAME
| "self"                                    { $$ = (Name){"self", @1}; }
| "other"                                   { $$ = (Name){"other", @1}; }
| "total"                                   { $$ = (Name){"total", @1}; }
;

/* Binders and types */

names:
  NAME                                      { $$ = (NameVec){0}; VEC_PUSH(&$$, $1); }
| names NAME                                { $$ = $1; VEC_PUSH(&$$, $2); }
;

binder: names ":" type                      { $$ = (Binder){.names = $1, .type = $3}; };

binders:
  binder                                    { $$ = (BinderVec){0}; VEC_PUSH(&$$, $1); }
| binders "," binder                        { $$ = $1; VEC_PUSH(&$$, $3); }
;

parameters: "(" binders ")"                 { $$ = $2; };

optional_parameters:
  %empty                                    { $$ = (BinderVec){0}; }
| "(" ")"                                   { $$ = (BinderVec){0}; }
| parameters
;

logicals:
  %empty                                    { $$ = (BinderVec){0}; }
| "[" "]" "."                               { $$ = (BinderVec){0}; }
| "[" binders "]" "."                       { $$ = $2; }
;

result:
  %empty                                    { $$ = (BinderVec){0}; }
| "returns" parameters                      { $$ = $2; }
;

quantified:
  binder
| names                                     { $$ = (Binder){.names = $1}; }
| names "∈" expr                            { $$ = (Binder){.names = $1, .range = $3}; }
;

quantifieds:
  quantified                                { $$ = (BinderVec){0}; VEC_PUSH(&$$, $1); }
| quantifieds "," quantified                { $$ = $1; VEC_PUSH(&$$, $3); }
;

types:
  type                                      { $$ = build_type_argument(parser, NULL, $1); }
| types "," type                            { $$ = build_type_argument(parser, $1, $3); }
;

type:
  path                                      { $$ = build_named_type(@$, $1, NULL); }
| NAME "(" types ")"                        { $$ = build_named_type(@$, $1, $3); }
| "(" type ")"                              { $$ = build_type(parser, TYPE_EXPR_PAREN, @$, $2, NULL); }
| type "⇀" type                             { $$ = build_type(parser, TYPE_EXPR_MAP, @$, $1, $3); }
| type "×" type                             { $$ = build_type(parser, TYPE_EXPR_PRODUCT, @$, $1, $3); }
;

/* Statements */

braced: "{" expr "}"                        { $$ = (Braced){@$, $2}; };

block:
  %empty                                    { $$ = (Block){0}; }
| block statement                           { $$ = $1; VEC_PUSH(&$$, build_statement(parser, $2, @2)); }
| block ";"                                 { $$ = $1; }
;

statement:
  braced                                    { $$ = STMT(STMT_ANNOTATION, .expr = $1.formula); }
| "{" "?" "}"                               { $$ = STMT(STMT_ANNOTATION, .expr = build_leaf(EXPR_HOLE, @2)); }
| local ";"
| step ";"
| targets "←" step ";"                      { $$ = build_receiver(parser, $1, $3); }
| await ";"
| "break" ";"                               { $$ = build_word_statement(STMT_BREAK, @1, (ExprVec){0}); }
| "return" optional_exprs ";"               { $$ = build_word_statement(STMT_RETURN, @1, $2); }
| "use" lemma_use ";"                       { $$ = STMT(STMT_USE, .hint = memory_copy(&$2, sizeof $2)); }
| "if" expr "then" block "end"              { $$ = build_compound(STMT_IF, $2, &$4, NULL); }
| "if" expr "then" block "else" block "end" { $$ = build_compound(STMT_IF, $2, &$4, &$6); }
| loop "do" block "end"                     { $$ = $1; VEC_PUSH(&$$->blocks, $3); }
| "do" block "until" expr ";"               { $$ = build_compound(STMT_DO, $4, &$2, NULL); }
| "par" branches "end"                      { $$ = $2; }
;

local:
  "skip"                                    { $$ = STMT(STMT_SKIP, .expr = NULL); }
| "let" NAME "=" expr                       { $$ = STMT(STMT_LET, .name = $2, .expr = $4); }
| several_targets ":=" exprs                { $$ = build_assignment(parser, @$, $1, $3); }
;

target:
  NAME                                      { $$ = (Target){.span = @$, .name = $1}; }
| NAME "[" optional_slots "]"               { $$ = build_entry(parser, @$, $1, $3); }
;

several_targets: targets "," target         { $$ = $1; VEC_PUSH(&$$, $3); };

targets:
  target                                    { $$ = (TargetVec){0}; VEC_PUSH(&$$, $1); }
| several_targets
;

await: "await" expr                         { $$ = build_await(@1, $2); };

loop:
  "while" expr                              { $$ = STMT(STMT_WHILE, .expr = $2); }
| "while" expr "decreases" slot             { $$ = STMT(STMT_WHILE, .expr = $2, .measure = $4); }
| "while" expr "decreases" slot "as" NAME   { $$ = STMT(STMT_WHILE, .expr = $2, .measure = $4, .measure_name = $6); }
;

branches:
  block bars block                          { $$ = build_compound(STMT_PAR, NULL, &$1, &$3); }
| branches bars block                       { $$ = $1; VEC_PUSH(&$$->blocks, $3); }
;

bars: "||" | "∥";

step:
  action                                    { $$ = STMT(STMT_ACTION, .action = $1); }
| "⟨" operations optional_semicolon "⟩"     { $$ = STMT(STMT_ATOMIC, .action = $2); }
| "⟨" operations ";" ghost_half "⟩"         { $$ = STMT(STMT_ATOMIC, .action = $2, .ghost = $4); }
| "⟨" ghost_half "⟩"                        { $$ = STMT(STMT_ATOMIC, .ghost = $2); }
| section
| "atomic" section                          { $$ = $2; $$->says_atomic = true; }
;

/* A section's last statement needs no `;`, and its `await` comes first. */
section:
  OPEN_SECTION section_body "⟩"             { $$ = $2; parser_check_section(parser, $2, @$); }
| OPEN_SECTION await "⟩"                    { $$ = build_section(build_block(parser, (Block){0}, $2, @2), NULL); }
;

section_start:
  %empty                                    { $$ = (Block){0}; }
| await ";"                                 { $$ = build_block(parser, (Block){0}, $1, @$); }
;

section_body:
  section_start inner_block                 { $$ = build_section(build_blocks($1, $2), NULL); }
| section_start inner_block inner           { $$ = build_section(build_blocks($1, build_block(parser, $2, $3, @3)), NULL); }
| section_start inner_block ghost_half      { $$ = build_section(build_blocks($1, $2), $3); }
;

inner_block:
  %empty                                    { $$ = (Block){0}; }
| inner_block inner ";"                     { $$ = build_block(parser, $1, $2, span_join(@2, @3)); }
| inner_block "if" expr "then" inner_block "end"
    { $$ = build_block(parser, $1, build_compound(STMT_IF, $3, &$5, NULL), span_join(@2, @6)); }
| inner_block "if" expr "then" inner_block "else" inner_block "end"
    { $$ = build_block(parser, $1, build_compound(STMT_IF, $3, &$5, &$7), span_join(@2, @8)); }
| inner_block ";"                           { $$ = $1; }
;

inner:
  local
| action                                    { $$ = STMT(STMT_ACTION, .action = $1); }
| targets "←" action                        { $$ = build_receiver(parser, $1, STMT(STMT_ACTION, .action = $3)); }
;

operations:
  action
| operations ";" action                     { $$ = build_second_operation(parser, $1, $3); }
;

action:
  "!" path                                  { $$ = ACTION(ACTION_READ, @$, .name = $2); }
| "!" path "[" expr "]"                     { $$ = ACTION(ACTION_READ, @$, .name = $2, .index = $4); }
| NAME ":=" expr                            { $$ = ACTION(ACTION_WRITE, @$, .name = $1, .value = $3); }
| NAME "[" optional_slots "]" ":=" expr     { $$ = build_indexed_write(parser, @$, $1, $3, $6); }
| NAME arguments frame                      { $$ = ACTION(ACTION_CALL, @$, .name = $1, .arguments = $2, .frame = $3); }
| NAME "[" optional_slots "]" arguments frame
    { $$ = ACTION(ACTION_CALL, @$, .name = $1, .logicals = $3, .arguments = $5, .frame = $6); }
| dotted ":=" expr                          { $$ = ACTION(ACTION_WRITE, @$, .name = $1, .value = $3); }
| dotted "[" optional_slots "]" ":=" expr   { $$ = build_indexed_write(parser, @$, $1, $3, $6); }
| dotted arguments frame couplings keeping
    { $$ = ACTION(ACTION_CALL, @$, .name = $1, .arguments = $2, .frame = $3, .couplings = $4, .keeping = $5); }
| dotted "[" optional_slots "]" arguments frame couplings keeping
    { $$ = ACTION(ACTION_CALL, @$, .name = $1, .logicals = $3, .arguments = $5, .frame = $6, .couplings = $7,
                  .keeping = $8); }
;

couplings:
  %empty                                    { $$ = (GhostVec){0}; }
| "ghost" transitions                       { $$ = $2; }
;

transitions:
  transition                                { $$ = (GhostVec){0}; VEC_PUSH(&$$, $1); }
| transitions "," transition                { $$ = $1; VEC_PUSH(&$$, $3); }
;

keeping:
  %empty                                    { $$ = (Braced){0}; }
| "keeping" "{" slot "}"                    { $$ = (Braced){span_join(@2, @4), $3}; }
;

arguments:
  %empty                                    { $$ = (ExprVec){0}; }
| "(" optional_exprs ")"                    { $$ = $2; }
;

frame:
  %empty                                    { $$ = (Braced){0}; }
| "framing" braced                          { $$ = $2; }
;

ghost_half: "ghost" ghost optional_semicolon { $$ = $2; };

ghost:
  "skip"                                    { $$ = GHOST(GHOST_SKIP, .span = @$); }
| transition
| "if" expr "then" ghost                    { $$ = GHOST(GHOST_IF, .span = @$, .condition = $2, .consequent = $4); }
| "if" expr "then" ghost "else" ghost
    { $$ = GHOST(GHOST_IF, .span = @$, .condition = $2, .consequent = $4, .alternative = $6); }
;

transition:
  "?"                                       { $$ = GHOST(GHOST_HOLE, .span = @$); }
| path arguments                            { $$ = GHOST(GHOST_TRANSITION, .span = @$, .name = $1, .arguments = $2); }
;

/* Expressions. A term is what binds tighter than ↦, so that `m[k ↦ v]` and `with r = …` can end one. */

expr:
  term %prec LOOSEST
| expr "⇔" expr                             { $$ = build_binary(parser, EXPR_IFF, $1, $3); }
| expr "⇒" expr                             { $$ = build_binary(parser, EXPR_IMPLIES, $1, $3); }
| expr "∨" expr                             { $$ = build_binary(parser, EXPR_OR, $1, $3); }
| expr "||" expr                            { $$ = build_binary(parser, EXPR_OR, $1, $3); }
| expr "∧" expr                             { $$ = build_conjunction(parser, EXPR_AND, $1, @2, $3); }
| expr "∗" expr                             { $$ = build_conjunction(parser, EXPR_STAR, $1, @2, $3); }
| "¬" expr                                  { $$ = build_unary(parser, EXPR_NOT, @$, $2); }
| expr link expr %prec "="                  { $$ = build_chain(parser, $1, $2, $3); }
| expr "•" expr                             { $$ = build_binary(parser, EXPR_JOIN, $1, $3); }
| expr "⋆" expr                             { $$ = build_binary(parser, EXPR_STATE_JOIN, $1, $3); }
| expr "↦" expr                             { $$ = build_binary(parser, EXPR_MAPS_TO, $1, $3); }
;

link:
  "="                                       { $$ = (Link){RELATION_EQUAL, NULL}; }
| "≠"                                       { $$ = (Link){RELATION_UNEQUAL, NULL}; }
| "<"                                       { $$ = (Link){RELATION_LESS, NULL}; }
| "≤"                                       { $$ = (Link){RELATION_AT_MOST, NULL}; }
| ">"                                       { $$ = (Link){RELATION_GREATER, NULL}; }
| "≥"                                       { $$ = (Link){RELATION_AT_LEAST, NULL}; }
| "∈"                                       { $$ = (Link){RELATION_IN, NULL}; }
| "∉"                                       { $$ = (Link){RELATION_NOT_IN, NULL}; }
| "⊆"                                       { $$ = (Link){RELATION_SUBSET, NULL}; }
| "⊥"                                       { $$ = (Link){RELATION_SEPARATE, NULL}; }
| "⊥" OPEN_RELATION expr "]"                { $$ = (Link){RELATION_SEPARATE, $3}; }
;

term:
  postfix
| term "+" term                             { $$ = build_binary(parser, EXPR_ADD, $1, $3); }
| term "-" term                             { $$ = build_binary(parser, EXPR_SUBTRACT, $1, $3); }
| term "*" term                             { $$ = build_binary(parser, EXPR_MULTIPLY, $1, $3); }
| term "/" term                             { $$ = build_binary(parser, EXPR_DIVIDE, $1, $3); }
| term "mod" term                           { $$ = build_binary(parser, EXPR_MOD, $1, $3); }
| term "div" term                           { $$ = build_binary(parser, EXPR_DIV, $1, $3); }
| term "++" term                            { $$ = build_binary(parser, EXPR_APPEND, $1, $3); }
| term "∪" term                             { $$ = build_binary(parser, EXPR_UNION, $1, $3); }
| term "∖" term                             { $$ = build_binary(parser, EXPR_WITHOUT, $1, $3); }
| term "∘" term                             { $$ = build_binary(parser, EXPR_COMPOSE, $1, $3); }
| term "⊗" term                             { $$ = build_product(parser, EXPR_TENSOR, $1, $3); }
| term "×" term                             { $$ = build_product(parser, EXPR_PRODUCT, $1, $3); }
| term "∩" term                             { $$ = build_binary(parser, EXPR_MEET, $1, $3); }
| "-" term %prec NEGATION                   { $$ = build_unary(parser, EXPR_NEGATE, @$, $2); }
| "∀" quantifieds "." expr %prec LOOSEST    { $$ = build_quantifier(parser, EXPR_FORALL, @$, $2, $4); }
| "∃" quantifieds "." expr %prec LOOSEST    { $$ = build_quantifier(parser, EXPR_EXISTS, @$, $2, $4); }
| "∑" NAME "∈" expr "." term %prec "∑"      { $$ = build_over_set(parser, EXPR_SUM, @$, $2, $4, $6); }
| "λ" NAME "." expr %prec LOOSEST           { $$ = build_unary(parser, EXPR_LAMBDA, @$, $4); $$->name = $2; }
| "if" expr "then" expr "else" expr         { $$ = build_ternary(parser, EXPR_IF, @$, $2, $4, $6); }
;

postfix:
  primary
| postfix view                              { $$ = build_unary(parser, EXPR_VIEW, @$, $1); $$->component = $2; }
| postfix PROJECTION                        { $$ = build_projection(parser, @$, $1, $2); }
| postfix "(" optional_exprs ")"            { $$ = build_application(parser, @$, $1, $3); }
| postfix path                              { $$ = build_juxtaposition(parser, $1, $2); }
| postfix "[" term "]"                      { $$ = build_index(parser, @$, $1, $3); }
| postfix "[" term "↦" expr "]"             { $$ = build_ternary(parser, EXPR_UPDATE, @$, $1, $3, $5); }
;

view:
  "ₛ"                                       { $$ = COMPONENT_SELF; }
| "ₒ"                                       { $$ = COMPONENT_OTHER; }
| ".total"                                  { $$ = COMPONENT_TOTAL; }
;

component:
  "self"                                    { $$ = COMPONENT_SELF; }
| "other"                                   { $$ = COMPONENT_OTHER; }
| "total"                                   { $$ = COMPONENT_TOTAL; }
;

primary:
  path                                      { $$ = build_name($1); }
| NUMBER                                    { $$ = build_leaf(EXPR_NUMBER, @$); $$->number = $1; }
| "true"                                    { $$ = build_leaf(EXPR_TRUE, @$); }
| "false"                                   { $$ = build_leaf(EXPR_FALSE, @$); }
| "∅"                                       { $$ = build_leaf(EXPR_UNIT, @$); }
| "⊤"                                       { $$ = build_leaf(EXPR_UNDEFINED, @$); }
| INITIAL_STATE                             { $$ = build_leaf(EXPR_INITIALLY, @$); }
| "[" optional_exprs "]"                    { $$ = build_list(parser, EXPR_SEQUENCE, @$, $2); }
| component                                 { $$ = build_leaf(EXPR_COMPONENT, @$); $$->component = $1; }
| "(" exprs ")"                             { $$ = build_list(parser, $2.count > 1 ? EXPR_TUPLE : EXPR_PAREN, @$, $2); }
| "(" expr ":" type ")"                     { $$ = build_ascription(parser, @$, $2, $4); }
| "{" optional_exprs "}"                    { $$ = build_list(parser, EXPR_SET, @$, $2); }
| "{" expr "|" expr "}"                     { $$ = build_comprehension(parser, @$, $2, $4); }
;

exprs:
  expr                                      { $$ = (ExprVec){0}; VEC_PUSH(&$$, $1); }
| exprs "," expr                            { $$ = $1; VEC_PUSH(&$$, $3); }
;

optional_exprs:
  %empty                                    { $$ = (ExprVec){0}; }
| exprs
;

/* A call's logical argument or `keeping`, or a loop's measure, which may be a hole. */
slot:
  expr
| "?"                                       { $$ = build_leaf(EXPR_HOLE, @1); }
;

slots:
  slot                                      { $$ = (ExprVec){0}; VEC_PUSH(&$$, $1); }
| slots "," slot                            { $$ = $1; VEC_PUSH(&$$, $3); }
;

optional_slots:
  %empty                                    { $$ = (ExprVec){0}; }
| slots
;

%%

void grammar_expected(grammar_pstate *state, bool *expected)
{
    yysymbol_kind_t kinds[YYNTOKENS];
    int count = yypstate_expected_tokens(state, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        expected[kinds[i]] = true;
}

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser)
{
    yysymbol_kind_t expected[YYNTOKENS];
    int count = parser->expected ? yypcontext_expected_tokens(context, expected, YYNTOKENS) : 0;
    for (int i = 0; i < count; i++)
        parser->expected[expected[i]] = true;
    return 0;
}
