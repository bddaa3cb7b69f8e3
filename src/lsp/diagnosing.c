/* Diagnoses, and the quick fixes that come of them. They are sought in a process of their own once all verdicts are
 * out, and an edit ends it, so that they delay nothing. */
#include "lsp/server.h"

#include "hoarfrost/diagnose.h"
#include "hoarfrost/printer.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { NICENESS = 10 };

static void add_related(const Server *server, json_t *related, Span span, const char *message)
{
    json_array_append_new(related, related_json(server, span, terminal_text(message, (Style){0})));
}

static void relate_run(const Server *server, json_t *related, const Trace *run)
{
    for (size_t i = 0; i < run->steps.count; i++) {
        RunStep step = run->steps.items[i];
        add_related(server, related, step.span,
                    string_format("%zu. %s: %s%s%s", i + 1, run->threads.items[step.thread], step_text(step),
                                  step.changes.count ? "; now " : "", named_values_text(step.changes)));
    }
    add_related(server, related, run->place, run->fault);
}

/* All that the editor is to hear of it. */
static json_t *diagnosis_json(const Server *server, const Diagnostic *diagnostic)
{
    const Diagnosis *diagnosis = diagnostic->diagnosis;
    json_t *related = json_array();
    json_t *edits = json_array();
    NamedValues start = diagnosis->run.start;
    add_related(
        server, related, span_first_line(diagnostic->span),
        string_format("%s%s%s", diagnosis->summary, start.count ? "; at first " : "", named_values_text(start)));
    if (diagnosis->blame == BLAME_PROGRAM)
        relate_run(server, related, &diagnosis->run);
    const char *title = "";
    for (size_t i = 0; i < diagnosis->edits.count; i++) {
        Replacement edit = diagnosis->edits.items[i];
        const char *text = span_code(replacement_span(edit));
        add_related(server, related, edit.span, text);
        json_array_append_new(edits,
                              json_pack("{s:o s:o}", "range", range_json(edit.span), "newText", json_text(edit.text)));
        title = i == 0 ? string_format("Mend the proof with %s", text)
                       : string_format("Mend the proof in %zu annotations", i + 1);
    }
    return json_pack("{s:o s:o s:o}", "related", related, "edits", edits, "title", json_text(title));
}

static _Noreturn void serve(Server *server, Document *document)
{
    setpriority(PRIO_PROCESS, 0, NICENESS);
    Checker checker = {.options = server->checker.options};
    Report *report = document->report;
    report_diagnose(&checker, report, &(Reader){.imports = document_imports(server, document)},
                    (DiagnoseOptions){.skips_imports = true});
    json_t *all = json_array();
    for (size_t i = 0; i < report->diagnostics.count; i++)
        json_array_append_new(all, report->diagnostics.items[i]->diagnosis
                                       ? diagnosis_json(server, report->diagnostics.items[i])
                                       : json_null());
    char *dumped = json_dumps(all, JSON_COMPACT);
    const char *line = string_format("%s\n", dumped ? dumped : "[]");
    free(dumped);
    json_decref(all);
    child_send(&server->diagnoser, line, strlen(line));
    _exit(0);
}

static bool overlaps(Span left, Span right)
{
    return left.source == right.source && left.start <= right.end && right.start <= left.end;
}

/* The proof that the diagnostic is in. */
static Span surroundings(const Report *report, const Diagnostic *diagnostic)
{
    for (size_t i = 0; i < report->checked.count; i++)
        if (overlaps(report->checked.items[i]->syntax->span, diagnostic->span) && report->checked.items[i]->proof)
            return report->checked.items[i]->syntax->span;
    return diagnostic->span;
}

static json_t *actions_for(const Server *server, const Document *document, Span range)
{
    json_t *actions = json_array();
    for (size_t i = 0; i < json_array_size(document->diagnoses); i++) {
        const json_t *diagnosis = json_array_get(document->diagnoses, i);
        json_t *edits = json_object_get(diagnosis, "edits");
        const Diagnostic *diagnostic = document->report->diagnostics.items[i];
        Span proof = surroundings(document->report, diagnostic);
        range.source = proof.source;
        if (json_array_size(edits) == 0 || !overlaps(range, proof))
            continue;
        json_array_append_new(actions, json_pack("{s:O s:s s:b s:[o] s:{s:{s:O}}}", "title",
                                                 json_object_get(diagnosis, "title"), "kind", "quickfix", "isPreferred",
                                                 true, "diagnostics", diagnostic_entry(server, document, i), "edit",
                                                 "changes", document->uri, edits));
    }
    return actions;
}

