/* Completion: symbols after a backslash, what a part or an import has after its dot, and otherwise the names in sight.
 */
#include "lsp/server.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum { ITEM_TEXT = 1, ITEM_KEYWORD = 14, ITEM_OPERATOR = 24 };

/* What is offered in place of `replaced`. */
typedef struct {
    json_t *items;
    Table labels;
    Span replaced;
} Offer;

static json_t *offer_item(Offer *offer, const char *label, int kind, const char *detail, const char *text)
{
    if (table_get_string(&offer->labels, label))
        return NULL;
    table_put_string(&offer->labels, label, label);
    json_t *item =
        json_pack("{s:o s:i s:o s:{s:o s:o}}", "label", json_text(label), "kind", kind, "detail", json_text(detail),
                  "textEdit", "range", range_json(offer->replaced), "newText", json_text(text));
    json_array_append_new(offer->items, item);
    return item;
}

static void offer_symbol(Offer *offer, const char *command, const char *symbol)
{
    if (string_starts_with(command, span_text(offer->replaced)))
        offer_item(offer, command, ITEM_OPERATOR, symbol, symbol);
}

/* A Greek letter's command is the spelling that the scanner gives it, if the printer would give the letter back. */
static void offer_greek(Offer *offer)
{
    enum { CAPITAL_ALPHA = 0x391, SMALL_OMEGA = 0x3C9 };
    Text alphabet = {0};
    for (utf8proc_int32_t code_point = CAPITAL_ALPHA; code_point <= SMALL_OMEGA; code_point++) {
        utf8proc_uint8_t bytes[4];
        text_append_bytes(&alphabet, (const char *)bytes, (size_t)utf8proc_encode_char(code_point, bytes));
        text_append_char(&alphabet, ' ');
    }
    LexemeVec letters = syntax_lexemes(source_new("", alphabet.bytes, alphabet.length));
    for (size_t i = 0; i < letters.count; i++) {
        Lexeme letter = letters.items[i];
        if (letter.class == LEXEME_NAME && !string_equal(letter.ascii, letter.unicode))
            offer_symbol(offer, string_format("\\%s", letter.ascii), letter.unicode);
    }
}

static void offer_symbols(Offer *offer)
{
    static const Escape others[] = {{"\\self", "ₛ"},     {"\\_s", "ₛ"},         {"\\other", "ₒ"}, {"\\_o", "ₒ"},
                                    {"\\hat", "\u0302"}, {"\\total", "\u0302"}, {"\\unit", "𝟙"},  {"\\uplus", "⊎"}};
    for (size_t i = 0; i < LENGTH(others); i++)
        offer_symbol(offer, others[i].command, others[i].symbol);
    EscapeVec escapes = syntax_escapes();
    for (size_t i = 0; i < escapes.count; i++)
        offer_symbol(offer, escapes.items[i].command, escapes.items[i].symbol);
    offer_greek(offer);
}

/* `σ` is found by typing `sig` too. */
static void offer_name(Offer *offer, const char *spelling, const char *canonical, int kind, const char *detail)
{
    json_t *item = offer_item(offer, spelling, kind, detail, spelling);
    if (item && !string_starts_with(spelling, span_text(offer->replaced)))
        json_object_set_new(item, "filterText", json_text(canonical));
}

static void offer_words(Offer *offer, StringVec words, int kind, const char *detail)
{
    for (size_t i = 0; i < words.count; i++)
        offer_item(offer, words.items[i], kind, detail, words.items[i]);
}

/* A declaration that is being typed has no tree, so its own names are those that it has used so far. */
static void offer_mentioned(Offer *offer, const Definitions *definitions, const Decl *broken)
{
    for (size_t i = 0; i < definitions->lexemes.count; i++) {
        const Lexeme *lexeme = &definitions->lexemes.items[i];
        if (lexeme->class == LEXEME_NAME && lexeme->span.start >= broken->span.start &&
            lexeme->span.end < offer->replaced.start && !definition_meant(definitions, lexeme))
            offer_name(offer, lexeme->unicode, lexeme->ascii, ITEM_TEXT, "used above");
    }
}

