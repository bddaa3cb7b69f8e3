#include "listing/listing.h"

#include "hoarfrost/printer.h"
#include "hoarfrost/report.h"

#include <string.h>
#include <utf8proc.h>

enum { TAB_COLUMNS = 4, DEEPEST_INDENT = 40 };

/* What is known of one byte of the source. */
typedef struct {
    unsigned char role; /* a Role */
    bool is_blamed;
    bool is_disjunction; /* if it is a `||`; it is not one between the branches of `par`, nor in a broken declaration */
} Paint;

typedef struct {
    const Source *source;
    Paint *paints;
    Listing lines;
} Canvas;

static void paint(const Canvas *canvas, Span span, Role role)
{
    for (size_t i = span.start; span.source == canvas->source && i < span.end; i++)
        canvas->paints[i].role = (unsigned char)role;
}

static void paint_disjunction(const Canvas *canvas, Span span, bool is_disjunction)
{
    for (size_t i = span.start; span.source == canvas->source && i < span.end; i++)
        canvas->paints[i].is_disjunction = is_disjunction;
}

static void paint_action(const Canvas *canvas, const Action *action)
{
    GhostVec couplings = action->couplings;
    paint(canvas, action->frame.span, ROLE_FRAME);
    paint(canvas, action->keeping.span, ROLE_FRAME);
    if (couplings.count > 0)
        paint(canvas, span_join(couplings.items[0]->span, couplings.items[couplings.count - 1]->span), ROLE_GHOST);
}

static void paint_block(const Canvas *canvas, Block block)
{
    for (size_t i = 0; i < block.count; i++) {
        const Stmt *stmt = block.items[i];
        paint_disjunction(canvas, stmt->span, stmt->kind != STMT_PAR);
        if (stmt->kind == STMT_ANNOTATION || stmt->kind == STMT_LET || stmt->kind == STMT_USE)
            paint(canvas, stmt->span, stmt->kind == STMT_ANNOTATION ? ROLE_ANNOTATION : ROLE_GHOST);
        if (stmt->measure)
            paint(canvas,
                  stmt->measure_name.text ? span_join(stmt->measure->span, stmt->measure_name.span)
                                          : stmt->measure->span,
                  ROLE_GHOST);
        if (stmt->ghost)
            paint(canvas, stmt->ghost->span, ROLE_GHOST);
        if (stmt->action)
            paint_action(canvas, stmt->action);
        for (size_t j = 0; j < stmt->blocks.count; j++)
            paint_block(canvas, stmt->blocks.items[j]);
    }
}

static void paint_declaration(const Canvas *canvas, const Decl *decl)
{
    paint_disjunction(canvas, decl->span, decl->kind != DECL_BROKEN);
    paint(canvas, decl->claim.span, ROLE_ANNOTATION);
    paint(canvas, decl->pre.span, ROLE_ANNOTATION);
    paint(canvas, decl->post.span, ROLE_ANNOTATION);
    paint_block(canvas, decl->statements);
    for (size_t i = 0; i < decl->members.count; i++)
        if (decl->members.items[i].spec)
            paint_declaration(canvas, decl->members.items[i].spec);
}

/* The words `ghost` and `decreases` belong with the code after them. */
static void paint_ghost_keywords(const Canvas *canvas, LexemeVec lexemes)
{
    for (size_t i = 0; i + 1 < lexemes.count; i++) {
        Lexeme lexeme = lexemes.items[i];
        Span next = lexemes.items[i + 1].span;
        if (lexeme.class == LEXEME_KEYWORD &&
            (string_equal(lexeme.ascii, "ghost") || string_equal(lexeme.ascii, "decreases")) &&
            canvas->paints[next.start].role == ROLE_GHOST)
            paint(canvas, span_join(lexeme.span, next), ROLE_GHOST);
    }
}

static Line *line_at(const Canvas *canvas, size_t offset)
{
    size_t number = source_position(canvas->source, offset).line;
    return &canvas->lines.items[(number < canvas->lines.count ? number : canvas->lines.count) - 1];
}

static Line *line_of_construct(const Canvas *canvas, Span span)
{
    Line *line = line_at(canvas, span.start);
    size_t last = line_at(canvas, span.end)->number;
    line->last = last > line->last ? last : line->last;
    return line;
}

static void add_finding(const Canvas *canvas, Finding *finding)
{
    const Obligation *obligation = finding->obligation;
    if (!finding->is_counted || obligation->span.source != canvas->source)
        return;
    Line *line = line_of_construct(canvas, obligation->span);
    VEC_PUSH(&line->findings, finding);
    for (size_t i = 0; obligation->attempt == ATTEMPT_FRAMED && i < obligation->call->call.frame_spans.count; i++)
        paint(canvas, obligation->call->call.frame_spans.items[i], ROLE_FRAME);
}

static void add_diagnostic(const Canvas *canvas, Diagnostic *diagnostic)
{
    if (diagnostic->span.source != canvas->source)
        return;
    Line *line = line_of_construct(canvas, diagnostic->span);
    VEC_PUSH(&line->diagnostics, diagnostic);
    Span part = diagnostic->part;
    bool is_whole = part.start == diagnostic->span.start && part.end == diagnostic->span.end;
    if (part.source == canvas->source && (!is_whole || diagnostic->kind == KIND_ERROR))
        for (size_t i = part.start; i < part.end; i++)
            canvas->paints[i].is_blamed = true;
}

