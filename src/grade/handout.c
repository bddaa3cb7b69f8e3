/* From a solution to its handout. */
#include "hoarfrost/exercise.h"

#include "hoarfrost/printer.h"

bool decl_is_auxiliary(const Decl *decl)
{
    return decl->kind == DECL_DEF || decl->kind == DECL_LEMMA || decl->kind == DECL_STABLE ||
           decl->kind == DECL_INVARIANT;
}

DeclarationVec own_declarations(const Program *program)
{
    DeclarationVec own = {0};
    for (size_t i = 0; i < program->declarations.count; i++)
        if (program->declarations.items[i]->syntax->span.source == program->root->source)
            VEC_PUSH(&own, program->declarations.items[i]);
    return own;
}

NodeVec proof_calls(const Proof *proof)
{
    NodeVec calls = {0};
    NodeVec pending = {0};
    for (size_t i = 0; i < proof->annotations.count; i++)
        VEC_PUSH(&pending, proof->annotations.items[i]);
    Table seen = {0};
    while (pending.count > 0) {
        const Node *node = pending.items[--pending.count];
        for (; node && !table_get(&seen, node); node = node->next) {
            table_put(&seen, node, node);
            if (node->otherwise)
                VEC_PUSH(&pending, node->otherwise);
            if (node->kind == NODE_CALL)
                VEC_PUSH(&calls, node);
        }
    }
    return calls;
}

typedef struct {
    const Program *solution;
    HandoutOptions options;
    const Reference **references; /* at each offset of the solution's text where one begins */
    Table kept;                   /* Declarations */

    /* Of the proof in hand. */
    Table callees; /* by the place of a call */
    Table lets;    /* the names of the locals that are withheld */
    Table let_places;
    bool has_gap; /* it has lost something that left no hole in its place */
} Blanker;

static const char *place_of(Span span)
{
    return span.source->text + span.start;
}

static const Reference **references_by_offset(const Program *solution)
{
    const Reference **references = NEW_ARRAY(const Reference *, solution->root->source->length + 1);
    for (size_t i = 0; i < solution->references.count; i++) {
        const Reference *reference = &solution->references.items[i];
        if (reference->use.source == solution->root->source &&
            (reference->declaration || !references[reference->use.start]))
            references[reference->use.start] = reference;
    }
    return references;
}

static bool is_blanked(const Blanker *blanker, const Decl *decl)
{
    bool is_chosen = blanker->options.only.count == 0;
    for (size_t i = 0; decl->kind == DECL_PROOF && i < blanker->options.only.count; i++)
        is_chosen |= string_equal(blanker->options.only.items[i], decl->name.text);
    return decl->kind == DECL_PROOF && is_chosen;
}

static void keep_named(Blanker *blanker, Span span)
{
    for (size_t i = span.start; i < span.end; i++)
        if (blanker->references[i] && blanker->references[i]->declaration)
            table_put(&blanker->kept, blanker->references[i]->declaration, blanker->references[i]->declaration);
}

static void keep_named_in(Blanker *blanker, const Expr *expr)
{
    if (expr)
        keep_named(blanker, expr->span);
}

static void keep_named_in_all(Blanker *blanker, ExprVec exprs)
{
    for (size_t i = 0; i < exprs.count; i++)
        keep_named(blanker, exprs.items[i]->span);
}

static void keep_named_by_code(Blanker *blanker, Block block)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        if (stmt->kind != STMT_ANNOTATION && stmt->kind != STMT_LET)
            keep_named_in(blanker, stmt->expr);
        keep_named_in_all(blanker, stmt->values);
        for (size_t j = 0; j < stmt->targets.count; j++)
            keep_named_in(blanker, stmt->targets.items[j].index);
        if (stmt->action) {
            keep_named_in(blanker, stmt->action->index);
            keep_named_in(blanker, stmt->action->value);
            keep_named_in_all(blanker, stmt->action->arguments);
        }
        for (size_t j = 0; j < stmt->blocks.count; j++)
            keep_named_by_code(blanker, stmt->blocks.items[j]);
    }
}

