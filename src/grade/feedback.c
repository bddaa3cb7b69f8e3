/* What a student is told. */
#include "hoarfrost/grade.h"

#include "grade/remarks.h"
#include "hoarfrost/render.h"

#include <inttypes.h>
#include <string.h>

enum { LONGEST_NAME = 200, MOST_PAGE_BYTES = 4 << 20 };

static const char *proof_heading(const Assigned *proof, const ProofGrade *grade, Style style)
{
    const char *held =
        grade->annotations ? string_format("; %zu of %zu annotations held", grade->held, grade->annotations) : "";
    return terminal_text(string_format("%s: %s of %s, %s%s\n", proof->declaration->name,
                                       points_string(proof_score(proof, grade)), points_string(proof->points),
                                       standing_name(grade->standing), held),
                         style);
}

const char *feedback_headings(const Exercise *exercise, const Grade *grade, Style style)
{
    Text headings = {0};
    for (size_t i = 0; i < exercise->proofs.count; i++)
        text_append(&headings, proof_heading(&exercise->proofs.items[i], &grade->proofs.items[i], style));
    return text_string(&headings);
}

const char *feedback_on_proof(const Assigned *proof, const ProofGrade *grade, const char *path, Style style)
{
    return string_format("%s%s", proof_heading(proof, grade, style),
                         grade->remarks.count ? remark_text(grade->remarks.items[0], path, style) : "");
}

const char *feedback_in_general(const Grade *grade, const char *path, Style style)
{
    Text text = {0};
    text_append(&text, grade->remarks.count ? "Outside the graded proofs:\n" : "");
    for (size_t i = 0; i < grade->remarks.count; i++)
        text_append(&text, remark_text(grade->remarks.items[i], path, style));
    return text_string(&text);
}

static void append_indented(Text *text, const char *lines, int indent)
{
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_printf(text, "%*s%.*s\n", length ? indent : 0, "", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

const char *feedback_text(const Exercise *exercise, const char *path, const Grade *grade, Style style)
{
    Text text = {0};
    text_printf(&text, "%s: %s of %s%s\n", path_text(path, style), points_string(grade_score(exercise, grade)),
                points_string(exercise->points), grade_needs_review(grade) ? ", needs review" : "");
    Table shown = {0};
    for (size_t i = 0; i < exercise->proofs.count; i++) {
        const Assigned *proof = &exercise->proofs.items[i];
        Remarks remarks = grade->proofs.items[i].remarks;
        append_indented(&text, proof_heading(proof, &grade->proofs.items[i], style), 2);
        if (remarks.count == 0)
            continue;
        const char *earlier = table_get_string(&shown, remarks.items[0].text);
        if (!earlier)
            table_put_string(&shown, remarks.items[0].text, proof->declaration->name);
        append_indented(&text,
                        earlier ? terminal_text(string_format("for the same reason as `%s`", earlier), style)
                                : remark_text(remarks.items[0], path, style),
                        4);
    }
    append_indented(&text, feedback_in_general(grade, path, style), 2);
    return text_string(&text);
}

const char *feedback_page(const Exercise *exercise, const Grade *grade, const Report *report, Diagnostics objections)
{
    Report shown = report ? *report : (Report){.source = whole_submission().source};
    VEC_DETACH(&shown.diagnostics);
    for (size_t i = 0; i < objections.count; i++)
        VEC_PUSH(&shown.diagnostics, objections.items[i]);
    if (objections.count > 0)
        shown.status = grade_needs_review(grade) && !report ? STATUS_UNKNOWN : STATUS_INVALID;
    const char *title = string_format("Your score: %s of %s", points_string(grade_score(exercise, grade)),
                                      points_string(exercise->points));
    const char *page = render_html(&shown, (RenderOptions){.title = title,
                                                           .intro = feedback_headings(exercise, grade, (Style){0}),
                                                           .omits_imports = true});
    if (!report || strlen(page) <= MOST_PAGE_BYTES)
        return page;
    Diagnostic *excuse = error_at(whole_submission(), "the submission is too large to show here");
    return feedback_page(exercise, grade, NULL, (Diagnostics){&excuse, 1, 0});
}

/* A slash becomes a plus. What a shell or a file system would mind is percent-encoded, as those two signs are. */
const char *feedback_name(const char *path)
{
    Text name = {0};
    uint64_t hash = 0;
    while (string_starts_with(path, "./"))
        path += strlen("./");
    for (const char *next = path; *next; next++) {
        unsigned char byte = (unsigned char)*next;
        hash = hash_mix(hash, byte);
        if (byte < ' ' || strchr("+%\\:*?\"<>|\x7F", byte) || (next == path && strchr(".-", byte)))
            text_printf(&name, "%%%02X", byte);
        else
            text_append_char(&name, (char)(byte == '/' ? '+' : byte));
    }
    if (name.length <= LONGEST_NAME)
        return text_string(&name);
    const char *tail = text_string(&name) + name.length - LONGEST_NAME;
    while (((unsigned char)*tail & 0xC0) == 0x80)
        tail++;
    return string_format("%016" PRIx64 "%s", hash, tail);
}
