/* A file cut into lines of pieces, each with the part that it plays: what HTML and LaTeX both set. */
#ifndef HOARFROST_REPORT_LISTING_H
#define HOARFROST_REPORT_LISTING_H

#include "hoarfrost/check.h"

typedef enum { ROLE_CODE, ROLE_ANNOTATION, ROLE_GHOST, ROLE_FRAME, ROLE_COMMENT } Role;

typedef enum {
    PIECE_SPACE,
    PIECE_KEYWORD,
    PIECE_LETTER, /* a name of one letter, set as a mathematical variable */
    PIECE_WORD,   /* any other name */
    PIECE_NUMBER,
    PIECE_SYMBOL,
    PIECE_LITERAL, /* a string, or what is no token */
    PIECE_COMMENT,
} PieceKind;

/* `σ1'ₛ` has the text "σ", the index "1", one prime and the view "s". */
typedef struct {
    PieceKind kind;
    Role role;
    const char *text; /* in the Unicode spelling */
    const char *index;
    size_t primes;
    const char *view; /* "s", "o" or NULL */
    bool has_hat;
    bool is_blamed; /* a diagnostic points at it */
} Piece;

typedef VEC(Piece) Pieces;

typedef struct {
    size_t number;
    size_t indent; /* in columns */
    Pieces pieces;
    bool is_hidden;
    Findings findings; /* the counted ones, of the constructs that begin here */
    Diagnostics diagnostics;
    const Declaration *unproved; /* one that begins here, if there is any */
    size_t last;                 /* the number of the line where those constructs end */
} Line;

typedef VEC(Line) Listing;

/* From the best to the worst. */
typedef enum {
    OUTCOME_NONE,
    OUTCOME_PROVED,
    OUTCOME_WARNING,
    OUTCOME_UNPROVED, /* of a declaration's first line, for a fault on another */
    OUTCOME_UNKNOWN,
    OUTCOME_REFUTED,
    OUTCOME_INVALID,
} Outcome;

/* All the lines of one of the report's files. If `shown` has any declarations, the lines outside them are hidden. */
Listing listing_of(const Report *report, const SyntaxFile *file, DeclarationVec shown);

/* A formula that is in no file, such as the label of a value. */
Pieces pieces_of(const char *formula);

/* Cuts a message at its backquotes: the parts at odd places are formulas. */
StringVec message_parts(const char *message);

Outcome verdict_outcome(Verdict verdict);
Outcome diagnostic_outcome(const Diagnostic *diagnostic);
Outcome line_outcome(const Line *line);
Outcome outcome_worse(Outcome left, Outcome right);
const char *outcome_name(Outcome outcome);

#endif
