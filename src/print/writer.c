#include "print/writer.h"

#include "syntax/greek.h"

#include <string.h>

static const size_t nowhere = SIZE_MAX;

static void find_marks(Writer *writer)
{
    const SyntaxFile *file = writer->file;
    for (size_t i = 0; i < file->comments.count; i++)
        if (strstr(span_text(file->comments.items[i]), "//~"))
            writer->is_marked[source_line_at(file->source, file->comments.items[i].start)] = true;
}

/* A name that the file declares or binds is one that does not stand before `(`, or stands after a keyword. */
static void find_hidden_names(Writer *writer)
{
    static const TokenKind constructions[] = {TOKEN_COMPOSE, TOKEN_TENSOR,  TOKEN_MEET,
                                              TOKEN_UNION,   TOKEN_WITHOUT, TOKEN_SUBSET};
    const TokenList *list = &writer->source;
    for (size_t i = 0; i < LENGTH(constructions); i++) {
        const char *word = token_ascii(constructions[i]);
        bool is_hidden = false;
        for (size_t j = 0; j < list->tokens.count && !is_hidden; j++)
            is_hidden = token_kind(list, j) == TOKEN_NAME && string_equal(list->tokens.items[j].text, word) &&
                        (token_kind(list, j + 1) != TOKEN_OPEN_PAREN ||
                         TOKEN_IS(token_kind(list, j - 1), TOKEN_DEF, TOKEN_SEPREL, TOKEN_MORPHISM, TOKEN_PROOF));
        if (is_hidden)
            VEC_PUSH(&writer->hidden_names, word);
    }
}

Writer *writer_new(const SyntaxFile *file, PrintOptions options)
{
    Writer *writer = NEW(Writer);
    *writer = (Writer){.spelling = options.spelling, .hidden_names = options.imported_names};
    VEC_DETACH(&writer->hidden_names);
    writer_open(writer, 0);
    writer->gap.group = writer->group;
    if (!file || !file->source)
        return writer;
    writer->file = file;
    writer->source = tokens_scan(file->source);
    writer->keeps_comments = !options.without_comments;
    writer->is_marked = NEW_ARRAY(bool, file->source->line_starts.count + 1);
    if (writer->keeps_comments)
        find_marks(writer);
    find_hidden_names(writer);
    return writer;
}

void writer_open(Writer *writer, size_t indent)
{
    Group *group = NEW(Group);
    *group = (Group){.parent = writer->group, .depth = writer->group ? writer->group->depth + 1 : 0, .indent = indent};
    VEC_PUSH(&writer->layout.groups, group);
    writer->group = group;
}

void writer_open_aligned(Writer *writer)
{
    writer_open(writer, 0);
    writer->group->is_aligned = true;
}

void writer_close(Writer *writer)
{
    writer->group->end = writer->layout.words.count;
    if (writer->gap.group == writer->group)
        writer->gap.group = writer->group->parent;
    writer->group = writer->group->parent;
}

void writer_gap(Writer *writer, GapKind kind)
{
    if (kind >= writer->gap.kind)
        writer->gap = (Gap){kind, writer->group, writer->gap.has_blank_line};
}

void writer_separate(Writer *writer, GapKind kind)
{
    writer_gap(writer, kind);
    writer->gap_keeps_blank_line = true;
}

static bool is_in_source(const Writer *writer, Span span)
{
    return writer->file && span.source == writer->file->source;
}

