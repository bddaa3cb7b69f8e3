/* Constructors of statements. */
#include "syntax/build.h"

const Stmt *build_statement(Parser *parser, Stmt *statement, Span span)
{
    statement->span = span;
    statement->depth = 1;
    for (size_t i = 0; i < statement->blocks.count; i++)
        for (size_t j = 0; j < statement->blocks.items[i].count; j++)
            statement->depth = deeper(statement->depth, statement->blocks.items[i].items[j]->depth);
    parser_check_depth(parser, statement->depth, span);
    return statement;
}

Stmt *build_compound(StmtKind kind, const Expr *condition, const Block *first, const Block *second)
{
    Stmt *statement = STMT(kind, .expr = condition);
    VEC_PUSH(&statement->blocks, *first);
    if (second)
        VEC_PUSH(&statement->blocks, *second);
    return statement;
}

Block build_block(Parser *parser, Block block, Stmt *last, Span span)
{
    VEC_PUSH(&block, build_statement(parser, last, span));
    return block;
}

Block build_blocks(Block first, Block second)
{
    for (size_t i = 0; i < second.count; i++)
        VEC_PUSH(&first, second.items[i]);
    return first;
}

Stmt *build_section(Block block, const Ghost *ghost)
{
    Stmt *section = build_compound(STMT_SECTION, NULL, &block, NULL);
    section->ghost = ghost;
    return section;
}

/* The call that a word and what follows it also read as: `word`, `word(…)`, `word[…]` or `word[…](…)`. */
static const Action *as_call(Name word, const Expr *rest)
{
    Action *call = ACTION(ACTION_CALL, rest ? span_join(word.span, rest->span) : word.span, .name = word);
    if (!rest)
        return call;
    if (rest->kind == EXPR_PAREN || rest->kind == EXPR_TUPLE) {
        call->arguments = rest->operands;
        return call;
    }
    if (rest->kind == EXPR_APPLY) {
        call->arguments = (ExprVec){rest->operands.items + 1, rest->operands.count - 1, 0};
        rest = rest->operands.items[0];
    }
    call->logicals = rest->operands;
    return rest->kind == EXPR_SEQUENCE ? call : NULL;
}

Stmt *build_word_statement(StmtKind kind, Span word, ExprVec values)
{
    Name name = {token_ascii(kind == STMT_BREAK ? TOKEN_BREAK : TOKEN_RETURN), word};
    return STMT(kind, .values = values,
                .action = values.count > 1 ? NULL : as_call(name, values.count > 0 ? values.items[0] : NULL));
}

Stmt *build_await(Span word, const Expr *condition)
{
    return STMT(STMT_AWAIT, .expr = condition, .action = as_call((Name){token_ascii(TOKEN_AWAIT), word}, condition));
}

Target build_entry(Parser *parser, Span span, Name name, ExprVec indices)
{
    if (indices.count != 1)
        diagnostics_error(&parser->complaints, span, "an entry has one index, as in `%s[i]`", span_text(name.span));
    return (Target){span, name, indices.count == 1 ? indices.items[0] : NULL};
}

Stmt *build_assignment(Parser *parser, Span span, TargetVec targets, ExprVec values)
{
    if (targets.count != values.count) {
        Diagnostic *error = diagnostics_error(&parser->complaints, span, "this assigns %zu value%s to %zu variables",
                                              values.count, values.count == 1 ? "" : "s", targets.count);
        diagnostic_note(error, "write `x, y := e, f;` for values, and `x, y ← p(…);` for the results of a call");
    }
    return STMT(STMT_ASSIGN, .targets = targets, .values = values);
}

Stmt *build_receiver(Parser *parser, TargetVec targets, Stmt *step)
{
    if (step->kind == STMT_SECTION) {
        const char *text = span_excerpt(span_join(targets.items[0].span, targets.items[targets.count - 1].span));
        Diagnostic *error = diagnostics_error(&parser->complaints, targets.items[0].span,
                                              "a section has no result to put in `%s`", text);
        diagnostic_note(error, "assign it inside the section, as in `⟨ %s := …; … ⟩`", text);
    } else if (targets.count == 1 && !targets.items[0].index) {
        step->name = targets.items[0].name;
    } else {
        step->targets = targets;
    }
    return step;
}

const Action *build_indexed_write(Parser *parser, Span span, Name name, ExprVec indices, const Expr *value)
{
    if (indices.count == 1)
        return ACTION(ACTION_WRITE, span, .name = name, .index = indices.items[0], .value = value);
    diagnostics_error(&parser->complaints, span, "a cell takes one index, as in `%s[i] := …`", span_text(name.span));
    return ACTION(ACTION_WRITE, span, .name = name, .value = value);
}

const Action *build_second_operation(Parser *parser, const Action *first, const Action *second)
{
    Diagnostic *error = diagnostics_error(&parser->complaints, second->span, "an atomic step has only one operation");
    if (second->kind == ACTION_CALL && second->arguments.count == 0)
        diagnostic_note(error, "if this is a transition, write `ghost %s`", span_excerpt(second->span));
    else
        diagnostic_note(error, "give this one a step of its own, with an annotation between the two; or make the two "
                               "one step, with `atomic ⟨ … ⟩`");
    return first;
}

const Ghost *build_ghost(Parser *parser, Ghost ghost)
{
    ghost.depth = 1;
    if (ghost.consequent)
        ghost.depth = deeper(ghost.depth, ghost.consequent->depth);
    if (ghost.alternative)
        ghost.depth = deeper(ghost.depth, ghost.alternative->depth);
    parser_check_depth(parser, ghost.depth, ghost.span);
    return memory_copy(&ghost, sizeof ghost);
}
