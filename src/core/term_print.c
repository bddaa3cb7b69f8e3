/* Core terms as text, for --dump. */
#include "hoarfrost/value.h"

/* Each $ is the next operand, and % the bound variable. Operators of any arity give their separator instead. */
static const char *const layouts[] = {
    [TERM_UNDEFINED] = "⊤",
    [TERM_GUARD] = "(when $: $)",
    [TERM_IF] = "(if $ then $ else $)",
    [TERM_KNOWN] = "$",
    [TERM_SHORTCUT] = "$",
    [TERM_NOT] = "¬$",
    [TERM_AND] = " ∧ ",
    [TERM_OR] = " ∨ ",
    [TERM_IFF] = "($ ⇔ $)",
    [TERM_FORALL] = "(∀ %. $)",
    [TERM_EXISTS] = "(∃ %. $)",
    [TERM_EXISTS_SUBSET] = "(∃ % ⊆ $. $)",
    [TERM_DEFINED] = "defined($)",
    [TERM_EQUAL] = "($ = $)",
    [TERM_LESS] = "($ < $)",
    [TERM_AT_MOST] = "($ ≤ $)",
    [TERM_MEMBER] = "($ ∈ $)",
    [TERM_BELOW] = "($ < $)",
    [TERM_ADD] = " + ",
    [TERM_SUBTRACT] = "($ - $)",
    [TERM_MULTIPLY] = "($ * $)",
    [TERM_DIVIDE] = "($ / $)",
    [TERM_MOD] = "($ mod $)",
    [TERM_FLOOR] = "floor($)",
    [TERM_TUPLE] = ", ",
    [TERM_APPLY] = ", ",
    [TERM_EMPTY] = "∅",
    [TERM_UPDATE] = "$[$ ↦ $]",
    [TERM_REMOVE] = "remove($, $)",
    [TERM_UNION] = "($ ⊎ $)",
    [TERM_LOOKUP] = "$($)",
    [TERM_FILTER] = "filter($, $)",
    [TERM_KEEP] = "keep($, $)",
    [TERM_DROP] = "drop($, $)",
    [TERM_COMPREHEND] = "{ % ∈ $ | $ }",
    [TERM_DOMAIN] = "dom($)",
    [TERM_COUNT] = "count($)",
    [TERM_MAX] = "max($)",
    [TERM_RANGE] = "range($, $)",
    [TERM_TABULATE] = "{ % ∈ $ ↦ $ }",
    [TERM_SUM] = "(∑ % ∈ $. $)",
    [TERM_SEQUENCE] = "[ % < $ ↦ $ ]",
    [TERM_TOTAL] = "(∑ %. $)",
    [TERM_GREATEST] = "(max %. $)",
    [TERM_BOX] = "(box %. $)",
};

/* Shared subterms are written out, so a term can be far longer as text than in memory. */
enum { LONGEST_TEXT = 1 << 20 };

static void print(Text *text, const Term *term, unsigned level);

static void print_layout(Text *text, const Term *term, unsigned level)
{
    size_t next = 0;
    for (const char *byte = layouts[term->op]; *byte; byte++) {
        if (*byte == '$') {
            next++;
            print(text, term->operands[next - 1], level + (term->binder && next == term->arity));
        } else if (*byte == '%') {
            text_printf(text, "#%u : %s", level + 1, type_string(term->binder));
        } else {
            text_append_char(text, *byte);
        }
    }
}

static void print(Text *text, const Term *term, unsigned level)
{
    if (text->length > LONGEST_TEXT) {
        text_append(text, "…");
    } else if (term->symbol && term->arity == 0) {
        text_append(text, term->symbol->name);
    } else if (term->op == TERM_BOUND) {
        text_printf(text, "#%u", level - term->index);
    } else if (term->op == TERM_CONSTANT) {
        text_append(text, value_string(value_scalar(term->number), term->type));
    } else if (term->op == TERM_FIT || term->op == TERM_PROJECT) {
        text_append(text, term->op == TERM_FIT ? "(" : "");
        print(text, term->operands[0], level);
        text_append(text, term->op == TERM_FIT ? string_format(" : %s)", type_string(term->type))
                                               : string_format(".%u", term->index + 1));
    } else if (term->op == TERM_AND || term->op == TERM_OR || term->op == TERM_ADD || term->op == TERM_TUPLE ||
               term->op == TERM_APPLY) {
        text_printf(text, "%s(", term->symbol ? term->symbol->name : "");
        for (size_t i = 0; i < term->arity; i++) {
            text_append(text, i ? layouts[term->op] : "");
            print(text, term->operands[i], level);
        }
        text_append(text, ")");
    } else {
        print_layout(text, term, level);
    }
}

const char *term_string(const Term *term)
{
    Text text = {0};
    print(&text, term, 0);
    return text_string(&text);
}
