/* Assignments: to several variables at once, to entries, to cells within a section, and of results. */
#include "sema/builder.h"

/* All that one statement does to one variable. */
typedef struct {
    Name name;
    const Expr *value;
    bool is_by_entries;
} Change;

typedef VEC(Change) Changes;
typedef VEC(Operation) Operations;

static bool is_cell(const Builder *builder, Target target)
{
    const Field *field = resource_field(builder->proof->resource, target.name.text);
    return field && field->is_cell;
}

static bool check_distinct(Sema *sema, TargetVec targets)
{
    Table seen = {0};
    for (size_t i = 0; i < targets.count; i++) {
        const Target *target = &targets.items[i];
        const Target *earlier = table_get_string(&seen, target->name.text);
        if (earlier && (!earlier->index || !target->index)) {
            sema_error(sema, target->span, "this statement assigns `%s` twice", span_text(target->name.span));
            return false;
        }
        table_put_string(&seen, target->name.text, target);
    }
    return count_check(sema, targets.items[0].span, targets.count, "variables");
}

static const Expr *name_expr(Name name, Span span)
{
    return memory_copy(&(Expr){.kind = EXPR_NAME, .span = span, .depth = 1, .name = name}, sizeof(Expr));
}

/* `a[i] := e` is `a := a[i ↦ e]`, and several entries of one variable are set from left to right. */
static void add_change(Changes *changes, Target target, const Expr *value)
{
    if (!target.index) {
        VEC_PUSH(changes, (Change){target.name, value, false});
        return;
    }
    size_t place = 0;
    while (place < changes->count && !string_equal(changes->items[place].name.text, target.name.text))
        place++;
    if (place == changes->count)
        VEC_PUSH(changes, (Change){target.name, name_expr(target.name, target.name.span), true});
    Expr *update = NEW(Expr);
    *update = (Expr){.kind = EXPR_UPDATE, .span = span_join(target.span, value->span)};
    VEC_PUSH(&update->operands, changes->items[place].value);
    VEC_PUSH(&update->operands, target.index);
    VEC_PUSH(&update->operands, value);
    changes->items[place].value = update;
}

static bool check_has_entries(const Builder *builder, Change change)
{
    Meaning meaning = name_meaning(&builder->context, change.name);
    const Type *type = local_assigned_type(&builder->context, change.name, ROLE_CODE);
    if (!change.is_by_entries || meaning.kind == MEANING_NONE || meaning.local || type)
        return true;
    sema_error(builder->context.sema, change.name.span, "cannot assign an entry of `%s`, which is not a variable",
               span_text(change.name.span));
    return false;
}

/* The node also saves the value, and the phrase that this gives reads it back. */
static const Phrase *saved(Node *node, const Phrase *value)
{
    const Symbol *variable = variable_new(span_excerpt(value->span), value->type);
    VEC_PUSH(&node->targets, variable);
    VEC_PUSH(&node->values, value);
    return phrase_new(value->span, value->type, term_variable(variable));
}

/* The index and the value are worked out with all the others, and the cell is written afterwards. */
static void add_cell_write(const Builder *builder, Node *node, Target target, const Expr *expr, Operations *writes)
{
    Operation write = {0};
    if (!builder->section) {
        diagnostic_note(sema_error(builder->context.sema, target.span,
                                   "the cell `%s` can be assigned with something else only in a section",
                                   span_text(target.name.span)),
                        "write `atomic ⟨ … ⟩` round this statement");
        return;
    }
    const Phrase *value = write_resolve(builder, target, &write) ? code_analyse(builder, expr, write.type) : NULL;
    if (!value)
        return;
    write.index = write.index ? saved(node, write.index) : NULL;
    VEC_PUSH(&write.operands, saved(node, value));
    VEC_PUSH(writes, write);
}

