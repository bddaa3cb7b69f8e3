/* `par`: its branches, and the variables that they share. */
#include "sema/builder.h"

#include "hoarfrost/limits.h"

/* What a branch, or several, has to do with each variable. */
typedef struct {
    LocalSet touched;
    LocalSet written;
    LocalSet in_code; /* touched by something other than an annotation */
} Usage;

typedef struct {
    Usage usage;
    size_t first_access;
    size_t end_access;
} Branch;

typedef VEC(Branch) Branches;

static bool is_assertion(const Node *node)
{
    return node->kind == NODE_ANNOTATION || node->kind == NODE_USE;
}

static Usage usage_union(Usage left, Usage right)
{
    return (Usage){locals_union(left.touched, right.touched), locals_union(left.written, right.written),
                   locals_union(left.in_code, right.in_code)};
}

static const Local *first_of(const Builder *builder, LocalSet set)
{
    LocalVec all = builder->context.locals->all;
    for (size_t i = 0; !locals_are_none(set) && i < all.count; i++)
        if (locals_have(set, all.items[i]))
            return all.items[i];
    return NULL;
}

static void forget(const Builder *builder, Node *par, LocalSet written)
{
    LocalVec all = builder->context.locals->all;
    for (size_t i = 0; i < all.count; i++)
        if (locals_have(written, all.items[i]) && !symbols_have(par->assigned, all.items[i]->symbol))
            VEC_PUSH(&par->assigned, all.items[i]->symbol);
}

static void check_ends(Sema *sema, const Stmt *stmt, Block block)
{
    bool begins = block.count > 0 && block.items[0]->kind == STMT_ANNOTATION;
    if (begins && block.items[block.count - 1]->kind == STMT_ANNOTATION)
        return;
    Diagnostic *error = sema_error(sema, stmt->span, "each branch of `par` must begin and end with an annotation");
    if (block.count > 0)
        error->part = block.items[begins ? block.count - 1 : 0]->span;
}

static Branch add_branch(Builder *builder, const Stmt *stmt, Node *par)
{
    const NodeVec *annotations = &builder->proof->annotations;
    size_t first_annotation = annotations->count;
    Branch branch = {.first_access = builder->accesses.count};
    Block block = stmt->blocks.items[par->branches.count];
    check_ends(builder->context.sema, stmt, block);
    builder->par = par;
    builder->branch = par->branches.count;
    const Node *entry = builder->last = node_new(builder, NODE_PASS, stmt->span);
    block_add(builder, block);
    NodeVec within = {annotations->items + first_annotation, annotations->count - first_annotation, 0};
    VEC_PUSH(&par->branches, (ParBranch){entry->next, builder->last, within});
    branch.end_access = builder->accesses.count;
    for (size_t i = branch.first_access; i < branch.end_access; i++) {
        Access access = builder->accesses.items[i];
        LocalSet in_code = is_assertion(access.node) ? (LocalSet){0} : access.touched;
        branch.usage = usage_union(branch.usage, (Usage){access.touched, access.written, in_code});
    }
    return branch;
}

static Usage usage_beside(Branches branches, size_t place)
{
    Usage usage = {0};
    for (size_t i = 0; i < branches.count; i++)
        usage = i == place ? usage : usage_union(usage, branches.items[i].usage);
    return usage;
}

static LocalSet shared_variables(Branches branches, bool in_code)
{
    LocalSet shared = {0};
    for (size_t i = 0; i < branches.count; i++) {
        Usage beside = usage_beside(branches, i);
        shared = locals_union(
            shared, locals_intersection(branches.items[i].usage.written, in_code ? beside.in_code : beside.touched));
    }
    return shared;
}

static void check_races(const Builder *builder, const Stmt *stmt, Branches branches)
{
    const Local *local = first_of(builder, shared_variables(branches, false));
    if (local)
        diagnostic_note(sema_error(builder->context.sema, stmt->span,
                                   "one branch of this `par` assigns `%s`, and another mentions it",
                                   span_text(local->name.span)),
                        "give each branch locals of its own; threads share data through cells");
}

