/* A tree as text that leaves nothing to precedence. Two trees are equal if their dumps are. */
#include "print/writer.h"

typedef struct {
    Text text;
    size_t depth;
    bool unifies_spellings;
} Dump;

static const char *const expr_labels[] = {
    [EXPR_TRUE] = "true",
    [EXPR_FALSE] = "false",
    [EXPR_UNIT] = "unit",
    [EXPR_UNDEFINED] = "undefined",
    [EXPR_HOLE] = "?",
    [EXPR_VIEW] = "view",
    [EXPR_PAREN] = "paren",
    [EXPR_ASCRIBE] = "ascribe",
    [EXPR_TUPLE] = "tuple",
    [EXPR_PROJECT] = "project",
    [EXPR_APPLY] = "apply",
    [EXPR_UPDATE] = "update",
    [EXPR_INDEX] = "index",
    [EXPR_SET] = "set",
    [EXPR_COMPREHEND] = "comprehend",
    [EXPR_FORALL] = "forall",
    [EXPR_EXISTS] = "exists",
    [EXPR_LAMBDA] = "fun",
    [EXPR_IF] = "if",
    [EXPR_CHAIN] = "chain",
    [EXPR_NOT] = "not",
    [EXPR_NEGATE] = "negate",
    [EXPR_IFF] = "iff",
    [EXPR_IMPLIES] = "implies",
    [EXPR_OR] = "or",
    [EXPR_AND] = "and",
    [EXPR_STAR] = "star",
    [EXPR_JOIN] = "join",
    [EXPR_STATE_JOIN] = "state-join",
    [EXPR_MAPS_TO] = "maps-to",
    [EXPR_ADD] = "+",
    [EXPR_SUBTRACT] = "-",
    [EXPR_MULTIPLY] = "*",
    [EXPR_DIVIDE] = "/",
    [EXPR_MOD] = "mod",
    [EXPR_COMPOSE] = "compose",
    [EXPR_TENSOR] = "tensor",
    [EXPR_PRODUCT] = "product",
    [EXPR_MEET] = "meet",
    [EXPR_INITIALLY] = "initially",
    [EXPR_TABULATE] = "tabulate",
    [EXPR_SEQUENCE] = "sequence",
    [EXPR_SUM] = "sum",
    [EXPR_DIV] = "div",
    [EXPR_APPEND] = "++",
    [EXPR_UNION] = "union",
    [EXPR_WITHOUT] = "without",
};

static const char *const relation_labels[] = {
    [RELATION_EQUAL] = "=",      [RELATION_UNEQUAL] = "!=",    [RELATION_LESS] = "<", [RELATION_AT_MOST] = "<=",
    [RELATION_GREATER] = ">",    [RELATION_AT_LEAST] = ">=",   [RELATION_IN] = "in",  [RELATION_NOT_IN] = "notin",
    [RELATION_SEPARATE] = "_|_", [RELATION_SUBSET] = "subset",
};

static const char *const component_labels[] = {
    [COMPONENT_SELF] = "self", [COMPONENT_OTHER] = "other", [COMPONENT_TOTAL] = "total"};

static const char *const type_labels[] = {
    [TYPE_EXPR_MAP] = "map", [TYPE_EXPR_PRODUCT] = "product", [TYPE_EXPR_PAREN] = "paren", [TYPE_EXPR_APPLY] = "apply"};

static const char *const action_labels[] = {[ACTION_READ] = "read", [ACTION_WRITE] = "write", [ACTION_CALL] = "call"};

static const char *const ghost_labels[] = {
    [GHOST_SKIP] = "skip", [GHOST_HOLE] = "?", [GHOST_TRANSITION] = "transition", [GHOST_IF] = "if"};

static const char *const stmt_labels[] = {
    [STMT_ANNOTATION] = "annotation", [STMT_SKIP] = "skip",       [STMT_LET] = "let",
    [STMT_ACTION] = "action",         [STMT_ATOMIC] = "atomic",   [STMT_IF] = "if",
    [STMT_WHILE] = "while",           [STMT_DO] = "do-until",     [STMT_PAR] = "par",
    [STMT_ASSIGN] = "assign",         [STMT_SECTION] = "section", [STMT_AWAIT] = "await",
    [STMT_BREAK] = "break",           [STMT_RETURN] = "return",   [STMT_USE] = "use",
};

