/* Prints statements. */
#include "print/writer.h"

static void write_ghost(Writer *writer, const Ghost *ghost, bool precedes_else);
static void write_statement(Writer *writer, const Stmt *stmt, bool is_terminated);

static void write_place(Writer *writer, Name name, const Expr *index)
{
    write_name(writer, name);
    if (index) {
        write_token(writer, TOKEN_OPEN_BRACKET);
        write_expr(writer, index);
        write_token(writer, TOKEN_CLOSE_BRACKET);
    }
}

static void write_assertion(Writer *writer, TokenKind word, Braced assertion)
{
    if (!assertion.formula)
        return;
    writer_gap(writer, GAP_FILL);
    write_lead(writer, word);
    write_braced(writer, assertion);
}

void write_action(Writer *writer, const Action *action)
{
    writer_seek(writer, action->span);
    if (action->kind == ACTION_READ)
        write_token(writer, TOKEN_BANG);
    write_place(writer, action->name, action->index);
    if (action->kind == ACTION_WRITE) {
        write_infix(writer, TOKEN_ASSIGN, GAP_SPACE);
        write_expr(writer, action->value);
    }
    write_optional_list(writer, TOKEN_OPEN_BRACKET, action->logicals, TOKEN_CLOSE_BRACKET);
    write_optional_list(writer, TOKEN_OPEN_PAREN, action->arguments, TOKEN_CLOSE_PAREN);
    write_assertion(writer, TOKEN_FRAMING, action->frame);
    for (size_t i = 0; i < action->couplings.count; i++) {
        writer_gap(writer, i == 0 ? GAP_FILL : GAP_NONE);
        write_lead(writer, i == 0 ? TOKEN_GHOST : TOKEN_COMMA);
        write_ghost(writer, action->couplings.items[i], false);
    }
    write_assertion(writer, TOKEN_KEEPING, action->keeping);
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

static void write_inner_statements(Writer *writer, Block block, bool is_terminated)
{
    for (size_t i = 0; i < block.count; i++) {
        writer_separate(writer, GAP_GROUP);
        write_statement(writer, block.items[i], is_terminated || i + 1 < block.count);
    }
}

/* On one line if it fits, which one with an `if` inside never does. */
static void write_section(Writer *writer, const Stmt *stmt)
{
    Block block = stmt->blocks.items[0];
    writer_open(writer, 0);
    writer_open(writer, PRINT_INDENT);
    if (stmt->says_atomic)
        write_lead(writer, TOKEN_ATOMIC);
    write_token(writer, TOKEN_OPEN_ANGLE);
    write_inner_statements(writer, block, stmt->ghost != NULL);
    if (stmt->ghost) {
        writer_separate(writer, GAP_GROUP);
        write_lead(writer, TOKEN_GHOST);
        write_ghost(writer, stmt->ghost, false);
    } else if (block.count == 0) {
        write_infix(writer, TOKEN_SKIP, GAP_NONE);
    }
    writer_close(writer);
    writer_gap(writer, GAP_GROUP);
    write_token(writer, TOKEN_CLOSE_ANGLE);
    writer_close(writer);
}

void write_hint(Writer *writer, Hint hint)
{
    writer_seek(writer, hint.span);
    if (hint.is_induction) {
        write_lead(writer, TOKEN_INDUCTION);
        write_lead(writer, TOKEN_ON);
    }
    write_name(writer, hint.name);
    write_optional_list(writer, TOKEN_OPEN_PAREN, hint.arguments, TOKEN_CLOSE_PAREN);
    writer_seek_after(writer, hint.span);
}

static void write_targets(Writer *writer, const Stmt *stmt, TokenKind sign)
{
    TargetVec targets = stmt_targets(stmt);
    for (size_t i = 0; i < targets.count; i++) {
        if (i > 0)
            write_lead(writer, TOKEN_COMMA);
        write_place(writer, targets.items[i].name, targets.items[i].index);
    }
    if (targets.count > 0)
        write_infix(writer, sign, GAP_SPACE);
}

/* `await(x)` may be a call, so it stays as close as it was. */
static void write_word_statement(Writer *writer, TokenKind word, const Stmt *stmt, ExprVec values)
{
    write_token(writer, word);
    if (values.count == 0)
        return;
    if (!stmt->action || stmt->action->name.span.end != values.items[0]->span.start)
        writer_gap(writer, GAP_SPACE);
    write_exprs(writer, values);
}

static void write_simple(Writer *writer, const Stmt *stmt)
{
    const Expr *expr = stmt->expr;
    write_targets(writer, stmt, stmt->kind == STMT_ASSIGN ? TOKEN_ASSIGN : TOKEN_GETS);
    switch (stmt->kind) {
    case STMT_LET:
        write_lead(writer, TOKEN_LET);
        write_name(writer, stmt->name);
        write_infix(writer, TOKEN_EQUAL, GAP_SPACE);
        write_expr(writer, expr);
        break;
    case STMT_ACTION:
        write_action(writer, stmt->action);
        break;
    case STMT_ATOMIC:
        write_atomic(writer, stmt);
        break;
    case STMT_ASSIGN:
        write_exprs(writer, stmt->values);
        break;
    case STMT_SECTION:
        write_section(writer, stmt);
        break;
    case STMT_AWAIT:
        write_word_statement(writer, TOKEN_AWAIT, stmt, (ExprVec){.items = &expr, .count = 1});
        break;
    case STMT_BREAK:
    case STMT_RETURN:
        write_word_statement(writer, stmt->kind == STMT_BREAK ? TOKEN_BREAK : TOKEN_RETURN, stmt, stmt->values);
        break;
    case STMT_USE:
        write_lead(writer, TOKEN_USE);
        write_hint(writer, *stmt->hint);
        break;
    default:
        write_token(writer, TOKEN_SKIP);
    }
}

static void write_statements(Writer *writer, Block block, GapKind between, TokenKind closer, Span owner)
{
    writer_open(writer, PRINT_INDENT);
    for (size_t i = 0; i < block.count; i++) {
        writer_separate(writer, i == 0 ? GAP_LINE : between);
        write_statement(writer, block.items[i], true);
    }
    writer_close(writer);
    writer_end_block(writer, closer, owner);
}

void write_block(Writer *writer, Block block, TokenKind closer, Span owner)
{
    write_statements(writer, block, GAP_LINE, closer, owner);
}

static void write_measure(Writer *writer, const Stmt *loop)
{
    writer_gap(writer, GAP_FILL);
    write_lead(writer, TOKEN_DECREASES);
    write_expr(writer, loop->measure);
    if (loop->measure_name.text) {
        write_infix(writer, TOKEN_AS, GAP_SPACE);
        write_name(writer, loop->measure_name);
    }
}

static void write_condition(Writer *writer, const Stmt *stmt, TokenKind closer)
{
    writer_open(writer, PRINT_INDENT);
    writer_gap(writer, GAP_SPACE);
    writer_open_aligned(writer);
    write_expr(writer, stmt->expr);
    if (stmt->measure)
        write_measure(writer, stmt);
    writer_close(writer);
    writer_gap(writer, closer == TOKEN_SEMICOLON ? GAP_NONE : GAP_SPACE);
    write_token(writer, closer);
    writer_close(writer);
}

static void write_conditional(Writer *writer, const Stmt *stmt)
{
    write_token(writer, stmt->kind == STMT_IF ? TOKEN_IF : TOKEN_WHILE);
    write_condition(writer, stmt, stmt->kind == STMT_IF ? TOKEN_THEN : TOKEN_DO);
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

/* Only the last statement of a section is not terminated. */
static void write_statement(Writer *writer, const Stmt *stmt, bool is_terminated)
{
    writer_seek(writer, stmt->span);
    switch (stmt->kind) {
    case STMT_ANNOTATION:
        write_braced(writer, (Braced){stmt->span, stmt->expr});
        break;
    case STMT_IF:
    case STMT_WHILE:
        write_conditional(writer, stmt);
        break;
    case STMT_DO:
        write_token(writer, TOKEN_DO);
        write_block(writer, stmt->blocks.items[0], TOKEN_UNTIL, (Span){0});
        write_condition(writer, stmt, TOKEN_SEMICOLON);
        break;
    case STMT_PAR:
        write_par(writer, stmt);
        break;
    default:
        writer_open(writer, stmt->kind == STMT_SECTION ? 0 : PRINT_INDENT);
        write_simple(writer, stmt);
        writer_seek_last(writer, stmt->span);
        if (is_terminated)
            write_token(writer, TOKEN_SEMICOLON);
        else
            writer_seek_after(writer, stmt->span);
        writer_close(writer);
    }
}
