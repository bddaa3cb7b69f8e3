/* `check --against`: what `grade` will say of a student's own files. */
#include "cli/teach.h"

#include "hoarfrost/sheet.h"
#include "hoarfrost/syntax.h"

static const Grade *grade_file(const Grading *grading, Assessor *assessor, const char *path)
{
    const char *problem = NULL;
    const Source *source = source_read(path, &problem);
    if (!source)
        return grade_for_all(grading, STANDING_INVALID, problem);
    Job *job = NEW(Job);
    text_append(&job->bytes, source->text);
    assess(assessor, (Jobs){&job, 1, 0});
    return job->grade;
}

Status check_against(Against against, Settings *settings, StringVec paths)
{
    Directives directives;
    const Program *program = teacher_load(against.handout, settings, &directives);
    settings->checker.skips_vacuity = true;
    const Exercise *exercise = teacher_exercise(program, &directives, settings);
    progress_clear();
    Style style = settings_style(settings);
    Grading grading = {exercise, &settings->checker, DEFAULT_BUDGET, .style = {.is_ascii = style.is_ascii},
                       .is_independent = against.is_independent};
    Assessor *assessor = assessor_new(&grading, settings->checker.options.jobs);
    const SheetFormat *format = against.wants_json ? &sheet_json : &sheet_text;
    Sheet sheet = {.stream = stdout, .style = grading.style, .exercise = exercise};
    Status status = STATUS_PROVED;
    if (format->begin)
        format->begin(&sheet);
    for (size_t i = 0; i < paths.count; i++) {
        const Grade *grade = grade_file(&grading, assessor, paths.items[i]);
        Student student = {{.name = paths.items[i]}, {&(Submission){.path = paths.items[i]}, 1, 0}};
        sheet_add(&sheet, format,
                  &(Result){&student, {&grade, 1, 0}, 0, grade_score(exercise, grade), grade_needs_review(grade)});
        status = status_worse(status, grade_status(exercise, grade));
    }
    format->end(&sheet);
    return status;
}
