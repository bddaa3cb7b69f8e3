/* Parses a file one declaration at a time, so that an error in one never costs the next. */
#include "hoarfrost/limits.h"
#include "hoarfrost/syntax.h"
#include "recover/failure.h"
#include "syntax/build.h"

/* The tokens that may be read again, over the whole file, in trying mends. Past it, messages are plainer. */
enum { MEND_BUDGET = 1000000 };

typedef struct {
    TokenList list;
    SyntaxFile *file;
    Diagnostics errors;
    size_t budget;
    /* The latest proof or resource, and its error if that is a missing `qed` or `end`. */
    size_t block_first;
    size_t block_end;
    Diagnostic *unclosed;
} Reader;

static bool is_modifier(TokenKind kind)
{
    return TOKEN_IS(kind, TOKEN_ABSTRACT, TOKEN_INVERTIBLE, TOKEN_CLOSED, TOKEN_RECURSIVE);
}

static bool is_declaration_keyword(TokenKind kind)
{
    return is_modifier(kind) || TOKEN_IS(kind, TOKEN_IMPORT, TOKEN_ENUM, TOKEN_TYPE, TOKEN_PCM, TOKEN_CONST, TOKEN_DEF,
                                         TOKEN_SEPREL, TOKEN_MORPHISM, TOKEN_RESOURCE, TOKEN_INVARIANT, TOKEN_STABLE,
                                         TOKEN_LEMMA, TOKEN_PROOF, TOKEN_INTERFACE, TOKEN_IMPLEMENTATION, TOKEN_VAR);
}

/* A keyword may be misspelt, or misused as a name, or as `invariant` is in a loop. */
static bool begins_declaration(const TokenList *list, size_t index)
{
    TokenKind keyword = token_as_head(list, index);
    TokenKind second = token_kind(list, index + 1);
    TokenKind third = token_kind(list, index + 2);
    bool is_at_margin = list->tokens.items[index].starts_line && token_indentation(list, index) == 0;
    if (is_at_margin && keyword == TOKEN_NAME && second == TOKEN_NAME &&
        TOKEN_IS(third, TOKEN_AT, TOKEN_COLON, TOKEN_EQUAL, TOKEN_OPEN_PAREN, TOKEN_OVER, TOKEN_RETURNS))
        keyword = keyword_meant_by(list->tokens.items[index].text);
    if (!is_declaration_keyword(keyword) || is_modifier(token_as_head(list, index - 1)))
        return false;
    if (is_at_margin && !TOKEN_IS(keyword == TOKEN_VAR ? third : second, TOKEN_ASSIGN, TOKEN_GETS))
        return true;
    if (TOKEN_IS(keyword, TOKEN_INTERFACE, TOKEN_IMPLEMENTATION, TOKEN_VAR))
        return false;
    if (is_modifier(keyword))
        return is_declaration_keyword(second);
    if (keyword == TOKEN_IMPORT)
        return second == TOKEN_STRING;
    if (second != TOKEN_NAME || list->tokens.items[index + 1].starts_line)
        return false;
    return TOKEN_IS(third, TOKEN_AT, TOKEN_COLON) ||
           (keyword != TOKEN_INVARIANT &&
            TOKEN_IS(third, TOKEN_EQUAL, TOKEN_OPEN_PAREN, TOKEN_OPEN_BRACE, TOKEN_OVER, TOKEN_RETURNS));
}

/* A spec of an interface begins as a proof does. It ends at a `;`, with no `@` before that. */
static bool begins_spec(const TokenList *list, size_t index)
{
    if (token_kind(list, index) != TOKEN_PROOF)
        return false;
    if (!list->tokens.items[index].starts_line || token_indentation(list, index) > 0)
        return true;
    while (!TOKEN_IS(token_kind(list, ++index), TOKEN_SEMICOLON, TOKEN_AT, TOKEN_QED, TOKEN_PROOF, TOKEN_EOF))
        continue;
    return token_kind(list, index) == TOKEN_SEMICOLON &&
           TOKEN_IS(token_kind(list, index + 1), TOKEN_PROOF, TOKEN_TRANSITION, TOKEN_END);
}

static size_t next_declaration(const TokenList *list, size_t first)
{
    bool is_interface = token_as_head(list, first) == TOKEN_INTERFACE;
    size_t index = first + 1;
    while (token_kind(list, index) != TOKEN_EOF &&
           (!begins_declaration(list, index) || (is_interface && begins_spec(list, index))))
        index++;
    return index;
}

