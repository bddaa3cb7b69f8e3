/* From a solution to its handout. */
#include "hoarfrost/exercise.h"

#include "grade/statement.h"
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

typedef struct {
    const Program *solution;
    HandoutOptions options;
    Resolution resolution;
    Table kept;   /* Declarations */
    Table lets;   /* the names of the `let`s of the proof in hand */
    bool has_gap; /* the proof in hand has lost something that left no hole in its place */
} Blanker;

static bool is_blanked(const Blanker *blanker, const Decl *decl)
{
    bool is_chosen = blanker->options.only.count == 0;
    for (size_t i = 0; decl->kind == DECL_PROOF && i < blanker->options.only.count; i++)
        is_chosen |= string_equal(blanker->options.only.items[i], decl->name.text);
    return decl->kind == DECL_PROOF && is_chosen;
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
        DeclarationVec needed = is_own && is_blanked(blanker, decl) ? statement_of(decl, &blanker->resolution).named
                                                                    : declaration->rests_on;
        for (size_t j = 0; j < needed.count; j++)
            table_put(&blanker->kept, needed.items[j], needed.items[j]);
    }
}

static bool is_withheld(const Blanker *blanker, Name name)
{
    const Declaration *declaration = resolution_find(&blanker->resolution, name.text);
    return table_get_string(&blanker->lets, name.text) || (declaration && !table_get(&blanker->kept, declaration));
}

static bool names_withheld(const Blanker *blanker, const Expr *expr)
{
    if (!expr)
        return false;
    bool names_one = expr->kind == EXPR_NAME && is_withheld(blanker, expr->name);
    for (size_t i = 0; i < expr->operands.count; i++)
        names_one |= names_withheld(blanker, expr->operands.items[i]);
    for (size_t i = 0; i < expr->binders.count; i++)
        names_one |= names_withheld(blanker, expr->binders.items[i].range);
    return names_one;
}

static bool ghost_names_withheld(const Blanker *blanker, const Ghost *ghost)
{
    if (!ghost)
        return false;
    bool names_one = names_withheld(blanker, ghost->condition);
    for (size_t i = 0; i < ghost->arguments.count; i++)
        names_one |= names_withheld(blanker, ghost->arguments.items[i]);
    return names_one || ghost_names_withheld(blanker, ghost->consequent) ||
           ghost_names_withheld(blanker, ghost->alternative);
}

static const Expr hole = {.kind = EXPR_HOLE, .depth = 1};
static const Ghost ghost_hole = {.kind = GHOST_HOLE, .depth = 1};

/* A bare name gives little away. Anything more is part of the answer. */
static const Expr *blank_logical(const Blanker *blanker, const Expr *argument)
{
    bool stays = !blanker->options.blanks_ghosts && argument->kind == EXPR_NAME && !names_withheld(blanker, argument);
    return stays ? argument : &hole;
}

static const Action *blank_call(Blanker *blanker, const Action *original)
{
    Action *call = memory_copy(original, sizeof *original);
    blanker->has_gap |= call->frame.formula != NULL;
    call->frame = (Braced){0};
    call->logicals = (ExprVec){0};
    for (size_t i = 0; i < original->logicals.count; i++)
        VEC_PUSH(&call->logicals, blank_logical(blanker, original->logicals.items[i]));

    /* Those that were left out may have been found among the `let`s. */
    const Declaration *callee = resolution_callee(&blanker->resolution, call);
    BinderVec binders = callee ? callee->syntax->logicals : (BinderVec){0};
    size_t place = 0;
    for (size_t i = 0; i < binders.count; i++)
        for (size_t j = 0; j < binders.items[i].names.count; j++, place++)
            while (table_get_string(&blanker->lets, binders.items[i].names.items[j].text) &&
                   call->logicals.count <= place)
                VEC_PUSH(&call->logicals, &hole);
    return call;
}

static Block blank_block(Blanker *blanker, Block block)
{
    Block blanked = {0};
    for (size_t i = 0; i < block.count; i++) {
        Stmt *stmt = memory_copy(block.items[i], sizeof *stmt);
        if (stmt->kind == STMT_LET) {
            table_put_string(&blanker->lets, stmt->name.text, stmt);
            blanker->has_gap = true;
            continue;
        }
        if (stmt->kind == STMT_ANNOTATION)
            stmt->expr = &hole;
        if (stmt->ghost && (blanker->options.blanks_ghosts || ghost_names_withheld(blanker, stmt->ghost)))
            stmt->ghost = &ghost_hole;
        if (stmt->action && stmt->action->kind == ACTION_CALL)
            stmt->action = blank_call(blanker, stmt->action);
        stmt->blocks = (Stmt){0}.blocks;
        for (size_t j = 0; j < block.items[i]->blocks.count; j++) {
            Block inner = blank_block(blanker, block.items[i]->blocks.items[j]);
            VEC_PUSH(&stmt->blocks, inner);
        }
        VEC_PUSH(&blanked, stmt);
    }
    return blanked;
}

/* No path is checked from a hole, and all annotations are holes. So one at the start keeps a gap from being refuted. */
static const Decl *blank_proof(Blanker *blanker, const Declaration *declaration)
{
    blanker->lets = (Table){0};
    blanker->has_gap = false;
    DeclarationVec invariants = declaration->proof->invariant_declarations;
    for (size_t i = 0; i < invariants.count; i++)
        blanker->has_gap |= !table_get(&blanker->kept, invariants.items[i]);
    Block body = blank_block(blanker, declaration->syntax->statements);
    Decl *proof = memory_copy(declaration->syntax, sizeof *proof);
    proof->statements = (Block){0};
    static const Stmt opening = {.kind = STMT_ANNOTATION, .depth = 1, .expr = &hole};
    if (blanker->has_gap && (body.count == 0 || body.items[0]->kind != STMT_ANNOTATION))
        VEC_PUSH(&proof->statements, &opening);
    for (size_t i = 0; i < body.count; i++)
        VEC_PUSH(&proof->statements, body.items[i]);
    return proof;
}

Handout handout_make(const Program *solution, const Directives *directives, HandoutOptions options)
{
    Blanker blanker = {.solution = solution, .options = options, .resolution = resolution_of(solution)};
    choose_kept(&blanker, directives);
    Handout handout = {0};
    SyntaxFile file = {.source = solution->root->source};
    for (size_t i = 0; i < directives->comments.count; i++)
        VEC_PUSH(&file.comments, directives->comments.items[i]);
    for (size_t i = 0; i < solution->root->declarations.count; i++) {
        const Decl *decl = solution->root->declarations.items[i];
        const Declaration *declaration = resolution_find(&blanker.resolution, decl->name.text);
        if (declaration && !table_get(&blanker.kept, declaration))
            VEC_PUSH(&handout.withheld, declaration);
        else
            VEC_PUSH(&file.declarations,
                     declaration && is_blanked(&blanker, decl) ? blank_proof(&blanker, declaration) : decl);
    }
    PrintOptions print = {.spelling = options.is_ascii ? SPELLING_ASCII : SPELLING_UNICODE};
    for (size_t i = 0; i < solution->declarations.count; i++)
        VEC_PUSH(&print.imported_names, solution->declarations.items[i]->syntax->name.text);
    handout.text = print_file(&file, print);
    return handout;
}
