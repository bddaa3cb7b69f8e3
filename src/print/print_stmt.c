/* Prints statements. */
#include "print/writer.h"

static void write_optional_list(Writer *writer, TokenKind opener, ExprVec exprs, TokenKind closer)
{
    if (exprs.count > 0)
        write_list(writer, opener, exprs, closer);
}

static void write_action(Writer *writer, const Action *action)
{
    writer_seek(writer, action->span);
    if (action->kind == ACTION_READ)
        write_token(writer, TOKEN_BANG);
    write_name(writer, action->name);
    if (action->index) {
        write_token(writer, TOKEN_OPEN_BRACKET);
        write_expr(writer, action->index);
        write_token(writer, TOKEN_CLOSE_BRACKET);
    }
    if (action->kind == ACTION_WRITE) {
        write_infix(writer, TOKEN_ASSIGN, GAP_SPACE);
        write_expr(writer, action->value);
    }
    write_optional_list(writer, TOKEN_OPEN_BRACKET, action->logicals, TOKEN_CLOSE_BRACKET);
    write_optional_list(writer, TOKEN_OPEN_PAREN, action->arguments, TOKEN_CLOSE_PAREN);
    if (action->frame.formula) {
        writer_gap(writer, GAP_FILL);
        write_lead(writer, TOKEN_FRAMING);
        write_braced(writer, action->frame);
    }
    writer_seek_after(writer, action->span);
}

/* Before an outer `else`, an `if` must have its own. Only a tree that was not parsed can lack it. */
static void write_ghost(Writer *writer, const Ghost *ghost, bool precedes_else)
{
    static const Ghost skip = {.kind = GHOST_SKIP};
    writer_seek(writer, ghost->span);
    switch (ghost->kind) {
    case GHOST_SKIP:
        write_token(writer, TOKEN_SKIP);
        break;
    case GHOST_HOLE:
        write_token(writer, TOKEN_QUESTION);
        break;
    case GHOST_TRANSITION:
        write_name(writer, ghost->name);
        write_optional_list(writer, TOKEN_OPEN_PAREN, ghost->arguments, TOKEN_CLOSE_PAREN);
        break;
    case GHOST_IF:
        writer_open_aligned(writer);
        write_lead(writer, TOKEN_IF);
        write_expr(writer, ghost->condition);
        write_infix(writer, TOKEN_THEN, GAP_SPACE);
        write_ghost(writer, ghost->consequent, ghost->alternative || precedes_else);
        if (ghost->alternative || precedes_else) {
            writer_gap(writer, GAP_GROUP);
            write_lead(writer, TOKEN_ELSE);
            write_ghost(writer, ghost->alternative ? ghost->alternative : &skip, precedes_else);
        }
        writer_close(writer);
        break;
    }
    writer_seek_after(writer, ghost->span);
}

static void write_atomic(Writer *writer, const Stmt *stmt)
{
    write_lead(writer, TOKEN_OPEN_ANGLE);
    writer_open_aligned(writer);
    if (stmt->action)
        write_action(writer, stmt->action);
    if (stmt->action && stmt->ghost) {
        write_token(writer, TOKEN_SEMICOLON);
        writer_gap(writer, GAP_GROUP);
    }
    if (stmt->ghost) {
        write_lead(writer, TOKEN_GHOST);
        write_ghost(writer, stmt->ghost, false);
    } else if (!stmt->action) {
        write_lead(writer, TOKEN_GHOST);
        write_token(writer, TOKEN_SKIP);
    }
    writer_close(writer);
    write_infix(writer, TOKEN_CLOSE_ANGLE, GAP_NONE);
}

static void write_simple(Writer *writer, const Stmt *stmt)
{
    writer_open(writer, PRINT_INDENT);
    if (stmt->kind == STMT_LET)
        write_lead(writer, TOKEN_LET);
    if (stmt->name.text) {
        write_name(writer, stmt->name);
        write_infix(writer, stmt->kind == STMT_LET ? TOKEN_EQUAL : TOKEN_GETS, GAP_SPACE);
    }
    if (stmt->kind == STMT_LET)
        write_expr(writer, stmt->expr);
    else if (stmt->kind == STMT_ACTION)
        write_action(writer, stmt->action);
    else if (stmt->kind == STMT_ATOMIC)
        write_atomic(writer, stmt);
    else
        write_token(writer, TOKEN_SKIP);
    writer_seek_last(writer, stmt->span);
    write_token(writer, TOKEN_SEMICOLON);
    writer_close(writer);
}

static void write_statement(Writer *writer, const Stmt *stmt);

static void write_statements(Writer *writer, Block block, GapKind between, TokenKind closer, Span owner)
{
    writer_open(writer, PRINT_INDENT);
    for (size_t i = 0; i < block.count; i++) {
        writer_separate(writer, i == 0 ? GAP_LINE : between);
        write_statement(writer, block.items[i]);
    }
    writer_close(writer);
    writer_end_block(writer, closer, owner);
}

void write_block(Writer *writer, Block block, TokenKind closer, Span owner)
{
    write_statements(writer, block, GAP_LINE, closer, owner);
}

static void write_condition(Writer *writer, const Expr *condition, TokenKind closer)
{
    writer_open(writer, PRINT_INDENT);
    writer_gap(writer, GAP_SPACE);
    writer_open_aligned(writer);
    write_expr(writer, condition);
    writer_close(writer);
    writer_gap(writer, closer == TOKEN_SEMICOLON ? GAP_NONE : GAP_SPACE);
    write_token(writer, closer);
    writer_close(writer);
}

static void write_conditional(Writer *writer, const Stmt *stmt)
{
    write_token(writer, stmt->kind == STMT_IF ? TOKEN_IF : TOKEN_WHILE);
    write_condition(writer, stmt->expr, stmt->kind == STMT_IF ? TOKEN_THEN : TOKEN_DO);
    if (stmt->blocks.count > 1)
        write_block(writer, stmt->blocks.items[0], TOKEN_ELSE, (Span){0});
    write_block(writer, stmt->blocks.items[stmt->blocks.count - 1], TOKEN_END, stmt->span);
}

/* A branch is on one line if it fits, which one with a block inside never does. */
static void write_par(Writer *writer, const Stmt *stmt)
{
    write_token(writer, TOKEN_PAR);
    for (size_t i = 0; i + 1 < stmt->blocks.count; i++)
        write_statements(writer, stmt->blocks.items[i], GAP_GROUP, TOKEN_BARS, (Span){0});
    write_statements(writer, stmt->blocks.items[stmt->blocks.count - 1], GAP_GROUP, TOKEN_END, stmt->span);
}

static void write_statement(Writer *writer, const Stmt *stmt)
{
    writer_seek(writer, stmt->span);
    switch (stmt->kind) {
    case STMT_ANNOTATION:
        write_braced(writer, (Braced){stmt->span, stmt->expr});
        break;
    case STMT_SKIP:
    case STMT_LET:
    case STMT_ACTION:
    case STMT_ATOMIC:
        write_simple(writer, stmt);
        break;
    case STMT_IF:
    case STMT_WHILE:
        write_conditional(writer, stmt);
        break;
    case STMT_DO:
        write_token(writer, TOKEN_DO);
        write_block(writer, stmt->blocks.items[0], TOKEN_UNTIL, (Span){0});
        write_condition(writer, stmt->expr, TOKEN_SEMICOLON);
        break;
    case STMT_PAR:
        write_par(writer, stmt);
        break;
    }
}