static Piece name_piece(const char *name)
{
    size_t length = strcspn(name, "'");
    utf8proc_int32_t letter = 0;
    utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)name, -1, &letter);
    size_t first = size > 0 ? (size_t)size : 1;
    size_t digits = strspn(name + first, "0123456789");
    Piece piece = {.kind = PIECE_WORD, .text = string_copy(name, length), .primes = strlen(name + length)};
    if (first + digits == length) {
        piece.kind = PIECE_LETTER;
        piece.text = string_copy(name, first);
        piece.index = digits > 0 ? string_copy(name + first, digits) : NULL;
    }
    return piece;
}

/* These are reserved, but read as names: bold is for the words that give structure. */
static bool is_value(const char *keyword)
{
    return strstr(" self other total unit true false ", string_format(" %s ", keyword)) != NULL;
}

static Piece piece_of(Lexeme lexeme, Paint paint)
{
    const char *written = span_text(lexeme.span);
    switch (lexeme.class) {
    case LEXEME_KEYWORD:
        return (Piece){.kind = is_value(lexeme.unicode) ? PIECE_WORD : PIECE_KEYWORD, .text = lexeme.unicode};
    case LEXEME_NAME:
        return name_piece(lexeme.unicode);
    case LEXEME_NUMBER:
        return (Piece){.kind = PIECE_NUMBER, .text = lexeme.unicode};
    case LEXEME_STRING:
    case LEXEME_COMMENT:
    case LEXEME_INVALID:
        return (Piece){.kind = PIECE_LITERAL, .text = written};
    case LEXEME_OPERATOR:
    case LEXEME_PUNCTUATION:
        break;
    }
    if (string_equal(lexeme.unicode, "||"))
        return (Piece){.kind = PIECE_SYMBOL, .text = paint.is_disjunction ? "∨" : "∥"};
    return (Piece){.kind = PIECE_SYMBOL, .text = string_equal(written, "⊎") ? written : lexeme.unicode};
}

/* Hangs `.self`, `.other` or `.total` on the piece before it, or spells it out if that has no room. */
static bool add_view(Line *line, Lexeme lexeme, Piece model)
{
    bool is_hat = string_equal(lexeme.ascii, ".total");
    bool is_self = string_equal(lexeme.ascii, ".self");
    if (lexeme.class != LEXEME_OPERATOR || !(is_hat || is_self || string_equal(lexeme.ascii, ".other")))
        return false;
    Piece *last = line->pieces.count > 0 ? &line->pieces.items[line->pieces.count - 1] : NULL;
    bool fits = last && (last->kind == PIECE_LETTER || last->kind == PIECE_WORD) && !last->view && !last->has_hat;
    if (fits && is_hat) {
        last->has_hat = true;
    } else if (fits) {
        last->view = is_self ? "s" : "o";
    } else {
        model.kind = PIECE_WORD;
        model.text = lexeme.ascii;
        VEC_PUSH(&line->pieces, model);
    }
    return true;
}

/* One piece for each line of it. */
static void add_comment(const Canvas *canvas, Span span)
{
    const char *text = canvas->source->text;
    for (size_t start = span.start; start < span.end;) {
        size_t end = start;
        while (end < span.end && text[end] != '\n')
            end++;
        Line *line = line_at(canvas, start);
        if (end > start)
            VEC_PUSH(&line->pieces,
                     (Piece){PIECE_COMMENT, ROLE_COMMENT, .text = string_copy(text + start, end - start)});
        start = end < span.end ? end + strspn(text + end, " \t\n") : end;
    }
}

static void add_lexeme(const Canvas *canvas, Lexeme lexeme, size_t previous_end)
{
    Line *line = line_at(canvas, lexeme.span.start);
    if (line->pieces.count > 0 && lexeme.span.start > previous_end) {
        Paint gap = canvas->paints[previous_end];
        VEC_PUSH(&line->pieces, (Piece){PIECE_SPACE, (Role)gap.role, " ", .is_blamed = gap.is_blamed});
    }
    if (lexeme.class == LEXEME_COMMENT) {
        add_comment(canvas, lexeme.span);
        return;
    }
    Paint paint = canvas->paints[lexeme.span.start];
    Piece piece = piece_of(lexeme, paint);
    piece.role = (Role)paint.role;
    piece.is_blamed = paint.is_blamed;
    if (!add_view(line, lexeme, piece))
        VEC_PUSH(&line->pieces, piece);
}

static void add_lexemes(const Canvas *canvas, LexemeVec lexemes)
{
    for (size_t i = 0; i < lexemes.count; i++)
        add_lexeme(canvas, lexemes.items[i], i > 0 ? lexemes.items[i - 1].span.end : 0);
}

