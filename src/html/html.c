/* The page: a heading, an index of verdicts, and each file's lines, which open to show what was checked. */
#include "html/html.h"

#include "hoarfrost/render.h"
#include "hoarfrost/report.h"

#include <string.h>

static const char *const style_sheet[] = {
#include "html/page.css.inc"
};

typedef struct {
    Text text;
    const Report *report;
    RenderOptions options;
} Page;

static const char *sign_of(Outcome outcome)
{
    static const char *const signs[] = {
        [OUTCOME_NONE] = "",     [OUTCOME_PROVED] = "✓",  [OUTCOME_WARNING] = "!", [OUTCOME_UNPROVED] = "○",
        [OUTCOME_UNKNOWN] = "?", [OUTCOME_REFUTED] = "✗", [OUTCOME_INVALID] = "✗"};
    return string_format("<span class=\"sign %s\" aria-hidden=\"true\">%s</span>", outcome_name(outcome),
                         signs[outcome]);
}

static const char *verdict_html(Outcome outcome)
{
    return string_format("<span class=\"verdict %s\">%s %s</span>", outcome_name(outcome), sign_of(outcome),
                         outcome_name(outcome));
}

/* "L7" in the root, and "F2L7" in an import. */
static const char *anchor_of(const Page *page, const Source *source, size_t line)
{
    const Program *program = page->report->program;
    for (size_t i = 1; i < program->files.count; i++)
        if (program->files.items[i]->source == source)
            return string_format("F%zuL%zu", i, line);
    return string_format("L%zu", line);
}

static bool has_text(const Report *report, const Source *source)
{
    for (size_t i = 0; report->program && i < report->program->files.count; i++)
        if (report->program->files.items[i]->source == source)
            return true;
    return false;
}

/* A static error quotes what was typed, which typesetting would hide. */
static const char *prose(const Diagnostic *diagnostic, const char *text)
{
    return diagnostic->kind == KIND_ERROR ? html_literal_message(text) : html_message(text);
}

static void add_diagnostic(Page *page, const Diagnostic *diagnostic)
{
    text_printf(&page->text, "<div class=\"diagnostic %s\">\n<p class=\"message\">%s",
                outcome_name(diagnostic_outcome(diagnostic)), prose(diagnostic, diagnostic->message));
    if (diagnostic->kind != KIND_ERROR)
        text_printf(&page->text, " <span class=\"kind\">%s</span>", kind_name(diagnostic->kind));
    text_append(&page->text, "</p>\n");
    if (diagnostic->counterexample)
        html_counterexample(&page->text, diagnostic->counterexample);
    for (size_t i = 0; i < diagnostic->notes.count; i++)
        text_printf(&page->text, "<p class=\"note\">Note: %s</p>\n", prose(diagnostic, diagnostic->notes.items[i]));
    if (diagnostic->diagnosis)
        html_diagnosis(&page->text, diagnostic);
    text_append(&page->text, "</div>\n");
}

static bool same_start(const Finding *left, const Finding *right)
{
    return left->obligation->span.start == right->obligation->span.start;
}

/* Where several constructs share the line, as a precondition and a postcondition do, each heads its own list. */
static void add_findings(Page *page, Findings findings)
{
    bool has_several = false;
    for (size_t i = 1; i < findings.count; i++)
        has_several |= !same_start(findings.items[i], findings.items[0]);
    bool *is_listed = NEW_ARRAY(bool, findings.count);
    for (size_t i = 0; i < findings.count; i++) {
        if (is_listed[i])
            continue;
        if (has_several)
            text_printf(&page->text, "<div class=\"construct\">%s</div>\n",
                        html_formula(span_excerpt(findings.items[i]->obligation->span)));
        text_append(&page->text, "<ul class=\"obligations\">\n");
        for (size_t j = i; j < findings.count; j++) {
            const Finding *finding = findings.items[j];
            if (!same_start(finding, findings.items[i]))
                continue;
            is_listed[j] = true;
            text_printf(&page->text, "<li>%s <span>%s <span class=\"kind\">%s</span></span></li>\n",
                        verdict_html(verdict_outcome(finding_verdict(finding))),
                        html_message(finding->obligation->subject), kind_name(finding->obligation->kind));
        }
        text_append(&page->text, "</ul>\n");
    }
}

static void add_unproved(Page *page, const Declaration *declaration)
{
    StringVec names = {0};
    Table named = {0};
    for (size_t i = 0; i < declaration->rests_on.count; i++) {
        const Declaration *base = declaration->rests_on.items[i];
        if (report_verdict(page->report, base) != VERDICT_PROVED && !table_get(&named, base))
            VEC_PUSH(&names, html_formula(base->name));
        table_put(&named, base, base);
    }
    if (names.count > 0)
        text_printf(&page->text, "<p>This declaration rests on what is not proved: %s.</p>\n",
                    string_join(names, ", "));
    else
        text_append(&page->text, "<p>This declaration is not proved, because of a line below.</p>\n");
}

