/* The format for programs. doc/commands.md lists its fields, which later versions keep. */
#include "hoarfrost/report.h"

#include "hoarfrost/counterexample.h"
#include "hoarfrost/diagnosis.h"

static json_t *strings_json(StringVec strings)
{
    json_t *array = json_array();
    for (size_t i = 0; i < strings.count; i++)
        json_array_append_new(array, json_text(strings.items[i]));
    return array;
}

static void set_optional(json_t *object, const char *key, const char *text)
{
    if (text)
        json_object_set_new(object, key, json_text(text));
}

static json_t *states_json(const Counterexample *counterexample)
{
    json_t *states = json_array();
    for (size_t column = 0; column < counterexample->columns.count && counterexample->rows.count > 0; column++) {
        json_t *values = json_object();
        for (size_t i = 0; i < counterexample->rows.count; i++) {
            const Row *row = &counterexample->rows.items[i];
            set_optional(values, row->label,
                         row->values.items[column] ? value_string(row->values.items[column], row->type) : NULL);
        }
        json_array_append_new(states, json_pack("{s:o s:o}", "label", json_text(counterexample->columns.items[column]),
                                                "values", values));
    }
    return states;
}

static json_t *counterexample_json(const Counterexample *counterexample)
{
    json_t *json = json_object();
    set_optional(json, "reason", counterexample->reason);
    set_optional(json, "event", counterexample->event);
    set_optional(json, "law", counterexample->law);
    json_t *values = json_object();
    for (size_t i = 0; i < counterexample->givens.count; i++) {
        Given given = counterexample->givens.items[i];
        set_optional(values, given.label, value_string(given.value, given.type));
    }
    json_object_set_new(json, "values", values);
    json_object_set_new(json, "states", states_json(counterexample));
    json_t *tables = json_array();
    for (size_t i = 0; i < counterexample->tables.count; i++) {
        const OperationTable *table = &counterexample->tables.items[i];
        json_t *rows = json_array();
        for (size_t j = 0; j < table->rows.count; j++)
            json_array_append_new(rows, strings_json(table->rows.items[j]));
        json_array_append_new(tables, json_pack("{s:o s:o}", "name", json_text(table->title), "rows", rows));
    }
    json_object_set_new(json, "tables", tables);
    return json;
}

static json_t *span_json(Span span)
{
    Position start = span_start(span);
    Position end = span_end(span);
    return json_pack("{s:I s:I s:I s:I}", "line", (json_int_t)start.line, "column", (json_int_t)start.column,
                     "end_line", (json_int_t)end.line, "end_column", (json_int_t)end.column);
}

static json_t *named_values_json(NamedValues values)
{
    json_t *json = json_object();
    for (size_t i = 0; i < values.count; i++)
        set_optional(json, values.items[i].label, values.items[i].value);
    return json;
}

static json_t *place_json(Span span)
{
    json_t *json = span_json(span);
    set_optional(json, "path", span.source->path);
    return json;
}

static json_t *diagnosis_json(const Diagnosis *diagnosis)
{
    const Trace *run = &diagnosis->run;
    json_t *steps = json_array();
    for (size_t i = 0; i < run->steps.count; i++) {
        json_t *step = place_json(run->steps.items[i].span);
        set_optional(step, "thread", run->threads.items[run->steps.items[i].thread]);
        set_optional(step, "action", step_text(run->steps.items[i]));
        json_object_set_new(step, "values", named_values_json(run->steps.items[i].changes));
        json_array_append_new(steps, step);
    }
    json_t *edits = json_array();
    for (size_t i = 0; i < diagnosis->edits.count; i++) {
        json_t *edit = span_json(diagnosis->edits.items[i].span);
        set_optional(edit, "text", diagnosis->edits.items[i].text);
        json_array_append_new(edits, edit);
    }
    json_t *json =
        json_pack("{s:s s:o s:o s:o s:o}", "blame", blame_name(diagnosis->blame), "summary",
                  json_text(diagnosis->summary), "run", steps, "edits", edits, "notes", strings_json(diagnosis->notes));
    if (run->fault) {
        json_t *fault = place_json(run->place);
        set_optional(fault, "message", run->fault);
        json_object_set_new(json, "start", named_values_json(run->start));
        json_object_set_new(json, "fault", fault);
    }
    return json;
}

