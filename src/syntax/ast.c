/* Other views of the syntax tree's nodes. */
#include "hoarfrost/ast.h"

#include "hoarfrost/text.h"

#include <string.h>

bool name_is_dotted(Name name)
{
    return name.text && strchr(name.text, '.');
}

/* The size of the dot that this text begins with, which may be the full-width one; or 0. */
static size_t dot_size(const char *text)
{
    static const char wide[] = "\uFF0E";
    return strncmp(text, wide, strlen(wide)) == 0 ? strlen(wide) : text[0] == '.';
}

NameVec name_segments(Name name)
{
    NameVec segments = {0};
    for (const char *dot = strchr(name.text, '.'); dot; dot = strchr(name.text, '.')) {
        Name first = {string_copy(name.text, (size_t)(dot - name.text)), name.span};
        name.text = dot + 1;
        for (size_t i = name.span.start; name.span.source && i < first.span.end; i++) {
            if (dot_size(name.span.source->text + i) > 0) {
                first.span.end = i;
                name.span.start = i + dot_size(name.span.source->text + i);
            }
        }
        VEC_PUSH(&segments, first);
    }
    VEC_PUSH(&segments, name);
    return segments;
}

Name name_slice(NameVec segments, size_t first, size_t count)
{
    StringVec texts = {0};
    for (size_t i = first; i < first + count; i++)
        VEC_PUSH(&texts, segments.items[i].text);
    return (Name){string_join(texts, "."),
                  span_join(segments.items[first].span, segments.items[first + count - 1].span)};
}

bool expr_is_subset(const Expr *expr)
{
    return expr->links.count == 1 && expr->links.items[0].relation == RELATION_SUBSET;
}

TargetVec stmt_targets(const Stmt *stmt)
{
    if (!stmt->name.text || stmt->kind == STMT_LET)
        return stmt->targets;
    TargetVec targets = {0};
    VEC_PUSH(&targets, (Target){.span = stmt->name.span, .name = stmt->name});
    return targets;
}

const Stmt *stmt_as_call(const Stmt *stmt)
{
    if (!stmt->action || (stmt->kind != STMT_AWAIT && stmt->kind != STMT_BREAK && stmt->kind != STMT_RETURN))
        return NULL;
    Stmt call = {.kind = STMT_ACTION, .span = stmt->span, .depth = stmt->depth, .action = stmt->action};
    return memory_copy(&call, sizeof call);
}

const Expr *expr_without_parens(const Expr *expr)
{
    while (expr->kind == EXPR_PAREN)
        expr = expr->operands.items[0];
    return expr;
}
