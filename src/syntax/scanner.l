/* Splits folded text (see fold.h) into tokens. Nothing is an error here: the parser explains each stray. */

%top{
#include "syntax/token.h"
}

%option reentrant 8bit batch never-interactive
%option noyywrap nounput noinput nodefault warn
%option extra-type="Scan *"

/* Looking for the end of each further comment would take quadratic time. */
%s NO_COMMENT_CLOSES

%{
#define YY_USER_ACTION yyextra->start = yyextra->end, yyextra->end += (size_t)yyleng;
#define TOKEN(kind) scan_token(yyextra, TOKEN_##kind)
%}

WIDE        [\xC2-\xF4][\x80-\xBF]+
LETTER      [A-Za-z]|\xF8{WIDE}
INNER       {LETTER}|[0-9_]|\xF9{WIDE}
HAT         \xFA
SLASH       \xF9\xCC\xB8
IN_COMMENT  ([^*]|"*"+[^*/])*

%%

[ \t\v\f\r]+                        ;
\n                                  yyextra->at_line_start = true;
"//".*                              scan_comment(yyextra);
<INITIAL>"/*"{IN_COMMENT}"*"+"/"    scan_comment(yyextra);

"import"                            TOKEN(IMPORT);
"enum"                              TOKEN(ENUM);
"type"                              TOKEN(TYPE);
"pcm"                               TOKEN(PCM);
"const"                             TOKEN(CONST);
"def"                               TOKEN(DEF);
"seprel"                            TOKEN(SEPREL);
"morphism"                          TOKEN(MORPHISM);
"invertible"                        TOKEN(INVERTIBLE);
"abstract"                          TOKEN(ABSTRACT);
"with"                              TOKEN(WITH);
"join"                              TOKEN(JOIN);
"resource"                          TOKEN(RESOURCE);
"over"                              TOKEN(OVER);
"cell"                              TOKEN(CELL);
"ghost"                             TOKEN(GHOST);
"space"                             TOKEN(SPACE);
"initially"                         TOKEN(INITIALLY);
"transition"                        TOKEN(TRANSITION);
"requires"                          TOKEN(REQUIRES);
"invariant"                         TOKEN(INVARIANT);
"stable"                            TOKEN(STABLE);
"lemma"                             TOKEN(LEMMA);
"proof"                             TOKEN(PROOF);
"returns"                           TOKEN(RETURNS);
"qed"                               TOKEN(QED);
"end"                               TOKEN(END);
"let"                               TOKEN(LET);
"if"                                TOKEN(IF);
"then"                              TOKEN(THEN);
"else"                              TOKEN(ELSE);
"while"                             TOKEN(WHILE);
"do"                                TOKEN(DO);
"until"                             TOKEN(UNTIL);
"par"                               TOKEN(PAR);
"skip"                              TOKEN(SKIP);
"framing"                           TOKEN(FRAMING);
"mod"                               TOKEN(MOD);
"true"                              TOKEN(TRUE);
"false"                             TOKEN(FALSE);
"self"                              TOKEN(SELF);
"other"                             TOKEN(OTHER);
"total"                             TOKEN(TOTAL);

