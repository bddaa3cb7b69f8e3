/* Explaining a syntax error. The explanation that lets the parser get furthest is taken to be the true one. */
#ifndef HOARFROST_FAILURE_H
#define HOARFROST_FAILURE_H

#include "hoarfrost/diagnostic.h"
#include "syntax/token.h"

/* `list` has one declaration's tokens. Its TOKEN_EOF has the span of whatever follows them. */
typedef struct {
    const TokenList *list;
    size_t at;
    bool expected[TOKEN_KIND_COUNT];
} Failure;

/* Takes out `removed` tokens from `at` on, and puts in `inserted` unless that is TOKEN_EOF. */
typedef struct {
    size_t at;
    size_t removed;
    TokenKind inserted;
} Edit;

typedef struct {
    Span span;
    const char *message; /* NULL for no slip */
    const char *note;
    Edit mend;
    bool points_after; /* at the end of `span`, where something is missing */
    bool is_guess;     /* any text might be mended so, and so it must carry the parser further to be believed */
    bool is_recurrent; /* one report stands for all in the declaration that have the same message */
    bool stands_alone; /* no earlier error on its line can be its cause */
} Slip;

typedef VEC(Slip) SlipVec;

/* A slip at the token `offset` places after the one that failed. */
Slip slip_at(const Failure *failure, int offset, const char *message, const char *note);

/* What is certain from the text alone: a stray token, a form out of its place, or a habit from another language or
 * notation. */
Slip stray_slip(const Failure *failure);
Slip misplaced_slip(const Failure *failure);
Slip notation_slip(const Failure *failure);
Slip habit_slip(const Failure *failure);

/* What may have happened, the likeliest first. */
SlipVec possible_slips(const Failure *failure);

/* Says only what was expected and what was found. */
Slip unexpected_slip(const Failure *failure);

/* The keyword that a name may be meant as, or TOKEN_EOF. */
TokenKind keyword_meant_by(const char *name);

/* "`∧` or `&&`", or just "`;`". */
const char *both_spellings(TokenKind kind);

/* A bracket or block that the tokens before `end` leave open. */
typedef struct {
    size_t opener; /* the index of its first token */
    size_t end;
} Unclosed;

typedef VEC(Unclosed) UnclosedVec;

/* Those that are open before the token at `end`, the innermost last. */
UnclosedVec unclosed_at(const TokenList *list, size_t end);

/* Blocks that are still open where their indentation ends, before `end`. */
UnclosedVec unclosed_by_layout(const TokenList *list, size_t end);
TokenKind closer_of(TokenKind opener);

/* Reports a declaration's first failure, the complaints before it, and what else can be found. `*budget` is the
 * number of tokens that may still be read again in trying mends. */
void recover_declaration(Failure failure, Diagnostics complaints, size_t *budget, Diagnostics *errors);

#endif
