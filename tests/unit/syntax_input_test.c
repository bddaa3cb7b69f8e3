/* Files as people really save and paste them. */
#include "hoarfrost/limits.h"
#include "syntax_support.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

static const char *const encodings[][2] = {
    {"UTF-8", "\uFEFF"}, {"UTF-16LE", "\uFEFF"}, {"UTF-16BE", "\uFEFF"}, {"UTF-16LE", ""},
    {"UTF-16BE", ""},    {"UTF-32LE", "\uFEFF"}, {"UTF-32BE", "\uFEFF"},
};

LOOP_TEST(each_encoding_gives_the_same_text, LENGTH(encodings))
{
    char *input = (char *)string_format("%s%s", encodings[_i][1], every_construct);
    size_t left = strlen(input);
    size_t room = 4 * left;
    char *bytes = memory_alloc_bytes(room);
    char *output = bytes;
    iconv_t converter = iconv_open(encodings[_i][0], "UTF-8");
    ck_assert_uint_eq(iconv(converter, &input, &left, &output, &room), 0);
    iconv_close(converter);

    const char *problem = NULL;
    const Source *source = source_decode("test.outline", bytes, (size_t)(output - bytes), &problem);
    ck_assert_ptr_nonnull(source);
    ck_assert_str_eq(source->text, every_construct);
}

TEST(line_ends_become_newlines)
{
    ck_assert_str_eq(decoded("a\r\nb\rc\n\r\nd\r")->text, "a\nb\nc\n\nd\n");
}

TEST(windows_1252_is_read_even_beside_utf8)
{
    ck_assert_str_eq(decoded("// caf\xE9 \x93x\x94 \x81\ndef σ = 1;")->text, "// café “x” \uFFFD\ndef σ = 1;");
}

TEST(normal_forms_give_the_same_tree)
{
    char *decomposed = (char *)utf8proc_NFD((const utf8proc_uint8_t *)every_construct);
    ck_assert_str_ne(decomposed, every_construct);
    const SyntaxFile *file = parsed(decomposed);
    free(decomposed);
    const SyntaxFile *clean = parsed(every_construct);
    ck_assert_str_eq(file->declarations.items[0]->plain_path, clean->declarations.items[0]->path);
    for (size_t i = 1; i < clean->declarations.count; i++)
        ck_assert(syntax_decl_equal(file->declarations.items[i], clean->declarations.items[i]));
}

static const char *const pastes[][2] = {
    {"def f = 1; // no last newline", "def f = 1;\n"},
    {"def\u00A0f\u2009=\u202F1\u3000;", "def f = 1;"},
    {"de\u200Bf f\u2060o\u00ADo = \uFEFF1 <\u200D= 2;", "def foo = 1 <= 2;"},
    {"def f = 1; // a\u2028def g = 2;", "def f = 1; def g = 2;"},
    {"def 𝑓(𝑥 : 𝑈) = 𝜆𝑠. 𝜎ₛ 𝑠 = ℎ + 𝐀𝟐;", "def f(x : U) = λs. σₛ s = h + A2;"},
    {"def f = a − 1 – 2;", "def f = a - 1 - 2;"},
    {"def f = α′ + x’ + y″;", "def f = α' + x' + y'';"},
    {"import “a b.outline”;", "import \"a b.outline\";"},
    {PROOF("\u2329 !c \u232A; x ⟵ \u3008 !c \u3009;"), PROOF("⟨ !c ⟩; x ← ⟨ !c ⟩;")},
    {"def f = a ∙ 1 ⤇ b ⟹ c ⟺ d ⩽ e;", "def f = a • 1 ↦ b ⇒ c ⇔ d ≤ e;"},
    {"def f = ϕ + 𝜙 + ϵ + \u00B5;", "def f = φ + φ + ε + μ;"},
    {"def ﬁrst = deﬁned(ﬂag);", "def first = defined(flag);"},
    {"def f = ψˆ;", "def f = ψ̂;"},
    {"def f = e\u0302\u0323t + e\u0302\u0323;", "def f = ệt + ẹ.total;"},
    {"def f（x ： int）＝ x；", "def f(x : int) = x;"},
};

