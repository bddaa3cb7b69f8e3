/* What the parts of the language server share. */
#ifndef HOARFROST_LSP_SERVER_H
#define HOARFROST_LSP_SERVER_H

#include "hoarfrost/child.h"
#include "hoarfrost/report.h"
#include "lsp/channel.h"
#include "lsp/definitions.h"
#include "lsp/places.h"

typedef enum {
    STAGE_STALE,    /* it, or an import, has changed since it was analysed */
    STAGE_ANALYSED, /* its static errors are known */
    STAGE_FINAL,    /* so are its verdicts */
} Stage;

/* A place where an import was sought, and what was there. */
typedef struct {
    const char *real_path;
    const char *stamp;
} Dependency;

/* A text that the editor has open. */
typedef struct {
    const char *uri;
    const char *real_path; /* NULL if it is not a file's */
    json_int_t version;
    size_t revision; /* the server's, when the text last changed */
    const Source *source;
    Stage stage;
    Report *report;
    const char *problem; /* why the text is no outline at all, or NULL */
    VEC(Dependency) dependencies;
    const Definitions *definitions; /* made on first use */
    json_t *published;              /* the diagnostics that the editor has */
    json_t *diagnoses;              /* one for each of the report's diagnostics; NULL until they have been sought */
} Document;

/* A request for code actions, which waits for its document's diagnoses. */
typedef struct {
    json_t *id;
    const Document *document;
    size_t revision;
    Span range;
    bool is_cancelled;
} WaitingAction;

typedef enum { PHASE_NEW, PHASE_RUNNING, PHASE_SHUT_DOWN } Phase;

typedef struct {
    Checker checker; /* first, so that a Checker is a Server */
    StringVec import_folders;
    Channel channel;
    Phase phase;
    bool has_exited;
    bool takes_markdown;
    bool can_watch_files;
    VEC(Document *) documents;
    size_t revision; /* it grows with each change of a text */

    SharedWork *shared; /* so that an import that has not changed is not analysed again */
    size_t shared_cost; /* grows with what that and the table of terms keep alive */

    Document *checking; /* NULL once that check is no longer wanted */
    double next_news;   /* the earliest time at which to publish more of it */
    size_t told;        /* how many answers the editor has heard of */
    size_t kept_bytes;  /* of the answers that were left when the others were last forgotten */

    Child diagnoser;
    Document *diagnosing; /* NULL unless that is running */
    VEC(WaitingAction) waiting;
} Server;

/* A request about an analysed document. */
typedef struct {
    Server *server;
    Document *document;
    size_t offset; /* of its position, if it has one */
    const json_t *params;
} Request;

/* server.c: deals with every message that has arrived. */
void server_attend(Server *server);

/* documents.c. Those that take `params` give false if they make no sense. */
Document *document_named(const Server *server, const json_t *params);
bool document_open(Server *server, const json_t *params);
bool document_change(Server *server, const json_t *params);
bool document_close(Server *server, const json_t *params);
/* Makes a document stale if what it imports has changed, in the editor or on disk. */
void documents_review(Server *server);
const Imports *document_imports(const Server *server, Document *document);
/* Reads the text and its imports anew. */
void document_load(Server *server, Document *document);
const Definitions *document_definitions(Document *document);
json_t *location_json(const Server *server, Span span);

/* checking.c */
void documents_analyse(Server *server);
/* Checks the document that was edited last, of those that need it. False if none does. */
bool documents_check_next(Server *server);

/* diagnosing.c */
/* Once all documents are final: waits for a diagnosis or for the editor. False if no document needs one. */
bool documents_diagnose_next(Server *server);
/* Stops a search that is out of date, and answers the requests that need wait no longer. */
void diagnosing_review(Server *server);
void actions_request(Server *server, json_t *id, const json_t *params);
void actions_cancel(Server *server, const json_t *params);

/* publish.c. What is not final is published only if it is news. */
void publish_diagnostics(Server *server, Document *document);
void publish_status(Server *server, const Document *document, size_t solved);
void publish_nothing(Server *server, Document *document);
/* Of the report's diagnostic in that place, which is in the document itself. */
json_t *diagnostic_entry(const Server *server, const Document *document, size_t place);
json_t *related_json(const Server *server, Span span, const char *message);
/* The message, with the counterexample and the notes under it. */
const char *diagnostic_story(const Diagnostic *diagnostic);

/* They give the request's result; NULL is JSON's null. */
json_t *hover_result(Request request);
json_t *definition_result(Request request);
json_t *references_result(Request request);
json_t *symbols_result(Request request);
json_t *formatting_result(Request request);
json_t *completion_result(Request request);
json_t *tokens_result(Request request);
json_t *tokens_legend(void);

#endif
