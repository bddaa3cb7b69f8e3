/* From a file's bytes to UTF-8 with plain line ends, or the reason why they are not an outline. */
#include "hoarfrost/limits.h"
#include "hoarfrost/syntax.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <utf8proc.h>

typedef struct {
    const char *start;
    size_t length;
} Bytes;

typedef struct {
    Bytes prefix;
    const char *meaning;
} Signature;

#define BYTES(literal)                                                                                                 \
    {                                                                                                                  \
        literal, sizeof(literal) - 1                                                                                   \
    }

static const Signature foreign_formats[] = {
    {BYTES("%PDF-"), "is a PDF, not an outline file; save the outline as plain text"},
    {BYTES("\xD0\xCF\x11\xE0"), "is a Word document, not an outline file; save the outline as plain text"},
    {BYTES("{\\rtf"), "is a rich text (RTF) document, not an outline file; save the outline as plain text"},
    {BYTES("\x89PNG"), "is a picture, not an outline file"},
    {BYTES("\xFF\xD8\xFF"), "is a picture, not an outline file"},
    {BYTES("\x1F\x8B"), "is a gzip archive, not an outline file; unpack it first"},
};

/* The mark of UTF-32LE begins with that of UTF-16LE, so it comes first. */
static const Signature byte_order_marks[] = {
    {BYTES("\xFF\xFE\0\0"), "UTF-32LE"},
    {BYTES("\0\0\xFE\xFF"), "UTF-32BE"},
    {BYTES("\xFF\xFE"), "UTF-16LE"},
    {BYTES("\xFE\xFF"), "UTF-16BE"},
};

static const char binary_problem[] = "is a binary file, not an outline file";

static bool starts_with(Bytes bytes, Bytes prefix)
{
    return bytes.length >= prefix.length && memcmp(bytes.start, prefix.start, prefix.length) == 0;
}

static bool contains(Bytes bytes, const char *part)
{
    return memmem(bytes.start, bytes.length, part, strlen(part)) != NULL;
}

static const char *signature_meaning(Bytes bytes, const Signature *signatures, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (starts_with(bytes, signatures[i].prefix))
            return signatures[i].meaning;
    return NULL;
}

static const char *foreign_format(Bytes bytes)
{
    if (!starts_with(bytes, (Bytes)BYTES("PK\3\4")))
        return signature_meaning(bytes, foreign_formats, LENGTH(foreign_formats));
    if (contains(bytes, "word/"))
        return "is a Word document (.docx), not an outline file; save the outline as plain text";
    if (contains(bytes, "opendocument"))
        return "is an OpenDocument file, not an outline file; save the outline as plain text";
    return "is a zip archive (as a .docx is), not an outline file; unpack it, or save the outline as plain text";
}

/* NULL for an encoding of single bytes. With no mark, UTF-16 shows by the zero half of each ASCII character. */
static const char *wide_encoding(Bytes bytes)
{
    const char *marked = signature_meaning(bytes, byte_order_marks, LENGTH(byte_order_marks));
    if (marked)
        return marked;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < bytes.length; i++)
        zeros[i % 2] += bytes.start[i] == '\0';
    if (zeros[0] > bytes.length / 8 && zeros[0] > 4 * zeros[1])
        return "UTF-16BE";
    if (zeros[1] > bytes.length / 8 && zeros[1] > 4 * zeros[0])
        return "UTF-16LE";
    return NULL;
}

static bool append_converted(Text *text, iconv_t converter, Bytes bytes)
{
    char *input = (char *)bytes.start;
    while (bytes.length > 0) {
        char chunk[BUFSIZ];
        char *output = chunk;
        size_t room = sizeof chunk;
        if (iconv(converter, &input, &bytes.length, &output, &room) == (size_t)-1 && errno != E2BIG)
            return false;
        text_append_bytes(text, chunk, sizeof chunk - room);
    }
    return true;
}

/* Keeps what is UTF-8 and converts each other byte, since a paste can leave both in one file. */
static void append_mended(Text *text, iconv_t converter, Bytes bytes)
{
    for (size_t i = 0; i < bytes.length;) {
        utf8proc_int32_t code = 0;
        utf8proc_ssize_t size =
            utf8proc_iterate((const utf8proc_uint8_t *)bytes.start + i, (utf8proc_ssize_t)(bytes.length - i), &code);
        if (size > 0)
            text_append_bytes(text, bytes.start + i, (size_t)size);
        else if (!append_converted(text, converter, (Bytes){bytes.start + i, 1}))
            text_append(text, "\uFFFD");
        i += size > 0 ? (size_t)size : 1;
    }
}

