/* The playground's requests: what `render`, `check --diagnose` and `check --against` do, for one text. */
#include "web/host.h"

#include "hoarfrost/diagnose.h"
#include "hoarfrost/grade.h"
#include "hoarfrost/render.h"
#include "hoarfrost/syntax.h"
#include "workers/wire.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    Text bytes;
    Imports imports;
    Checker checker;
} Request;

static void post(json_t *message)
{
    char *text = json_dumps(message, JSON_COMPACT);
    host_post(text);
    free(text);
    json_decref(message);
}

static bool post_progress(Checker *checker, size_t answered, size_t asked)
{
    (void)checker;
    post(json_pack("{s:s s:I s:I}", "type", "progress", "answered", (json_int_t)answered, "asked", (json_int_t)asked));
    return true;
}

static json_t *verdict_json(Status status, const char *summary, json_t *diagnostics, const char *page)
{
    return json_pack("{s:s s:s s:o s:o s:o}", "type", "verdict", "status", status_name(status), "summary",
                     json_text(summary), "diagnostics", diagnostics, "page", json_text(page));
}

static json_t *marks_json(const Report *report)
{
    MarkResult test = marks_compare(report);
    size_t count = report->program ? marks_of(report->program->root).count : 0;
    return json_pack("{s:I s:b s:o}", "count", (json_int_t)count, "hold", (int)test.has_passed, "summary",
                     json_text(test_summary(report, &test)));
}

static json_t *report_json(const Report *report)
{
    json_t *diagnostics = json_array();
    for (size_t i = 0; i < report->diagnostics.count; i++)
        json_array_append_new(diagnostics, diagnostic_json(report->diagnostics.items[i]));
    json_t *json =
        verdict_json(report->status, report_summary(report), diagnostics, render_html(report, (RenderOptions){0}));
    json_object_set_new(json, "marks", marks_json(report));
    return json;
}

/* The page keeps the answers from one request to the next, so that an edit asks only about what it changed. */
static json_t *answers_json(const Report *report)
{
    json_t *answers = json_object();
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        if (finding->key && finding->answer && !finding->answer->is_failure)
            json_object_set_new(answers, finding->key, json_string(answer_to_line(finding->answer)));
    }
    return json_pack("{s:s s:o}", "type", "answers", "answers", answers);
}

static void recall_answers(Checker *checker, json_t *answers)
{
    const char *key = NULL;
    json_t *line = NULL;
    json_object_foreach(answers, key, line)
    {
        Answer *answer = NEW(Answer);
        if (answer_from_line(json_string_value(line), answer))
            table_put_string(&checker->answers, key, answer);
    }
}

static void check_outline(Request *request)
{
    const char *problem = NULL;
    const Source *source = source_decode(request->path, text_string(&request->bytes), request->bytes.length, &problem);
    if (!source) {
        post(verdict_json(STATUS_INVALID, string_format("invalid: the text %s", problem), json_array(), ""));
        return;
    }
    Report *report = report_from_source(source, &request->imports);
    checker_run(&request->checker, (Reports){&report, 1, 0});
    json_t *verdict = report_json(report);
    json_object_set_new(verdict, "diagnosing", json_boolean(report_can_be_diagnosed(report)));
    post(verdict);
    /* A text with a static error has lost obligations that the next keystroke may bring back. */
    if (report->status != STATUS_INVALID)
        post(answers_json(report));
    if (!report_can_be_diagnosed(report))
        return;
    request->checker.keep_going = NULL;
    report_diagnose(&request->checker, report, &(Reader){.imports = &request->imports}, (DiagnoseOptions){0});
    post(report_json(report));
}

static void add_remarks(json_t *diagnostics, Remarks remarks, const char *path)
{
    for (size_t i = 0; i < remarks.count; i++)
        json_array_append_new(diagnostics, remark_json(remarks.items[i], path));
}

static json_t *grade_json(const Exercise *exercise, const Grade *grade, const char *path)
{
    json_t *diagnostics = json_array();
    for (size_t i = 0; i < grade->proofs.count; i++)
        add_remarks(diagnostics, grade->proofs.items[i].remarks, path);
    add_remarks(diagnostics, grade->remarks, path);
    const char *score =
        string_format("score: %s of %s", points_string(grade_score(exercise, grade)), points_string(exercise->points));
    return verdict_json(grade_status(exercise, grade), score, diagnostics, grade->page);
}

static void check_submission(Request *request, const char *handout)
{
    const Program *program = report_load(handout, &request->imports)->program;
    if (!program || program->errors.count > 0) {
        post(verdict_json(STATUS_INVALID, "invalid: the exercise itself cannot be read", json_array(), ""));
        return;
    }
    Directives directives = directives_read(program->root);
    Exercise *exercise = exercise_new(program, &directives, &request->imports);
    request->checker.skips_vacuity = true;
    checker_run(&request->checker, (Reports){&exercise->report, 1, 0});
    Grading grading = {exercise, &request->checker, DEFAULT_BUDGET, .wants_pages = true};
    Job *job = NEW(Job);
    job->bytes = request->bytes;
    assess(assessor_new(&grading, 1), (Jobs){&job, 1, 0});
    post(grade_json(exercise, job->grade, request->path));
}

void engine_check(const char *request_text)
{
    json_t *json = json_loads(request_text, JSON_ALLOW_NUL, NULL);
    Request request = {.path = json_string_value(json_object_get(json, "path")),
                       .checker = {.options = solve_defaults(), .keep_going = post_progress}};
    const json_t *text = json_object_get(json, "text");
    text_append_bytes(&request.bytes, json_string_value(text), json_string_length(text));
    const json_t *folders = json_object_get(json, "folders");
    for (size_t i = 0; i < json_array_size(folders); i++)
        VEC_PUSH(&request.imports.folders, json_string_value(json_array_get(folders, i)));
    recall_answers(&request.checker, json_object_get(json, "answers"));
    const char *handout = json_string_value(json_object_get(json, "handout"));
    if (handout)
        check_submission(&request, handout);
    else
        check_outline(&request);
}
