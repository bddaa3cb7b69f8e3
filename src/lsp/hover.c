/* Hover: a name's type and definition, and the verdict on the annotation or the step around it. */
#include "lsp/server.h"

#include <string.h>

enum { MOST_DEFINITION_LINES = 16 };

typedef struct {
    Text text;
    bool is_markdown;
} Page;

/* `prose` is the server's own words. Whatever comes from the outline goes in a block, where it stays text. */
static void add_prose(Page *page, const char *prose)
{
    text_printf(&page->text, "%s%s", page->text.length ? "\n\n" : "", prose);
}

static void add_block(Page *page, const char *language, const char *text)
{
    Text fence = {0};
    text_append(&fence, "```");
    for (const char *at = strchr(text, '`'); at; at = strchr(at + strspn(at, "`"), '`'))
        while (fence.length <= strspn(at, "`"))
            text_append_char(&fence, '`');
    const char *ticks = text_string(&fence);
    add_prose(page, page->is_markdown ? string_format("%s%s\n%s\n%s", ticks, language, text, ticks) : text);
}

/* As it is written, less the indentation of its first line. A proof is shown by its spec. */
static const char *defining_text(const Definition *definition)
{
    Span span = definition->sort == SORT_ENUM_CONSTANT ? definition->owner->span : definition->whole;
    const Decl *owner = definition->owner;
    if (definition->sort == SORT_PROOF && !definition->member)
        span = span_join(span, owner->resource.text ? owner->resource.span : owner->post.span);
    size_t indentation = span_start(span).column - 1;
    StringVec lines = {0};
    for (Span rest = span; rest.start < rest.end;) {
        if (lines.count == MOST_DEFINITION_LINES) {
            VEC_PUSH(&lines, "…");
            break;
        }
        Span line = span_first_line(rest);
        const char *text = span_text(line);
        size_t spaces = strspn(text, " \t");
        VEC_PUSH(&lines, text + (spaces < indentation ? spaces : indentation));
        rest.start = line.end + 1;
    }
    return string_join(lines, "\n");
}

static const char *function_type(SymbolVec parameters, const Type *result)
{
    StringVec types = {0};
    for (size_t i = 0; i < parameters.count; i++)
        VEC_PUSH(&types, type_string(parameters.items[i]->type));
    return types.count ? string_format("(%s) → %s", string_join(types, ", "), type_string(result))
                       : type_string(result);
}

/* NULL for what has no type. */
static const char *type_text(const Definition *definition, const Reference *reference)
{
    const Declaration *declaration = reference ? reference->declaration : NULL;
    if (!declaration || declaration->is_broken)
        return reference && reference->type ? type_string(reference->type) : NULL;
    if (declaration->morphism)
        return string_format("%s → %s", type_string(declaration->morphism->relation.domain),
                             type_string(declaration->morphism->codomain));
    if (declaration->seprel) {
        const char *domain = type_string(declaration->seprel->domain);
        return string_format("(%s, %s) → bool", domain, domain);
    }
    if (declaration->syntax->kind == DECL_DEF)
        return function_type(declaration->parameters, declaration->body->type);
    bool is_value = definition->sort == SORT_CONSTANT || definition->sort == SORT_ENUM_CONSTANT ||
                    definition->sort == SORT_VARIABLE;
    return is_value && declaration->type ? type_string(declaration->type) : NULL;
}

static const char *declaration_verdict(const Document *document, const Declaration *declaration)
{
    Verdict verdict = report_verdict(document->report, declaration);
    if (verdict == VERDICT_NONE)
        return "not checked, because of a static error";
    if (document->stage != STAGE_FINAL)
        return "being checked";
    return verdict == VERDICT_PROVED ? "proved" : "not proved";
}

static bool has_obligations(const Report *report, const Declaration *declaration)
{
    for (size_t i = 0; i < report->findings.count; i++)
        if (report->findings.items[i]->obligation->owner == declaration)
            return true;
    return false;
}

static void add_name(Page *page, Document *document, const Definition *definition)
{
    const Reference *reference = reference_to(document_definitions(document), definition);
    const Declaration *declaration = reference ? reference->declaration : NULL;
    const char *type = type_text(definition, reference);
    const char *name = span_text(definition->name.span);
    const char *text = defining_text(definition);
    StringVec lines = {0};
    if (type)
        VEC_PUSH(&lines, string_format("%s : %s", name, type));
    if (!type || !string_equal(text, name))
        VEC_PUSH(&lines, text);
    add_block(page, "hoarfrost", string_join(lines, "\n"));
    bool has_verdict = declaration && declaration->syntax->kind != DECL_BROKEN &&
                       (declaration->is_broken || has_obligations(document->report, declaration));
    add_prose(page, has_verdict
                        ? string_format("%s, %s", definition->description, declaration_verdict(document, declaration))
                        : definition->description);
}

