/* The texts that the editor has open, and what each of them imports. */
#include "lsp/server.h"

#include "hoarfrost/platform.h"
#include "hoarfrost/syntax.h"

#include <sys/stat.h>

/* The imports of one document, which note each place that they are asked about. */
typedef struct {
    Imports imports; /* first, so that an Imports is an Overlay */
    const Server *server;
    Document *importer;
} Overlay;

static const json_t *document_field(const json_t *params, const char *name)
{
    return json_object_get(json_object_get(params, "textDocument"), name);
}

Document *document_named(const Server *server, const json_t *params)
{
    const char *uri = json_string_value(document_field(params, "uri"));
    for (size_t i = 0; uri && i < server->documents.count; i++)
        if (string_equal(server->documents.items[i]->uri, uri))
            return server->documents.items[i];
    return NULL;
}

static const Document *document_at(const Server *server, const char *real_path)
{
    for (size_t i = 0; i < server->documents.count; i++) {
        const Document *document = server->documents.items[i];
        if (document->real_path && string_equal(document->real_path, real_path))
            return document;
    }
    return NULL;
}

/* Appends a JSON string as a Source must have it, with each character in its line and column. */
static void append_plain(Text *text, const json_t *string)
{
    const char *bytes = json_string_value(string);
    size_t length = json_string_length(string);
    size_t first = text->length == 0 && string_starts_with(bytes, "\uFEFF") ? sizeof "\uFEFF" - 1 : 0;
    text_append(text, first ? " " : "");
    for (size_t i = first; i < length; i++) {
        if (bytes[i] == '\0')
            text_append(text, "\uFFFD");
        else if (bytes[i] != '\r')
            text_append_char(text, bytes[i]);
        else if (bytes[i + 1] != '\n')
            text_append_char(text, '\n');
    }
}

/* `change` has a text, and perhaps the range that this replaces. NULL if it is malformed. */
static const Source *changed(const Source *source, const json_t *change)
{
    const json_t *replacement = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    size_t start = 0;
    size_t end = source->length;
    if (range && !json_is_null(range) &&
        !(position_offset(json_object_get(range, "start"), source, &start) &&
          position_offset(json_object_get(range, "end"), source, &end)))
        return NULL;
    if (!json_is_string(replacement) || start > end)
        return NULL;
    Text text = {0};
    text_append_bytes(&text, source->text, start);
    append_plain(&text, replacement);
    text_append(&text, source->text + end);
    return source_new(source->path, text_string(&text), text.length);
}

static void set_text(Server *server, Document *document, const Source *source, const json_t *params)
{
    document->source = source;
    document->version = json_integer_value(document_field(params, "version"));
    document->revision = ++server->revision;
    document->stage = STAGE_STALE;
    server->checking = NULL;
}

/* A text that is no file's gets a path of its own with no folder, so it finds its imports where the server runs. */
static const char *stand_in_path(const char *uri)
{
    Text path = {0};
    for (; *uri; uri++)
        text_append_bytes(&path, *uri == '/' ? "%2F" : uri, *uri == '/' ? 3 : 1);
    return text_string(&path);
}

bool document_open(Server *server, const json_t *params)
{
    const char *uri = json_string_value(document_field(params, "uri"));
    if (!uri)
        return false;
    const char *path = uri_path(uri);
    const Source *source =
        changed(source_new(path ? path : stand_in_path(uri), "", 0), json_object_get(params, "textDocument"));
    if (!source)
        return false;
    Document *document = document_named(server, params);
    if (!document) {
        document = NEW(Document);
        *document = (Document){
            .uri = string_format("%s", uri), .real_path = path ? path_resolve(path) : NULL, .published = json_array()};
        VEC_PUSH(&server->documents, document);
    }
    set_text(server, document, source, params);
    return true;
}

bool document_change(Server *server, const json_t *params)
{
    Document *document = document_named(server, params);
    const json_t *changes = json_object_get(params, "contentChanges");
    const Source *source = document && json_is_array(changes) ? document->source : NULL;
    for (size_t i = 0; source && i < json_array_size(changes); i++)
        source = changed(source, json_array_get(changes, i));
    if (source)
        set_text(server, document, source, params);
    return source != NULL;
}

bool document_close(Server *server, const json_t *params)
{
    Document *document = document_named(server, params);
    if (!document)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < server->documents.count; i++)
        if (server->documents.items[i] != document)
            server->documents.items[kept++] = server->documents.items[i];
    server->documents.items[--server->documents.count] = NULL;
    if (server->checking == document)
        server->checking = NULL;
    publish_nothing(server, document);
    json_decref(document->published);
    json_decref(document->diagnoses);
    return true;
}

/* It differs whenever what an import would read there does. */
static const char *stamp_of(const Server *server, const char *real_path)
{
    const Document *document = document_at(server, real_path);
    if (document)
        return string_format("revision %zu", document->revision);
    struct stat status;
    if (stat(real_path, &status) != 0)
        return "absent";
    struct timespec changed = change_time(&status);
    return string_format("%ju %jd %jd.%ld", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                         (intmax_t)changed.tv_sec, changed.tv_nsec);
}

void documents_review(Server *server)
{
    for (size_t i = 0; i < server->documents.count; i++) {
        Document *document = server->documents.items[i];
        for (size_t j = 0; document->stage != STAGE_STALE && j < document->dependencies.count; j++) {
            Dependency dependency = document->dependencies.items[j];
            if (!string_equal(stamp_of(server, dependency.real_path), dependency.stamp)) {
                document->stage = STAGE_STALE;
                server->checking = NULL;
            }
        }
    }
}

static const Source *unsaved_text(const Imports *imports, const char *real_path)
{
    const Overlay *overlay = (const Overlay *)imports;
    VEC_PUSH(&overlay->importer->dependencies, (Dependency){real_path, stamp_of(overlay->server, real_path)});
    const Document *document = document_at(overlay->server, real_path);
    return document ? document->source : NULL;
}

const Imports *document_imports(const Server *server, Document *document)
{
    Overlay overlay = {
        {.folders = server->import_folders, .shared = server->shared, .overlay = unsaved_text}, server, document};
    return memory_copy(&overlay, sizeof overlay);
}

void document_load(Server *server, Document *document)
{
    const Source *source = document->source;
    json_decref(document->diagnoses);
    document->diagnoses = NULL;
    document->dependencies.count = 0;
    document->definitions = NULL;
    document->problem = NULL;
    if (!source_decode(source->path, source->text, source->length, &document->problem))
        source = source_new(source->path, "", 0);
    document->report = report_from_source(source, document_imports(server, document));
    /* It may be an earlier source with the same text, which the spans are then in. */
    if (!document->problem)
        document->source = document->report->source;
    report_conclude(document->report, server->checker.is_strict);
    document->stage = STAGE_ANALYSED;
}

const Definitions *document_definitions(Document *document)
{
    if (!document->definitions)
        document->definitions = definitions_of(document->report->program);
    return document->definitions;
}

json_t *location_json(const Server *server, Span span)
{
    const char *uri = NULL;
    for (size_t i = 0; i < server->documents.count; i++)
        if (string_equal(server->documents.items[i]->source->path, span.source->path))
            uri = server->documents.items[i]->uri;
    return json_pack("{s:s s:o}", "uri", uri ? uri : path_uri(span.source->path), "range", range_json(span));
}