static void add_line(Page *page, const Source *source, const Line *line)
{
    Outcome outcome = line_outcome(line);
    text_printf(&page->text,
                "<span class=\"line%s\" id=\"%s\"><span class=\"number\">%zu</span>"
                "<span class=\"math\" style=\"--indent:%zu\">%s</span>%s</span>",
                line->pieces.count ? "" : " blank", anchor_of(page, source, line->number), line->number, line->indent,
                html_pieces(line->pieces), outcome == OUTCOME_NONE ? "" : verdict_html(outcome));
}

/* A construct of several lines opens below its last, unless something inside it has a verdict of its own. */
static size_t lines_that_open(Listing listing, size_t first)
{
    size_t count = listing.items[first].last - first;
    for (size_t i = 1; i < count; i++)
        if (line_outcome(&listing.items[first + i]) != OUTCOME_NONE)
            return 1;
    return count;
}

/* Gives the number of lines that it took. */
static size_t add_entry(Page *page, const Source *source, Listing listing, size_t first)
{
    const Line *line = &listing.items[first];
    Outcome outcome = line_outcome(line);
    /* What is wrong is shown even outside the chosen declarations, since they rest on it. */
    if (line->is_hidden && line->diagnostics.count == 0)
        return 1;
    if (outcome == OUTCOME_NONE) {
        add_line(page, source, line);
        text_append_char(&page->text, '\n');
        return 1;
    }
    size_t count = lines_that_open(listing, first);
    text_printf(&page->text, "<details class=\"entry %s\"%s><summary>", outcome_name(outcome),
                line->diagnostics.count ? " open=\"\"" : "");
    for (size_t i = 0; i < count; i++)
        add_line(page, source, line + i);
    text_append(&page->text, "</summary>\n<div class=\"panel\">\n");
    for (size_t i = 0; i < line->diagnostics.count; i++)
        add_diagnostic(page, line->diagnostics.items[i]);
    if (line->unproved && line->diagnostics.count == 0)
        add_unproved(page, line->unproved);
    add_findings(page, line->findings);
    text_append(&page->text, "</div></details>\n");
    return count;
}

static void add_listing(Page *page, const Source *source, Listing listing)
{
    text_append(&page->text, "<div class=\"listing\">\n");
    for (size_t i = 0; i < listing.count;)
        i += add_entry(page, source, listing, i);
    text_append(&page->text, "</div>\n");
}

static void add_import(Page *page, const SyntaxFile *file)
{
    Listing listing = listing_of(page->report, file, (DeclarationVec){0});
    Outcome outcome = OUTCOME_NONE;
    for (size_t i = 0; i < listing.count; i++)
        outcome = outcome_worse(outcome, line_outcome(&listing.items[i]));
    if (page->options.omits_imports && outcome <= OUTCOME_PROVED)
        return;
    /* With a choice of declarations, the rest of the file has not been checked. */
    bool is_partial = page->report->checked.count < page->report->program->declarations.count;
    bool has_verdict = outcome > (is_partial ? OUTCOME_PROVED : OUTCOME_NONE);
    bool is_open = outcome > OUTCOME_PROVED;
    for (size_t i = 0; i < page->options.shown.count; i++)
        is_open |= page->options.shown.items[i]->syntax->span.source == file->source;
    text_printf(&page->text, "<details class=\"import\"%s><summary><h2>Imported: %s</h2>%s</summary>\n",
                is_open ? " open=\"\"" : "", markup_text(file->source->path), has_verdict ? verdict_html(outcome) : "");
    add_listing(page, file->source, listing);
    text_append(&page->text, "</details>\n");
}

/* Of a declaration: what is right in itself, but rests on a failure, is unproved and not refuted. */
static Outcome declaration_outcome(const Report *report, const Declaration *declaration)
{
    if (report_verdict(report, declaration) == VERDICT_PROVED)
        return OUTCOME_PROVED;
    Outcome outcome = OUTCOME_UNPROVED;
    Span span = declaration->syntax->span;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        Span place = diagnostic->span;
        if (place.source == span.source && span.start <= place.start && place.start < span.end)
            outcome = outcome_worse(outcome, diagnostic_outcome(diagnostic));
    }
    return outcome;
}