static void add_changes(Builder *builder, Node *node, Role role, Changes changes)
{
    Context *context = &builder->context;
    PhraseVec values = {0};
    for (size_t i = 0; i < changes.count; i++) {
        const Expr *expr = changes.items[i].value;
        const Type *type = local_assigned_type(context, changes.items[i].name, role);
        const Phrase *value = NULL;
        if (check_has_entries(builder, changes.items[i]))
            value = role == ROLE_GHOST ? expr_whole(context, expr, type) : code_analyse(builder, expr, type);
        VEC_PUSH(&values, value);
    }
    for (size_t i = 0; i < changes.count; i++) {
        const Phrase *value = values.items[i];
        if (!value && changes.items[i].is_by_entries)
            continue;
        const Local *local = local_assign(context, changes.items[i].name, role, value ? value->type : NULL);
        if (local && value) {
            VEC_PUSH(&node->targets, local->symbol);
            VEC_PUSH(&node->values, value);
        }
    }
}

static Node *add_uncharged(Builder *builder, Span span, Role role, TargetVec targets, ExprVec values)
{
    Node *node = node_append(builder, node_new(builder, NODE_ASSIGN, span));
    node->is_ghost = role == ROLE_GHOST;
    Changes changes = {0};
    Operations writes = {0};
    for (size_t i = 0; i < targets.count; i++) {
        if (role == ROLE_CODE && is_cell(builder, targets.items[i]))
            add_cell_write(builder, node, targets.items[i], values.items[i], &writes);
        else
            add_change(&changes, targets.items[i], values.items[i]);
    }
    add_changes(builder, node, role, changes);
    for (size_t i = 0; i < writes.count; i++)
        node_append(builder, node_new(builder, NODE_OPERATION, span))->operation = writes.items[i];
    return node;
}

void assignment_add(Builder *builder, Span span, Role role, TargetVec targets, ExprVec values)
{
    if (check_distinct(builder->context.sema, targets))
        node_charge(builder, add_uncharged(builder, span, role, targets, values));
}

/* `type` is NULL after an error. */
static void assign_result(Context *context, Name name, const Type *type, Node *node)
{
    const Local *local = local_assign(context, name, ROLE_CODE, type);
    if (!local || !type)
        return;
    VEC_PUSH(&node->targets, local->symbol);
    if (!type_widen(type, local->symbol->type))
        sema_error(context->sema, name.span, "`%s` has type %s, but the result has type %s", span_text(name.span),
                   type_string(local->symbol->type), type_string(type));
}

/* The results go to variables of their own, under names that no one can write, and an assignment follows. */
static void assign_to_entries(Builder *builder, TargetVec targets, TypeVec types)
{
    Node *node = builder->last;
    const Scope *outer = builder->context.scope;
    ExprVec values = {0};
    for (size_t i = 0; i < targets.count; i++) {
        Span span = targets.items[i].span;
        const Symbol *result = variable_new(span_excerpt(span), types.items[i]);
        Name name = {string_format("result %zu", i), span};
        context_bind_variable(&builder->context, name, result);
        VEC_PUSH(&node->targets, result);
        VEC_PUSH(&values, name_expr(name, span));
    }
    add_uncharged(builder, node->span, ROLE_CODE, targets, values);
    builder->context.scope = outer;
}

void results_assign(Builder *builder, TargetVec targets, TypeVec types)
{
    Sema *sema = builder->context.sema;
    if (targets.count == 0 || !check_distinct(sema, targets))
        return;
    bool has_entry = false;
    for (size_t i = 0; i < targets.count; i++) {
        has_entry |= targets.items[i].index != NULL;
        if (is_cell(builder, targets.items[i])) {
            diagnostic_note(sema_error(sema, targets.items[i].span, "`%s` cannot be a code local: it is a cell",
                                       span_text(targets.items[i].name.span)),
                            "put the result in a local, and then write that to the cell");
            return;
        }
    }
    if (has_entry && types.count > 0) {
        assign_to_entries(builder, targets, types);
        return;
    }
    for (size_t i = 0; i < targets.count; i++)
        if (!targets.items[i].index)
            assign_result(&builder->context, targets.items[i].name, types.count ? types.items[i] : NULL, builder->last);
}
