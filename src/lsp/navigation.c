/* Ways around a program: go to definition, find references, and the symbols of a document. */
#include "lsp/server.h"

json_t *definition_result(Request request)
{
    const Definitions *definitions = document_definitions(request.document);
    const Program *program = definitions->program;
    for (size_t i = 0; i < program->inclusions.count; i++) {
        Inclusion inclusion = program->inclusions.items[i];
        if (span_touches(inclusion.import->span, program->root->source, request.offset))
            return location_json(request.server, (Span){inclusion.source, 0, 0});
    }
    const Lexeme *name = name_at(definitions, request.offset);
    const Definition *definition = name ? definition_meant(definitions, name) : NULL;
    return definition ? location_json(request.server, definition->name.span) : NULL;
}

typedef struct {
    const Server *server;
    Span definition;
    bool wants_definition;
    Table listed;
    json_t *locations;
} Search;

/* Each document has its own copy of a file that several import. */
static bool is_same_place(Span left, Span right)
{
    return left.start == right.start && left.source && right.source &&
           (left.source == right.source ||
            string_equal(path_resolve(left.source->path), path_resolve(right.source->path)));
}

static void list_use(Search *search, Span use)
{
    const char *key = string_format("%zu %s", use.start, path_resolve(use.source->path));
    if (table_get_string(&search->listed, key) || (!search->wants_definition && is_same_place(use, search->definition)))
        return;
    table_put_string(&search->listed, key, key);
    json_array_append_new(search->locations, location_json(search->server, use));
}

/* The lexemes find the uses that an error kept the checker from, and the references those in imports. */
static void search_document(Search *search, Document *document, const char *name)
{
    const Definitions *definitions = document_definitions(document);
    for (size_t i = 0; i < definitions->lexemes.count; i++) {
        const Lexeme *lexeme = &definitions->lexemes.items[i];
        const Definition *meant = lexeme->class == LEXEME_NAME && string_equal(lexeme->ascii, name)
                                      ? definition_meant(definitions, lexeme)
                                      : NULL;
        if (meant && is_same_place(meant->name.span, search->definition))
            list_use(search, lexeme->span);
    }
    const Program *program = definitions->program;
    for (size_t i = 0; i < program->references.count; i++) {
        Reference reference = program->references.items[i];
        if (reference.use.source && reference.use.source != program->root->source &&
            is_same_place(reference.definition, search->definition))
            list_use(search, reference.use);
    }
}

json_t *references_result(Request request)
{
    const Definitions *definitions = document_definitions(request.document);
    const Lexeme *name = name_at(definitions, request.offset);
    const Definition *definition = name ? definition_meant(definitions, name) : NULL;
    if (!definition)
        return NULL;
    const json_t *includes = json_object_get(json_object_get(request.params, "context"), "includeDeclaration");
    Search search = {request.server, definition->name.span, json_is_true(includes), .locations = json_array()};
    for (size_t i = 0; i < request.server->documents.count; i++)
        search_document(&search, request.server->documents.items[i], definition->name.text);
    return search.locations;
}

static json_t *symbol_json(const Definition *definition)
{
    return json_pack("{s:o s:s s:i s:o s:o s:[]}", "name", json_text(span_text(definition->name.span)), "detail",
                     definition->description, "kind", sort_kinds(definition->sort).symbol_kind, "range",
                     range_json(definition->whole), "selectionRange", range_json(definition->name.span), "children");
}

json_t *symbols_result(Request request)
{
    DefinitionVec definitions = definitions_in(request.document->report->program->root);
    json_t *symbols = json_array();
    const Decl *parent = NULL;
    json_t *children = NULL;
    for (size_t i = 0; i < definitions.count; i++) {
        const Definition *definition = definitions.items[i];
        if (definition->scope.source)
            continue;
        json_t *symbol = symbol_json(definition);
        json_array_append_new(parent && definition->owner == parent ? children : symbols, symbol);
        if (definition->owner->name.text && definition->name.span.start == definition->owner->name.span.start) {
            parent = definition->owner;
            children = json_object_get(symbol, "children");
        }
    }
    return symbols;
}