static const TokenList *tokens_between(const TokenList *list, size_t first, size_t end)
{
    TokenList *part = NEW(TokenList);
    part->source = list->source;
    part->tokens.count = end - first + 1;
    part->tokens.items = memory_copy(list->tokens.items + first, part->tokens.count * sizeof(Token));
    part->tokens.items[end - first].kind = TOKEN_EOF;
    return part;
}

static bool is_full(const Reader *reader)
{
    return reader->errors.count > LIMIT_SYNTAX_ERRORS;
}

static Name declared_name(const TokenList *list, size_t first)
{
    size_t keyword = first;
    while (is_modifier(token_as_head(list, keyword)) && is_declaration_keyword(token_kind(list, keyword + 1)))
        keyword++;
    TokenKind kind = token_as_head(list, keyword);
    if (kind == TOKEN_NAME)
        kind = keyword_meant_by(list->tokens.items[keyword].text);
    if (!is_declaration_keyword(kind) || TOKEN_IS(kind, TOKEN_IMPORT, TOKEN_VAR) ||
        token_kind(list, keyword + 1) != TOKEN_NAME)
        return (Name){0};
    return (Name){list->tokens.items[keyword + 1].text, token_span(list, keyword + 1)};
}

static void add_broken(Reader *reader, size_t first, size_t end)
{
    const TokenList *list = &reader->list;
    Span span = span_join(token_span(list, first), token_span(list, end - 1));
    Decl *broken = DECL(DECL_BROKEN, .span = span, .name = declared_name(list, first));
    broken->is_broken_import = token_kind(list, first) == TOKEN_IMPORT;
    for (size_t i = first + 2; i < end && token_kind(list, first) == TOKEN_ENUM; i++)
        if (token_kind(list, i) == TOKEN_NAME)
            VEC_PUSH(&broken->names, (Name){list->tokens.items[i].text, token_span(list, i)});
    for (size_t i = first + 1; token_as_head(list, first) == TOKEN_VAR && i < end && token_kind(list, i) == TOKEN_NAME;
         i++)
        VEC_PUSH(&broken->names, (Name){list->tokens.items[i].text, token_span(list, i)});
    VEC_PUSH(&reader->file->declarations, broken);
}

static bool is_member_keyword(TokenKind kind)
{
    return TOKEN_IS(kind, TOKEN_CELL, TOKEN_GHOST, TOKEN_SPACE, TOKEN_INITIALLY, TOKEN_TRANSITION);
}

/* The rest of a block turns up after the declaration that seemed to cut it short. */
static void blame_nested_declaration(Reader *reader)
{
    const TokenList *list = &reader->list;
    Span keyword = token_span(list, reader->block_end);
    *reader->unclosed = (Diagnostic){
        .kind = KIND_ERROR,
        .span = keyword,
        .part = keyword,
        .message = string_format("`%s` cannot stand inside %s %s", token_excerpt(list, reader->block_end),
                                 token_kind(list, reader->block_first) == TOKEN_NAME ? "an" : "a",
                                 token_excerpt(list, reader->block_first)),
    };
    diagnostic_note(reader->unclosed, "move it out, to the top level of the file");
    reader->unclosed = NULL;
}

/* Members right after a resource were meant to be in it, so it is broken too. */
static void blame_early_end(Reader *reader, size_t first)
{
    const TokenList *list = &reader->list;
    Diagnostic *error = diagnostics_error(&reader->errors, token_span(list, first), "`%s` belongs inside a resource",
                                          token_excerpt(list, first));
    if (reader->block_end != first || token_kind(list, first - 1) != TOKEN_END)
        return;
    diagnostic_note(error, "the `end` on line %zu closes `%s %s`", token_line(list, first - 1),
                    token_excerpt(list, reader->block_first), token_excerpt(list, reader->block_first + 1));
    const Decl **last = &reader->file->declarations.items[reader->file->declarations.count - 1];
    *last = DECL(DECL_BROKEN, .span = (*last)->span, .name = (*last)->name);
}

