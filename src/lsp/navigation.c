/* Ways around a program: go to definition, and the symbols of a document. */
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
        if (definition->name.span.start == definition->owner->name.span.start) {
            parent = definition->owner;
            children = json_object_get(symbol, "children");
        }
    }
    return symbols;
}