static void offer_definitions(Offer *offer, DefinitionVec definitions)
{
    for (size_t i = 0; i < definitions.count; i++) {
        const Definition *definition = definitions.items[i];
        if (!span_touches(definition->name.span, offer->replaced.source, offer->replaced.end))
            offer_name(offer, span_text(definition->name.span), definition->name.text,
                       sort_kinds(definition->sort).completion_kind, definition->description);
    }
}

static void offer_within(Offer *offer, const Definitions *definitions, const Definition *qualifier)
{
    static const char *components[] = {"self", "other", "total"};
    offer_definitions(offer, definitions_within(definitions, qualifier));
    if (qualifier->sort == SORT_PART)
        offer_words(offer, (StringVec){components, LENGTH(components), 0}, ITEM_KEYWORD, "component");
}

static void offer_names(Offer *offer, const Definitions *definitions)
{
    offer_definitions(offer, definitions_in_sight(definitions, offer->replaced.end));
    offer_words(offer, built_in_functions(), sort_kinds(SORT_FUNCTION).completion_kind, "built-in function");
    offer_words(offer, built_in_types(), sort_kinds(SORT_TYPE).completion_kind, "built-in type");
    offer_words(offer, syntax_keywords(), ITEM_KEYWORD, "keyword");
    const Decl *decl = declaration_at(definitions, offer->replaced.end);
    if (decl && decl->kind == DECL_BROKEN)
        offer_mentioned(offer, definitions, decl);
}

/* Where the command that ends at the offset begins, or NULL. The backslash of `/\` begins none. */
static Span command_before(const Source *source, size_t offset)
{
    const char *text = source->text;
    size_t start = offset;
    while (start > 0 && (isalpha((unsigned char)text[start - 1]) || text[start - 1] == '_'))
        start--;
    bool is_command = start > 0 && text[start - 1] == '\\' && (start == 1 || text[start - 2] != '/');
    return is_command ? (Span){source, start - 1, offset} : (Span){0};
}

/* The part of a word that is before the cursor. Nowhere within a comment or a string. */
static Span word_before(const Definitions *definitions, const Source *source, size_t offset)
{
    for (size_t i = 0; i < definitions->lexemes.count; i++) {
        Lexeme lexeme = definitions->lexemes.items[i];
        if (offset <= lexeme.span.start || offset > lexeme.span.end)
            continue;
        if (lexeme.class == LEXEME_COMMENT || lexeme.class == LEXEME_STRING)
            return (Span){0};
        if (lexeme.class == LEXEME_NAME || isalpha((unsigned char)source->text[lexeme.span.start]))
            return (Span){source, lexeme.span.start, offset};
    }
    bool follows_and = offset > 0 && source->text[offset - 1] == '\\';
    return follows_and ? (Span){0} : (Span){source, offset, offset};
}

json_t *completion_result(Request request)
{
    const Source *source = request.document->source;
    const Definitions *definitions = document_definitions(request.document);
    Span command = command_before(source, request.offset);
    Offer offer = {.items = json_array(),
                   .replaced = command.source ? command : word_before(definitions, source, request.offset)};
    const Definition *qualifier = offer.replaced.source ? qualifier_before(definitions, offer.replaced.start) : NULL;
    /* An editor asks at each dot, and most end the head of a binder. */
    bool follows_dot = request.offset > 0 && source->text[request.offset - 1] == '.';
    if (command.source)
        offer_symbols(&offer);
    else if (qualifier)
        offer_within(&offer, definitions, qualifier);
    else if (offer.replaced.source && !follows_dot)
        offer_names(&offer, definitions);
    return json_pack("{s:b s:o}", "isIncomplete", false, "items", offer.items);
}
