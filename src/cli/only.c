/* --only: choosing declarations by name. */
#include "cli/cli.h"

#include "hoarfrost/printer.h"

#include <string.h>

/* So that `sigma` finds `σ`. */
static const char *canonical(const char *name)
{
    const char *valid = terminal_text(name, (Style){0});
    LexemeVec lexemes = syntax_lexemes(source_new("", valid, strlen(valid)));
    return lexemes.count == 1 && lexemes.items[0].class == LEXEME_NAME ? lexemes.items[0].ascii : name;
}

static const Declaration *declaration_named(const Program *program, const char *name)
{
    for (size_t i = 0; i < program->declarations.count; i++) {
        const char *declared = program->declarations.items[i]->syntax->name.text;
        if (declared && string_equal(declared, name))
            return program->declarations.items[i];
    }
    return NULL;
}

static Report *report_lacking(const Program *program, const char *name)
{
    StringVec names = {0};
    for (size_t i = 0; i < program->declarations.count; i++)
        if (program->declarations.items[i]->syntax->name.text)
            VEC_PUSH(&names, program->declarations.items[i]->name);
    const char *nearest = string_nearest(name, names);
    Report *report = NEW(Report);
    report->source = source_new(program->root->source->path, "", 0);
    diagnostics_error(&report->diagnostics, (Span){report->source, 0, 0}, "%s declares no `%s`%s", report->source->path,
                      name, nearest ? string_format("; did you mean `%s`?", nearest) : "");
    return report;
}

Report *report_only(Report *report, StringVec names, DeclarationVec *chosen)
{
    if (!report->program || names.count == 0)
        return report;
    for (size_t i = 0; i < names.count; i++) {
        const Declaration *declaration = declaration_named(report->program, canonical(names.items[i]));
        /* A static error may be why the name is missing, and is the better thing to report. */
        if (!declaration && report->program->errors.count == 0)
            return report_lacking(report->program, names.items[i]);
        if (declaration)
            VEC_PUSH(chosen, declaration);
    }
    report_select(report, *chosen);
    return report;
}
