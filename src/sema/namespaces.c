/* Top-level names. A file and its imports share one namespace, but `import … as N` gives the import one of its own. */
#include "sema/sema.h"

static const Global *namespace_get(const Namespace *names, const char *name)
{
    return table_get_string(&names->by_name, name);
}

static void namespace_add(Namespace *names, const Global *global)
{
    if (namespace_get(names, global->name.text))
        return;
    table_put_string(&names->by_name, global->name.text, global);
    VEC_PUSH(&names->in_order, global);
}

void global_add(Sema *sema, const Global *global)
{
    namespace_add(sema->file->visible, global);
    namespace_add(&sema->file->exported, global);
}

static const char *place_of(const Global *global)
{
    return string_format("%s:%zu", global->name.span.source->path, span_start(global->name.span).line);
}

static void note_first(Diagnostic *error, const Global *first, const Global *second)
{
    bool is_one_file = first->name.span.source == second->name.span.source;
    diagnostic_note(error, "the first is at %s; a file and its imports share one namespace", place_of(first));
    if (!is_one_file)
        diagnostic_note(error, "to keep an import's names apart, write `import \"…\" as N;`, and reach them as `N.%s`",
                        span_text(second->name.span));
}

Global *global_declare(Sema *sema, Name name, const Term *enum_constant)
{
    Global *global = NEW(Global);
    *global = (Global){.declaration = sema->current, .name = name, .enum_constant = enum_constant};
    const Global *earlier = namespace_get(sema->file->visible, name.text);
    if (earlier) {
        note_first(sema_error(sema, name.span, "`%s` is already declared", span_text(name.span)), earlier, global);
        return NULL;
    }
    global_add(sema, global);
    sema_refer(sema, (Reference){name.span, name.span, NULL, sema->current});
    return global;
}

static void record_import(Sema *sema, const char *event)
{
    sema->recent_imports = string_format("%s%s", sema->recent_imports ? sema->recent_imports : "", event);
}

void file_names_begin(Sema *sema, const Source *source, bool is_apart)
{
    FileNames *file = NEW(FileNames);
    file->visible = is_apart || !sema->file ? NEW(Namespace) : sema->file->visible;
    if (is_apart)
        record_import(sema, "(");
    table_put(&sema->files, source, file);
    sema->file = file;
}

/* False if another thing has the name. Two imports of one file under one name are one thing. */
static bool admit(Sema *sema, const Decl *import, const Global *global)
{
    const Global *earlier = namespace_get(sema->file->visible, global->name.text);
    if (!earlier || earlier == global || (global->file && earlier->file == global->file)) {
        global_add(sema, global);
        return true;
    }
    note_first(diagnostics_error(&sema->program->errors, import->span, "this import declares `%s` a second time",
                                 span_text(global->name.span)),
               earlier, global);
    sema->lacks_import = true;
    return false;
}

static const Global *alias_new(const Decl *import, const FileNames *file)
{
    Declaration declaration = {.syntax = import, .name = span_text(import->alias.span)};
    Global alias = {.declaration = memory_copy(&declaration, sizeof declaration), .name = import->alias, .file = file};
    return memory_copy(&alias, sizeof alias);
}

void file_names_import(Sema *sema, const Decl *import, const Source *source, bool is_new)
{
    const FileNames *file = table_get(&sema->files, source);
    if (import->alias.text) {
        record_import(sema, string_format("%p %p)", (const void *)source, (const void *)import));
        admit(sema, import, alias_new(import, file));
        return;
    }
    if (table_get(&sema->file->imported, source))
        return;
    table_put(&sema->file->imported, source, source);
    if (!is_new)
        record_import(sema, string_format("%p+", (const void *)source));
    size_t admitted = 0;
    while (admitted < file->exported.in_order.count && admit(sema, import, file->exported.in_order.items[admitted]))
        admitted++;
}

/* Follows all but the last segment. NULL unless each is the name of an import. */
static const Namespace *namespace_of(const Namespace *names, NameVec segments)
{
    for (size_t i = 0; names && i + 1 < segments.count; i++) {
        const Global *alias = namespace_get(names, segments.items[i].text);
        names = alias && alias->file ? &alias->file->exported : NULL;
    }
    return names;
}

static const Global *look_up(const Namespace *names, Name name)
{
    if (!name_is_dotted(name))
        return namespace_get(names, name.text);
    names = namespace_of(names, name_segments(name));
    return names ? namespace_get(names, name_last(name).text) : NULL;
}

const Global *global_lookup(const Sema *sema, Name name)
{
    return look_up(sema->file->visible, name);
}

static bool is_about_another(const Declaration *declaration, const Resource *resource)
{
    if (declaration->proof)
        return !resource_within(resource, declaration->proof->resource);
    return declaration->resource && !resource_within(resource, declaration->resource);
}

/* A client may have a `lock` of its own that calls `m.lock`. */
const Global *global_lookup_for(const Sema *sema, const Resource *resource, Name name)
{
    const FileNames *home = table_get(&sema->files, resource->declaration->syntax->span.source);
    const Global *here = global_lookup(sema, name);
    const Global *there = look_up(&home->exported, name);
    return here && !(there && is_about_another(here->declaration, resource)) ? here : there;
}

void globals_list(const Sema *sema, Name name, StringVec *names)
{
    NameVec segments = name_segments(name);
    const Namespace *within = namespace_of(sema->file->visible, segments);
    const char *prefix = segments.count > 1 ? span_text(name_slice(segments, 0, segments.count - 1).span) : NULL;
    for (size_t i = 0; within && i < within->in_order.count; i++) {
        const char *spelling = span_text(within->in_order.items[i]->name.span);
        VEC_PUSH(names, prefix ? string_format("%s.%s", prefix, spelling) : spelling);
    }
}

const char *global_qualified(const Sema *sema, Name name)
{
    GlobalVec globals = sema->file->visible->in_order;
    for (size_t i = 0; i < globals.count; i++)
        if (globals.items[i]->file && look_up(&globals.items[i]->file->exported, name))
            return string_format("%s.%s", globals.items[i]->declaration->name, span_text(name.span));
    return NULL;
}
