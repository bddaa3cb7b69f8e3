/* The session: its life cycle, and who deals with which message. */
#include "lsp/server.h"

#include "config.h"
#include "hoarfrost/lsp.h"

typedef struct {
    const char *method;
    bool has_position;
    json_t *(*result)(Request request);
} Feature;

static const Feature features[] = {
    {"textDocument/hover", true, hover_result},
    {"textDocument/definition", true, definition_result},
    {"textDocument/references", true, references_result},
    {"textDocument/completion", true, completion_result},
    {"textDocument/documentSymbol", false, symbols_result},
    {"textDocument/formatting", false, formatting_result},
    {"textDocument/semanticTokens/full", false, tokens_result},
};

static json_t *capabilities(void)
{
    enum { SYNC_WHOLE_TEXT = 1 };
    json_t *json =
        json_pack("{s:s s:b s:b s:b s:b}", "positionEncoding", "utf-16", "hoverProvider", true, "definitionProvider",
                  true, "documentSymbolProvider", true, "documentFormattingProvider", true);
    json_object_set_new(json, "referencesProvider", json_true());
    json_object_set_new(json, "textDocumentSync",
                        json_pack("{s:b s:i s:b}", "openClose", true, "change", SYNC_WHOLE_TEXT, "save", true));
    json_object_set_new(json, "codeActionProvider", json_pack("{s:[s]}", "codeActionKinds", "quickfix"));
    json_object_set_new(json, "completionProvider", json_pack("{s:[s s]}", "triggerCharacters", "\\", "."));
    json_object_set_new(json, "semanticTokensProvider",
                        json_pack("{s:o s:b}", "legend", tokens_legend(), "full", true));
    return json;
}

static const json_t *capability(const json_t *params, const char *group, const char *feature, const char *name)
{
    const json_t *offered = json_object_get(json_object_get(params, "capabilities"), group);
    return json_object_get(json_object_get(offered, feature), name);
}

static json_t *initialize(Server *server, const json_t *params)
{
    const json_t *formats = capability(params, "textDocument", "hover", "contentFormat");
    for (size_t i = 0; i < json_array_size(formats); i++) {
        const char *format = json_string_value(json_array_get(formats, i));
        server->takes_markdown |= format && string_equal(format, "markdown");
    }
    const json_t *watches = capability(params, "workspace", "didChangeWatchedFiles", "dynamicRegistration");
    server->can_watch_files = json_is_true(watches);
    server->phase = PHASE_RUNNING;
    return json_pack("{s:o s:{s:s s:s}}", "capabilities", capabilities(), "serverInfo", "name", PACKAGE_NAME, "version",
                     PACKAGE_VERSION);
}

static void watch_files(Server *server)
{
    channel_request(&server->channel, "client/registerCapability",
                    json_pack("{s:[{s:s s:s s:{s:[{s:s}]}}]}", "registrations", "id", "outlines", "method",
                              "workspace/didChangeWatchedFiles", "registerOptions", "watchers", "globPattern",
                              "**/*.outline"));
}

static void answer_feature(Server *server, const Feature *feature, json_t *id, const json_t *params)
{
    Request request = {server, document_named(server, params), 0, params};
    if (!request.document) {
        channel_refuse(&server->channel, id, ERROR_INVALID_PARAMS, "the request names no open document");
    } else if (feature->has_position &&
               !position_offset(json_object_get(params, "position"), request.document->source, &request.offset)) {
        channel_refuse(&server->channel, id, ERROR_INVALID_PARAMS, "the request has no valid position");
    } else {
        documents_analyse(server);
        channel_reply(&server->channel, id, feature->result(request));
    }
}

