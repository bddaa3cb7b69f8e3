#include "sheet/spreadsheet.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { MOST_MEGABYTES = 64 };

static const char byte_order_mark[] = "\uFEFF";

static bool convert(const char *from, const char *to, const char *bytes, size_t length, Text *converted)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1)
        return false;
    bool is_valid = true;
    for (char *input = (char *)bytes; is_valid && length > 0;) {
        char chunk[BUFSIZ];
        char *output = chunk;
        size_t room = sizeof chunk;
        is_valid = iconv(converter, &input, &length, &output, &room) != (size_t)-1 || errno == E2BIG;
        text_append_bytes(converted, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return is_valid;
}

/* 0 if it is not UTF-8, and else the length of its longest character. */
static size_t longest_character(const char *text)
{
    utf8proc_ssize_t longest = 1;
    for (utf8proc_ssize_t length = 0; *text; text += length) {
        length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &(utf8proc_int32_t){0});
        if (length <= 0)
            return 0;
        longest = length > longest ? length : longest;
    }
    return (size_t)longest;
}

static const char *read_bytes(const char *path, Text *bytes)
{
    FILE *file = fopen(path, "rbe");
    char chunk[BUFSIZ];
    for (size_t count = 0;
         file && bytes->length <= MOST_MEGABYTES << 20 && (count = fread(chunk, 1, sizeof chunk, file)) > 0;)
        text_append_bytes(bytes, chunk, count);
    const char *problem = !file || ferror(file) ? string_format("cannot be read: %s", strerror(errno)) : NULL;
    if (file)
        fclose(file);
    if (bytes->length > MOST_MEGABYTES << 20)
        return string_format("is larger than the limit of %d MiB", MOST_MEGABYTES);
    return problem || bytes->length > 0 ? problem : "is empty; mind that the output must go to another file";
}

/* A header begins with ASCII, so without a mark UTF-16 shows by a zero. */
static const char *wide_encoding(const Text *bytes)
{
    const char *start = text_string(bytes);
    if (bytes->length < 2)
        return NULL;
    if (string_starts_with(start, "\xFF\xFE") || (start[0] && !start[1]))
        return "UTF-16LE";
    return string_starts_with(start, "\xFE\xFF") || (!start[0] && start[1]) ? "UTF-16BE" : NULL;
}

const char *spreadsheet_read(const char *path, Spreadsheet *sheet)
{
    Text bytes = {0};
    const char *problem = read_bytes(path, &bytes);
    if (problem)
        return problem;
    if (string_starts_with(bytes.bytes, "PK\3\4") || string_starts_with(bytes.bytes, "\xD0\xCF\x11\xE0"))
        return "is a workbook or an archive; save the sheet as CSV";
    *sheet = (Spreadsheet){.wide = wide_encoding(&bytes)};
    if (!sheet->wide)
        sheet->bytes = bytes;
    else if (!convert(sheet->wide, "UTF-8", bytes.bytes, bytes.length, &sheet->bytes))
        return "looks like UTF-16 text, but is damaged";
    const char *text = text_string(&sheet->bytes);
    sheet->is_unicode = sheet->wide || longest_character(text) > 1;
    return strlen(text) == sheet->bytes.length ? NULL : "is a binary file; save the sheet as CSV";
}

/* What is not UTF-8 is taken for the encoding that Excel most often saves. */
static const char *tidy(const char *text)
{
    Text converted = {0};
    if (longest_character(text) == 0 && convert("WINDOWS-1252", "UTF-8", text, strlen(text), &converted))
        text = text_string(&converted);
    utf8proc_uint8_t *normal = longest_character(text) > 1 ? utf8proc_NFKC((const utf8proc_uint8_t *)text) : NULL;
    text = normal ? (const char *)normal : text;
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1]))
        length--;
    text = string_copy(text, length);
    free(normal);
    return text;
}

