/* From a name in the text to its definition: by what the checker found, and failing that by what is in sight. */
#include "lsp/definitions.h"

#include "lsp/places.h"

/* A place in the root. */
typedef struct {
    const Source *source;
    size_t offset;
    const Decl *declaration;
    const Decl *resource; /* whose members are in sight; may be NULL */
} Viewpoint;

static const char *place_key(Span span)
{
    return string_format("%p %zu", (const void *)span.source, span.start);
}

static void enter(Definitions *definitions, const Definition *definition)
{
    const char *key = place_key(definition->name.span);
    const Reference *reference = table_get_string(&definitions->references, key);
    bool is_use = reference && (reference->definition.source != reference->use.source ||
                                reference->definition.start != reference->use.start);
    if (is_use)
        return;
    DefinitionVec *namesakes = table_get_string(&definitions->by_name, definition->name.text);
    namesakes = namesakes ? namesakes : NEW(DefinitionVec);
    VEC_PUSH(namesakes, definition);
    VEC_PUSH(&definitions->all, definition);
    table_put_string(&definitions->by_name, definition->name.text, namesakes);
    table_put_string(&definitions->by_place, key, definition);
}

const Definitions *definitions_of(const Program *program)
{
    Definitions *definitions = NEW(Definitions);
    *definitions = (Definitions){.program = program, .lexemes = syntax_lexemes(program->root->source)};
    for (size_t i = 0; i < program->references.count; i++) {
        const Reference *reference = &program->references.items[i];
        table_put_string(&definitions->references, place_key(reference->use), reference);
    }
    for (size_t i = program->files.count; i-- > 0;) {
        DefinitionVec found = definitions_in(program->files.items[i]);
        for (size_t j = 0; j < found.count; j++)
            enter(definitions, found.items[j]);
    }
    return definitions;
}

/* The index of the first lexeme that ends at the offset or later. */
static size_t lexeme_from(LexemeVec lexemes, size_t offset)
{
    size_t low = 0;
    for (size_t high = lexemes.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (lexemes.items[middle].span.end < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Lexeme *name_at(const Definitions *definitions, size_t offset)
{
    LexemeVec lexemes = definitions->lexemes;
    for (size_t i = lexeme_from(lexemes, offset); i < lexemes.count && lexemes.items[i].span.start <= offset; i++)
        if (lexemes.items[i].class == LEXEME_NAME)
            return &lexemes.items[i];
    return NULL;
}

const Decl *declaration_at(const Definitions *definitions, size_t offset)
{
    const SyntaxFile *root = definitions->program->root;
    size_t low = 0;
    for (size_t high = root->declarations.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (root->declarations.items[middle]->span.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    const Decl *last = low > 0 ? root->declarations.items[low - 1] : NULL;
    /* One that is unfinished goes on where the cursor is. */
    return last && (offset <= last->span.end || last->kind == DECL_BROKEN) ? last : NULL;
}

const Reference *reference_to(const Definitions *definitions, const Definition *definition)
{
    return table_get_string(&definitions->references, place_key(definition->name.span));
}

/* The name after the first `@` of a declaration that did not parse. */
static const char *resource_mentioned(const Definitions *definitions, const Decl *broken)
{
    enum { MOST_LEXEMES = 1000 };
    LexemeVec lexemes = definitions->lexemes;
    size_t first = lexeme_from(lexemes, broken->span.start);
    for (size_t i = first; i + 1 < lexemes.count && i < first + MOST_LEXEMES; i++)
        if (lexemes.items[i].span.start < broken->span.end && string_equal(lexemes.items[i].ascii, "@"))
            return lexemes.items[i + 1].ascii;
    return NULL;
}

/* The resource that declares the members of the one with this name. */
static const Decl *resource_named(const Definitions *definitions, const char *name)
{
    const DefinitionVec *namesakes = name ? table_get_string(&definitions->by_name, name) : NULL;
    for (size_t i = 0; namesakes && i < namesakes->count; i++) {
        if (namesakes->items[i]->sort != SORT_RESOURCE)
            continue;
        const Reference *reference = reference_to(definitions, namesakes->items[i]);
        const Resource *resource = reference && reference->declaration ? reference->declaration->resource : NULL;
        while (resource && resource->parent)
            resource = resource->parent;
        return resource ? resource->declaration->syntax : namesakes->items[i]->owner;
    }
    return NULL;
}

static Viewpoint viewpoint_at(const Definitions *definitions, size_t offset)
{
    const Decl *decl = declaration_at(definitions, offset);
    Viewpoint from = {definitions->program->root->source, offset, decl, decl};
    if (decl && decl->kind != DECL_RESOURCE)
        from.resource = resource_named(definitions, decl->kind == DECL_BROKEN ? resource_mentioned(definitions, decl)
                                                                              : decl->resource.text);
    return from;
}

static bool is_in_sight(const Definition *definition, Viewpoint from)
{
    if (definition->scope.source)
        return span_touches(definition->scope, from.source, from.offset);
    if (definition->sort == SORT_FIELD || definition->sort == SORT_TRANSITION)
        return definition->owner == from.resource;
    if (definition->owner == from.declaration)
        return definition->sort == SORT_PROOF;
    return definition->whole.source != from.source || definition->whole.start < from.offset;
}

const Definition *definition_meant(const Definitions *definitions, const Lexeme *name)
{
    const Reference *reference = table_get_string(&definitions->references, place_key(name->span));
    const Definition *found =
        table_get_string(&definitions->by_place, place_key(reference ? reference->definition : name->span));
    const DefinitionVec *namesakes = table_get_string(&definitions->by_name, name->ascii);
    if (found || !namesakes)
        return found;
    Viewpoint from = viewpoint_at(definitions, name->span.start);
    for (size_t i = namesakes->count; i-- > 0;)
        if (is_in_sight(namesakes->items[i], from))
            return namesakes->items[i];
    return NULL;
}

DefinitionVec definitions_in_sight(const Definitions *definitions, size_t offset)
{
    Viewpoint from = viewpoint_at(definitions, offset);
    DefinitionVec found = {0};
    for (size_t i = definitions->all.count; i-- > 0;)
        if (is_in_sight(definitions->all.items[i], from))
            VEC_PUSH(&found, definitions->all.items[i]);
    return found;
}