static void blame_non_declaration(Reader *reader, size_t first)
{
    const TokenList *list = &reader->list;
    Token token = list->tokens.items[first];
    Span span = token_span(list, first);
    const char *text = token_excerpt(list, first);
    TokenKind word = token_as_word(list, first);
    TokenKind meant = token.kind == TOKEN_NAME ? keyword_meant_by(token.text) : TOKEN_EOF;
    if (is_declaration_keyword(meant)) {
        Diagnostic *error = diagnostics_error(&reader->errors, span, "`%s` is not a keyword", text);
        diagnostic_note(error, "did you mean `%s`?", token_ascii(meant));
    } else if (is_member_keyword(token.kind) || (word == TOKEN_PART && token_kind(list, first + 2) == TOKEN_COLON)) {
        blame_early_end(reader, first);
    } else if (TOKEN_IS(token.kind, TOKEN_END, TOKEN_QED, TOKEN_CLOSE_BRACE)) {
        diagnostics_error(&reader->errors, span, "this `%s` closes nothing", text);
    } else if (TOKEN_IS(word, TOKEN_RECURSIVE, TOKEN_CLOSED)) {
        diagnostics_error(&reader->errors, span, "expected `%s` after `%s`", word == TOKEN_CLOSED ? "proof" : "def",
                          text);
    } else if (word == TOKEN_BY) {
        diagnostic_note(diagnostics_error(&reader->errors, span, "`by` belongs at the end of a lemma"),
                        "put it before the `;`");
    } else {
        Diagnostic *error = diagnostics_error(&reader->errors, span, "expected a declaration, found `%s`", text);
        diagnostic_note(error, "one begins with a word such as `import`, `def`, `resource`, `lemma` or `proof`");
    }
}

static void explain(Reader *reader, const Parser *parser, Failure failure, size_t end)
{
    size_t first = parser->first;
    const TokenList *list = &reader->list;
    TokenKind kind = token_as_head(list, first);
    failure.list = tokens_between(list, first, end);
    failure.at = (parser->next - 1 < end ? parser->next - 1 : end) - first;
    if (is_declaration_keyword(kind) || kind == TOKEN_STRAY)
        recover_declaration(failure, parser->complaints, &reader->budget, &reader->errors);
    else if (reader->unclosed && token_kind(list, end - 1) == closer_of(token_as_head(list, reader->block_first)))
        blame_nested_declaration(reader);
    else
        blame_non_declaration(reader, first);
}

static void note_block(Reader *reader, size_t first, size_t end, bool is_explained)
{
    first += token_as_head(&reader->list, first) == TOKEN_CLOSED;
    if (!TOKEN_IS(token_as_head(&reader->list, first), TOKEN_PROOF, TOKEN_RESOURCE, TOKEN_INTERFACE,
                  TOKEN_IMPLEMENTATION))
        return;
    Diagnostic *last = is_explained ? reader->errors.items[reader->errors.count - 1] : NULL;
    size_t stop = token_span(&reader->list, end - 1).end;
    reader->block_first = first;
    reader->block_end = end;
    reader->unclosed = last && last->part.start == stop ? last : NULL;
}

/* Gives the index of the token after it. */
static size_t read_declaration(Reader *reader, size_t first)
{
    Failure failure = {0};
    Parser parser = parser_run(&reader->list, first, is_full(reader) ? NULL : failure.expected);
    size_t end = parser.declaration ? parser.next : next_declaration(&reader->list, first);
    for (size_t i = 0; i < parser.words.count && parser.words.items[i] < end; i++)
        VEC_PUSH(&reader->file->words, token_span(&reader->list, parser.words.items[i]));
    size_t earlier_errors = reader->errors.count;
    if (parser.declaration && parser.complaints.count == 0) {
        VEC_PUSH(&reader->file->declarations, parser.declaration);
    } else {
        if (parser.declaration || parser.is_past_limit)
            for (size_t i = 0; i < parser.complaints.count && !is_full(reader); i++)
                VEC_PUSH(&reader->errors, parser.complaints.items[i]);
        else if (!is_full(reader))
            explain(reader, &parser, failure, end);
        add_broken(reader, first, end);
    }
    note_block(reader, first, end, reader->errors.count > earlier_errors);
    return end;
}

const SyntaxFile *syntax_parse(const Source *source, Diagnostics *diagnostics)
{
    Reader reader = {.list = tokens_scan(source), .file = NEW(SyntaxFile), .budget = MEND_BUDGET};
    reader.file->source = source;
    for (size_t i = 0; i < reader.list.comments.count; i++)
        VEC_PUSH(&reader.file->comments, reader.list.comments.items[i]);
    for (size_t next = 0; token_kind(&reader.list, next) != TOKEN_EOF;)
        next = token_kind(&reader.list, next) == TOKEN_SEMICOLON ? next + 1 : read_declaration(&reader, next);

    if (is_full(&reader))
        diagnostic_note(reader.errors.items[LIMIT_SYNTAX_ERRORS - 1], "there are more syntax errors after these %d",
                        LIMIT_SYNTAX_ERRORS);
    for (size_t i = 0; i < reader.errors.count && i < LIMIT_SYNTAX_ERRORS; i++)
        VEC_PUSH(diagnostics, reader.errors.items[i]);
    return reader.file;
}
