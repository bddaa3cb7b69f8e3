/* Semantic tokens: each lexeme by its class, and each name by what it means. */
#include "lsp/server.h"

static const char *const token_types[] = {"keyword",    "operator", "number",   "string",    "comment",
                                          "type",       "enum",     "class",    "function",  "method",
                                          "enumMember", "property", "variable", "parameter", "namespace"};

static const char *const modifier_names[] = {"declaration", "defaultLibrary"};

enum { MODIFIER_DECLARATION = 1 << 0, MODIFIER_BUILT_IN = 1 << 1 };

typedef struct {
    const char *type; /* NULL for what gets no token */
    int modifiers;
} Colour;

typedef struct {
    const Definitions *definitions;
    Table built_in; /* from a name to its token type */
    json_t *data;
    Place previous;
} Painter;

static json_t *strings_json(const char *const *strings, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_string(strings[i]));
    return array;
}

json_t *tokens_legend(void)
{
    return json_pack("{s:o s:o}", "tokenTypes", strings_json(token_types, LENGTH(token_types)), "tokenModifiers",
                     strings_json(modifier_names, LENGTH(modifier_names)));
}

static Colour name_colour(const Painter *painter, const Lexeme *name)
{
    const Definition *definition = definition_meant(painter->definitions, name);
    if (definition) {
        Span defining = definition->name.span;
        bool is_here = defining.source == name->span.source && defining.start == name->span.start;
        return (Colour){sort_kinds(definition->sort).token_type, is_here ? MODIFIER_DECLARATION : 0};
    }
    const char *built_in = table_get_string(&painter->built_in, name->ascii);
    return built_in ? (Colour){built_in, MODIFIER_BUILT_IN} : (Colour){"variable", 0};
}

static Colour colour_of(const Painter *painter, const Lexeme *lexeme)
{
    static const char *const types[LEXEME_INVALID + 1] = {[LEXEME_KEYWORD] = "keyword",
                                                          [LEXEME_OPERATOR] = "operator",
                                                          [LEXEME_NUMBER] = "number",
                                                          [LEXEME_STRING] = "string",
                                                          [LEXEME_COMMENT] = "comment"};
    return lexeme->class == LEXEME_NAME ? name_colour(painter, lexeme) : (Colour){types[lexeme->class], 0};
}

/* `span` is on one line. A token's place is given from that of the one before. */
static void paint(Painter *painter, Span span, Colour colour)
{
    size_t type = 0;
    while (type + 1 < LENGTH(token_types) && !string_equal(token_types[type], colour.type))
        type++;
    Place start = place_of(span.source, span.start);
    size_t lines = start.line - painter->previous.line;
    size_t numbers[] = {lines, start.character - (lines ? 0 : painter->previous.character),
                        place_of(span.source, span.end).character - start.character, type, (size_t)colour.modifiers};
    for (size_t i = 0; i < LENGTH(numbers); i++)
        json_array_append_new(painter->data, json_integer((json_int_t)numbers[i]));
    painter->previous = start;
}

static void add_built_in(Painter *painter, StringVec names, const char *type)
{
    for (size_t i = 0; i < names.count; i++)
        table_put_string(&painter->built_in, names.items[i], type);
}

json_t *tokens_result(Request request)
{
    Painter painter = {.definitions = document_definitions(request.document), .data = json_array()};
    add_built_in(&painter, built_in_types(), "type");
    add_built_in(&painter, built_in_functions(), "function");
    LexemeVec lexemes = painter.definitions->lexemes;
    for (size_t i = 0; i < lexemes.count; i++) {
        Colour colour = colour_of(&painter, &lexemes.items[i]);
        for (Span rest = lexemes.items[i].span; colour.type && rest.start < rest.end;) {
            Span line = span_first_line(rest);
            if (line.end > line.start)
                paint(&painter, line, colour);
            rest.start = line.end + 1;
        }
    }
    return json_pack("{s:o}", "data", painter.data);
}
