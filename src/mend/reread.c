/* Reading the proof's file again, with other annotations. */
#include "mend/mend.h"

#include <string.h>

static Report *read_edited(const MendRequest *request, Replacements edits)
{
    const Source *source = request->proof->syntax->span.source;
    const char *text = replacements_apply(source, edits);
    return report_from_source(source_new(source->path, text, strlen(text)), request->imports);
}

static const Declaration *namesake(const Program *program, const Proof *proof)
{
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        if (declaration->proof && declaration->syntax->span.source == program->root->source &&
            string_equal(declaration->syntax->name.text, proof->syntax->name.text))
            return declaration;
    }
    return NULL;
}

const Declaration *reread_proof(const MendRequest *request, const char *preamble, Replacements edits,
                                const Program **program)
{
    Span span = request->proof->syntax->span;
    Replacements all = {0};
    VEC_PUSH(&all, (Replacement){{span.source, span.start, span.start}, preamble});
    for (size_t i = 0; i < edits.count; i++)
        VEC_PUSH(&all, edits.items[i]);
    VEC_PUSH(&all, (Replacement){{span.source, span.end, span.source->length}, "\n"});
    *program = read_edited(request, all)->program;
    return namesake(*program, request->proof);
}

bool edits_are_proved(const MendRequest *request, Replacements edits)
{
    Report *report = read_edited(request, edits);
    const Declaration *declaration = namesake(report->program, request->proof);
    if (!declaration || declaration->is_broken ||
        report->program->errors.count > request->report->program->errors.count)
        return false;
    report->checked = (DeclarationVec){0};
    VEC_PUSH(&report->checked, declaration);
    /* As `check` will, once the edits are made. */
    Checker checker = {.options = request->checker->options, .skips_vacuity = true};
    checker_learn(&checker, request->report);
    checker_run(&checker, (Reports){&report, 1, 0});
    return report->refuted == 0 && report->unknown == 0;
}