"ₛ"|".self"                         TOKEN(DOT_SELF);
"ₒ"|".other"                        TOKEN(DOT_OTHER);
{HAT}|".total"                      TOKEN(DOT_TOTAL);
"∀"|"forall"                        TOKEN(FORALL);
"∃"|"exists"                        TOKEN(EXISTS);
"λ"|"fun"                           TOKEN(LAMBDA);
"∈"|"in"                            TOKEN(IN);
"∈"{SLASH}|"notin"                  TOKEN(NOT_IN);
"∅"|"𝟙"|"unit"|"empty"              TOKEN(UNIT);
"⊤"|"undefined"                     TOKEN(UNDEFINED);
"∧"|"&&"|"/\\"|"and"                TOKEN(AND);
"∨"|"\\/"|"or"                      TOKEN(OR);
"||"                                TOKEN(BARS);
"∥"                                 TOKEN(PARALLEL);
"¬"|"~"|"not"                       TOKEN(NOT);
"⇒"|"=>"|"==>"                      TOKEN(IMPLIES);
"⇔"|"<=>"|"<->"                     TOKEN(IFF);
"="|"=="                            TOKEN(EQUAL);
"="{SLASH}|"!="                     TOKEN(UNEQUAL);
"<"                                 TOKEN(LESS);
"≤"|"<="                            TOKEN(AT_MOST);
">"                                 TOKEN(GREATER);
"≥"|">="                            TOKEN(AT_LEAST);
"⊥"                                 TOKEN(SEPARATE);
"•"|"⊎"|"<+>"                       TOKEN(BULLET);
"↦"|"|->"                           TOKEN(MAPS_TO);
"∗"|"**"                            TOKEN(STAR);
"⋆"|"<*>"                           TOKEN(STATE_JOIN);
"⟨"|"<<"                            TOKEN(OPEN_ANGLE);
"⟩"|">>"                            TOKEN(CLOSE_ANGLE);
"←"|"<-"                            TOKEN(GETS);
"⇀"|"~>"                            TOKEN(HARPOON);
"×"|"><"                            TOKEN(CROSS);
"∘"                                 TOKEN(COMPOSE);
"⊗"                                 TOKEN(TENSOR);
"∩"                                 TOKEN(MEET);
"∪"                                 TOKEN(UNION);
"∖"                                 TOKEN(WITHOUT);
"⊆"                                 TOKEN(SUBSET);
"∑"                                 TOKEN(SUM);
"++"                                TOKEN(APPEND);
"+"                                 TOKEN(PLUS);
"-"                                 TOKEN(MINUS);
"*"                                 TOKEN(TIMES);
"/"                                 TOKEN(SLASH);
":="                                TOKEN(ASSIGN);
"!"                                 TOKEN(BANG);
"?"                                 TOKEN(QUESTION);
"@"                                 TOKEN(AT);
"|"                                 TOKEN(BAR);
"."                                 TOKEN(DOT);
","                                 TOKEN(COMMA);
":"                                 TOKEN(COLON);
";"                                 TOKEN(SEMICOLON);
"("                                 TOKEN(OPEN_PAREN);
")"                                 TOKEN(CLOSE_PAREN);
"["                                 TOKEN(OPEN_BRACKET);
"]"                                 TOKEN(CLOSE_BRACKET);
"{"                                 TOKEN(OPEN_BRACE);
"}"                                 TOKEN(CLOSE_BRACE);

{LETTER}{INNER}*"'"*                TOKEN(NAME);
[0-9]+                              TOKEN(NUMBER);
"."[0-9]+                           TOKEN(PROJECTION);
\"[^"\n]*\"                         TOKEN(STRING);

    /* `.selfish` is a dot and a name. */
"."("self"|"other"|"total")({INNER}|"'") {
    yyless(1);
    yyextra->end = yyextra->start + 1;
    TOKEN(DOT);
}

    /* Strays, each as long as the slip that it is likely to be. */
<INITIAL>"/*"{IN_COMMENT}"*"* {
    /* A comment that is never closed costs no later proof. */
    const char *proof = strstr(yytext, "\nproof ");
    if (proof) {
        int length = (int)(proof - yytext);
        yyextra->end = yyextra->start + (size_t)length;
        yyless(length);
    }
    BEGIN(NO_COMMENT_CLOSES);
    TOKEN(STRAY);
}
<NO_COMMENT_CLOSES>"/*".*           TOKEN(STRAY);
\"[^"\n]*                           TOKEN(STRAY);
\\[A-Za-z]+                         TOKEN(STRAY);
"->"|"-->"                          TOKEN(STRAY);
[\xF8\xF9]?{WIDE}{SLASH}?           TOKEN(STRAY);
.                                   TOKEN(STRAY);

%%

void scanner_run(Scan *scan)
{
    yyscan_t scanner = NULL;
    if (yylex_init_extra(scan, &scanner) != 0)
        yy_fatal_error("out of memory", scanner);
    yy_scan_bytes(text_string(&scan->folded.text), (int)scan->folded.text.length, scanner);
    yylex(scanner);
    yylex_destroy(scanner);
}