typedef struct {
    Spreadsheet *sheet;
    const char *next;
    size_t line;
} Scanner;

static void scan_quoted(Scanner *scanner, Text *text)
{
    size_t line = scanner->line;
    for (scanner->next++; *scanner->next; scanner->next++) {
        if (*scanner->next == '"' && *++scanner->next != '"')
            return;
        scanner->line += *scanner->next == '\n';
        text_append_char(text, *scanner->next);
    }
    scanner->sheet->open_quote_line = line;
}

static Cell scan_cell(Scanner *scanner)
{
    const char *start = scanner->next;
    Text text = {0};
    scanner->next += strspn(start, " ");
    if (*scanner->next == '"')
        scan_quoted(scanner, &text);
    size_t length = strcspn(scanner->next, (const char[]){scanner->sheet->separator, '\r', '\n', '\0'});
    text_append_bytes(&text, scanner->next, length);
    scanner->next += length;
    const char *first = scanner->sheet->bytes.bytes;
    return (Cell){(size_t)(start - first), (size_t)(scanner->next - first), .text = tidy(text_string(&text))};
}

void spreadsheet_split(Spreadsheet *sheet, char separator)
{
    *sheet = (Spreadsheet){sheet->bytes, sheet->wide, sheet->is_unicode, .separator = separator};
    Scanner scanner = {sheet, text_string(&sheet->bytes), 1};
    scanner.next += string_starts_with(scanner.next, byte_order_mark) ? strlen(byte_order_mark) : 0;
    while (*scanner.next) {
        Record record = {.line = scanner.line};
        for (bool has_more = true; has_more; scanner.next += has_more) {
            Cell cell = scan_cell(&scanner);
            VEC_PUSH(&record.cells, cell);
            has_more = *scanner.next == separator;
        }
        record.written_cells = record.cells.count;
        VEC_PUSH(&sheet->records, record);
        scanner.next += *scanner.next == '\r';
        scanner.next += *scanner.next == '\n';
        scanner.line++;
    }
}

const char *record_text(const Record *record, size_t column)
{
    return column < record->cells.count ? record->cells.items[column].text : "";
}

void record_set(Record *record, size_t column, const char *text)
{
    size_t end = record->cells.items[record->cells.count - 1].end;
    while (record->cells.count <= column)
        VEC_PUSH(&record->cells, (Cell){end, end, "", ""});
    record->cells.items[column].replacement = text;
}

static void append_replacement(Text *output, const Spreadsheet *sheet, Cell cell)
{
    bool is_quoted = (cell.end > cell.start && sheet->bytes.bytes[cell.start] == '"') ||
                     strpbrk(cell.replacement, (const char[]){sheet->separator, '"', '\r', '\n', '\0'});
    text_append(output, is_quoted ? "\"" : "");
    for (const char *next = cell.replacement; *next; next++)
        text_append_bytes(output, *next == '"' ? "\"\"" : next, *next == '"' ? 2 : 1);
    text_append(output, is_quoted ? "\"" : "");
}

void spreadsheet_write(const Spreadsheet *sheet, FILE *stream)
{
    Text output = {0};
    size_t copied = 0;
    for (size_t i = 0; i < sheet->records.count; i++) {
        const Record *record = &sheet->records.items[i];
        for (size_t j = 0; j < record->cells.count; j++) {
            Cell cell = record->cells.items[j];
            if (!cell.replacement)
                continue;
            text_append_bytes(&output, sheet->bytes.bytes + copied, cell.start - copied);
            if (j >= record->written_cells)
                text_append_char(&output, sheet->separator);
            append_replacement(&output, sheet, cell);
            copied = cell.end;
        }
    }
    text_append(&output, sheet->bytes.bytes + copied);
    Text encoded = {0};
    if (sheet->wide && convert("UTF-8", sheet->wide, output.bytes, output.length, &encoded))
        output = encoded;
    fwrite(output.bytes, 1, output.length, stream);
}