static void add_index(Page *page)
{
    const Report *report = page->report;
    Table owners = {0};
    for (size_t i = 0; i < report->findings.count; i++)
        if (report->findings.items[i]->is_counted)
            table_put(&owners, report->findings.items[i]->obligation->owner, report);
    Text items = {0};
    DeclarationVec listed = page->options.shown.count ? page->options.shown : report->checked;
    for (size_t i = 0; i < listed.count; i++) {
        const Declaration *declaration = listed.items[i];
        Span span = declaration->syntax->span;
        if (span.source != report->source || !declaration->syntax->name.text)
            continue;
        Outcome outcome = declaration_outcome(report, declaration);
        if (table_get(&owners, declaration) || declaration->proof || outcome > OUTCOME_UNPROVED)
            text_printf(&items, "<li><a href=\"#%s\">%s %s</a></li>\n",
                        anchor_of(page, span.source, span_start(span).line), html_formula(declaration->name),
                        verdict_html(outcome));
    }
    if (items.length > 0)
        text_printf(&page->text, "<nav aria-label=\"Declarations\"><ul class=\"index\">\n%s</ul></nav>\n",
                    text_string(&items));
}

static void add_problems(Page *page)
{
    const Report *report = page->report;
    Text items = {0};
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        const Source *source = diagnostic->span.source;
        if (!has_text(report, source)) {
            add_diagnostic(page, diagnostic);
            continue;
        }
        size_t line = source_position(source, diagnostic->span.start - (diagnostic->span.start == source->length)).line;
        text_printf(&items, "<li>%s <a href=\"#%s\">%s%zu</a>: %s</li>\n", sign_of(diagnostic_outcome(diagnostic)),
                    anchor_of(page, source, line),
                    source == report->source ? "Line " : string_format("%s, line ", markup_text(source->path)), line,
                    prose(diagnostic, diagnostic->message));
    }
    if (items.length > 0)
        text_printf(&page->text, "<ul class=\"problems\">\n%s</ul>\n", text_string(&items));
}

static void add_intro(Page *page, const char *intro)
{
    while (*(intro += strspn(intro, "\n"))) {
        const char *gap = strstr(intro, "\n\n");
        size_t length = gap ? (size_t)(gap - intro) : strlen(intro);
        text_printf(&page->text, "<p class=\"intro\">%s</p>\n", markup_text(string_copy(intro, length)));
        intro += length;
    }
}

static void add_header(Page *page, const char *title)
{
    static const Outcome outcomes[] = {[STATUS_PROVED] = OUTCOME_PROVED,
                                       [STATUS_REFUTED] = OUTCOME_REFUTED,
                                       [STATUS_INVALID] = OUTCOME_INVALID,
                                       [STATUS_UNKNOWN] = OUTCOME_UNKNOWN,
                                       [STATUS_FAILED] = OUTCOME_INVALID};
    Outcome outcome = outcomes[report_exit_status(page->report)];
    text_printf(&page->text, "<header>\n<h1>%s</h1>\n<p class=\"status %s\">%s %s</p>\n", title, outcome_name(outcome),
                sign_of(outcome), markup_text(report_summary(page->report)));
    add_intro(page, page->options.intro ? page->options.intro : "");
    add_problems(page);
    add_index(page);
    text_append(&page->text, "</header>\n");
}

static void add_head(Page *page, const char *title)
{
    text_printf(&page->text,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                "<meta http-equiv=\"Content-Security-Policy\" "
                "content=\"default-src 'none'; style-src 'unsafe-inline'\"/>\n"
                "<title>%s</title>\n<style>\n",
                title);
    for (size_t i = 0; i < LENGTH(style_sheet); i++)
        text_append(&page->text, style_sheet[i]);
    text_append(&page->text, "</style>\n</head>\n");
}

static void add_files(Page *page)
{
    const Program *program = page->report->program;
    text_append(&page->text, "<main>\n");
    add_listing(page, program->root->source, listing_of(page->report, program->root, page->options.shown));
    text_append(&page->text,
                "<p class=\"legend\"><span class=\"math\"><span class=\"annotation\">{ annotation }</span> "
                "<span class=\"ghost\">ghost code</span> <span class=\"frame\">frame</span> "
                "<mark>what fails</mark></span> <span class=\"hint\">Click a line that has a verdict, or "
                "press Tab and Enter, to see what was checked.</span></p>\n");
    for (size_t i = 1; i < program->files.count; i++)
        add_import(page, program->files.items[i]);
    text_append(&page->text, "</main>\n");
}

const char *render_html(const Report *report, RenderOptions options)
{
    Page page = {.report = report, .options = options};
    const char *title = markup_text(options.title ? options.title : report->source->path);
    add_head(&page, title);
    text_append(&page.text, "<body>\n");
    add_header(&page, title);
    if (report->program)
        add_files(&page);
    text_append(&page.text, "</body>\n</html>\n");
    return text_string(&page.text);
}
