/* What the printer writes to. It follows the source's tokens as the tree's are written, and so knows where the
 * comments, blank lines and marks go. */
#ifndef HOARFROST_WRITER_H
#define HOARFROST_WRITER_H

#include "hoarfrost/printer.h"
#include "print/layout.h"
#include "syntax/token.h"

enum { PRINT_WIDTH = 100, PRINT_INDENT = 2 };

typedef struct {
    Spelling spelling;
    StringVec hidden_names; /* words such as `compose` that do not have their standard meaning */
    Layout layout;
    Group *group;
    size_t begun_groups; /* those that have a word */
    Gap gap;             /* before the next word */
    bool gap_keeps_blank_line;

    /* Zero unless a whole file is printed. */
    const SyntaxFile *file;
    TokenList source;
    size_t cursor; /* the source's token that is likely to be written next */
    size_t next_comment;
    bool keeps_comments;
    bool *is_marked; /* by line */
    size_t last_end;
    size_t last_line; /* on which the latest word from the source ends */
} Writer;

/* `file` may be NULL. */
Writer *writer_new(const SyntaxFile *file, PrintOptions options);
const char *writer_finish(Writer *writer, size_t width);

void writer_open(Writer *writer, size_t indent);
void writer_open_aligned(Writer *writer);
void writer_close(Writer *writer);

void writer_gap(Writer *writer, GapKind kind);

/* A gap between statements or the like: it breaks where the source has a blank line, and keeps that. */
void writer_separate(Writer *writer, GapKind kind);

/* The next token is the first of this span, its last, or the one after it. */
void writer_seek(Writer *writer, Span span);
void writer_seek_last(Writer *writer, Span span);
void writer_seek_after(Writer *writer, Span span);

/* Writes a token such as `end` on a new line, after the comments before it, which are indented like the block.
 * `owner` is the span that ends with the token, if there is one. */
void writer_end_block(Writer *writer, TokenKind closer, Span owner);

void write_token(Writer *writer, TokenKind kind);

/* A token, then a space. */
void write_lead(Writer *writer, TokenKind kind);

/* A space, a token, then a gap. */
void write_infix(Writer *writer, TokenKind kind, GapKind after);
void write_text(Writer *writer, TokenKind kind, const char *text);
void write_name(Writer *writer, Name name);
void write_verbatim(Writer *writer, Span span);

/* print_expr.c */
void write_expr(Writer *writer, const Expr *expr);
void write_exprs(Writer *writer, ExprVec exprs);
void write_list(Writer *writer, TokenKind opener, ExprVec exprs, TokenKind closer);
void write_optional_list(Writer *writer, TokenKind opener, ExprVec exprs, TokenKind closer);
void write_braced(Writer *writer, Braced braced);

/* The relation after `with`, which `=` follows. */
void write_term(Writer *writer, const Expr *expr);

/* The whole body of a morphism or a relation that has no parameters. */
void write_construction(Writer *writer, const Expr *expr);

/* print_type.c */
void write_type(Writer *writer, const TypeExpr *type);
void write_binders(Writer *writer, BinderVec binders);

/* print_stmt.c */
void write_action(Writer *writer, const Action *action);
void write_hint(Writer *writer, Hint hint);

/* Indented on lines of their own, and then the token that ends them. */
void write_block(Writer *writer, Block block, TokenKind closer, Span owner);

#endif
