/* From a path to a report that is ready to be checked. */
#include "hoarfrost/check.h"

#include "hoarfrost/syntax.h"

Report *report_from_program(const Program *program)
{
    Report *report = NEW(Report);
    *report = (Report){.source = program->root->source, .program = program, .checked = program->declarations};
    return report;
}

Report *report_from_source(const Source *source, const Imports *imports)
{
    Diagnostics errors = {0};
    const SyntaxFile *file = shared_parse(imports->shared, source, &errors);
    return report_from_program(program_load(file, errors, imports));
}

Report *report_load(const char *path, const Imports *imports)
{
    const char *problem = NULL;
    const Source *source = source_read(path, &problem);
    if (source)
        return report_from_source(source, imports);
    Report *report = NEW(Report);
    report->source = source_new(path, "", 0);
    diagnostics_error(&report->diagnostics, (Span){report->source, 0, 0}, "%s %s", path, problem);
    return report;
}

void report_select(Report *report, DeclarationVec targets)
{
    Table needed = {0};
    for (size_t i = 0; i < targets.count; i++)
        declaration_mark_foundations(targets.items[i], &needed);
    DeclarationVec all = report->checked;
    report->checked = (DeclarationVec){0};
    for (size_t i = 0; i < all.count; i++)
        if (table_get(&needed, all.items[i]))
            VEC_PUSH(&report->checked, all.items[i]);
}

Status report_exit_status(const Report *report)
{
    return report->has_failure ? STATUS_FAILED : report->status;
}

Status status_worse(Status left, Status right)
{
    static const int rank[] = {
        [STATUS_PROVED] = 0, [STATUS_UNKNOWN] = 1, [STATUS_REFUTED] = 2, [STATUS_INVALID] = 3, [STATUS_FAILED] = 4};
    return rank[left] >= rank[right] ? left : right;
}
