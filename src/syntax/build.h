/* The constructors that the grammar's actions call. Those that take the parser may complain to it. */
#ifndef HOARFROST_BUILD_H
#define HOARFROST_BUILD_H

#include "syntax/parser.h"

#define DECL(which, ...) ((Decl *)memory_copy(&(Decl){.kind = (which), __VA_ARGS__}, sizeof(Decl)))
#define STMT(which, ...) ((Stmt *)memory_copy(&(Stmt){.kind = (which), __VA_ARGS__}, sizeof(Stmt)))
#define ACTION(which, where, ...)                                                                                      \
    ((Action *)memory_copy(&(Action){.kind = (which), .span = (where), __VA_ARGS__}, sizeof(Action)))
#define MEMBER(which, ...) ((Member *)memory_copy(&(Member){.kind = (which), __VA_ARGS__}, sizeof(Member)))
#define GHOST(which, ...) build_ghost(parser, (Ghost){.kind = (which), __VA_ARGS__})

static inline size_t deeper(size_t depth, size_t part_depth)
{
    return part_depth >= depth ? part_depth + 1 : depth;
}

/* Joins the spans that are somewhere. */
Span build_span(const Span *parts, size_t count);

Decl *build_import(Name path);
NameVec build_name_pair(Name first, Name second);
Name build_dotted(Parser *parser, Name qualifier, Name name);

/* Completes `partial`. With no body, the declaration is abstract. */
Decl *build_definition(Decl *partial, DeclKind kind, Name name, BinderVec parameters, const Expr *body);
Decl *build_morphism(const Decl *modifiers, Name name, Decl *signature, const Expr *body);
Decl *build_resource(DeclKind kind, Name name, const TypeExpr *type, Decl *members);
Decl *build_member(Decl *owner, Member *member, Span span);
Decl *build_spec(Decl *interface, Decl *spec, NameVec takes, Span span);
Member *build_coupling(Parser *parser, Name coupled, NameVec names);
Member *build_value_binding(Name name, const Expr *value);
Member *build_proof_binding(Parser *parser, Name name, const Action *callee);

/* `arguments` is NULL before the first, and for a plain name. */
TypeExpr *build_type_argument(Parser *parser, TypeExpr *arguments, const TypeExpr *argument);
const TypeExpr *build_named_type(Span span, Name name, TypeExpr *arguments);
const TypeExpr *build_type(Parser *parser, TypeExprKind kind, Span span, const TypeExpr *left, const TypeExpr *right);

/* Gives a statement its span and its depth. */
const Stmt *build_statement(Parser *parser, Stmt *statement, Span span);
Stmt *build_compound(StmtKind kind, const Expr *condition, const Block *first, const Block *second);
Block build_block(Parser *parser, Block block, Stmt *last, Span span);
Block build_blocks(Block first, Block second);
Stmt *build_section(Block block, const Ghost *ghost);
Stmt *build_word_statement(StmtKind kind, Span word, ExprVec values);
Stmt *build_await(Span word, const Expr *condition);
Target build_entry(Parser *parser, Span span, Name name, ExprVec indices);
Stmt *build_assignment(Parser *parser, Span span, TargetVec targets, ExprVec values);
Stmt *build_receiver(Parser *parser, TargetVec targets, Stmt *step);
const Action *build_indexed_write(Parser *parser, Span span, Name name, ExprVec indices, const Expr *value);
const Action *build_second_operation(Parser *parser, const Action *first, const Action *second);
const Ghost *build_ghost(Parser *parser, Ghost ghost);

Expr *build_leaf(ExprKind kind, Span span);
Expr *build_name(Name name);
Expr *build_list(Parser *parser, ExprKind kind, Span span, ExprVec operands);
Expr *build_unary(Parser *parser, ExprKind kind, Span span, const Expr *operand);
Expr *build_binary(Parser *parser, ExprKind kind, const Expr *left, const Expr *right);
Expr *build_product(Parser *parser, ExprKind kind, Expr *left, const Expr *right);
Expr *build_index(Parser *parser, Span span, const Expr *cell, const Expr *index);
Expr *build_ternary(Parser *parser, ExprKind kind, Span span, const Expr *first, const Expr *second, const Expr *third);
Expr *build_conjunction(Parser *parser, ExprKind kind, const Expr *left, Span symbol, const Expr *right);
Expr *build_chain(Parser *parser, Expr *left, Link link, const Expr *right);
Expr *build_quantifier(Parser *parser, ExprKind kind, Span span, BinderVec binders, const Expr *body);
Expr *build_projection(Parser *parser, Span span, const Expr *tuple, Number index);
Expr *build_application(Parser *parser, Span span, const Expr *function, ExprVec arguments);
Expr *build_juxtaposition(Parser *parser, const Expr *function, Name argument);
Expr *build_ascription(Parser *parser, Span span, const Expr *value, const TypeExpr *type);
Expr *build_over_set(Parser *parser, ExprKind kind, Span span, Name name, const Expr *set, const Expr *body);

/* `k ↦ x < y` has `k ↦ x` as an operand. This reads it as the key `k` with the value `x < y`, and gives the value, or
 * NULL if it has no such reading. */
const Expr *build_entry_value(const Expr *expr, const Expr **key);
Expr *build_comprehension(Parser *parser, Span span, const Expr *membership, const Expr *condition);

#endif