static bool is_open(const Server *server, const Document *document)
{
    for (size_t i = 0; i < server->documents.count; i++)
        if (server->documents.items[i] == document)
            return true;
    return false;
}

void diagnosing_review(Server *server)
{
    Document *diagnosed = server->diagnosing;
    bool is_running = server->phase == PHASE_RUNNING;
    if (diagnosed && (diagnosed->stage != STAGE_FINAL || !is_open(server, diagnosed) || !is_running)) {
        child_stop(&server->diagnoser);
        server->diagnosing = NULL;
    }
    size_t kept = 0;
    for (size_t i = 0; i < server->waiting.count; i++) {
        WaitingAction action = server->waiting.items[i];
        const Document *document = action.document;
        bool is_current =
            is_running && is_open(server, document) && document->revision == action.revision && !action.is_cancelled;
        bool is_final = is_current && document->stage == STAGE_FINAL;
        if (is_current && !(is_final && (document->diagnoses || !report_can_be_diagnosed(document->report)))) {
            server->waiting.items[kept++] = action;
            continue;
        }
        channel_reply(&server->channel, action.id,
                      is_current ? actions_for(server, document, action.range) : json_array());
        json_decref(action.id);
    }
    server->waiting.count = kept;
}

static bool wants_quick_fixes(const json_t *params)
{
    const json_t *kinds = json_object_get(json_object_get(params, "context"), "only");
    for (size_t i = 0; i < json_array_size(kinds); i++)
        if (json_is_string(json_array_get(kinds, i)) &&
            string_equal(json_string_value(json_array_get(kinds, i)), "quickfix"))
            return true;
    return json_array_size(kinds) == 0;
}

void actions_request(Server *server, json_t *id, const json_t *params)
{
    Document *document = document_named(server, params);
    const json_t *range = json_object_get(params, "range");
    Span span = {0};
    if (!document || !position_offset(json_object_get(range, "start"), document->source, &span.start) ||
        !position_offset(json_object_get(range, "end"), document->source, &span.end))
        channel_refuse(&server->channel, id, ERROR_INVALID_PARAMS, "the request names no range of an open document");
    else
        VEC_PUSH(&server->waiting,
                 (WaitingAction){json_incref(id), document, document->revision, span, !wants_quick_fixes(params)});
}

void actions_cancel(Server *server, const json_t *params)
{
    for (size_t i = 0; i < server->waiting.count; i++)
        server->waiting.items[i].is_cancelled |= json_equal(server->waiting.items[i].id, json_object_get(params, "id"));
}

/* `line` is NULL if the search failed, which leaves the diagnostics as they are. */
static void conclude(Server *server, Document *document, const char *line)
{
    child_stop(&server->diagnoser);
    server->diagnosing = NULL;
    json_t *diagnoses = line ? json_loads(line, 0, NULL) : NULL;
    document->diagnoses = diagnoses ? diagnoses : json_array();
    if (diagnoses)
        publish_diagnostics(server, document);
    diagnosing_review(server);
}

static void start_next(Server *server)
{
    Document *next = NULL;
    for (size_t i = 0; i < server->documents.count; i++) {
        Document *document = server->documents.items[i];
        if (!document->diagnoses && (!next || document->revision > next->revision) &&
            report_can_be_diagnosed(document->report))
            next = document;
    }
    if (!next)
        return;
    server->diagnosing = next;
    Fork outcome = child_fork(&server->diagnoser, server->checker.options.memory);
    if (outcome == FORK_IN_CHILD)
        serve(server, next);
    if (outcome == FORK_FAILED)
        conclude(server, next, NULL);
}

bool documents_diagnose_next(Server *server)
{
    if (!server->diagnosing)
        start_next(server);
    if (!server->diagnosing)
        return false;
    struct pollfd watched[] = {{.fd = server->diagnoser.socket, .events = POLLIN},
                               {.fd = server->channel.has_ended ? -1 : STDIN_FILENO, .events = POLLIN}};
    const char *line = NULL;
    if (poll(watched, LENGTH(watched), -1) > 0 && watched[0].revents &&
        child_read_reply(&server->diagnoser, &line) != REPLY_PARTIAL)
        conclude(server, server->diagnosing, line);
    return true;
}
