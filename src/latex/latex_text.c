/* Any text, for pdflatex with no package but amssymb. */
#include "latex/latex.h"

#include "hoarfrost/report.h"

#include <string.h>
#include <utf8proc.h>

typedef struct {
    const char *character;
    const char *command;
} Glyph;

/* So that no line of the output outgrows TeX's buffer. */
enum { BYTES_IN_LINE = 200 };

static const Glyph symbols[] = {
    {"α", "\\alpha"},
    {"β", "\\beta"},
    {"γ", "\\gamma"},
    {"δ", "\\delta"},
    {"ε", "\\varepsilon"},
    {"ζ", "\\zeta"},
    {"η", "\\eta"},
    {"θ", "\\theta"},
    {"ι", "\\iota"},
    {"κ", "\\kappa"},
    {"λ", "\\lambda"},
    {"μ", "\\mu"},
    {"ν", "\\nu"},
    {"ξ", "\\xi"},
    {"π", "\\pi"},
    {"ρ", "\\rho"},
    {"σ", "\\sigma"},
    {"ς", "\\varsigma"},
    {"τ", "\\tau"},
    {"υ", "\\upsilon"},
    {"φ", "\\varphi"},
    {"ϕ", "\\phi"},
    {"χ", "\\chi"},
    {"ψ", "\\psi"},
    {"ω", "\\omega"},
    {"Γ", "\\Gamma"},
    {"Δ", "\\Delta"},
    {"Θ", "\\Theta"},
    {"Λ", "\\Lambda"},
    {"Ξ", "\\Xi"},
    {"Π", "\\Pi"},
    {"Σ", "\\Sigma"},
    {"Φ", "\\Phi"},
    {"Ψ", "\\Psi"},
    {"Ω", "\\Omega"},
    {"∀", "\\forall"},
    {"∃", "\\exists"},
    {"∈", "\\in"},
    {"∉", "\\notin"},
    {"∅", "\\emptyset"},
    {"𝟙", "\\mathbf{1}"},
    {"⊤", "\\top"},
    {"⊥", "\\perp"},
    {"∧", "\\land"},
    {"∨", "\\lor"},
    {"¬", "\\lnot"},
    {"⇒", "\\Rightarrow"},
    {"⇔", "\\Leftrightarrow"},
    {"≠", "\\neq"},
    {"≤", "\\leq"},
    {"≥", "\\geq"},
    {"•", "\\bullet"},
    {"⊎", "\\uplus"},
    {"↦", "\\mapsto"},
    {"∗", "\\ast"},
    {"⋆", "\\star"},
    {"⟨", "\\langle"},
    {"⟩", "\\rangle"},
    {"←", "\\leftarrow"},
    {"→", "\\rightarrow"},
    {"↔", "\\leftrightarrow"},
    {"⇀", "\\rightharpoonup"},
    {"×", "\\times"},
    {"∘", "\\circ"},
    {"⊗", "\\otimes"},
    {"∩", "\\cap"},
    {"∪", "\\cup"},
    {"∖", "\\setminus"},
    {"∑", "\\sum"},
    {"⊆", "\\subseteq"},
    {"⊂", "\\subset"},
    {"∥", "\\parallel"},
    {"−", "-"},
    {"·", "\\cdot"},
    {"∞", "\\infty"},
    {"⊢", "\\vdash"},
    {"≡", "\\equiv"},
    {"≈", "\\approx"},
    {"±", "\\pm"},
    {"ℕ", "\\mathbb{N}"},
    {"ℤ", "\\mathbb{Z}"},
    {"ℚ", "\\mathbb{Q}"},
    {"✓", "\\checkmark"},
    {"ₛ", "{}_{s}"},
    {"ₒ", "{}_{o}"},
    {"′", "{}'"},
    {"²", "{}^{2}"},
    {"½", "\\frac{1}{2}"},
    {"<", "<"},
    {">", ">"},
    {"|", "|"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"\\", "\\backslash"},
    {"~", "\\sim"},
};

