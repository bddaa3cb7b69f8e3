/* Whether an exercise can be passed by claiming that nothing is ever reached. This tries it. */
#include "hoarfrost/grade.h"

static const Expr absurd = {.kind = EXPR_FALSE, .depth = 1};
static const Expr zero = {.kind = EXPR_NUMBER, .depth = 1};
static const Ghost no_ghost = {.kind = GHOST_SKIP, .depth = 1};

static Block falsified(Block block, size_t *annotations)
{
    Block copy = {0};
    for (size_t i = 0; i < block.count; i++) {
        Stmt *stmt = memory_copy(block.items[i], sizeof *stmt);
        if (stmt->kind == STMT_ANNOTATION) {
            stmt->expr = &absurd;
            ++*annotations;
        }
        if (stmt->ghost && stmt->ghost->kind == GHOST_HOLE)
            stmt->ghost = &no_ghost;
        if (stmt->measure && stmt->measure->kind == EXPR_HOLE)
            stmt->measure = &zero;
        stmt->blocks = (Stmt){0}.blocks;
        for (size_t j = 0; j < block.items[i]->blocks.count; j++) {
            Block inner = falsified(block.items[i]->blocks.items[j], annotations);
            VEC_PUSH(&stmt->blocks, inner);
        }
        VEC_PUSH(&copy, stmt);
    }
    return copy;
}

StringVec exercise_giveaways(const Program *program, const Imports *imports, Checker *checker)
{
    SyntaxFile *file = memory_copy(&(SyntaxFile){.source = program->root->source}, sizeof *file);
    Table tried = {0};
    for (size_t i = 0; i < program->root->declarations.count; i++) {
        Decl *decl = memory_copy(program->root->declarations.items[i], sizeof *decl);
        size_t annotations = 0;
        decl->statements = falsified(decl->statements, &annotations);
        if (annotations > 0)
            table_put(&tried, decl, decl);
        VEC_PUSH(&file->declarations, decl);
    }
    Report *report = report_from_program(program_load(file, (Diagnostics){0}, imports));
    DeclarationVec own = own_declarations(report->program);
    DeclarationVec proofs = {0};
    for (size_t i = 0; i < own.count; i++) {
        if (own.items[i]->proof)
            table_put(&report->assumed, own.items[i], own.items[i]);
        if (table_get(&tried, own.items[i]->syntax))
            VEC_PUSH(&proofs, own.items[i]);
    }
    report_select(report, proofs);
    checker_run(checker, (Reports){&report, 1, 0});
    StringVec names = {0};
    for (size_t i = 0; i < proofs.count; i++)
        if (report_verdict(report, proofs.items[i]) == VERDICT_PROVED)
            VEC_PUSH(&names, proofs.items[i]->name);
    return names;
}
