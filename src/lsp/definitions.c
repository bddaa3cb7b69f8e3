/* Finds the definitions in a syntax tree, so that a declaration with a static error has them too. */
#include "lsp/definitions.h"

typedef struct {
    DefinitionVec found;
    const Decl *owner;
} Finder;

SortKinds sort_kinds(Sort sort)
{
    static const SortKinds kinds[] = {
        [SORT_ENUM] = {10, 13, "enum"},          [SORT_ENUM_CONSTANT] = {22, 20, "enumMember"},
        [SORT_TYPE] = {23, 22, "type"},          [SORT_CONSTANT] = {14, 21, "variable"},
        [SORT_FUNCTION] = {12, 3, "function"},   [SORT_RESOURCE] = {5, 7, "class"},
        [SORT_FIELD] = {8, 5, "property"},       [SORT_TRANSITION] = {6, 2, "method"},
        [SORT_CLAIM] = {14, 21, "function"},     [SORT_PROOF] = {12, 3, "function"},
        [SORT_IMPORT] = {3, 9, "namespace"},     [SORT_PART] = {19, 10, "property"},
        [SORT_PARAMETER] = {13, 6, "parameter"}, [SORT_VARIABLE] = {13, 6, "variable"},
    };
    return kinds[sort];
}

static void define(Finder *finder, Name name, Sort sort, const char *description, Span whole, Span scope)
{
    Definition definition = {name, sort, description, whole, scope, finder->owner, NULL};
    if (name.text && name.span.source)
        VEC_PUSH(&finder->found, memory_copy(&definition, sizeof definition));
}

static void in_expr(Finder *finder, const Expr *expr);

static void in_binders(Finder *finder, BinderVec binders, Sort sort, const char *description, Span scope)
{
    for (size_t i = 0; i < binders.count; i++) {
        NameVec names = binders.items[i].names;
        for (size_t j = 0; j < names.count; j++)
            define(finder, names.items[j], sort, description, names.items[j].span, scope);
        in_expr(finder, binders.items[i].range);
    }
}

static void in_exprs(Finder *finder, ExprVec exprs)
{
    for (size_t i = 0; i < exprs.count; i++)
        in_expr(finder, exprs.items[i]);
}

static void in_expr(Finder *finder, const Expr *expr)
{
    if (!expr)
        return;
    if (expr->kind != EXPR_NAME)
        define(finder, expr->name, SORT_VARIABLE, expr->kind == EXPR_LAMBDA ? "the current state" : "bound variable",
               expr->name.span, expr->span);
    in_binders(finder, expr->binders, SORT_VARIABLE, "bound variable", expr->span);
    in_exprs(finder, expr->operands);
}

static void in_ghost(Finder *finder, const Ghost *ghost)
{
    if (!ghost)
        return;
    in_exprs(finder, ghost->arguments);
    in_expr(finder, ghost->condition);
    in_ghost(finder, ghost->consequent);
    in_ghost(finder, ghost->alternative);
}

static void in_action(Finder *finder, const Action *action)
{
    in_expr(finder, action->index);
    in_expr(finder, action->value);
    in_exprs(finder, action->logicals);
    in_exprs(finder, action->arguments);
    in_expr(finder, action->frame.formula);
    for (size_t i = 0; i < action->couplings.count; i++)
        in_ghost(finder, action->couplings.items[i]);
    in_expr(finder, action->keeping.formula);
}

/* Each assignment is a candidate. Only the checker knows which declare a local, and which set a cell or a `var`. */
static void in_assignments(Finder *finder, const Stmt *stmt)
{
    Span rest = span_join(stmt->span, finder->owner->span);
    const Action *action = stmt->action;
    TargetVec targets = stmt_targets(stmt);
    if (stmt->kind == STMT_LET)
        define(finder, stmt->name, SORT_VARIABLE, "ghost local", stmt->span, rest);
    for (size_t i = 0; i < targets.count; i++) {
        if (!targets.items[i].index)
            define(finder, targets.items[i].name, SORT_VARIABLE, "local", stmt->span, rest);
        in_expr(finder, targets.items[i].index);
    }
    if (stmt->kind == STMT_ACTION && action->kind == ACTION_WRITE && !action->index && !name_is_dotted(action->name))
        define(finder, action->name, SORT_VARIABLE, "local", stmt->span, rest);
}

static void in_block(Finder *finder, Block block)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        in_assignments(finder, stmt);
        define(finder, stmt->measure_name, SORT_VARIABLE, "the measure when a round starts", stmt->measure_name.span,
               stmt->span);
        if (stmt->action && !stmt_as_call(stmt))
            in_action(finder, stmt->action);
        in_expr(finder, stmt->expr);
        in_expr(finder, stmt->measure);
        in_exprs(finder, stmt->values);
        if (stmt->hint)
            in_exprs(finder, stmt->hint->arguments);
        in_ghost(finder, stmt->ghost);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            in_block(finder, stmt->blocks.items[j]);
    }
}

