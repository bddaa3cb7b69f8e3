/* Reading the proof's file again, with other annotations. */
#include "mend/mend.h"

#include <string.h>

static Report *read_edited(const MendRequest *request, Replacements edits)
{
    const Source *source = request->proof->syntax->span.source;
    const char *text = replacements_apply(source, edits);
    const Source *edited = source_new(source->path, text, strlen(text));
    const Reader *reader = request->reader;
    return reader->read ? report_from_program(reader->read(reader, edited))
                        : report_from_source(edited, reader->imports);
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

typedef struct {
    Checker checker; /* first, so that a Checker is a Deputy */
    Checker *chief;
} Deputy;

static bool chief_keeps_going(Checker *checker, size_t answered, size_t asked)
{
    Checker *chief = ((Deputy *)checker)->chief;
    return !chief->keep_going || chief->keep_going(chief, answered, asked);
}

Checker *checker_for(const MendRequest *request)
{
    Deputy *deputy = NEW(Deputy);
    *deputy = (Deputy){{.options = request->checker->options, .skips_vacuity = true, .keep_going = chief_keeps_going},
                       request->checker};
    deputy->checker.options.wants_script = false;
    checker_learn(&deputy->checker, request->report);
    return &deputy->checker;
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
    /* With all the effort that `check` will have, once the edits are made. */
    return checker_run(checker_for(request), (Reports){&report, 1, 0}) && report->refuted == 0 && report->unknown == 0;
}