static void check_code_locals(const Builder *builder, const Stmt *stmt, Branches branches)
{
    LocalVec all = builder->context.locals->all;
    LocalSet shared = shared_variables(branches, true);
    for (size_t i = 0; i < all.count; i++) {
        if (all.items[i]->role != ROLE_CODE || !locals_have(shared, all.items[i]))
            continue;
        diagnostic_note(
            sema_error(builder->context.sema, stmt->span,
                       "one branch of this `par` assigns the local `%s`, and the code of another uses it",
                       span_text(all.items[i]->name.span)),
            "give each branch locals of its own, or declare it with `var`; only annotations may share a local");
        return;
    }
}

/* `others` is what the other branches assign. */
static void share(const Builder *builder, Access access, LocalSet shared, LocalSet others)
{
    Node *node = access.node;
    Sema *sema = builder->context.sema;
    const Local *local =
        first_of(builder, locals_intersection(access.touched, node->kind == NODE_ROUND ? others : shared));
    if (node->kind == NODE_PAR)
        forget(builder, node, others);
    else if (local && node->kind == NODE_ROUND)
        diagnostic_note(sema_error(sema, node->span, "this measure mentions `%s`, which another branch assigns",
                                   span_text(local->name.span)),
                        "that branch could raise it again between two rounds");
    else if (local && node->kind == NODE_CALL)
        diagnostic_note(sema_error(sema, node->span, "this call uses `%s`, which the branches of a `par` share",
                                   span_text(local->name.span)),
                        "pass and receive it through a local of this branch, in a step of its own");
    else if (local && !is_assertion(node))
        node->is_shared = true;
}

static void find_shared_steps(const Builder *builder, Branches branches)
{
    LocalSet shared = shared_variables(branches, false);
    for (size_t i = 0; i < branches.count; i++) {
        LocalSet others = usage_beside(branches, i).written;
        for (size_t j = branches.items[i].first_access; j < branches.items[i].end_access; j++)
            share(builder, builder->accesses.items[j], shared, others);
    }
}

static Branches add_branches(Builder *builder, const Stmt *stmt, Node *par)
{
    Locals *locals = builder->context.locals;
    const Locals outside = *locals;
    bool is_reached = builder->is_reached;
    LocalSet assigned = outside.assigned;
    Branches branches = {0};
    for (size_t i = 0; i < stmt->blocks.count; i++) {
        locals->assigned = outside.assigned;
        Branch branch = add_branch(builder, stmt, par);
        VEC_PUSH(&branches, branch);
        assigned = locals_union(assigned, locals->assigned);
        if (builder->proof->resource)
            locals->racing = locals_union(locals->racing, branch.usage.written);
    }
    locals->assigned = assigned;
    locals->racing = outside.racing;
    builder->is_reached = is_reached;
    builder->par = par->par;
    builder->branch = par->branch;
    builder->last = par;
    return branches;
}

void par_add(Builder *builder, const Stmt *stmt)
{
    Node *par = node_append(builder, node_new(builder, NODE_PAR, stmt->span));
    par->is_shared = true;
    node_charge(builder, par);
    builder->carries_invariants |= builder->proof->resource != NULL;
    Branches branches = add_branches(builder, stmt, par);
    if (branches.count > LIMIT_SPLIT_PARTS) {
        sema_error(builder->context.sema, stmt->span, "this `par` has more than the limit of %d branches",
                   LIMIT_SPLIT_PARTS);
        return;
    }
    forget(builder, par, usage_beside(branches, branches.count).written);
    if (builder->proof->resource) {
        check_races(builder, stmt, branches);
        return;
    }
    check_code_locals(builder, stmt, branches);
    find_shared_steps(builder, branches);
}
