#include "cli/teach.h"

static void refuse_errors(Diagnostics errors, Style style)
{
    for (size_t i = 0; i < errors.count; i++)
        fputs(diagnostic_text(errors.items[i], style), stderr);
    if (errors.count > 0)
        finish(STATUS_INVALID);
}

DeclarationVec own_proofs(const Program *program)
{
    DeclarationVec own = own_declarations(program);
    DeclarationVec proofs = {0};
    for (size_t i = 0; i < own.count; i++)
        if (own.items[i]->proof)
            VEC_PUSH(&proofs, own.items[i]);
    return proofs;
}

const Program *teacher_load(const char *path, const Settings *settings, Directives *directives)
{
    Style style = {.is_ascii = settings->is_ascii};
    const Report *report = report_load(path, &settings->imports);
    if (!report->program) {
        refuse_errors(report->diagnostics, style);
        finish(STATUS_INVALID);
    }
    refuse_errors(report->program->errors, style);
    *directives = directives_read(report->program->root);
    refuse_errors(directives->errors, style);
    if (own_proofs(report->program).count == 0) {
        complain("%s has no proof, so it sets no exercise", path);
        finish(STATUS_INVALID);
    }
    return report->program;
}

const Exercise *teacher_exercise(const Program *program, const Directives *directives, Settings *settings)
{
    const Exercise *exercise = exercise_new(program, directives, &settings->imports);
    Report *report = exercise->report;
    refuse_errors(report->program->errors, (Style){0});
    checker_run(&settings->checker, (Reports){&report, 1, 0});
    settings->checker.skips_vacuity = true;
    return exercise;
}

void teacher_warn(Settings *settings, const Exercise *exercise, const Program *program)
{
    Diagnostics diagnostics = exercise->report->diagnostics;
    for (size_t i = 0; i < diagnostics.count; i++) {
        const Diagnostic *diagnostic = diagnostics.items[i];
        if (diagnostic->kind != KIND_HOLE)
            complain("warning: in the exercise itself, %s [%s]: %s", diagnostic->message, kind_name(diagnostic->kind),
                     span_excerpt(diagnostic->part));
    }
    StringVec giveaways = exercise_giveaways(program, exercise->imports, &settings->checker);
    for (size_t i = 0; i < giveaways.count; i++)
        complain("warning: in the exercise itself, `{ false }` in each hole of `%s` would earn its points [%s]",
                 giveaways.items[i], kind_name(KIND_VACUOUS));
}
