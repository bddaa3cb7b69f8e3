#include "mutate.h"

#include "hoarfrost/printer.h"

#include <string.h>

typedef struct {
    const Program *program;
    const Resource *resource; /* of the proof that is being walked */
    size_t declaration;
    MutationVec mutations;
} Walker;

static void offer(Walker *walker, const char *description, Span span, const void *place, const void *replacement,
                  size_t size)
{
    VEC_PUSH(&walker->mutations,
             (Mutation){description, span, walker->declaration, place, memory_copy(replacement, size), size});
}

static void offer_expr(Walker *walker, const char *description, const Expr *expr, Expr changed)
{
    offer(walker, description, expr->span, expr, &changed, sizeof changed);
}

static void offer_kind(Walker *walker, const char *description, const Expr *expr, ExprKind kind)
{
    offer(walker, description, expr->span, &expr->kind, &kind, sizeof kind);
}

static void drop_operands(Walker *walker, const char *description, const Expr *expr)
{
    offer_expr(walker, description, expr, *expr->operands.items[0]);
    if (expr->operands.items[0]->kind != expr->kind)
        offer_expr(walker, description, expr, *expr->operands.items[1]);
}

static void flip_comparisons(Walker *walker, const Expr *chain)
{
    static const Relation flips[][2] = {
        {RELATION_EQUAL, RELATION_UNEQUAL},    {RELATION_UNEQUAL, RELATION_EQUAL},
        {RELATION_LESS, RELATION_AT_MOST},     {RELATION_LESS, RELATION_GREATER},
        {RELATION_AT_MOST, RELATION_LESS},     {RELATION_AT_MOST, RELATION_AT_LEAST},
        {RELATION_GREATER, RELATION_AT_LEAST}, {RELATION_GREATER, RELATION_LESS},
        {RELATION_AT_LEAST, RELATION_GREATER}, {RELATION_AT_LEAST, RELATION_AT_MOST},
        {RELATION_IN, RELATION_NOT_IN},        {RELATION_NOT_IN, RELATION_IN},
    };
    for (size_t i = 0; i < chain->links.count; i++)
        for (size_t j = 0; j < LENGTH(flips); j++)
            if (chain->links.items[i].relation == flips[j][0])
                offer(walker, "flip a comparison", chain->operands.items[i + 1]->span, &chain->links.items[i].relation,
                      &flips[j][1], sizeof(Relation));
}

static void change_number(Walker *walker, const Expr *expr)
{
    for (long step = -1; step <= 1; step += 2) {
        Expr changed = {.kind = EXPR_NUMBER, .number = number_add(expr->number, number_from_long(step))};
        if (number_sign(changed.number) >= 0)
            offer_expr(walker, "change a constant", expr, changed);
    }
}

static void change_enum_constant(Walker *walker, const Expr *expr)
{
    for (size_t i = 0; walker->program && i < walker->program->declarations.count; i++) {
        const Decl *decl = walker->program->declarations.items[i]->syntax;
        for (size_t j = 0; decl->kind == DECL_ENUM && decl->names.count > 1 && j < decl->names.count; j++)
            if (string_equal(decl->names.items[j].text, expr->name.text))
                offer_expr(walker, "change a constant", expr,
                           (Expr){.kind = EXPR_NAME, .name.text = decl->names.items[(j + 1) % decl->names.count].text});
    }
}

static void change_operator(Walker *walker, const Expr *expr)
{
    static const ExprKind changes[][2] = {
        {EXPR_ADD, EXPR_SUBTRACT},  {EXPR_SUBTRACT, EXPR_ADD},  {EXPR_OR, EXPR_AND},      {EXPR_STAR, EXPR_AND},
        {EXPR_FORALL, EXPR_EXISTS}, {EXPR_EXISTS, EXPR_FORALL}, {EXPR_IMPLIES, EXPR_IFF},
    };
    for (size_t i = 0; i < LENGTH(changes); i++)
        if (expr->kind == changes[i][0])
            offer_kind(walker, "change an operator", expr, changes[i][1]);
}

static void walk_expr(Walker *walker, const Expr *expr)
{
    if (!expr)
        return;
    ExprKind kind = expr->kind;
    change_operator(walker, expr);
    flip_comparisons(walker, expr);
    if (kind == EXPR_AND || kind == EXPR_STAR)
        drop_operands(walker, "drop a conjunct", expr);
    if (kind == EXPR_OR || kind == EXPR_JOIN)
        drop_operands(walker, "drop an operand", expr);
    if (kind == EXPR_NOT || kind == EXPR_IMPLIES)
        offer_expr(walker, "drop an operand", expr, *expr->operands.items[expr->operands.count - 1]);
    if (kind == EXPR_NUMBER)
        change_number(walker, expr);
    if (kind == EXPR_NAME)
        change_enum_constant(walker, expr);
    if (kind == EXPR_TRUE || kind == EXPR_FALSE)
        offer_kind(walker, "change a constant", expr, kind == EXPR_TRUE ? EXPR_FALSE : EXPR_TRUE);
    if (kind == EXPR_COMPONENT || kind == EXPR_VIEW) {
        Component next = expr->component == COMPONENT_SELF ? COMPONENT_TOTAL : COMPONENT_SELF;
        offer(walker, "change a component", expr->span, &expr->component, &next, sizeof next);
    }
    for (size_t i = 0; i < expr->binders.count; i++)
        walk_expr(walker, expr->binders.items[i].range);
    for (size_t i = 0; i < expr->operands.count; i++)
        walk_expr(walker, expr->operands.items[i]);
}