static const Glyph letters[] = {
    {"#", "\\#"},
    {"%", "\\%"},
    {"&", "\\&"},
    {"_", "\\_"},
    {"$", "{\\upshape\\$}"},
    {"^", "\\^{}"},
    {"\"", "{\\ttfamily\\upshape\\char34}"},
    {"`", "{}`{}"},
    {"-", "-{}"},
    {"\n", " "},
    {"\u00A0", "~"},
    {"–", "--{}"},
    {"—", "---{}"},
    {"‘", "{}`{}"},
    {"’", "'{}"},
    {"“", "``{}"},
    {"”", "''{}"},
    {"…", "\\dots{}"},
    {"§", "\\S{}"},
    {"ß", "\\ss{}"},
    {"æ", "\\ae{}"},
    {"Æ", "\\AE{}"},
    {"œ", "\\oe{}"},
    {"Œ", "\\OE{}"},
    {"ø", "\\o{}"},
    {"Ø", "\\O{}"},
    {"ł", "\\l{}"},
    {"Ł", "\\L{}"},
    {"ı", "\\i{}"},
};

static const Glyph accents[] = {
    {"\u0300", "\\`"}, {"\u0301", "\\'"},  {"\u0302", "\\^"}, {"\u0303", "\\~"}, {"\u0304", "\\="}, {"\u0306", "\\u"},
    {"\u0307", "\\."}, {"\u0308", "\\\""}, {"\u030A", "\\r"}, {"\u030B", "\\H"}, {"\u030C", "\\v"}, {"\u0327", "\\c"},
};

static const char *command_for(const char *character, const Glyph *glyphs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (string_equal(glyphs[i].character, character))
            return glyphs[i].command;
    return NULL;
}

const char *latex_symbol(const char *symbol)
{
    return command_for(symbol, symbols, LENGTH(symbols));
}

static const char *character_of(utf8proc_int32_t code_point)
{
    utf8proc_uint8_t bytes[4];
    return string_copy((const char *)bytes, (size_t)utf8proc_encode_char(code_point, bytes));
}

static const char *glyph_of(utf8proc_int32_t code_point)
{
    const char *character = character_of(code_point);
    const char *letter = command_for(character, letters, LENGTH(letters));
    if (letter)
        return letter;
    if (latex_symbol(character))
        return string_format("\\ensuremath{%s}", latex_symbol(character));
    if (code_point >= 0x2080 && code_point <= 0x2089)
        return string_format("\\ensuremath{{}_{%d}}", code_point - 0x2080);
    return code_point < 0x80 ? character : string_format("\\hfunicode{%04X}", (unsigned)code_point);
}

/* NULL unless `mark` is an accent that can be put on `base`. */
static const char *accented(utf8proc_int32_t base, utf8proc_int32_t mark)
{
    const char *accent = command_for(character_of(mark), accents, LENGTH(accents));
    const char *symbol = latex_symbol(character_of(base));
    if (accent && symbol && mark == 0x0302)
        return string_format("\\ensuremath{\\hat{%s}}", symbol);
    if (!accent || !((base >= 'a' && base <= 'z') || (base >= 'A' && base <= 'Z')))
        return NULL;
    return string_format("%s{%s}", accent, base == 'i' ? "\\i" : character_of(base));
}

/* Sets the next character of valid UTF-8, with its accent if it has one. */
static const char *next_glyph(const char **text)
{
    utf8proc_int32_t base = 0;
    utf8proc_int32_t mark = 0;
    *text += utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &base);
    utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)*text, -1, &mark);
    const char *glyph = accented(base, mark);
    if (glyph) {
        *text += size;
        return glyph;
    }
    utf8proc_int32_t parts[2];
    if (utf8proc_decompose_char(base, parts, LENGTH(parts), UTF8PROC_DECOMPOSE, NULL) == LENGTH(parts))
        glyph = accented(parts[0], parts[1]);
    return glyph ? glyph : glyph_of(base);
}

const char *latex_text(const char *text)
{
    Text latex = {0};
    size_t line_start = 0;
    for (text = terminal_text(text, (Style){0}); *text;) {
        if (latex.length - line_start > BYTES_IN_LINE) {
            text_append(&latex, "%\n{}");
            line_start = latex.length;
        }
        text_append(&latex, next_glyph(&text));
    }
    return text_string(&latex);
}