static void answer(Server *server, const char *method, json_t *id, const json_t *params)
{
    Channel *channel = &server->channel;
    const Feature *feature = NULL;
    for (size_t i = 0; i < LENGTH(features); i++)
        feature = string_equal(features[i].method, method) ? &features[i] : feature;
    if (server->phase == PHASE_NEW && string_equal(method, "initialize")) {
        channel_reply(channel, id, initialize(server, params));
    } else if (server->phase == PHASE_NEW) {
        channel_refuse(channel, id, ERROR_NOT_INITIALIZED, "`initialize` must come first");
    } else if (server->phase == PHASE_SHUT_DOWN) {
        channel_refuse(channel, id, ERROR_INVALID_REQUEST, "the server is shut down");
    } else if (string_equal(method, "initialize")) {
        channel_refuse(channel, id, ERROR_INVALID_REQUEST, "the server is initialized already");
    } else if (string_equal(method, "shutdown")) {
        server->phase = PHASE_SHUT_DOWN;
        diagnosing_review(server);
        channel_reply(channel, id, NULL);
    } else if (string_equal(method, "textDocument/codeAction")) {
        actions_request(server, id, params);
    } else if (feature) {
        answer_feature(server, feature, id, params);
    } else {
        channel_refuse(channel, id, ERROR_NO_METHOD, string_format("there is no method `%s`", method));
    }
}

static void take_notice(Server *server, const char *method, const json_t *params)
{
    enum { MESSAGE_WARNING = 2 };
    server->has_exited = string_equal(method, "exit");
    if (server->phase != PHASE_RUNNING)
        return;
    bool makes_sense = true;
    if (string_equal(method, "textDocument/didOpen"))
        makes_sense = document_open(server, params);
    else if (string_equal(method, "textDocument/didChange"))
        makes_sense = document_change(server, params);
    else if (string_equal(method, "textDocument/didClose"))
        makes_sense = document_close(server, params);
    else if (string_equal(method, "$/cancelRequest"))
        actions_cancel(server, params);
    else if (string_equal(method, "initialized") && server->can_watch_files)
        watch_files(server);
    else if (!string_equal(method, "textDocument/didSave") && !string_equal(method, "workspace/didChangeWatchedFiles"))
        return;
    if (!makes_sense)
        channel_notify(&server->channel, "window/logMessage",
                       json_pack("{s:i s:s+}", "type", MESSAGE_WARNING, "message", "ignored a malformed ", method));
    documents_review(server);
}

static void dispatch(Server *server, const json_t *message)
{
    json_t *id = json_object_get(message, "id");
    const char *method = json_string_value(json_object_get(message, "method"));
    const json_t *params = json_object_get(message, "params");
    bool has_id = json_is_number(id) || json_is_string(id);
    bool is_reply = !method && (json_object_get(message, "result") || json_object_get(message, "error"));
    if (method && has_id)
        answer(server, method, id, params);
    else if (method && !id)
        take_notice(server, method, params);
    else if (!is_reply)
        channel_refuse(&server->channel, has_id ? id : NULL, ERROR_INVALID_REQUEST,
                       "the message is no request, notification or response");
}

void server_attend(Server *server)
{
    for (json_t *message = NULL; !server->has_exited && (message = channel_receive(&server->channel));) {
        dispatch(server, message);
        json_decref(message);
        diagnosing_review(server);
    }
    server->has_exited |= server->channel.is_broken;
    if (server->has_exited || server->phase != PHASE_RUNNING)
        server->checking = NULL;
}

/* At the end of the input it finishes its checks, so that a session can come from a file. */
bool lsp_serve(const Checker *checker, StringVec import_folders)
{
    Server *server = NEW(Server);
    *server = (Server){.checker = *checker, .import_folders = import_folders};
    for (server_attend(server); !server->has_exited; server_attend(server)) {
        if (server->phase == PHASE_RUNNING && (documents_check_next(server) || documents_diagnose_next(server)))
            continue;
        server->has_exited = server->channel.has_ended;
        channel_wait(&server->channel);
    }
    child_stop(&server->diagnoser);
    return server->phase == PHASE_SHUT_DOWN;
}
