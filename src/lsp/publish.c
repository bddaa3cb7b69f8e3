/* A document's diagnostics and status, as the editor hears of them. */
#include "lsp/server.h"

#include <string.h>

enum { MOST_DIAGNOSTICS = 1000, MOST_RELATED = 20 };

typedef enum { LEVEL_ERROR = 1, LEVEL_WARNING, LEVEL_INFORMATION } Level;

const char *diagnostic_story(const Diagnostic *diagnostic)
{
    const char *story = string_format("%s\n%s", terminal_text(diagnostic->message, (Style){0}),
                                      diagnostic_explanation(diagnostic, (Style){0}));
    return string_copy(story, strlen(story) - 1);
}

static Level level_of(const Diagnostic *diagnostic)
{
    return diagnostic->severity == SEVERITY_WARNING || diagnostic->verdict == VERDICT_UNKNOWN ? LEVEL_WARNING
                                                                                              : LEVEL_ERROR;
}

static json_t *entry_new(Span span, Level level, const char *code, const char *message)
{
    return json_pack("{s:o s:i s:s s:s s:o}", "range", range_json(span), "severity", (int)level, "code", code, "source",
                     "hoarfrost", "message", json_text(message));
}

json_t *related_json(const Server *server, Span span, const char *message)
{
    return json_pack("{s:o s:o}", "location", location_json(server, span), "message", json_text(message));
}

static json_t *related_of(json_t *entry)
{
    if (!json_object_get(entry, "relatedInformation"))
        json_object_set_new(entry, "relatedInformation", json_array());
    return json_object_get(entry, "relatedInformation");
}

static void relate(const Server *server, json_t *entry, Span span, const char *message)
{
    if (json_array_size(related_of(entry)) < MOST_RELATED)
        json_array_append_new(related_of(entry), related_json(server, span, message));
}

/* It begins on the line that `check` names. */
json_t *diagnostic_entry(const Server *server, const Document *document, size_t place)
{
    const Diagnostic *diagnostic = document->report->diagnostics.items[place];
    Span part = diagnostic->part;
    Span whole = diagnostic->span;
    bool is_near = part.source == whole.source &&
                   place_of(part.source, part.start).line == place_of(whole.source, whole.start).line;
    bool is_whole = part.start == whole.start && part.end == whole.end;
    json_t *entry = entry_new(is_near && !is_whole ? part : span_first_line(whole), level_of(diagnostic),
                              kind_name(diagnostic->kind), diagnostic_story(diagnostic));
    if (!is_near)
        relate(server, entry, part, "this is the part that fails");
    json_t *diagnosis = json_object_get(json_array_get(document->diagnoses, place), "related");
    if (diagnosis)
        json_array_extend(related_of(entry), diagnosis);
    return entry;
}

/* The import of the root through which an imported file was read. */
static const Decl *import_leading_to(const Program *program, const Source *source)
{
    size_t first = 0;
    while (program->inclusions.items[first].source != source)
        first++;
    const Decl *import = program->inclusions.items[first].import;
    return import->span.source == program->root->source ? import : import_leading_to(program, import->span.source);
}

/* What is wrong in imported files makes one entry at each import. It tells of the first of the worst. */
static json_t *import_entry(const Server *server, const Decl *import, Diagnostics diagnostics)
{
    const Diagnostic *worst = diagnostics.items[0];
    for (size_t i = 1; i < diagnostics.count; i++)
        worst = level_of(diagnostics.items[i]) < level_of(worst) ? diagnostics.items[i] : worst;
    const char *path = worst->span.source->path;
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *more = diagnostics.count > 1 ? string_format(" (and %zu more)", diagnostics.count - 1) : "";
    json_t *entry = entry_new(import->span, level_of(worst), kind_name(worst->kind),
                              string_format("%s:%zu: %s%s", name, span_start(worst->span).line, worst->message, more));
    for (size_t i = 0; i < diagnostics.count; i++)
        relate(server, entry, span_first_line(diagnostics.items[i]->span), diagnostics.items[i]->message);
    return entry;
}

static void add_import_entries(const Server *server, const Report *report, json_t *entries)
{
    Table groups = {0};
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        Diagnostic *diagnostic = report->diagnostics.items[i];
        if (diagnostic->span.source == report->source)
            continue;
        const Decl *import = import_leading_to(report->program, diagnostic->span.source);
        Diagnostics *group = table_get(&groups, import);
        group = group ? group : NEW(Diagnostics);
        table_put(&groups, import, group);
        VEC_PUSH(group, diagnostic);
    }
    for (size_t i = 0; i < report->program->root->declarations.count; i++) {
        const Decl *import = report->program->root->declarations.items[i];
        const Diagnostics *group = table_get(&groups, import);
        if (group)
            json_array_append_new(entries, import_entry(server, import, *group));
    }
}

static json_t *entries_of(const Server *server, const Document *document)
{
    const Report *report = document->report;
    json_t *entries = json_array();
    if (document->problem)
        json_array_append_new(entries, entry_new((Span){document->source, 0, 0}, LEVEL_ERROR, kind_name(KIND_ERROR),
                                                 string_format("this file %s", document->problem)));
    add_import_entries(server, report, entries);
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        if (diagnostic->span.source != report->source)
            continue;
        if (json_array_size(entries) < MOST_DIAGNOSTICS) {
            json_array_append_new(entries, diagnostic_entry(server, document, i));
            continue;
        }
        json_array_append_new(entries, entry_new(span_first_line(diagnostic->span), LEVEL_INFORMATION,
                                                 kind_name(KIND_ERROR), "from here on, mistakes are not shown"));
        break;
    }
    return entries;
}

/* Takes over `entries`. */
static void publish(Server *server, Document *document, json_t *entries)
{
    json_decref(document->published);
    document->published = entries;
    channel_notify(
        &server->channel, "textDocument/publishDiagnostics",
        json_pack("{s:s s:I s:O}", "uri", document->uri, "version", document->version, "diagnostics", entries));
}

void publish_diagnostics(Server *server, Document *document)
{
    json_t *entries = entries_of(server, document);
    if (document->stage == STAGE_FINAL || !json_equal(entries, document->published))
        publish(server, document, entries);
    else
        json_decref(entries);
}

void publish_nothing(Server *server, Document *document)
{
    publish(server, document, json_array());
}

void publish_status(Server *server, const Document *document, size_t solved)
{
    bool is_final = document->stage == STAGE_FINAL;
    const char *status = is_final ? status_name(report_exit_status(document->report)) : "checking";
    const char *summary = is_final ? report_summary(document->report) : status;
    if (is_final && document->problem) {
        status = status_name(STATUS_INVALID);
        summary = string_format("%s (this file %s)", status, document->problem);
    }
    channel_notify(&server->channel, "$/hoarfrost/status",
                   json_pack("{s:s s:I s:b s:s s:o s:I}", "uri", document->uri, "version", document->version, "final",
                             (int)is_final, "status", status, "summary", json_text(summary), "solved",
                             (json_int_t)solved));
}