/* Gives the problem, or NULL. */
static const char *append_as_utf8(Text *text, Bytes bytes)
{
    const char *wide = wide_encoding(bytes);
    const char *encoding = wide ? wide : "WINDOWS-1252";
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return string_format("cannot be read: this system's iconv lacks %s", encoding);
    bool converted = true;
    if (wide)
        converted = append_converted(text, converter, bytes);
    else
        append_mended(text, converter, bytes);
    iconv_close(converter);
    return converted ? NULL : string_format("looks like %s text, but is damaged; save it again as UTF-8", encoding);
}

/* Text has no NUL, and hardly any other control character but its layout. */
static bool is_binary(Bytes bytes)
{
    enum { STRAY_CONTROLS = 4, BYTES_PER_CONTROL = 20 };
    size_t controls = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        unsigned char byte = (unsigned char)bytes.start[i];
        if (byte == '\0')
            return true;
        controls += byte < ' ' && (byte < '\t' || byte > '\r');
    }
    return controls > STRAY_CONTROLS + bytes.length / BYTES_PER_CONTROL;
}

static Text with_plain_line_ends(Bytes bytes)
{
    static const Bytes mark = BYTES("\uFEFF");
    Text text = {0};
    for (size_t i = starts_with(bytes, mark) ? mark.length : 0; i < bytes.length; i++) {
        if (bytes.start[i] != '\r')
            text_append_char(&text, bytes.start[i]);
        else if (i + 1 == bytes.length || bytes.start[i + 1] != '\n')
            text_append_char(&text, '\n');
    }
    return text;
}

static const Source *refuse(const char **problem, const char *cause)
{
    *problem = cause;
    return NULL;
}

const Source *source_decode(const char *path, const char *bytes, size_t length, const char **problem)
{
    Bytes raw = {length > 0 ? bytes : "", length};
    const char *cause = foreign_format(raw);
    if (cause)
        return refuse(problem, cause);
    if (length > LIMIT_FILE_BYTES)
        return refuse(problem, string_format("is too large: the limit is %d bytes", LIMIT_FILE_BYTES));

    Text decoded = {0};
    cause = append_as_utf8(&decoded, raw);
    if (cause)
        return refuse(problem, cause);
    Bytes utf8 = {text_string(&decoded), decoded.length};
    if (is_binary(utf8))
        return refuse(problem, binary_problem);

    Text text = with_plain_line_ends(utf8);
    if (strspn(text_string(&text), " \t\n") == text.length)
        return refuse(problem, "is empty");
    return source_new(path, text_string(&text), text.length);
}

static const char *system_problem(int error)
{
    switch (error) {
    case ENOENT:
    case ENOTDIR:
        return "does not exist";
    case EISDIR:
        return "is a folder, not an outline file";
    case EACCES:
        return "cannot be read: permission denied";
    default:
        return string_format("cannot be read: %s", strerror(error));
    }
}

/* Stops just past the limit, so that an endless stream is refused. */
static const Source *read_stream(const char *path, FILE *stream, const char **problem)
{
    Text bytes = {0};
    while (bytes.length <= LIMIT_FILE_BYTES && !feof(stream)) {
        char chunk[BUFSIZ];
        size_t count = fread(chunk, 1, sizeof chunk, stream);
        if (ferror(stream))
            return refuse(problem, system_problem(errno));
        text_append_bytes(&bytes, chunk, count);
    }
    struct stat status;
    if (bytes.length > LIMIT_FILE_BYTES && fstat(fileno(stream), &status) == 0 && !S_ISREG(status.st_mode))
        return refuse(problem,
                      string_format("is a stream that does not end within the limit of %d bytes", LIMIT_FILE_BYTES));
    return source_decode(path, text_string(&bytes), bytes.length, problem);
}

const Source *source_read(const char *path, const char **problem)
{
    if (string_equal(path, "-"))
        return read_stream(path, stdin, problem);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return refuse(problem, system_problem(errno));
    const Source *source = read_stream(path, stream, problem);
    (void)fclose(stream);
    return source;
}