static const char *const clause_labels[] = {
    [CLAUSE_LET] = "let", [CLAUSE_REQUIRES] = "requires", [CLAUSE_ASSIGN] = "assign"};

static const char *const member_labels[] = {
    [MEMBER_CELL] = "cell",           [MEMBER_GHOST] = "ghost",           [MEMBER_SPACE] = "space",
    [MEMBER_INITIALLY] = "initially", [MEMBER_TRANSITION] = "transition", [MEMBER_PART] = "part",
    [MEMBER_SPEC] = "spec",           [MEMBER_BINDING] = "binding",
};

static const char *const decl_labels[] = {
    [DECL_IMPORT] = "import",
    [DECL_ENUM] = "enum",
    [DECL_TYPE] = "type",
    [DECL_PCM] = "pcm",
    [DECL_CONST] = "const",
    [DECL_DEF] = "def",
    [DECL_SEPREL] = "seprel",
    [DECL_MORPHISM] = "morphism",
    [DECL_RESOURCE] = "resource",
    [DECL_SUB_RESOURCE] = "sub-resource",
    [DECL_INVARIANT] = "invariant",
    [DECL_STABLE] = "stable",
    [DECL_LEMMA] = "lemma",
    [DECL_PROOF] = "proof",
    [DECL_VAR] = "var",
    [DECL_INTERFACE] = "interface",
    [DECL_IMPLEMENTATION] = "implementation",
    [DECL_BROKEN] = "broken",
};

static void dump_expr(Dump *dump, const Expr *expr);
static void dump_ghost(Dump *dump, const Ghost *ghost);

static void dump_atom(Dump *dump, const char *atom)
{
    if (atom)
        text_printf(&dump->text, " %s", atom);
}

static void open_list(Dump *dump, const char *label)
{
    text_printf(&dump->text, " (%s", label);
}

static void close_list(Dump *dump)
{
    text_append_char(&dump->text, ')');
}

static void begin_line(Dump *dump, const char *label, Name name)
{
    text_printf(&dump->text, "%s%*s%s", dump->text.length > 0 ? "\n" : "", (int)(dump->depth * PRINT_INDENT), "",
                label);
    dump_atom(dump, name.text);
}

static void dump_names(Dump *dump, NameVec names)
{
    for (size_t i = 0; i < names.count; i++)
        dump_atom(dump, names.items[i].text);
}

static void dump_name_field(Dump *dump, const char *label, Name name)
{
    if (name.text)
        text_printf(&dump->text, " (%s %s)", label, name.text);
}

static void dump_type(Dump *dump, const TypeExpr *type)
{
    if (type->kind == TYPE_EXPR_NAME) {
        dump_atom(dump, type->name.text);
        return;
    }
    open_list(dump, type_labels[type->kind]);
    dump_atom(dump, type->name.text);
    for (size_t i = 0; i < type->parts.count; i++)
        dump_type(dump, type->parts.items[i]);
    close_list(dump);
}

static void dump_type_field(Dump *dump, const TypeExpr *type)
{
    if (!type)
        return;
    open_list(dump, "type");
    dump_type(dump, type);
    close_list(dump);
}

static void dump_list(Dump *dump, const char *label, ExprVec exprs)
{
    if (exprs.count == 0)
        return;
    open_list(dump, label);
    for (size_t i = 0; i < exprs.count; i++)
        dump_expr(dump, exprs.items[i]);
    close_list(dump);
}

static void dump_field(Dump *dump, const char *label, const Expr *expr)
{
    dump_list(dump, label, (ExprVec){.items = &expr, .count = expr != NULL});
}

static void dump_binders(Dump *dump, const char *label, BinderVec binders)
{
    for (size_t i = 0; i < binders.count; i++) {
        open_list(dump, label);
        dump_names(dump, binders.items[i].names);
        dump_type_field(dump, binders.items[i].type);
        dump_field(dump, "in", binders.items[i].range);
        close_list(dump);
    }
}

