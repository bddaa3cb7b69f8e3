/* From trees back to text, and other views of syntax. */
#ifndef HOARFROST_PRINTER_H
#define HOARFROST_PRINTER_H

#include "hoarfrost/ast.h"
#include "hoarfrost/text.h"

typedef enum { SPELLING_UNICODE, SPELLING_ASCII } Spelling;

/* Zeroed options give the standard layout in Unicode, with comments. */
typedef struct {
    Spelling spelling;
    bool without_comments;
    /* What the file's imports declare, if known. `φ ∘ χ` is not respelled `compose(φ, χ)` where that is hidden. */
    StringVec imported_names;
} PrintOptions;

/* The one standard layout, which parses to an equal tree and prints as itself. Comments and single blank lines are
 * kept. A line with a `//~` mark keeps exactly its own tokens, however long it is. DECL_BROKEN is copied as written.
 *
 * The tree may be a changed copy. A new node may have a zeroed span, or that of the node that it replaces, and gets
 * parentheses where it needs them. Every comment in `file->comments` is printed, even from a part that was cut. */
const char *print_file(const SyntaxFile *file, PrintOptions options);

/* With no comments and no final newline. */
const char *print_decl(const Decl *decl, Spelling spelling);

/* A name's canonical text as it is printed: "alpha'" is "α'" in Unicode. */
const char *print_name(const char *name, Spelling spelling);

/* Any text, with each symbol of the language in its ASCII spelling. Names in other scripts stay as they are. */
const char *respell_in_ascii(const char *text);

/* One line for each declaration, member and statement, with expressions as S-expressions. */
const char *syntax_dump(const SyntaxFile *file);

/* Up to spans, comments and spelling, so `φ ∘ χ` equals `compose(φ, χ)`. Parentheses count. */
bool syntax_equal(const SyntaxFile *left, const SyntaxFile *right);
bool syntax_decl_equal(const Decl *left, const Decl *right);
bool syntax_expr_equal(const Expr *left, const Expr *right);

typedef enum {
    LEXEME_KEYWORD,
    LEXEME_OPERATOR, /* whatever has a symbol, even if it was written as a word, such as `forall` */
    LEXEME_PUNCTUATION,
    LEXEME_NAME,
    LEXEME_NUMBER,
    LEXEME_STRING,
    LEXEME_COMMENT,
    LEXEME_INVALID,
} LexemeClass;

/* A hat is the operator whose `ascii` is ".total". Written as an accent, it is within the span of its name, and its
 * own span is empty. */
typedef struct {
    LexemeClass class;
    Span span;
    const char *unicode;
    const char *ascii;
} Lexeme;

typedef VEC(Lexeme) LexemeVec;

/* The tokens and comments of any source, in order and not overlapping. Only white space lies between them. */
LexemeVec syntax_lexemes(const Source *source);

/* The text on one line, without its comments. */
const char *span_code(Span span);

/* The same, but a name that the parser read as a word of the language, such as `part`, is that word. */
LexemeVec syntax_file_lexemes(const SyntaxFile *file);

/* The words of the language that have no symbol, reserved or not. */
StringVec syntax_keywords(void);

/* A command of LaTeX, with its backslash, and what an outline has in its place. */
typedef struct {
    const char *command;
    const char *symbol;
} Escape;

typedef VEC(Escape) EscapeVec;

/* Those that stand for a token. */
EscapeVec syntax_escapes(void);

#endif