static void walk_exprs(Walker *walker, ExprVec exprs)
{
    for (size_t i = 0; i < exprs.count; i++)
        walk_expr(walker, exprs.items[i]);
}

static void walk_ghost(Walker *walker, const Ghost *ghost)
{
    if (!ghost)
        return;
    if (ghost->kind == GHOST_TRANSITION)
        offer(walker, "drop a transition", ghost->span, ghost, &(Ghost){.kind = GHOST_SKIP}, sizeof *ghost);
    for (size_t i = 0; ghost->kind == GHOST_TRANSITION && walker->resource && i < walker->resource->transitions.count;
         i++) {
        const Transition *other = walker->resource->transitions.items[i];
        if (other->name.text && other->own.parameters == ghost->arguments.count &&
            !string_equal(other->name.text, ghost->name.text))
            offer(walker, "swap a transition", ghost->span, &ghost->name, &(Name){.text = other->name.text},
                  sizeof(Name));
    }
    walk_exprs(walker, ghost->arguments);
    walk_expr(walker, ghost->condition);
    walk_ghost(walker, ghost->consequent);
    walk_ghost(walker, ghost->alternative);
}

static void walk_block(Walker *walker, Block block)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        walk_expr(walker, stmt->expr);
        walk_ghost(walker, stmt->ghost);
        walk_exprs(walker, stmt->values);
        walk_expr(walker, stmt->measure);
        for (size_t j = 0; j < stmt->targets.count; j++)
            walk_expr(walker, stmt->targets.items[j].index);
        if (stmt->action) {
            walk_expr(walker, stmt->action->index);
            walk_expr(walker, stmt->action->value);
            walk_exprs(walker, stmt->action->logicals);
            walk_exprs(walker, stmt->action->arguments);
            walk_expr(walker, stmt->action->frame.formula);
            walk_expr(walker, stmt->action->keeping.formula);
            for (size_t j = 0; j < stmt->action->couplings.count; j++)
                walk_exprs(walker, stmt->action->couplings.items[j]->arguments);
        }
        for (size_t j = 0; j < stmt->blocks.count; j++)
            walk_block(walker, stmt->blocks.items[j]);
    }
}

static void walk_member(Walker *walker, const Member *member)
{
    if (member->kind == MEMBER_SPACE)
        offer_expr(walker, "drop a conjunct", member->expr, (Expr){.kind = EXPR_TRUE});
    walk_expr(walker, member->expr);
    walk_expr(walker, member->guard);
    for (size_t i = 0; i < member->clauses.count; i++) {
        const Clause *clause = &member->clauses.items[i];
        if (clause->kind == CLAUSE_REQUIRES)
            offer_expr(walker, "drop a conjunct", clause->expr, (Expr){.kind = EXPR_TRUE});
        walk_expr(walker, clause->expr);
    }
}

static const Resource *resource_of(const Program *program, const Decl *decl)
{
    for (size_t i = 0; program && i < program->declarations.count; i++)
        if (program->declarations.items[i]->syntax == decl && program->declarations.items[i]->proof)
            return program->declarations.items[i]->proof->resource;
    return NULL;
}

MutationVec mutations_of(const SyntaxFile *file, const Program *program)
{
    Walker walker = {.program = program};
    for (; walker.declaration < file->declarations.count; walker.declaration++) {
        const Decl *decl = file->declarations.items[walker.declaration];
        const Expr *exprs[] = {decl->unit, decl->body, decl->claim.formula, decl->pre.formula, decl->post.formula};
        walker.resource = resource_of(program, decl);
        walk_exprs(&walker, (ExprVec){exprs, LENGTH(exprs), 0});
        for (size_t i = 0; i < decl->members.count; i++)
            walk_member(&walker, &decl->members.items[i]);
        walk_block(&walker, decl->statements);
    }
    return walker.mutations;
}

const char *mutant_text(const SyntaxFile *file, Mutation mutation)
{
    const void *original = memory_copy(mutation.place, mutation.size);
    memcpy((void *)mutation.place, mutation.replacement, mutation.size);
    const char *text = print_file(file, (PrintOptions){.without_comments = true});
    memcpy((void *)mutation.place, original, mutation.size);
    return text;
}
