#include "grade/statement.h"

#define COPY(pointer) memory_copy((pointer), sizeof *(pointer))
/* Gives a copied vector items of its own. */
#define OWN_ITEMS(vec)                                                                                                 \
    ((vec).items = (vec).count ? memory_copy((vec).items, (vec).count * sizeof *(vec).items) : NULL, VEC_DETACH(&(vec)))

static const void *place_of(Span span)
{
    return span.source->text + span.start;
}

Resolution resolution_of(const Program *program)
{
    Resolution resolution = {0};
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        const char *name = declaration->syntax->name.text;
        if (name && !resolution_find(&resolution, name))
            table_put_string(&resolution.declarations, name, declaration);
    }
    for (size_t i = 0; i < program->references.count; i++) {
        Reference reference = program->references.items[i];
        if (reference.declaration)
            table_put(&resolution.uses, place_of(reference.use), reference.declaration);
    }
    return resolution;
}

const Declaration *resolution_find(const Resolution *resolution, const char *name)
{
    return name ? table_get_string(&resolution->declarations, name) : NULL;
}

const Declaration *resolution_callee(const Resolution *resolution, const Action *call)
{
    return table_get(&resolution->uses, place_of(call->name.span));
}

static bool is_code(const Stmt *stmt)
{
    return stmt->kind != STMT_ANNOTATION && stmt->kind != STMT_LET && (stmt->kind != STMT_ATOMIC || stmt->action);
}

static Block erased_block(Block block)
{
    Block erased = {0};
    for (size_t i = 0; i < block.count; i++) {
        if (!is_code(block.items[i]))
            continue;
        Stmt *stmt = COPY(block.items[i]);
        if (stmt->action) {
            Action *action = COPY(stmt->action);
            action->logicals = (ExprVec){0};
            action->frame = (Braced){0};
            *stmt = (Stmt){.kind = STMT_ACTION, .span = stmt->span, .name = stmt->name, .action = action};
        }
        OWN_ITEMS(stmt->blocks);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            stmt->blocks.items[j] = erased_block(stmt->blocks.items[j]);
        if (stmt->kind == STMT_IF && stmt->blocks.count == 2 && stmt->blocks.items[1].count == 0)
            stmt->blocks.count = 1;
        VEC_PUSH(&erased, stmt);
    }
    return erased;
}

/* Only the code: no annotations, `let`s, ghost code, frames or logical arguments. `⟨ op ⟩` becomes `op`. */
static const Decl *decl_erased(const Decl *decl)
{
    Decl *erased = COPY(decl);
    erased->statements = erased_block(decl->statements);
    return erased;
}

typedef struct {
    const Resolution *resolution;
    DeclarationVec named;
} Resolver;

static void resolve_name(Resolver *resolver, Name *name)
{
    const Resolution *resolution = resolver->resolution;
    const Declaration *meaning = resolution && name->text ? table_get(&resolution->uses, place_of(name->span)) : NULL;
    if (!meaning)
        return;
    const char *owner = meaning->syntax->name.text;
    name->text = string_format("%s@%s", name->text, resolution_find(resolution, owner) == meaning ? owner : "?");
    VEC_PUSH(&resolver->named, meaning);
}

static void resolve_type(Resolver *resolver, const TypeExpr **slot)
{
    if (!*slot)
        return;
    while ((*slot)->kind == TYPE_EXPR_PAREN)
        *slot = (*slot)->parts.items[0];
    TypeExpr *type = COPY(*slot);
    *slot = type;
    resolve_name(resolver, &type->name);
    OWN_ITEMS(type->parts);
    for (size_t i = 0; i < type->parts.count; i++)
        resolve_type(resolver, &type->parts.items[i]);
}

static void resolve_expr(Resolver *resolver, const Expr **slot);

static void resolve_exprs(Resolver *resolver, ExprVec *exprs)
{
    OWN_ITEMS(*exprs);
    for (size_t i = 0; i < exprs->count; i++)
        resolve_expr(resolver, &exprs->items[i]);
}

static void resolve_binders(Resolver *resolver, BinderVec *binders)
{
    OWN_ITEMS(*binders);
    for (size_t i = 0; i < binders->count; i++) {
        resolve_type(resolver, &binders->items[i].type);
        resolve_expr(resolver, &binders->items[i].range);
    }
}

static void resolve_expr(Resolver *resolver, const Expr **slot)
{
    if (!*slot)
        return;
    while ((*slot)->kind == EXPR_PAREN)
        *slot = (*slot)->operands.items[0];
    Expr *expr = COPY(*slot);
    *slot = expr;
    resolve_name(resolver, &expr->name);
    resolve_exprs(resolver, &expr->operands);
    resolve_type(resolver, &expr->type);
    resolve_binders(resolver, &expr->binders);
    OWN_ITEMS(expr->links);
    for (size_t i = 0; i < expr->links.count; i++)
        resolve_expr(resolver, &expr->links.items[i].by);
}

static void resolve_block(Resolver *resolver, Block *block)
{
    OWN_ITEMS(*block);
    for (size_t i = 0; i < block->count; i++) {
        Stmt *stmt = COPY(block->items[i]);
        block->items[i] = stmt;
        resolve_expr(resolver, &stmt->expr);
        if (stmt->action) {
            Action *action = COPY(stmt->action);
            stmt->action = action;
            resolve_name(resolver, &action->name);
            resolve_expr(resolver, &action->index);
            resolve_expr(resolver, &action->value);
            resolve_exprs(resolver, &action->arguments);
        }
        OWN_ITEMS(stmt->blocks);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            resolve_block(resolver, &stmt->blocks.items[j]);
    }
}

static void resolve_member(Resolver *resolver, Member *member)
{
    resolve_type(resolver, &member->type);
    resolve_expr(resolver, &member->expr);
    resolve_binders(resolver, &member->parameters);
    OWN_ITEMS(member->clauses);
    for (size_t i = 0; i < member->clauses.count; i++)
        resolve_expr(resolver, &member->clauses.items[i].expr);
}

Statement statement_of(const Decl *decl, const Resolution *resolution)
{
    Resolver resolver = {.resolution = resolution};
    Decl *tree = COPY(decl_erased(decl));
    resolve_binders(&resolver, &tree->parameters);
    resolve_binders(&resolver, &tree->logicals);
    resolve_binders(&resolver, &tree->result);
    resolve_type(&resolver, &tree->type);
    resolve_name(&resolver, &tree->resource);
    const Expr **exprs[] = {&tree->relation,      &tree->unit,        &tree->body,
                            &tree->claim.formula, &tree->pre.formula, &tree->post.formula};
    for (size_t i = 0; i < LENGTH(exprs); i++)
        resolve_expr(&resolver, exprs[i]);
    OWN_ITEMS(tree->members);
    for (size_t i = 0; i < tree->members.count; i++)
        resolve_member(&resolver, &tree->members.items[i]);
    resolve_block(&resolver, &tree->statements);
    return (Statement){tree, resolver.named};
}