/* Nothing needs a later declaration, so one pass from the end finds all that stays. */
static void choose_kept(Blanker *blanker, const Directives *directives)
{
    DeclarationVec all = blanker->solution->declarations;
    for (size_t i = all.count; i-- > 0;) {
        const Declaration *declaration = all.items[i];
        const Decl *decl = declaration->syntax;
        bool is_own = decl->span.source == blanker->solution->root->source;
        if (is_own && decl_is_auxiliary(decl) && !table_get(&directives->given, decl) &&
            !table_get(&blanker->kept, declaration))
            continue;
        table_put(&blanker->kept, declaration, declaration);
        if (is_own && is_blanked(blanker, decl)) {
            keep_named(blanker, span_join(decl->name.span, decl->post.span));
            keep_named_by_code(blanker, decl->statements);
            continue;
        }
        for (size_t j = 0; j < declaration->rests_on.count; j++)
            table_put(&blanker->kept, declaration->rests_on.items[j], declaration->rests_on.items[j]);
    }
}

static bool is_given_away(const Blanker *blanker, Span ghost)
{
    bool names_withheld = false;
    for (size_t i = ghost.start; i < ghost.end; i++) {
        const Reference *reference = blanker->references[i];
        if (reference && reference->declaration && decl_is_auxiliary(reference->declaration->syntax))
            names_withheld |= !table_get(&blanker->kept, reference->declaration);
        else if (reference && reference->definition.source)
            names_withheld |= table_get(&blanker->let_places, place_of(reference->definition)) != NULL;
    }
    return blanker->options.blanks_ghosts || names_withheld;
}

static void withhold_local(Blanker *blanker, Name name)
{
    table_put_string(&blanker->lets, name.text, name.text);
    table_put(&blanker->let_places, place_of(name.span), name.text);
}

static const Expr hole = {.kind = EXPR_HOLE, .depth = 1};
static const Ghost ghost_hole = {.kind = GHOST_HOLE, .depth = 1};
static const Stmt annotation_hole = {.kind = STMT_ANNOTATION, .depth = 1, .expr = &hole};

/* A bare name gives little away. Anything more is part of the answer. */
static ExprVec blank_logicals(const Blanker *blanker, ExprVec given, const Proof *callee)
{
    ExprVec logicals = {0};
    for (size_t i = 0; i < given.count; i++) {
        bool stays = given.items[i]->kind == EXPR_NAME && !is_given_away(blanker, given.items[i]->span);
        VEC_PUSH(&logicals, stays ? given.items[i] : &hole);
    }
    /* Those that were left out may have been found among the `let`s. */
    BinderVec binders = callee->syntax->logicals;
    size_t place = 0;
    for (size_t i = 0; i < binders.count; i++)
        for (size_t j = 0; j < binders.items[i].names.count; j++, place++)
            while (table_get_string(&blanker->lets, binders.items[i].names.items[j].text) && logicals.count <= place)
                VEC_PUSH(&logicals, &hole);
    return logicals;
}

static const Action *blank_call(Blanker *blanker, const Action *original, const Proof *callee)
{
    Action *call = memory_copy(original, sizeof *original);
    blanker->has_gap |= call->frame.formula || call->keeping.formula;
    call->frame = call->keeping = (Braced){0};
    call->logicals = blank_logicals(blanker, original->logicals, callee);
    bool hides_couplings = false;
    for (size_t i = 0; i < original->couplings.count; i++)
        hides_couplings |= is_given_away(blanker, original->couplings.items[i]->span);
    if (hides_couplings) {
        call->couplings = (GhostVec){0};
        VEC_PUSH(&call->couplings, &ghost_hole);
    }
    return call;
}

static Block blank_block(Blanker *blanker, Block block, bool is_whole_body);

/* NULL if nothing is left of it. */
static const Stmt *blank_statement(Blanker *blanker, const Stmt *original)
{
    if (original->kind == STMT_LET)
        withhold_local(blanker, original->name);
    if (original->kind == STMT_LET || original->kind == STMT_USE) {
        blanker->has_gap = true;
        return NULL;
    }
    Stmt *stmt = memory_copy(original, sizeof *stmt);
    if (stmt->kind == STMT_ANNOTATION)
        stmt->expr = &hole;
    if (stmt->measure_name.text)
        withhold_local(blanker, stmt->measure_name);
    stmt->measure = stmt->measure ? &hole : NULL;
    stmt->measure_name = (Name){0};
    const Proof *callee = table_get(&blanker->callees, place_of(stmt->span));
    if (callee && stmt->action)
        stmt->action = blank_call(blanker, stmt->action, callee);
    stmt->blocks = (Stmt){0}.blocks;
    for (size_t i = 0; i < original->blocks.count; i++) {
        Block inner = blank_block(blanker, original->blocks.items[i], false);
        VEC_PUSH(&stmt->blocks, inner);
    }
    if (stmt->ghost && is_given_away(blanker, stmt->ghost->span))
        stmt->ghost = &ghost_hole;
    bool is_empty = stmt->blocks.count == 1 && stmt->blocks.items[0].count == 0 && !stmt->ghost;
    return stmt->kind == STMT_SECTION && is_empty ? NULL : stmt;
}