LOOP_TEST(a_paste_gives_the_same_tree, LENGTH(pastes))
{
    ck_assert_str_eq(syntax_dump(parsed(pastes[_i][0])), syntax_dump(parsed(pastes[_i][1])));
}

TEST(columns_are_those_of_the_file)
{
    ck_assert_str_eq(syntax_errors("def ﬁ\u200B = 𝑥 ≠ ;"), "1:14: expected an expression, found `;`");
}

#define REFUSAL(bytes, problem)                                                                                        \
    {                                                                                                                  \
        bytes, sizeof(bytes) - 1, problem                                                                              \
    }

static const struct {
    const char *bytes;
    size_t length;
    const char *problem;
} refusals[] = {
    REFUSAL("%PDF-1.7\n", "is a PDF, not an outline file; save the outline as plain text"),
    REFUSAL("PK\3\4\0\0word/document.xml",
            "is a Word document (.docx), not an outline file; save the outline as plain text"),
    REFUSAL("PK\3\4\0\0a.outline",
            "is a zip archive (as a .docx is), not an outline file; unpack it, or save the outline as plain text"),
    REFUSAL("{\\rtf1 def", "is a rich text (RTF) document, not an outline file; save the outline as plain text"),
    REFUSAL("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0", "is a binary file, not an outline file"),
    REFUSAL("def f = 1; def g = 2;\0", "is a binary file, not an outline file"),
    REFUSAL("\xFF\xFEx\0y", "looks like UTF-16LE text, but is damaged; save it again as UTF-8"),
    REFUSAL("", "is empty"),
    REFUSAL("\uFEFF \r\n", "is empty"),
};

LOOP_TEST(what_is_no_outline_is_named, LENGTH(refusals))
{
    const char *problem = NULL;
    ck_assert_ptr_null(source_decode("test.outline", refusals[_i].bytes, refusals[_i].length, &problem));
    ck_assert_str_eq(problem, refusals[_i].problem);
}

static const char *const unreadable[][2] = {
    {"outlines", "is a folder, not an outline file"},
    {"outlines/absent.outline", "does not exist"},
    {"/dev/null", "is empty"},
    {"/dev/zero", "is a stream that does not end within the limit of 1048576 bytes"},
};

LOOP_TEST(what_cannot_be_read_is_named, LENGTH(unreadable))
{
    const char *problem = NULL;
    ck_assert_ptr_null(source_read(unreadable[_i][0], &problem));
    ck_assert_str_eq(problem, unreadable[_i][1]);
}

TEST(a_failure_to_open_gives_the_reason)
{
    const char *problem = NULL;
    ck_assert_ptr_null(source_read(repeated("a", 5000), &problem));
    ck_assert(string_starts_with(problem, "cannot be read: "));
}

TEST(size_is_limited)
{
    const char *text = repeated("/", LIMIT_FILE_BYTES + 1);
    const char *problem = NULL;
    ck_assert_ptr_nonnull(source_decode("test.outline", text, LIMIT_FILE_BYTES, &problem));
    ck_assert_ptr_null(source_decode("test.outline", text, LIMIT_FILE_BYTES + 1, &problem));
    ck_assert_str_eq(problem, "is too large: the limit is 1048576 bytes");
}

TEST(a_path_may_have_spaces_and_any_script)
{
    char path[] = P_tmpdir "/доказательство 証明 XXXXXX";
    int descriptor = mkstemp(path);
    ck_assert_int_eq(write(descriptor, "def", 3), 3);
    close(descriptor);
    const char *problem = NULL;
    const Source *source = source_read(path, &problem);
    unlink(path);
    ck_assert_ptr_nonnull(source);
    ck_assert_str_eq(source->text, "def");
}

TEST(a_dash_is_standard_input)
{
    const char *problem = NULL;
    ck_assert_ptr_nonnull(freopen("outlines/paper/own.outline", "r", stdin));
    ck_assert_str_eq(source_read("-", &problem)->text, source_read("outlines/paper/own.outline", &problem)->text);
}