static void dump_compound(Dump *dump, const Expr *expr)
{
    bool as_call =
        dump->unifies_spellings && (expr->kind >= EXPR_COMPOSE || expr->kind == EXPR_DIVIDE || expr_is_subset(expr));
    const char *word = expr->kind == EXPR_DIVIDE ? "restrict" : expr_labels[expr->kind];
    if (expr_is_subset(expr))
        word = relation_labels[RELATION_SUBSET];
    open_list(dump, expr_labels[as_call ? EXPR_APPLY : expr->kind]);
    dump_atom(dump, as_call ? word : expr->name.text);
    dump_atom(dump, expr->kind == EXPR_VIEW ? component_labels[expr->component] : NULL);
    dump_atom(dump, expr->kind == EXPR_PROJECT ? number_string(expr->number) : NULL);
    dump_binders(dump, "bind", expr->binders);
    for (size_t i = 0; i < expr->operands.count; i++) {
        dump_expr(dump, expr->operands.items[i]);
        if (i < expr->links.count && !as_call) {
            dump_atom(dump, relation_labels[expr->links.items[i].relation]);
            dump_field(dump, "by", expr->links.items[i].by);
        }
    }
    dump_type_field(dump, expr->type);
    close_list(dump);
}

static void dump_expr(Dump *dump, const Expr *expr)
{
    if (!expr)
        return;
    if (expr->kind == EXPR_NAME)
        dump_atom(dump, expr->name.text);
    else if (expr->kind == EXPR_NUMBER)
        dump_atom(dump, number_string(expr->number));
    else if (expr->kind == EXPR_COMPONENT)
        dump_atom(dump, component_labels[expr->component]);
    else if (expr->operands.count == 0 && expr->kind != EXPR_SET && expr->kind != EXPR_SEQUENCE)
        dump_atom(dump, expr_labels[expr->kind]);
    else
        dump_compound(dump, expr);
}

static void dump_action(Dump *dump, const Action *action)
{
    if (!action)
        return;
    open_list(dump, action_labels[action->kind]);
    dump_atom(dump, action->name.text);
    dump_field(dump, "index", action->index);
    dump_expr(dump, action->value);
    dump_list(dump, "logicals", action->logicals);
    dump_list(dump, "arguments", action->arguments);
    dump_field(dump, "frame", action->frame.formula);
    for (size_t i = 0; i < action->couplings.count; i++)
        dump_ghost(dump, action->couplings.items[i]);
    dump_field(dump, "keeping", action->keeping.formula);
    close_list(dump);
}

static void dump_ghost(Dump *dump, const Ghost *ghost)
{
    if (!ghost)
        return;
    open_list(dump, ghost_labels[ghost->kind]);
    dump_atom(dump, ghost->name.text);
    dump_list(dump, "arguments", ghost->arguments);
    dump_expr(dump, ghost->condition);
    dump_ghost(dump, ghost->consequent);
    dump_ghost(dump, ghost->alternative);
    close_list(dump);
}

static void dump_hint(Dump *dump, Hint hint)
{
    open_list(dump, hint.is_induction ? "induction" : "lemma");
    dump_atom(dump, hint.name.text);
    dump_list(dump, "arguments", hint.arguments);
    close_list(dump);
}

static void dump_statement(Dump *dump, const Stmt *stmt)
{
    begin_line(dump, stmt_labels[stmt->kind], stmt->name);
    dump_atom(dump, stmt->says_atomic ? "atomic" : NULL);
    for (size_t i = 0; i < stmt->targets.count; i++) {
        open_list(dump, "target");
        dump_atom(dump, stmt->targets.items[i].name.text);
        dump_field(dump, "index", stmt->targets.items[i].index);
        close_list(dump);
    }
    dump_expr(dump, stmt->expr);
    dump_list(dump, "values", stmt->values);
    dump_field(dump, "decreases", stmt->measure);
    dump_name_field(dump, "as", stmt->measure_name);
    dump_action(dump, stmt->action);
    dump_ghost(dump, stmt->ghost);
    if (stmt->hint)
        dump_hint(dump, *stmt->hint);
}

static void dump_block(Dump *dump, Block block)
{
    dump->depth++;
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        dump_statement(dump, stmt);
        for (size_t j = 0; j < stmt->blocks.count; j++) {
            if (j > 0)
                begin_line(dump, stmt->kind == STMT_PAR ? "||" : "else", (Name){0});
            dump_block(dump, stmt->blocks.items[j]);
        }
    }
    dump->depth--;
}

