#include "syntax/fold.h"

#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

typedef struct {
    int32_t code;
    uint32_t origin;
} Character;

typedef VEC(Character) CharacterVec;

enum {
    ASCII_END = 0x80,
    HAT = 0x0302,
    SPACING_HAT = 0x02C6,
    LONGEST_DECOMPOSITION = 18,
    LONGEST_MARK_RUN = 30, /* as in Unicode's stream-safe text */
};

static const struct {
    const char32_t *variants;
    const char32_t *meaning;
} look_alikes[] = {
    {U"−–‐‑‒", U"-"},
    {U"′’‘ʹʼ´", U"'"},
    {U"″", U"''"},
    {U"‴", U"'''"},
    {U"“”„‟", U"\""},
    {U"\u2329\u3008⟪❬", U"⟨"},
    {U"\u232A\u3009⟫❭", U"⟩"},
    {U"∙⦁●", U"•"},
    {U"⤇⟼⟾", U"↦"},
    {U"⟹", U"⇒"},
    {U"⟺↔⟷", U"⇔"},
    {U"⟵", U"←"},
    {U"⩽≦", U"≤"},
    {U"⩾≧", U"≥"},
    {U"⟂", U"⊥"},
    {U"⌀", U"∅"},
    {U"∊", U"∈"},
    {U"∣", U"|"},
    {U"‖", U"∥"},
    {U"◦", U"∘"},
    {U"★", U"⋆"},
    {U"⁎✱", U"∗"},
    {U"⨯", U"×"},
    {U"≔", U":="},
    {U"∶", U":"},
    {U"∕⁄", U"/"},
    {U"∼", U"~"},
    {U"∆", U"Δ"},
    {U"\u2028\u2029", U"\n"},
};

/* Characters that stand for their compatibility decomposition. */
static const struct {
    int32_t first;
    int32_t last;
} styled_ranges[] = {
    {0x00B5, 0x00B5},   /* the micro sign */
    {0x03D0, 0x03D6},   /* variant Greek letters */
    {0x03F0, 0x03F5},   /* more of them */
    {0x2080, 0x2089},   /* subscript digits */
    {0x210E, 0x210E},   /* italic h */
    {0xFB00, 0xFB06},   /* ligatures */
    {0xFF01, 0xFF5E},   /* full-width ASCII */
    {0x1D400, 0x1D7D8}, /* mathematical letters and digits, up to 𝟙 */
    {0x1D7DA, 0x1D7FF},
};

static const char32_t *look_alike_meaning(int32_t code)
{
    for (size_t i = 0; i < LENGTH(look_alikes); i++)
        for (const char32_t *variant = look_alikes[i].variants; *variant; variant++)
            if ((int32_t)*variant == code)
                return look_alikes[i].meaning;
    return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? U" " : NULL;
}

static bool is_styled(int32_t code)
{
    for (size_t i = 0; i < LENGTH(styled_ranges); i++)
        if (styled_ranges[i].first <= code && code <= styled_ranges[i].last)
            return true;
    return false;
}

static int combining_class(int32_t code)
{
    return code < ASCII_END ? 0 : utf8proc_get_property(code)->combining_class;
}

/* Keeps combining marks in their canonical order. */
static void push_ordered(CharacterVec *characters, Character character)
{
    VEC_PUSH(characters, character);
    int class = combining_class(character.code);
    size_t place = characters->count - 1;
    while (class > 0 && place > 0 && characters->count - place <= LONGEST_MARK_RUN &&
           combining_class(characters->items[place - 1].code) > class) {
        characters->items[place] = characters->items[place - 1];
        characters->items[--place] = character;
    }
}

static void push_folded(CharacterVec *characters, Character character)
{
    if (character.code < ASCII_END) {
        VEC_PUSH(characters, character);
        return;
    }
    const char32_t *meaning = look_alike_meaning(character.code);
    if (meaning) {
        for (; *meaning; meaning++)
            VEC_PUSH(characters, (Character){(int32_t)*meaning, character.origin});
        return;
    }
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    utf8proc_option_t options =
        UTF8PROC_DECOMPOSE | UTF8PROC_IGNORE | (is_styled(character.code) ? UTF8PROC_COMPAT : 0);
    int boundary = 0;
    utf8proc_ssize_t count = utf8proc_decompose_char(character.code, parts, LENGTH(parts), options, &boundary);
    for (utf8proc_ssize_t i = 0; i < count; i++)
        push_ordered(characters, (Character){parts[i], character.origin});
}

static size_t read_character(const Source *source, size_t offset, int32_t *code)
{
    utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)source->text + offset,
                                             (utf8proc_ssize_t)(source->length - offset), code);
    if (size > 0)
        return (size_t)size;
    *code = U'\uFFFD';
    return 1;
}