/* The first token that ends after `offset`. */
static size_t token_after(const Writer *writer, size_t offset)
{
    size_t low = 0;
    size_t high = writer->source.tokens.count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (writer->source.tokens.items[middle].end <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void writer_seek(Writer *writer, Span span)
{
    writer->cursor = is_in_source(writer, span) ? token_after(writer, span.start) : nowhere;
}

void writer_seek_after(Writer *writer, Span span)
{
    if (is_in_source(writer, span))
        writer->cursor = token_after(writer, span.end);
}

void writer_seek_last(Writer *writer, Span span)
{
    if (is_in_source(writer, span))
        writer->cursor = token_after(writer, span.end) - 1;
}

/* The source's token for the next one written. The source may have punctuation that the tree does not record. */
static size_t find_token(const Writer *writer, TokenKind kind)
{
    for (size_t i = writer->cursor; i < writer->source.tokens.count; i++) {
        TokenKind found = token_kind(&writer->source, i);
        if (found == kind || (found == TOKEN_NAME && token_is_word(kind)) ||
            (kind == TOKEN_OR && found == TOKEN_BARS) || (kind == TOKEN_BARS && found == TOKEN_PARALLEL))
            return i;
        if (!TOKEN_IS(found, TOKEN_SEMICOLON, TOKEN_COMMA, TOKEN_OPEN_PAREN, TOKEN_CLOSE_PAREN, TOKEN_OPEN_BRACKET,
                      TOKEN_CLOSE_BRACKET, TOKEN_DOT))
            break;
    }
    return nowhere;
}

static bool follows_blank_line(const Source *source, size_t offset)
{
    size_t line = source_line_at(source, offset);
    if (line == 1)
        return false;
    Span before = {source, source->line_starts.items[line - 2], offset};
    enum { LONGEST_BLANK = 4096 };
    if (before.end - before.start > LONGEST_BLANK)
        return false;
    Folded folded = fold_source(source_new("", span_text(before), before.end - before.start));
    return strspn(text_string(&folded.text), " \t\n\v\f") == folded.text.length;
}

static void push_word(Writer *writer, Word word, Span span)
{
    VEC_PUSH(&writer->layout.words, word);
    if (span.source) {
        writer->last_end = span.end;
        writer->last_line = source_line_at(span.source, span.end - 1);
    }
}

static const char *without_final_spaces(Span span)
{
    while (strchr(" \t", span.source->text[span.end - 1]))
        span.end--;
    return span_text(span);
}

static bool ends_its_line(Span span)
{
    const char *rest = span.source->text + span.end;
    return strchr("\n", rest[strspn(rest, " \t")]) != NULL;
}

/* A comment stays after the word that it followed, or else begins a line. */
static void write_comment(Writer *writer, Span span)
{
    const char *text = without_final_spaces(span);
    bool runs_to_end = text[1] != '*';
    if (writer->layout.words.count > 0 && source_line_at(span.source, span.start) == writer->last_line) {
        Gap space = {GAP_SPACE, writer->gap.group, false};
        push_word(writer, (Word){space, runs_to_end ? string_format(" %s", text) : text, runs_to_end}, span);
        if (runs_to_end || writer->gap.kind == GAP_NONE)
            writer->gap.kind = runs_to_end ? GAP_LINE : GAP_SPACE;
    } else {
        Gap line = {GAP_LINE, writer->gap.group,
                    writer->gap.has_blank_line || follows_blank_line(span.source, span.start)};
        push_word(writer, (Word){line, text, runs_to_end}, span);
        bool stays_inline = !runs_to_end && !ends_its_line(span) && writer->gap.kind < GAP_LINE;
        writer->gap = (Gap){stays_inline ? GAP_SPACE : GAP_LINE, writer->gap.group, false};
        writer->gap_keeps_blank_line = true;
    }
}

static void write_comments_before(Writer *writer, size_t offset)
{
    while (writer->keeps_comments && writer->next_comment < writer->file->comments.count &&
           writer->file->comments.items[writer->next_comment].start < offset)
        write_comment(writer, writer->file->comments.items[writer->next_comment++]);
}

void writer_end_block(Writer *writer, TokenKind closer, Span owner)
{
    writer_seek_last(writer, owner);
    size_t token = find_token(writer, closer);
    writer_open(writer, PRINT_INDENT);
    writer_separate(writer, GAP_LINE);
    if (token != nowhere)
        write_comments_before(writer, writer->source.tokens.items[token].start);
    writer_close(writer);
    write_token(writer, closer);
}

/* Only the checker could tell which construct a mark is for, so a marked line is neither split nor joined. */
static void respect_source_lines(Writer *writer, Span span)
{
    size_t line = source_line_at(span.source, span.start);
    Gap *gap = &writer->gap;
    if (line == writer->last_line) {
        if (writer->is_marked[line] && gap->kind > GAP_SPACE)
            gap->kind = GAP_SPACE;
        return;
    }
    if (writer->gap_keeps_blank_line && follows_blank_line(span.source, span.start))
        gap->has_blank_line = true;
    if (gap->has_blank_line || writer->is_marked[line] || writer->is_marked[writer->last_line])
        gap->kind = GAP_LINE;
}

static void write_word(Writer *writer, const char *text, Span span)
{
    if (span.source) {
        write_comments_before(writer, span.start);
        respect_source_lines(writer, span);
    } else if (writer->gap_keeps_blank_line && writer->last_line > 0) {
        /* A new statement comes after the comment that ends the line before. */
        size_t line_end = source_line(writer->file->source, writer->last_line).end;
        size_t next_token = writer->source.tokens.items[token_after(writer, writer->last_end)].start;
        write_comments_before(writer, line_end < next_token ? line_end : next_token);
    }
    for (; writer->begun_groups < writer->layout.groups.count; writer->begun_groups++)
        writer->layout.groups.items[writer->begun_groups]->first = writer->layout.words.count;
    push_word(writer, (Word){writer->gap, text, false}, span);
    writer->gap = (Gap){.group = writer->group};
    writer->gap_keeps_blank_line = false;
}

void write_text(Writer *writer, TokenKind kind, const char *text)
{
    size_t token = find_token(writer, kind);
    if (token != nowhere)
        writer->cursor = token + 1;
    write_word(writer, text, token == nowhere ? (Span){0} : token_span(&writer->source, token));
}

void write_token(Writer *writer, TokenKind kind)
{
    write_text(writer, kind, writer->spelling == SPELLING_ASCII ? token_ascii(kind) : token_unicode(kind));
}

void write_lead(Writer *writer, TokenKind kind)
{
    write_token(writer, kind);
    writer_gap(writer, GAP_SPACE);
}

void write_infix(Writer *writer, TokenKind kind, GapKind after)
{
    writer_gap(writer, GAP_SPACE);
    write_token(writer, kind);
    writer_gap(writer, after);
}

const char *print_name(const char *name, Spelling spelling)
{
    if (spelling != SPELLING_UNICODE)
        return name;
    const char *dot = strchr(name, '.');
    return dot ? string_format("%s.%s", greek_lettered(string_copy(name, (size_t)(dot - name))),
                               print_name(dot + 1, spelling))
               : greek_lettered(name);
}

void write_name(Writer *writer, Name name)
{
    if (name.span.source)
        writer_seek(writer, name.span);
    write_text(writer, token_kind(&writer->source, writer->cursor), print_name(name.text, writer->spelling));
    if (name_is_dotted(name))
        writer_seek_after(writer, name.span);
}

void write_verbatim(Writer *writer, Span span)
{
    write_word(writer, span_text(span), is_in_source(writer, span) ? span : (Span){0});
    while (is_in_source(writer, span) && writer->next_comment < writer->file->comments.count &&
           writer->file->comments.items[writer->next_comment].start < span.end)
        writer->next_comment++;
}

const char *writer_finish(Writer *writer, size_t width)
{
    write_comments_before(writer, nowhere);
    writer->layout.groups.count = writer->begun_groups;
    writer_close(writer);
    return layout_render(&writer->layout, width);
}
