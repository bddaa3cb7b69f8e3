/* What is checked when. The server has one thread: it hears the editor while it waits for the solver's processes. */
#include "lsp/server.h"

#include "hoarfrost/clock.h"

#include <unistd.h>

/* A check that is over sooner is published once, so that the marks in the editor do not flicker. */
static const double QUIET_SECONDS = 0.05;

/* Answers that no open document uses are kept for an undo, until there are so many bytes of them. */
enum { SPARE_ANSWER_BYTES = 1 << 20 };

/* The work on earlier texts is shared until they add up to this cost: their bytes, and so much for each. */
enum { MOST_SHARED_COST = 64 << 10, COST_OF_TEXT = 2 << 10 };

static void share_afresh(Server *server)
{
    term_forget_all();
    server->shared = shared_work_new();
    server->shared_cost = 0;
    server->checker.recent_findings = NEW(Table);
}

void documents_analyse(Server *server)
{
    bool has_stale = false;
    for (size_t i = 0; i < server->documents.count; i++)
        has_stale |= server->documents.items[i]->stage == STAGE_STALE;
    if (!has_stale)
        return;
    if (!server->shared || server->shared_cost > MOST_SHARED_COST)
        share_afresh(server);
    /* No check can go on with forgotten terms, so every document that is not final is read again. */
    for (size_t i = 0; i < server->documents.count; i++) {
        Document *document = server->documents.items[i];
        bool is_stale = document->stage == STAGE_STALE;
        if (document->stage == STAGE_FINAL)
            continue;
        document_load(server, document);
        server->shared_cost += document->source->length + COST_OF_TEXT;
        if (is_stale && document->report->status == STATUS_INVALID)
            publish_diagnostics(server, document);
        if (is_stale)
            publish_status(server, document, 0);
    }
}

static size_t failures_so_far(const Report *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->findings.count; i++) {
        const Finding *finding = report->findings.items[i];
        count += finding->answer && finding->answer->verdict != VERDICT_PROVED;
    }
    return count;
}

/* Explaining takes time too, and gets at most a fifth of it. */
static void publish_news(Server *server, Document *document)
{
    double start = clock_seconds();
    if (start < server->next_news)
        return;
    size_t failures = failures_so_far(document->report);
    if (failures != server->told) {
        server->told = failures;
        report_conclude(document->report, server->checker.is_strict);
        publish_diagnostics(server, document);
    }
    server->next_news = start + QUIET_SECONDS + 5 * (clock_seconds() - start);
}

static bool keep_going(Checker *checker, size_t answered, size_t asked)
{
    (void)answered;
    (void)asked;
    Server *server = (Server *)checker;
    server_attend(server);
    /* The end of the input would wake the run again and again, so that run gives way to one that does not listen. */
    if (server->channel.has_ended && checker->wake_fd)
        server->checking = NULL;
    if (server->checking)
        publish_news(server, server->checking);
    return server->checking != NULL;
}

/* A text with a static error has lost obligations that the next keystroke may bring back, so it is no guide. */
static void forget_spare_answers(Server *server, const Document *checked)
{
    if (checked->report->status == STATUS_INVALID ||
        server->checker.answer_bytes < server->kept_bytes + SPARE_ANSWER_BYTES)
        return;
    Reports reports = {0};
    for (size_t i = 0; i < server->documents.count; i++) {
        if (server->documents.items[i]->stage != STAGE_FINAL)
            return;
        VEC_PUSH(&reports, server->documents.items[i]->report);
    }
    checker_keep_only(&server->checker, reports);
    server->kept_bytes = server->checker.answer_bytes;
}

static void check(Server *server, Document *document)
{
    Checker *checker = &server->checker;
    checker->keep_going = keep_going;
    checker->wake_fd = server->channel.has_ended ? 0 : STDIN_FILENO + 1;
    checker->statistics = (Statistics){0};
    server->checking = document;
    server->next_news = clock_seconds() + QUIET_SECONDS;
    server->told = SIZE_MAX;
    Reports reports = {0};
    VEC_PUSH(&reports, document->report);
    bool is_finished = checker_run(checker, reports);
    server->checking = NULL;
    if (!is_finished)
        return;
    document->stage = STAGE_FINAL;
    publish_diagnostics(server, document);
    publish_status(server, document, checker->statistics.asked);
    diagnosing_review(server);
    forget_spare_answers(server, document);
}

bool documents_check_next(Server *server)
{
    documents_analyse(server);
    Document *next = NULL;
    for (size_t i = 0; i < server->documents.count; i++) {
        Document *document = server->documents.items[i];
        if (document->stage != STAGE_FINAL && (!next || document->revision > next->revision))
            next = document;
    }
    if (next)
        check(server, next);
    return next != NULL;
}