static size_t indent_of(Span line)
{
    size_t columns = 0;
    for (const char *byte = line.source->text + line.start; *byte == ' ' || *byte == '\t'; byte++)
        columns += *byte == '\t' ? TAB_COLUMNS - columns % TAB_COLUMNS : 1;
    return columns < DEEPEST_INDENT ? columns : DEEPEST_INDENT;
}

static Canvas canvas_new(const Source *source)
{
    Canvas canvas = {.source = source, .paints = memory_alloc_bytes(sizeof(Paint) * (source->length + 1))};
    memset(canvas.paints, 0, sizeof(Paint) * (source->length + 1));
    size_t count = source_position(source, source->length > 0 ? source->length - 1 : 0).line;
    for (size_t number = 1; number <= count; number++)
        VEC_PUSH(&canvas.lines, (Line){number, indent_of(source_line(source, number)), .last = number});
    return canvas;
}

static void hide_others(const Canvas *canvas, DeclarationVec shown)
{
    for (size_t i = 0; i < canvas->lines.count; i++)
        canvas->lines.items[i].is_hidden = shown.count > 0;
    for (size_t i = 0; i < shown.count; i++) {
        Span span = shown.items[i]->syntax->span;
        if (span.source == canvas->source)
            for (Line *line = line_at(canvas, span.start); line <= line_at(canvas, span.end); line++)
                line->is_hidden = false;
    }
}

Listing listing_of(const Report *report, const SyntaxFile *file, DeclarationVec shown)
{
    Canvas canvas = canvas_new(file->source);
    LexemeVec lexemes = syntax_file_lexemes(file);
    for (size_t i = 0; i < file->declarations.count; i++)
        paint_declaration(&canvas, file->declarations.items[i]);
    paint_ghost_keywords(&canvas, lexemes);
    for (size_t i = 0; i < report->findings.count; i++)
        add_finding(&canvas, report->findings.items[i]);
    for (size_t i = 0; i < report->diagnostics.count; i++)
        add_diagnostic(&canvas, report->diagnostics.items[i]);
    for (size_t i = 0; i < report->checked.count; i++) {
        const Declaration *declaration = report->checked.items[i];
        Span span = declaration->syntax->span;
        if (span.source == file->source && report_verdict(report, declaration) != VERDICT_PROVED)
            line_at(&canvas, span.start)->unproved = declaration;
    }
    add_lexemes(&canvas, lexemes);
    hide_others(&canvas, shown);
    return canvas.lines;
}

Pieces pieces_of(const char *formula)
{
    Text flat = {0};
    for (const char *byte = terminal_text(formula, (Style){0}); *byte; byte++)
        text_append_bytes(&flat, *byte == '\n' ? " " : byte, 1);
    Canvas canvas = canvas_new(source_new("", text_string(&flat), flat.length));
    paint_disjunction(&canvas, (Span){canvas.source, 0, flat.length}, true);
    add_lexemes(&canvas, syntax_lexemes(canvas.source));
    return canvas.lines.count > 0 ? canvas.lines.items[0].pieces : (Pieces){0};
}

StringVec message_parts(const char *message)
{
    StringVec parts = {0};
    for (const char *open = NULL, *close = NULL; (open = strchr(message, '`')) && (close = strchr(open + 1, '`'));) {
        VEC_PUSH(&parts, string_copy(message, (size_t)(open - message)));
        VEC_PUSH(&parts, string_copy(open + 1, (size_t)(close - open - 1)));
        message = close + 1;
    }
    VEC_PUSH(&parts, message);
    return parts;
}

Outcome verdict_outcome(Verdict verdict)
{
    static const Outcome outcomes[] = {[VERDICT_NONE] = OUTCOME_INVALID,
                                       [VERDICT_PROVED] = OUTCOME_PROVED,
                                       [VERDICT_REFUTED] = OUTCOME_REFUTED,
                                       [VERDICT_UNKNOWN] = OUTCOME_UNKNOWN};
    return outcomes[verdict];
}

Outcome diagnostic_outcome(const Diagnostic *diagnostic)
{
    return kind_is_warning(diagnostic->kind) ? OUTCOME_WARNING : verdict_outcome(diagnostic->verdict);
}

Outcome outcome_worse(Outcome left, Outcome right)
{
    return left > right ? left : right;
}

Outcome line_outcome(const Line *line)
{
    Outcome outcome = line->unproved ? OUTCOME_UNPROVED : OUTCOME_NONE;
    for (size_t i = 0; i < line->findings.count; i++)
        outcome = outcome_worse(outcome, verdict_outcome(finding_verdict(line->findings.items[i])));
    for (size_t i = 0; i < line->diagnostics.count; i++)
        outcome = outcome_worse(outcome, diagnostic_outcome(line->diagnostics.items[i]));
    return outcome;
}

const char *outcome_name(Outcome outcome)
{
    static const char *const names[] = {[OUTCOME_NONE] = "",           [OUTCOME_PROVED] = "proved",
                                        [OUTCOME_WARNING] = "warning", [OUTCOME_UNPROVED] = "unproved",
                                        [OUTCOME_UNKNOWN] = "unknown", [OUTCOME_REFUTED] = "refuted",
                                        [OUTCOME_INVALID] = "error"};
    return names[outcome];
}
