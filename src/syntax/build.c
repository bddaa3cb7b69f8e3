/* Constructors of declarations and types. */
#include "syntax/build.h"

#include <string.h>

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

Name build_dotted(Parser *parser, Name qualifier, Name name)
{
    Name dotted = {string_format("%s.%s", qualifier.text, name.text), span_join(qualifier.span, name.span)};
    size_t depth = 0;
    for (const char *dot = strchr(dotted.text, '.'); dot; dot = strchr(dot + 1, '.'))
        depth++;
    parser_check_depth(parser, depth, dotted.span);
    return dotted;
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

Decl *build_resource(DeclKind kind, Name name, const TypeExpr *type, Decl *members)
{
    members->kind = kind;
    members->name = name;
    members->type = type;
    return members;
}

Decl *build_member(Decl *owner, Member *member, Span span)
{
    member->span = span;
    VEC_PUSH(&owner->members, *member);
    return owner;
}

Decl *build_spec(Decl *interface, Decl *spec, NameVec takes, Span span)
{
    spec->span = span;
    spec->names = takes;
    return build_member(interface, MEMBER(MEMBER_SPEC, .name = spec->name, .spec = spec), span);
}

Member *build_coupling(Parser *parser, Name coupled, NameVec names)
{
    if (!name_is_dotted(coupled))
        diagnostic_note(diagnostics_error(&parser->complaints, coupled.span, "`with` names a transition of a part"),
                        "write the part's name before it, as in `with m.%s`", span_text(coupled.span));
    return MEMBER(MEMBER_TRANSITION, .coupled = coupled, .coupled_names = names);
}

Member *build_value_binding(Name name, const Expr *value)
{
    const Action *callee = value->kind == EXPR_NAME ? ACTION(ACTION_CALL, value->span, .name = value->name) : NULL;
    return MEMBER(MEMBER_BINDING, .name = name, .expr = value, .action = callee);
}

Member *build_proof_binding(Parser *parser, Name name, const Action *callee)
{
    Member *binding = MEMBER(MEMBER_BINDING, .name = name, .action = callee);
    if (callee->logicals.count != 1)
        return binding;
    const Expr *key = callee->logicals.items[0];
    const Expr *value = build_entry_value(key, &key);
    const Expr *map = build_name(callee->name);
    binding->expr = value ? build_ternary(parser, EXPR_UPDATE, callee->span, map, key, value)
                          : build_index(parser, callee->span, map, key);
    return binding;
}

static void add_part(Parser *parser, TypeExpr *type, const TypeExpr *part)
{
    if (!part)
        return;
    VEC_PUSH(&type->parts, part);
    type->depth = deeper(type->depth, part->depth);
    parser_check_depth(parser, type->depth, type->span);
}

TypeExpr *build_type_argument(Parser *parser, TypeExpr *arguments, const TypeExpr *argument)
{
    if (!arguments) {
        arguments = NEW(TypeExpr);
        *arguments = (TypeExpr){.kind = TYPE_EXPR_APPLY, .span = argument->span};
    }
    add_part(parser, arguments, argument);
    return arguments;
}

const TypeExpr *build_named_type(Span span, Name name, TypeExpr *arguments)
{
    TypeExpr *type = arguments ? arguments : memory_copy(&(TypeExpr){.kind = TYPE_EXPR_NAME, .depth = 1}, sizeof *type);
    type->span = span;
    type->name = name;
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
