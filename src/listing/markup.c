#include "listing/markup.h"

#include "hoarfrost/report.h"

#include <string.h>

const char *markup_text(const char *text)
{
    static const char *const escapes[][2] = {{"&", "&amp;"},      {"<", "&lt;"},  {">", "&gt;"},
                                             {"\"", "&quot;"},    {"'", "&#39;"}, {"\uFFFE", "\uFFFD"},
                                             {"\uFFFF", "\uFFFD"}};
    Text escaped = {0};
    for (text = terminal_text(text, (Style){0}); *text;) {
        size_t i = 0;
        while (i < LENGTH(escapes) && !string_starts_with(text, escapes[i][0]))
            i++;
        if (i < LENGTH(escapes))
            text_append(&escaped, escapes[i][1]);
        else
            text_append_char(&escaped, *text);
        text += i < LENGTH(escapes) ? strlen(escapes[i][0]) : 1;
    }
    return text_string(&escaped);
}
