/* Formatting a file in the light of its imports, with a check that it still says the same. */
#include "hoarfrost/format.h"

#include "hoarfrost/syntax.h"

#include <string.h>

static StringVec imported_names(const Program *program)
{
    StringVec names = {0};
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Decl *syntax = program->declarations.items[i]->syntax;
        if (syntax->span.source == program->root->source)
            continue;
        if (syntax->name.text)
            VEC_PUSH(&names, syntax->name.text);
        for (size_t j = 0; syntax->kind != DECL_PCM && j < syntax->names.count; j++)
            VEC_PUSH(&names, syntax->names.items[j].text);
        for (size_t j = 0; j < syntax->members.count; j++)
            if (syntax->members.items[j].name.text)
                VEC_PUSH(&names, syntax->members.items[j].name.text);
    }
    return names;
}

const char *program_format(const Program *program, Spelling spelling)
{
    const SyntaxFile *file = program->root;
    const char *text =
        print_file(file, (PrintOptions){.spelling = spelling, .imported_names = imported_names(program)});
    const char *problem = NULL;
    const Source *source = source_decode(file->source->path, text, strlen(text), &problem);
    Diagnostics errors = {0};
    const SyntaxFile *printed = source ? syntax_parse(source, &errors) : NULL;
    bool is_same =
        printed && errors.count == 0 && syntax_equal(file, printed) && printed->comments.count == file->comments.count;
    return is_same ? text : NULL;
}
