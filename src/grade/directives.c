/* The comments that a teacher addresses to the tool (`//@`) and to the students (`//>`). */
#include "hoarfrost/exercise.h"

#include <ctype.h>
#include <string.h>

enum { MOST_POINTS = 1000000 };

const char *points_string(Points points)
{
    Points whole = points / POINTS_IN_ONE;
    Points hundredths = points % POINTS_IN_ONE;
    if (hundredths == 0)
        return string_format("%ld", whole);
    return hundredths % 10 ? string_format("%ld.%02ld", whole, hundredths)
                           : string_format("%ld.%ld", whole, hundredths / 10);
}

static bool parse_points(const char *text, Points *points)
{
    const char *digit = text;
    Points whole = 0;
    for (; isdigit((unsigned char)*digit) && whole <= MOST_POINTS; digit++)
        whole = 10 * whole + (*digit - '0');
    if (digit == text || whole > MOST_POINTS)
        return false;
    *points = whole * POINTS_IN_ONE;
    if (*digit == '.' && digit[1])
        for (Points place = POINTS_IN_ONE / 10; isdigit((unsigned char)*++digit) && place > 0; place /= 10)
            *points += place * (*digit - '0');
    return *digit == '\0';
}

static StringVec words_of(const char *text)
{
    StringVec words = {0};
    for (text += strspn(text, " \t"); *text; text += strspn(text, " \t")) {
        size_t length = strcspn(text, " \t");
        VEC_PUSH(&words, string_copy(text, length));
        text += length;
    }
    return words;
}

/* `next` is the declaration that follows the comment, or NULL. Gives what is wrong, or NULL. */
static const char *obey(Directives *directives, StringVec words, const Decl *next)
{
    const char *verb = words.count > 0 ? words.items[0] : "";
    if (string_equal(verb, "given")) {
        if (words.count != 1 || !next)
            return "`//@ given` stands alone on a line before a declaration";
        table_put(&directives->given, next, next);
        return NULL;
    }
    if (!string_equal(verb, "points"))
        return "expected `//@ points N` or `//@ given`";
    Points points = 0;
    if (words.count != 2 || !parse_points(words.items[1], &points))
        return string_format("`//@ points` takes one number from 0 to %d, with at most two decimals", MOST_POINTS);
    if (!next || next->kind != DECL_PROOF)
        return "`//@ points` must stand before a proof";
    if (table_get(&directives->points, next))
        return "this proof has its points already";
    table_put(&directives->points, next, memory_copy(&points, sizeof points));
    return NULL;
}

Directives directives_read(const SyntaxFile *file)
{
    Directives directives = {0};
    size_t place = 0;
    for (size_t i = 0; i < file->comments.count; i++) {
        Span comment = file->comments.items[i];
        const char *text = span_text(comment);
        bool is_directive = string_starts_with(text, "//@");
        if (is_directive || string_starts_with(text, "//>"))
            VEC_PUSH(&directives.comments, comment);
        if (!is_directive)
            continue;
        while (place < file->declarations.count && file->declarations.items[place]->span.end <= comment.start)
            place++;
        const Decl *next = place < file->declarations.count ? file->declarations.items[place] : NULL;
        const char *mistake =
            obey(&directives, words_of(text + strlen("//@")), next && next->span.start > comment.start ? next : NULL);
        if (mistake)
            diagnostics_error(&directives.errors, comment, "%s", mistake);
    }
    return directives;
}

Points directives_points(const Directives *directives, const Decl *proof)
{
    const Points *points = table_get(&directives->points, proof);
    return points ? *points : POINTS_IN_ONE;
}