json_t *diagnostic_json(const Diagnostic *diagnostic)
{
    Position start = span_start(diagnostic->span);
    json_t *json =
        json_pack("{s:o s:I s:I s:s s:s}", "path", json_text(diagnostic->span.source->path), "line",
                  (json_int_t)start.line, "column", (json_int_t)start.column, "severity",
                  diagnostic->severity == SEVERITY_ERROR ? "error" : "warning", "kind", kind_name(diagnostic->kind));
    set_optional(json, "verdict", diagnostic->verdict == VERDICT_NONE ? NULL : verdict_name(diagnostic->verdict));
    set_optional(json, "message", diagnostic->message);
    json_object_set_new(json, "span", span_json(diagnostic->part));
    json_object_set_new(json, "notes", strings_json(diagnostic->notes));
    json_object_set_new(json, "counterexample",
                        diagnostic->counterexample ? counterexample_json(diagnostic->counterexample) : json_null());
    if (diagnostic->diagnosis)
        json_object_set_new(json, "diagnosis", diagnosis_json(diagnostic->diagnosis));
    return json;
}

static json_t *diagnostics_json(Diagnostics diagnostics)
{
    json_t *array = json_array();
    for (size_t i = 0; i < diagnostics.count; i++)
        json_array_append_new(array, diagnostic_json(diagnostics.items[i]));
    return array;
}

static json_t *test_json(const MarkResult *test)
{
    json_t *missing = json_array();
    for (size_t i = 0; i < test->missing.count; i++) {
        const Mark *mark = &test->missing.items[i];
        json_array_append_new(missing, json_pack("{s:I s:o}", "line", (json_int_t)span_start(mark->comment).line,
                                                 "kind", json_text(mark->name)));
    }
    return json_pack("{s:b s:o s:o}", "passed", (int)test->has_passed, "missing", missing, "unexpected",
                     diagnostics_json(test->unexpected));
}

static json_t *declarations_json(const Report *report)
{
    json_t *array = json_array();
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        Verdict verdict = report_verdict(report, declaration);
        Span span = declaration->syntax->span;
        if (span.source == report->source)
            json_array_append_new(array, json_pack("{s:o s:I s:s}", "name", json_text(declaration->name), "line",
                                                   (json_int_t)span_start(span).line, "status",
                                                   verdict == VERDICT_NONE ? "invalid" : verdict_name(verdict)));
    }
    return array;
}

static void begin(Output *output)
{
    fputs("{\"version\": 1, \"files\": [", output->stream);
}

static void write_file(Output *output, const Report *report, const MarkResult *test)
{
    json_t *json =
        json_pack("{s:o s:s s:{s:I s:I s:I} s:o s:o}", "path", json_text(report->source->path), "status",
                  status_name(report->status), "obligations", "proved", (json_int_t)report->proved, "refuted",
                  (json_int_t)report->refuted, "unknown", (json_int_t)report->unknown, "diagnostics",
                  diagnostics_json(report->diagnostics), "declarations", declarations_json(report));
    if (test)
        json_object_set_new(json, "test", test_json(test));
    fputs(output->written ? ",\n" : "\n", output->stream);
    json_dumpf(json, output->stream, output->style.is_ascii ? JSON_ENSURE_ASCII : 0);
    json_decref(json);
}

static void end(Output *output)
{
    fputs("\n]", output->stream);
    if (output->is_test)
        fprintf(output->stream, ", \"passed\": %zu, \"failed\": %zu", output->written - output->failed, output->failed);
    fputs("}\n", output->stream);
}

const Format format_json = {"json", begin, write_file, end};
