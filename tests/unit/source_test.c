#include "harness.h"

#include "hoarfrost/diagnostic.h"

#include <string.h>

static const char text[] = "σₛ = x\n\n  ∧ y";

static const Source *source(void)
{
    return source_new("a.outline", text, strlen(text));
}

static size_t offset_of(const char *part)
{
    return (size_t)(strstr(text, part) - text);
}

TEST(columns_count_code_points)
{
    Position position = source_position(source(), offset_of("x"));
    ck_assert_uint_eq(position.line, 1);
    ck_assert_uint_eq(position.column, 6);
    position = source_position(source(), strlen(text));
    ck_assert_uint_eq(position.line, 3);
    ck_assert_uint_eq(position.column, 6);
}

TEST(a_line_has_no_newline)
{
    ck_assert_str_eq(span_text(source_line(source(), 1)), "σₛ = x");
    ck_assert_str_eq(span_text(source_line(source(), 2)), "");
    ck_assert_str_eq(span_text(source_line(source(), 3)), "  ∧ y");
}

TEST(an_excerpt_is_one_line)
{
    Span whole = span_join(source_line(source(), 1), source_line(source(), 3));
    ck_assert_str_eq(span_excerpt(whole), "σₛ = x ∧ y");
    ck_assert_uint_eq(span_start(whole).line, 1);
    ck_assert_uint_eq(span_end(whole).line, 3);
}

TEST(a_static_error_is_data)
{
    Diagnostics diagnostics = {0};
    Diagnostic *error = diagnostics_error(&diagnostics, source_line(source(), 3), "no %s", "y");
    diagnostic_note(error, "%d notes", 1);
    ck_assert_uint_eq(diagnostics.count, 1);
    ck_assert_int_eq(error->kind, KIND_ERROR);
    ck_assert_int_eq(error->verdict, VERDICT_NONE);
    ck_assert_str_eq(error->message, "no y");
    ck_assert_str_eq(error->notes.items[0], "1 notes");
}

TEST(each_kind_has_its_own_name)
{
    Kind kind = KIND_ERROR;
    for (int i = 0; i < KIND_COUNT; i++) {
        ck_assert(kind_from_name(kind_name((Kind)i), &kind));
        ck_assert_int_eq(kind, i);
    }
    ck_assert(!kind_from_name("stable", &kind));
}