static void dump_heading(Dump *dump, const Decl *decl)
{
    dump_atom(dump, decl->is_abstract ? "abstract" : NULL);
    dump_atom(dump, decl->is_invertible ? "invertible" : NULL);
    dump_atom(dump, decl->is_closed ? "closed" : NULL);
    dump_atom(dump, decl->is_recursive ? "recursive" : NULL);
    dump_atom(dump, decl->path ? string_format("\"%s\"", decl->path) : NULL);
    dump_names(dump, decl->names);
    dump_binders(dump, "parameter", decl->parameters);
    dump_binders(dump, "result", decl->result);
    dump_binders(dump, "logical", decl->logicals);
    dump_type_field(dump, decl->type);
    dump_name_field(dump, "as", decl->alias);
    dump_name_field(dump, "of", decl->interface);
    dump_name_field(dump, "resource", decl->resource);
    dump_field(dump, "relation", decl->relation);
    dump_field(dump, "unit", decl->unit);
    dump_field(dump, "body", decl->body);
    dump_field(dump, "claim", decl->claim.formula);
    dump_field(dump, "pre", decl->pre.formula);
    dump_field(dump, "post", decl->post.formula);
    dump_field(dump, "decreases", decl->measure);
    for (size_t i = 0; i < decl->hints.count; i++)
        dump_hint(dump, decl->hints.items[i]);
}

static void dump_member(Dump *dump, const Member *member)
{
    dump->depth++;
    begin_line(dump, member_labels[member->kind], member->name);
    dump_binders(dump, "parameter", member->parameters);
    dump_type_field(dump, member->type);
    dump_expr(dump, member->expr);
    dump_name_field(dump, "at", member->key);
    dump_field(dump, "guard", member->guard);
    dump_name_field(dump, "with", member->coupled);
    dump_names(dump, member->coupled_names);
    dump_name_field(dump, "resource", member->resource);
    dump_action(dump, member->action);
    if (member->spec)
        dump_heading(dump, member->spec);
    dump->depth++;
    for (size_t i = 0; i < member->clauses.count; i++) {
        begin_line(dump, clause_labels[member->clauses.items[i].kind], member->clauses.items[i].name);
        dump_expr(dump, member->clauses.items[i].expr);
    }
    dump->depth -= 2;
}

static void dump_decl(Dump *dump, const Decl *decl)
{
    begin_line(dump, decl_labels[decl->kind], decl->name);
    dump_heading(dump, decl);
    for (size_t i = 0; i < decl->members.count; i++)
        dump_member(dump, &decl->members.items[i]);
    dump_block(dump, decl->statements);
}

const char *syntax_dump(const SyntaxFile *file)
{
    Dump dump = {0};
    for (size_t i = 0; i < file->declarations.count; i++)
        dump_decl(&dump, file->declarations.items[i]);
    text_append(&dump.text, dump.text.length > 0 ? "\n" : "");
    return text_string(&dump.text);
}

bool syntax_expr_equal(const Expr *left, const Expr *right)
{
    Dump dumps[2] = {{.unifies_spellings = true}, {.unifies_spellings = true}};
    dump_expr(&dumps[0], left);
    dump_expr(&dumps[1], right);
    return string_equal(text_string(&dumps[0].text), text_string(&dumps[1].text));
}

bool syntax_decl_equal(const Decl *left, const Decl *right)
{
    if (left->kind == DECL_BROKEN && right->kind == DECL_BROKEN)
        return string_equal(span_excerpt(left->span), span_excerpt(right->span));
    Dump dumps[2] = {{.unifies_spellings = true}, {.unifies_spellings = true}};
    dump_decl(&dumps[0], left);
    dump_decl(&dumps[1], right);
    return string_equal(text_string(&dumps[0].text), text_string(&dumps[1].text));
}

bool syntax_equal(const SyntaxFile *left, const SyntaxFile *right)
{
    bool is_equal = left->declarations.count == right->declarations.count;
    for (size_t i = 0; i < left->declarations.count && is_equal; i++)
        is_equal = syntax_decl_equal(left->declarations.items[i], right->declarations.items[i]);
    return is_equal;
}
