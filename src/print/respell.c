/* Respells the symbols in a message, for a terminal without Unicode. */
#include "hoarfrost/printer.h"
#include "syntax/greek.h"
#include "syntax/token.h"

#include <ctype.h>
#include <string.h>

/* Beside the tokens' own: second spellings, and the punctuation of messages. */
static const struct {
    const char *symbol;
    const char *ascii;
} further_symbols[] = {
    {"⊎", "<+>"}, {"𝟙", "unit"}, {"…", "..."}, {"→", "->"}, {"—", "--"}, {"·", "*"},
};

static const char *ascii_of(const char *symbol)
{
    for (TokenKind kind = TOKEN_DOT_SELF; kind <= TOKEN_CLOSE_BRACE; kind++)
        if (string_equal(symbol, token_unicode(kind)))
            return token_ascii(kind);
    for (size_t i = 0; i < LENGTH(further_symbols); i++)
        if (string_equal(symbol, further_symbols[i].symbol))
            return further_symbols[i].ascii;
    return symbol;
}

static bool is_in_name(char byte)
{
    unsigned char value = (unsigned char)byte;
    return isalnum(value) || byte == '_' || value == FOLD_LETTER || value == FOLD_MARK;
}

/* Past one character, and the marker before it. */
static size_t character_end(const char *bytes, size_t start)
{
    unsigned char first = (unsigned char)bytes[start];
    size_t end = start + 1 + (first == FOLD_LETTER || first == FOLD_MARK);
    while (is_continuation_byte(bytes[end]))
        end++;
    return end;
}

static size_t append_name(Text *text, const Folded *folded, size_t start)
{
    size_t end = start;
    while (is_in_name(folded->text.bytes[end]))
        end = character_end(folded->text.bytes, end);
    text_append(text, greek_spelled(folded_string(folded, start, end)));
    return end;
}

/* A symbol that becomes a word is set apart from its neighbours: `∀x∈S` is `forall x in S`. */
static size_t append_symbol(Text *text, const Folded *folded, size_t start)
{
    const char *bytes = folded->text.bytes;
    size_t end = character_end(bytes, start);
    while ((unsigned char)bytes[end] == FOLD_MARK)
        end = character_end(bytes, end);
    const char *ascii = ascii_of(folded_string(folded, start, end));
    bool is_word = isalpha((unsigned char)ascii[0]);
    if (is_word && text->length > 0 &&
        (is_in_name(text->bytes[text->length - 1]) || text->bytes[text->length - 1] == '\''))
        text_append_char(text, ' ');
    text_append(text, ascii);
    if (is_word && is_in_name(bytes[end]))
        text_append_char(text, ' ');
    return end;
}

static const char *last_backquote(const char *start, const char *end)
{
    while (end > start)
        if (*--end == '`')
            return end;
    return NULL;
}

/* Advice that gives both spellings now has the same one twice: "`&&` or `&&`". */
static const char *without_repeats(const char *text)
{
    static const char joint[] = "` or `";
    Text result = {0};
    for (const char *found = strstr(text, joint); found; found = strstr(text, joint)) {
        const char *opening = last_backquote(text, found);
        const char *second = found + strlen(joint) - 1;
        size_t length = opening ? (size_t)(found - opening) + 1 : 0;
        bool is_repeat = opening && strncmp(opening, second, length) == 0;
        text_append_bytes(&result, text, (size_t)(found - text) + 1);
        text = is_repeat ? second + length : found + 1;
    }
    text_append(&result, text);
    return text_string(&result);
}

const char *respell_in_ascii(const char *text)
{
    Folded folded = fold_source(source_new("", text, strlen(text)));
    Text result = {0};
    for (size_t i = 0; i < folded.text.length;)
        i = is_in_name(folded.text.bytes[i]) ? append_name(&result, &folded, i) : append_symbol(&result, &folded, i);
    return without_repeats(text_string(&result));
}
