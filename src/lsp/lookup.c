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

/* Marks the source, and those whose names it can use with no `N.`. */
static void mark_unqualified(const Program *program, const Source *source, Table *marked)
{
    if (table_get(marked, source))
        return;
    table_put(marked, source, source);
    for (size_t i = 0; i < program->inclusions.count; i++) {
        Inclusion inclusion = program->inclusions.items[i];
        if (inclusion.import->span.source == source && !inclusion.import->alias.text)
            mark_unqualified(program, inclusion.source, marked);
    }
}

const Definitions *definitions_of(const Program *program)
{
    Definitions *definitions = NEW(Definitions);
    *definitions = (Definitions){.program = program, .lexemes = syntax_file_lexemes(program->root)};
    for (size_t i = 0; i < program->references.count; i++) {
        const Reference *reference = &program->references.items[i];
        table_put_string(&definitions->references, place_key(reference->use), reference);
    }
    /* `await(x);` is a call if the user has a proof of that name. */
    for (size_t i = 0; i < definitions->lexemes.count; i++) {
        Lexeme *lexeme = &definitions->lexemes.items[i];
        if (lexeme->class == LEXEME_KEYWORD && table_get_string(&definitions->references, place_key(lexeme->span)))
            lexeme->class = LEXEME_NAME;
    }
    mark_unqualified(program, program->root->source, &definitions->unqualified);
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

/* The name after the first `@` of a declaration that did not parse; the last segment, if it is dotted. */
static Name resource_mentioned(const Definitions *definitions, const Decl *broken)
{
    enum { MOST_LEXEMES = 1000 };
    LexemeVec lexemes = definitions->lexemes;
    size_t first = lexeme_from(lexemes, broken->span.start);
    for (size_t i = first; i + 1 < lexemes.count && i < first + MOST_LEXEMES; i++) {
        if (lexemes.items[i].span.start >= broken->span.end || !string_equal(lexemes.items[i].ascii, "@"))
            continue;
        size_t last = i + 3 < lexemes.count && string_equal(lexemes.items[i + 2].ascii, ".") ? i + 3 : i + 1;
        return (Name){lexemes.items[last].ascii, lexemes.items[last].span};
    }
    return (Name){0};
}

static const Definition *definition_referred(const Definitions *definitions, Span use)
{
    const Reference *reference = table_get_string(&definitions->references, place_key(use));
    return table_get_string(&definitions->by_place, place_key(reference ? reference->definition : use));
}

/* The resource that declares the members of the one with this name. */
static const Decl *resource_named(const Definitions *definitions, Name name)
{
    if (!name.text)
        return NULL;
    NameVec segments = name_segments(name);
    name = segments.items[segments.count - 1];
    const Definition *found = definition_referred(definitions, name.span);
    const DefinitionVec *namesakes = table_get_string(&definitions->by_name, name.text);
    for (size_t i = 0; !found && namesakes && i < namesakes->count; i++)
        found = namesakes->items[i]->sort == SORT_RESOURCE ? namesakes->items[i] : NULL;
    if (!found)
        return NULL;
    const Reference *reference = reference_to(definitions, found);
    const Resource *resource = reference && reference->declaration ? reference->declaration->resource : NULL;
    while (resource && resource->parent)
        resource = resource->parent;
    return resource ? resource->declaration->syntax : found->owner;
}

static Viewpoint viewpoint_at(const Definitions *definitions, size_t offset)
{
    const Decl *decl = declaration_at(definitions, offset);
    Viewpoint from = {definitions->program->root->source, offset, decl, decl};
    if (decl && decl->kind != DECL_RESOURCE && decl->kind != DECL_INTERFACE)
        from.resource = resource_named(definitions, decl->kind == DECL_BROKEN ? resource_mentioned(definitions, decl)
                                                                              : decl->resource);
    return from;
}

static bool is_in_sight(const Definitions *definitions, const Definition *definition, Viewpoint from)
{
    if (definition->scope.source)
        return span_touches(definition->scope, from.source, from.offset);
    if (definition->member)
        return definition->owner == from.resource;
    if (from.declaration && definition->owner == from.declaration)
        return definition->sort == SORT_PROOF || definition->owner->is_recursive;
    if (definition->whole.source == from.source)
        return definition->whole.start < from.offset;
    return table_get(&definitions->unqualified, definition->whole.source);
}

DefinitionVec definitions_within(const Definitions *definitions, const Definition *qualifier)
{
    const Program *program = definitions->program;
    const Decl *resource = qualifier->member ? resource_named(definitions, qualifier->member->resource) : NULL;
    Table sources = {0};
    for (size_t i = 0; i < program->inclusions.count; i++)
        if (program->inclusions.items[i].import == qualifier->owner)
            mark_unqualified(program, program->inclusions.items[i].source, &sources);
    DefinitionVec found = {0};
    for (size_t i = 0; i < definitions->all.count; i++) {
        const Definition *definition = definitions->all.items[i];
        const Decl *owner = definition->owner;
        bool is_within = false;
        if (definition->member)
            is_within = owner == resource;
        else if (resource)
            is_within = (owner->kind == DECL_DEF || owner->kind == DECL_PROOF) &&
                        resource_named(definitions, owner->resource) == resource;
        else
            is_within = table_get(&sources, definition->whole.source);
        if (is_within && !definition->scope.source)
            VEC_PUSH(&found, definition);
    }
    return found;
}

/* `qualifier` is what stands before the name and a dot, or NULL. */
static const Definition *definition_under(const Definitions *definitions, const Definition *qualifier,
                                          const Lexeme *name)
{
    const Definition *found = definition_referred(definitions, name->span);
    const DefinitionVec *namesakes = table_get_string(&definitions->by_name, name->ascii);
    if (found || !namesakes)
        return found;
    DefinitionVec within = qualifier ? definitions_within(definitions, qualifier) : (DefinitionVec){0};
    for (size_t i = 0; i < within.count; i++)
        if (string_equal(within.items[i]->name.text, name->ascii))
            return within.items[i];
    Viewpoint from = viewpoint_at(definitions, name->span.start);
    for (size_t i = namesakes->count; i-- > 0;)
        if (is_in_sight(definitions, namesakes->items[i], from))
            return namesakes->items[i];
    return NULL;
}

const Definition *qualifier_before(const Definitions *definitions, size_t offset)
{
    enum { LONGEST_PATH = 64 };
    const Lexeme *lexemes = definitions->lexemes.items;
    size_t dot = lexeme_from(definitions->lexemes, offset);
    size_t first = dot + 1;
    for (size_t end = offset; first >= 2 && first <= definitions->lexemes.count && dot + 1 - first < LONGEST_PATH;
         first -= 2) {
        const Lexeme *name = &lexemes[first - 2];
        if (name[1].span.end != end || !string_equal(name[1].ascii, ".") || name->class != LEXEME_NAME ||
            name->span.end != name[1].span.start)
            break;
        end = name->span.start;
    }
    const Definition *qualifier = NULL;
    for (size_t i = first; i < dot; i += 2) {
        const Definition *found = definition_under(definitions, qualifier, &lexemes[i]);
        qualifier = found && (found->sort == SORT_PART || found->sort == SORT_IMPORT) ? found : NULL;
    }
    return qualifier;
}

const Definition *definition_meant(const Definitions *definitions, const Lexeme *name)
{
    const Definition *found = definition_referred(definitions, name->span);
    return found ? found : definition_under(definitions, qualifier_before(definitions, name->span.start), name);
}

DefinitionVec definitions_in_sight(const Definitions *definitions, size_t offset)
{
    Viewpoint from = viewpoint_at(definitions, offset);
    DefinitionVec found = {0};
    for (size_t i = definitions->all.count; i-- > 0;)
        if (is_in_sight(definitions, definitions->all.items[i], from))
            VEC_PUSH(&found, definitions->all.items[i]);
    return found;
}
