/* The outermost name decides, since that one is the course system's, and the rest is the student's to choose.
 *
 *   Canvas   NAME_[LATE_]USER_ATTACHMENT_ORIGINAL, or NAME_[LATE_]USER_text.html and _link.html
 *            [LATE_]anon_CODE_ATTACHMENT_ORIGINAL, where grading is anonymous
 *   Moodle   NAME_PARTICIPANT_assignsubmission_PLUGIN, as a folder or as the start of a file's name */
#include "class/owners.h"

#include <string.h>
#include <strings.h>

/* Of the digits and the underscore that `text` begins with; else 0. */
static size_t number_length(const char *text)
{
    size_t digits = strspn(text, "0123456789");
    return digits > 0 && text[digits] == '_' ? digits + 1 : 0;
}

static CourseSystem system_after_id(const char *rest)
{
    static const char moodle[] = "assignsubmission_";
    if (string_starts_with(rest, moodle))
        return SYSTEM_MOODLE;
    if (string_equal(rest, "text.html") || string_equal(rest, "link.html"))
        return SYSTEM_CANVAS;
    /* Some Moodle sites put a second number, the student's own, into the name. */
    size_t attachment = number_length(rest);
    return attachment > 0 && !string_starts_with(rest + attachment, moodle) ? SYSTEM_CANVAS : SYSTEM_NONE;
}

static Identity anonymous_identity(const char *name)
{
    enum { CODE_LENGTH = sizeof "anon_12345" - 1 };
    name += string_starts_with(name, "LATE_") ? strlen("LATE_") : 0;
    if (!string_starts_with(name, "anon_") || strlen(name) <= CODE_LENGTH || name[CODE_LENGTH] != '_' ||
        system_after_id(name + CODE_LENGTH + 1) != SYSTEM_CANVAS)
        return (Identity){0};
    const char *code = string_copy(name, CODE_LENGTH);
    return (Identity){SYSTEM_CANVAS, code, code};
}

Identity identity_in_name(const char *name)
{
    Identity anonymous = anonymous_identity(name);
    for (const char *end = strchr(name, '_'); end && !anonymous.id; end = strchr(end + 1, '_')) {
        size_t length = number_length(end + 1);
        CourseSystem system = length > 0 ? system_after_id(end + 1 + length) : SYSTEM_NONE;
        if (system == SYSTEM_NONE)
            continue;
        const char *id = string_copy(end + 1, length - 1);
        size_t late = strlen("_LATE");
        if (system == SYSTEM_CANVAS && (size_t)(end - name) >= late && strncasecmp(end - late, "_LATE", late) == 0)
            end -= late;
        return (Identity){system, id, string_format("%.*s%s(%s)", (int)(end - name), name, end > name ? " " : "", id)};
    }
    return anonymous;
}

StringVec path_components(const char *path)
{
    StringVec components = {0};
    while (*path) {
        size_t length = strcspn(path, "/\\");
        if (length > 1 || (length == 1 && *path != '.'))
            VEC_PUSH(&components, string_copy(path, length));
        path += length + (path[length] != '\0');
    }
    return components;
}

static const char *folder_of(StringVec components, size_t place)
{
    return string_join((StringVec){components.items, place, 0}, "/");
}

static void narrow_common(Survey *survey, StringVec components)
{
    StringVec folders = {components.items, components.count - 1, 0};
    size_t shared = 0;
    while (shared < survey->common.count && shared < folders.count &&
           string_equal(survey->common.items[shared], folders.items[shared]))
        shared++;
    if (survey->files++ == 0)
        survey->common = folders;
    else
        survey->common.count = shared;
}

void survey_add(Survey *survey, StringVec components, bool is_folder)
{
    if (!is_folder)
        narrow_common(survey, components);
    for (size_t i = 0; i < components.count; i++) {
        Identity identity = identity_in_name(components.items[i]);
        if (!identity.id)
            continue;
        const char *folder = folder_of(components, i);
        const char *first = table_get_string(&survey->first_ids, folder);
        if (!first)
            table_put_string(&survey->first_ids, folder, identity.id);
        else if (!string_equal(first, identity.id))
            table_put_string(&survey->with_others, folder, folder);
        survey->has_names = true;
        return;
    }
}

Owner survey_owner(const Survey *survey, StringVec components, bool skips_common)
{
    for (size_t i = 0; i < components.count; i++) {
        Identity identity = identity_in_name(components.items[i]);
        /* Anyone might call a file hw_1_2_final, so deep in a folder one such name means nothing. */
        if (identity.system == SYSTEM_MOODLE ||
            (identity.id &&
             (i <= survey->common.count || table_get_string(&survey->with_others, folder_of(components, i)))))
            return (Owner){identity, i + 1};
    }
    size_t wrapping = 0;
    while ((skips_common || survey->has_names) && wrapping < survey->common.count && wrapping < components.count &&
           string_equal(survey->common.items[wrapping], components.items[wrapping]))
        wrapping++;
    return (Owner){.components = components.count > wrapping ? wrapping + 1 : 0};
}