static void narrow(Span *innermost, Span span, const Source *source, size_t offset)
{
    if (span_touches(span, source, offset) && (!innermost->source || span.start > innermost->start))
        *innermost = span;
}

static void narrow_to_annotation(Span *innermost, Block block, const Source *source, size_t offset)
{
    for (size_t i = 0; i < block.count; i++) {
        if (block.items[i]->kind == STMT_ANNOTATION)
            narrow(innermost, block.items[i]->span, source, offset);
        for (size_t j = 0; j < block.items[i]->blocks.count; j++)
            narrow_to_annotation(innermost, block.items[i]->blocks.items[j], source, offset);
    }
}

/* The innermost annotation, or other construct with obligations, that the offset is in. It may be nowhere. */
static Span construct_at(const Report *report, const Decl *decl, size_t offset)
{
    Span innermost = {0};
    narrow(&innermost, decl->pre.span, report->source, offset);
    narrow(&innermost, decl->post.span, report->source, offset);
    for (size_t i = 0; i < decl->members.count; i++) {
        const Decl *spec = decl->members.items[i].spec;
        narrow(&innermost, spec ? spec->pre.span : (Span){0}, report->source, offset);
        narrow(&innermost, spec ? spec->post.span : (Span){0}, report->source, offset);
    }
    narrow_to_annotation(&innermost, decl->statements, report->source, offset);
    for (size_t i = 0; i < report->findings.count; i++)
        narrow(&innermost, report->findings.items[i]->obligation->span, report->source, offset);
    return innermost;
}

static bool begin_together(Span left, Span right)
{
    return left.source == right.source && left.start == right.start;
}

/* False if the construct has none. */
static bool add_failures(Page *page, const Report *report, Span construct)
{
    size_t before = page->text.length;
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        const Diagnostic *diagnostic = report->diagnostics.items[i];
        if (!begin_together(diagnostic->span, construct) || diagnostic->kind == KIND_ERROR)
            continue;
        const char *verdict = diagnostic->verdict == VERDICT_NONE ? "warning" : verdict_name(diagnostic->verdict);
        add_prose(page, string_format("%s (%s)", verdict, kind_name(diagnostic->kind)));
        add_block(page, "text", diagnostic_story(diagnostic));
    }
    return page->text.length > before;
}

static void add_verdict(Page *page, const Document *document, const Decl *decl, Span construct, bool is_brief)
{
    const Report *report = document->report;
    const Declaration *owner = NULL;
    for (size_t i = 0; i < report->checked.count; i++)
        owner = report->checked.items[i]->syntax == decl ? report->checked.items[i] : owner;
    if (add_failures(page, report, construct) || !owner)
        return;
    if (owner->is_broken || document->stage != STAGE_FINAL) {
        add_prose(page, string_format("Here: %s.", declaration_verdict(document, owner)));
        return;
    }
    StringVec subjects = {0};
    for (size_t i = 0; i < report->findings.count; i++) {
        const Obligation *obligation = report->findings.items[i]->obligation;
        if (report->findings.items[i]->is_counted && begin_together(obligation->span, construct))
            VEC_PUSH(&subjects, string_format("%s [%s]", obligation->subject, kind_name(obligation->kind)));
    }
    bool stands = report_verdict(report, owner) == VERDICT_PROVED;
    add_prose(page, string_format("Here: %s%s", subjects.count ? "proved" : "nothing to prove",
                                  stands ? "." : ", but the declaration as a whole is not proved."));
    if (subjects.count > 0 && !is_brief)
        add_block(page, "text", string_join(subjects, "\n"));
}

json_t *hover_result(Request request)
{
    Document *document = request.document;
    const Definitions *definitions = document_definitions(document);
    const Lexeme *name = name_at(definitions, request.offset);
    const Definition *definition = name ? definition_meant(definitions, name) : NULL;
    const Decl *decl = declaration_at(definitions, request.offset);
    Span construct = decl ? construct_at(document->report, decl, request.offset) : (Span){0};
    Page page = {.is_markdown = request.server->takes_markdown};
    if (definition)
        add_name(&page, document, definition);
    if (construct.source)
        add_verdict(&page, document, decl, construct, definition != NULL);
    if (page.text.length == 0)
        return NULL;
    return json_pack("{s:{s:s s:o} s:o}", "contents", "kind", page.is_markdown ? "markdown" : "plaintext", "value",
                     json_text(text_string(&page.text)), "range", range_json(definition ? name->span : construct));
}