static void end_with_annotation(Block *block)
{
    if (block->count == 0 || block->items[block->count - 1]->kind != STMT_ANNOTATION)
        VEC_PUSH(block, &annotation_hole);
}

/* A call of a part that has lost its `keeping` must stand directly between two annotations. */
static Block blank_block(Blanker *blanker, Block block, bool is_whole_body)
{
    Block blanked = {0};
    bool wants_annotation = false;
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = blank_statement(blanker, block.items[i]);
        if (!stmt)
            continue;
        bool had_keeping = block.items[i]->action && block.items[i]->action->keeping.formula;
        if (had_keeping || (wants_annotation && stmt->kind != STMT_ANNOTATION))
            end_with_annotation(&blanked);
        VEC_PUSH(&blanked, stmt);
        wants_annotation = had_keeping;
    }
    if (wants_annotation && !is_whole_body)
        end_with_annotation(&blanked);
    return blanked;
}

/* No path is checked from a hole, and all annotations are holes. So one at the start keeps a gap from being refuted. */
static const Decl *blank_proof(Blanker *blanker, const Declaration *declaration)
{
    blanker->callees = blanker->lets = blanker->let_places = (Table){0};
    NodeVec calls = proof_calls(declaration->proof);
    for (size_t i = 0; i < calls.count; i++)
        table_put(&blanker->callees, place_of(calls.items[i]->span), calls.items[i]->call.callee);
    blanker->has_gap = false;
    DeclarationVec invariants = declaration->proof->invariant_declarations;
    for (size_t i = 0; i < invariants.count; i++)
        blanker->has_gap |= !table_get(&blanker->kept, invariants.items[i]);
    Block body = blank_block(blanker, declaration->syntax->statements, true);
    Decl *proof = memory_copy(declaration->syntax, sizeof *proof);
    proof->statements = (Block){0};
    if (blanker->has_gap && (body.count == 0 || body.items[0]->kind != STMT_ANNOTATION))
        VEC_PUSH(&proof->statements, &annotation_hole);
    for (size_t i = 0; i < body.count; i++)
        VEC_PUSH(&proof->statements, body.items[i]);
    return proof;
}

Handout handout_make(const Program *solution, const Directives *directives, HandoutOptions options)
{
    Blanker blanker = {.solution = solution, .options = options, .references = references_by_offset(solution)};
    choose_kept(&blanker, directives);
    Table by_syntax = {0};
    PrintOptions print = {.spelling = options.is_ascii ? SPELLING_ASCII : SPELLING_UNICODE};
    for (size_t i = 0; i < solution->declarations.count; i++) {
        const Decl *decl = solution->declarations.items[i]->syntax;
        table_put(&by_syntax, decl, solution->declarations.items[i]);
        if (decl->name.text)
            VEC_PUSH(&print.imported_names, decl->name.text);
    }
    Handout handout = {0};
    SyntaxFile file = {.source = solution->root->source};
    for (size_t i = 0; i < directives->comments.count; i++)
        VEC_PUSH(&file.comments, directives->comments.items[i]);
    for (size_t i = 0; i < solution->root->declarations.count; i++) {
        const Decl *decl = solution->root->declarations.items[i];
        const Declaration *declaration = table_get(&by_syntax, decl);
        if (declaration && !table_get(&blanker.kept, declaration))
            VEC_PUSH(&handout.withheld, declaration);
        else
            VEC_PUSH(&file.declarations,
                     declaration && is_blanked(&blanker, decl) ? blank_proof(&blanker, declaration) : decl);
    }
    handout.text = print_file(&file, print);
    return handout;
}
