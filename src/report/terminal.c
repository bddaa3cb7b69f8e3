/* Text as a terminal shows it. */
#include "hoarfrost/report.h"

#include "hoarfrost/printer.h"

#include <utf8proc.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Steps over one code point, or over one byte that is not UTF-8. */
static utf8proc_int32_t next_code_point(const char **text)
{
    utf8proc_int32_t code_point = 0;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &code_point);
    *text += length > 0 ? length : 1;
    return length > 0 ? code_point : REPLACEMENT_CHARACTER;
}

static void append_code_point(Text *text, utf8proc_int32_t code_point)
{
    utf8proc_uint8_t bytes[4];
    text_append_bytes(text, (const char *)bytes, (size_t)utf8proc_encode_char(code_point, bytes));
}

/* These would move the cursor, or reorder what is shown. */
static bool is_control(utf8proc_int32_t code_point)
{
    const utf8proc_property_t *property = utf8proc_get_property(code_point);
    int bidi = property->bidi_class;
    bool reorders = bidi == UTF8PROC_BIDI_CLASS_RLO || bidi == UTF8PROC_BIDI_CLASS_LRO ||
                    bidi == UTF8PROC_BIDI_CLASS_RLE || bidi == UTF8PROC_BIDI_CLASS_RLI;
    return code_point != '\n' && (property->category == UTF8PROC_CATEGORY_CC || reorders);
}

static const char *clean(const char *text, bool keeps_controls)
{
    Text cleaned = {0};
    while (*text) {
        utf8proc_int32_t code_point = next_code_point(&text);
        if (code_point == '\t' && !keeps_controls)
            text_append(&cleaned, "    ");
        else
            append_code_point(&cleaned, !keeps_controls && is_control(code_point) ? REPLACEMENT_CHARACTER : code_point);
    }
    return text_string(&cleaned);
}

json_t *json_text(const char *text)
{
    return json_string(clean(text, true));
}

const char *terminal_text(const char *text, Style style)
{
    text = clean(text, false);
    if (!style.is_ascii)
        return text;
    Text ascii = {0};
    for (text = respell_in_ascii(text); *text;) {
        utf8proc_int32_t code_point = next_code_point(&text);
        if (code_point < 0x80)
            text_append_char(&ascii, (char)code_point);
        else
            text_printf(&ascii, "<U+%04X>", (unsigned)code_point);
    }
    return text_string(&ascii);
}

size_t text_width(const char *text)
{
    size_t width = 0;
    while (*text)
        width += (size_t)utf8proc_charwidth(next_code_point(&text));
    return width;
}