static CharacterVec decompose(const Source *source)
{
    CharacterVec characters = {memory_alloc_bytes(source->length * sizeof(Character)), 0, source->length};
    for (size_t offset = 0; offset < source->length;) {
        Character character = {.origin = (uint32_t)offset};
        offset += read_character(source, offset, &character.code);
        push_folded(&characters, character);
    }
    return characters;
}

static bool is_letter(int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO && code != U'λ' && code != U'ₛ' &&
           code != U'ₒ' && code != SPACING_HAT;
}

static bool is_digit(int32_t code)
{
    return utf8proc_category(code) == UTF8PROC_CATEGORY_ND && code != U'𝟙';
}

static bool is_mark(int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

static int32_t code_at(CharacterVec characters, size_t index)
{
    return index < characters.count ? characters.items[index].code : 0;
}

static void emit_byte(Folded *folded, int byte, uint32_t origin)
{
    text_append_char(&folded->text, (char)byte);
    VEC_PUSH(&folded->origins, origin);
}

static void emit(Folded *folded, Character character)
{
    if (character.code >= ASCII_END && is_letter(character.code))
        emit_byte(folded, FOLD_LETTER, character.origin);
    else if (character.code >= ASCII_END && (is_digit(character.code) || is_mark(character.code)))
        emit_byte(folded, FOLD_MARK, character.origin);
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t size = utf8proc_encode_char(character.code, bytes);
    for (utf8proc_ssize_t i = 0; i < size; i++)
        emit_byte(folded, bytes[i], character.origin);
}

/* `x_|_y` has the name `x`, not `x_`. */
static bool is_ascii_separation(CharacterVec characters, size_t index)
{
    return code_at(characters, index) == '_' && code_at(characters, index + 1) == '|' &&
           code_at(characters, index + 2) == '_';
}

/* A hat is `.total` unless more letters of its name follow. It comes out after the name's digits and primes. */
static size_t emit_hat(Folded *folded, CharacterVec characters, size_t hat)
{
    size_t end = hat + 1;
    while (is_digit(code_at(characters, end)) ||
           (code_at(characters, end) == '_' && !is_ascii_separation(characters, end)))
        end++;
    int32_t next = code_at(characters, end);
    if (characters.items[hat].code == HAT && (is_letter(next) || (is_mark(next) && next != HAT))) {
        emit(folded, characters.items[hat]);
        return hat + 1;
    }
    while (code_at(characters, end) == '\'')
        end++;
    for (size_t i = hat + 1; i < end; i++)
        emit(folded, characters.items[i]);
    emit_byte(folded, FOLD_HAT, characters.items[hat].origin);
    return end;
}

Folded fold_source(const Source *source)
{
    Folded folded = {.source = source};
    CharacterVec characters = decompose(source);
    folded.origins.capacity = 2 * source->length;
    folded.origins.items = memory_alloc_bytes(folded.origins.capacity * sizeof(uint32_t));
    for (size_t i = 0; i < characters.count;) {
        Character character = characters.items[i];
        if (character.code == HAT || character.code == SPACING_HAT) {
            i = emit_hat(&folded, characters, i);
        } else if (is_ascii_separation(characters, i)) {
            emit(&folded, (Character){U'⊥', character.origin});
            folded.origins.items[folded.origins.count - 1] = characters.items[i + 2].origin;
            i += 3;
        } else {
            emit(&folded, character);
            i++;
        }
    }
    return folded;
}

Span folded_span(const Folded *folded, size_t start, size_t end)
{
    size_t first = folded->origins.items[start];
    size_t last = first;
    for (size_t i = start; i < end; i++) {
        size_t origin = folded->origins.items[i];
        first = origin < first ? origin : first;
        last = origin > last ? origin : last;
    }
    int32_t code = 0;
    return (Span){folded->source, first, last + read_character(folded->source, last, &code)};
}

const char *composed(const char *text)
{
    /* Normalising takes quadratic time in a run of marks, and no real name or path is this long. */
    enum { LONGEST_NORMALISED = 4096 };
    char *normal = strlen(text) > LONGEST_NORMALISED ? NULL : (char *)utf8proc_NFC((const utf8proc_uint8_t *)text);
    const char *result = normal ? string_copy(normal, strlen(normal)) : text;
    free(normal);
    return result;
}

const char *folded_string(const Folded *folded, size_t start, size_t end)
{
    Text text = {0};
    bool is_ascii = true;
    for (size_t i = start; i < end; i++) {
        unsigned char byte = (unsigned char)folded->text.bytes[i];
        is_ascii = is_ascii && byte < ASCII_END;
        if (byte == FOLD_HAT)
            text_append(&text, "\u0302");
        else if (byte != FOLD_LETTER && byte != FOLD_MARK)
            text_append_char(&text, (char)byte);
    }
    const char *string = string_copy(text_string(&text), text.length);
    return is_ascii ? string : composed(string);
}