/* What a declaration or a spec binds in its heading, and the expressions that it has of its own. */
static void in_signature(Finder *finder, const Decl *decl, Span scope)
{
    in_binders(finder, decl->parameters, SORT_PARAMETER, "parameter", scope);
    in_binders(finder, decl->result, SORT_VARIABLE, "result", scope);
    in_binders(finder, decl->logicals, SORT_PARAMETER, "logical variable", scope);
    const Expr *exprs[] = {decl->unit,          decl->measure,     decl->body,
                           decl->claim.formula, decl->pre.formula, decl->post.formula};
    in_exprs(finder, (ExprVec){exprs, LENGTH(exprs), 0});
    for (size_t i = 0; i < decl->hints.count; i++)
        in_exprs(finder, decl->hints.items[i].arguments);
}

static void define_member(Finder *finder, const Member *member, Sort sort, const char *description)
{
    Definition definition = {member->name, sort, description, member->span, (Span){0}, finder->owner, member};
    VEC_PUSH(&finder->found, memory_copy(&definition, sizeof definition));
}

static void in_member(Finder *finder, const Member *member)
{
    switch (member->kind) {
    case MEMBER_CELL:
        define_member(finder, member, SORT_FIELD, member->guard ? "guarded cell" : "cell");
        break;
    case MEMBER_GHOST:
        define_member(finder, member, SORT_FIELD, "ghost field");
        break;
    case MEMBER_TRANSITION:
        define_member(finder, member, SORT_TRANSITION, member->coupled.text ? "coupled transition" : "transition");
        break;
    case MEMBER_PART:
        define_member(finder, member, SORT_PART, "part");
        break;
    case MEMBER_SPEC:
        define_member(finder, member, SORT_PROOF, "spec");
        in_signature(finder, member->spec, member->span);
        break;
    case MEMBER_SPACE:
    case MEMBER_INITIALLY:
    case MEMBER_BINDING:
        break;
    }
    in_binders(finder, member->parameters, SORT_PARAMETER, "parameter", member->span);
    define(finder, member->key, SORT_PARAMETER, "key", member->key.span, member->span);
    for (size_t i = 0; i < member->coupled_names.count; i++) {
        Name name = member->coupled_names.items[i];
        define(finder, name, SORT_PARAMETER, "argument of the part's transition", name.span, member->span);
    }
    in_expr(finder, member->expr);
    in_expr(finder, member->guard);
    for (size_t i = 0; i < member->clauses.count; i++) {
        const Clause *clause = &member->clauses.items[i];
        if (clause->kind == CLAUSE_LET)
            define(finder, clause->name, SORT_VARIABLE, "abbreviation", clause->span,
                   span_join(clause->span, member->span));
        in_expr(finder, clause->expr);
    }
}

static void in_declaration(Finder *finder, const Decl *decl)
{
    static const struct {
        Sort sort;
        const char *description;
    } kinds[] = {
        [DECL_ENUM] = {SORT_ENUM, "enum"},
        [DECL_TYPE] = {SORT_TYPE, "type"},
        [DECL_PCM] = {SORT_TYPE, "PCM"},
        [DECL_CONST] = {SORT_CONSTANT, "constant"},
        [DECL_DEF] = {SORT_FUNCTION, "def"},
        [DECL_SEPREL] = {SORT_FUNCTION, "separating relation"},
        [DECL_MORPHISM] = {SORT_FUNCTION, "morphism"},
        [DECL_RESOURCE] = {SORT_RESOURCE, "resource"},
        [DECL_SUB_RESOURCE] = {SORT_RESOURCE, "sub-resource"},
        [DECL_INTERFACE] = {SORT_RESOURCE, "interface"},
        [DECL_IMPLEMENTATION] = {SORT_RESOURCE, "implementation"},
        [DECL_INVARIANT] = {SORT_CLAIM, "invariant"},
        [DECL_STABLE] = {SORT_CLAIM, "stability claim"},
        [DECL_LEMMA] = {SORT_CLAIM, "lemma"},
        [DECL_PROOF] = {SORT_PROOF, "proof"},
        [DECL_BROKEN] = {SORT_FUNCTION, "declaration with a syntax error"},
    };
    finder->owner = decl;
    const char *description = decl->is_closed ? "closed proof" : kinds[decl->kind].description;
    define(finder, decl->name, kinds[decl->kind].sort, decl->is_recursive ? "recursive def" : description, decl->span,
           (Span){0});
    define(finder, decl->alias, SORT_IMPORT, "import", decl->span, (Span){0});
    for (size_t i = 0; i < decl->names.count; i++) {
        Name name = decl->names.items[i];
        if (decl->kind == DECL_PCM)
            define(finder, name, SORT_PARAMETER, "parameter", name.span, decl->span);
        else if (decl->kind == DECL_VAR)
            define(finder, name, SORT_VARIABLE, "var", decl->span, (Span){0});
        else
            define(finder, name, SORT_ENUM_CONSTANT, "enum constant", name.span, (Span){0});
    }
    in_signature(finder, decl, decl->span);
    for (size_t i = 0; i < decl->members.count; i++)
        in_member(finder, &decl->members.items[i]);
    in_block(finder, decl->statements);
}

DefinitionVec definitions_in(const SyntaxFile *file)
{
    Finder finder = {0};
    for (size_t i = 0; i < file->declarations.count; i++)
        in_declaration(&finder, file->declarations.items[i]);
    return finder.found;
}
