/* Constructors of declarations, types and statements. */
#include "syntax/build.h"

static size_t deeper(size_t depth, size_t part_depth)
{
    return part_depth >= depth ? part_depth + 1 : depth;
}

Span build_span(const Span *parts, size_t count)
{
    Span span = {0};
    for (size_t i = 0; i < count; i++)
        if (parts[i].source)
            span = span.source ? span_join(span, parts[i]) : parts[i];
    return span;
}

/* The text between the first character and the last, which may be curly quotes. */
static const char *unquoted(Span span)
{
    const char *text = span.source->text;
    do
        span.start++;
    while (is_continuation_byte(text[span.start]));
    do
        span.end--;
    while (is_continuation_byte(text[span.end]));
    return span_text(span);
}

Decl *build_import(Name path)
{
    return DECL(DECL_IMPORT, .path = unquoted(path.span), .plain_path = path.text);
}

NameVec build_name_pair(Name first, Name second)
{
    NameVec names = {0};
    VEC_PUSH(&names, first);
    VEC_PUSH(&names, second);
    return names;
}

BinderVec build_result(Name name, const TypeExpr *type)
{
    Binder binder = {.type = type};
    VEC_PUSH(&binder.names, name);
    BinderVec binders = {0};
    VEC_PUSH(&binders, binder);
    return binders;
}

Decl *build_definition(Decl *partial, DeclKind kind, Name name, BinderVec parameters, const Expr *body)
{
    partial->kind = kind;
    partial->name = name;
    partial->parameters = parameters;
    partial->body = body;
    partial->is_abstract = body == NULL;
    return partial;
}

Decl *build_morphism(const Decl *modifiers, Name name, Decl *signature, const Expr *body)
{
    signature->is_invertible = modifiers->is_invertible;
    return build_definition(signature, DECL_MORPHISM, name, signature->parameters, body);
}

Decl *build_resource(Name name, const TypeExpr *type, Decl *members)
{
    members->name = name;
    members->type = type;
    return members;
}

static void add_part(Parser *parser, TypeExpr *type, const TypeExpr *part)
{
    if (!part)
        return;
    VEC_PUSH(&type->parts, part);
    type->depth = deeper(type->depth, part->depth);
    parser_check_depth(parser, type->depth, type->span);
}

const TypeExpr *build_named_type(Parser *parser, Span span, Name name, const TypeExpr *argument)
{
    TypeExpr *type = NEW(TypeExpr);
    *type = (TypeExpr){.kind = argument ? TYPE_EXPR_APPLY : TYPE_EXPR_NAME, .span = span, .depth = 1, .name = name};
    add_part(parser, type, argument);
    return type;
}

const TypeExpr *build_type(Parser *parser, TypeExprKind kind, Span span, const TypeExpr *left, const TypeExpr *right)
{
    TypeExpr *type = NEW(TypeExpr);
    *type = (TypeExpr){.kind = kind, .span = span};
    if (kind == TYPE_EXPR_PRODUCT && left->kind == TYPE_EXPR_PRODUCT) {
        type->parts = left->parts;
        type->depth = left->depth + 1;
    } else {
        add_part(parser, type, left);
    }
    add_part(parser, type, right);
    return type;
}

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
        diagnostic_note(error, "give this one a step of its own, with an annotation between the two");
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
