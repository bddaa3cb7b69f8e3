/* How each token is written. */
#include "syntax/token.h"

static const struct {
    const char *unicode;
    const char *ascii; /* where it differs */
} spellings[TOKEN_KIND_COUNT] = {
    [TOKEN_IMPORT] = {"import", NULL},
    [TOKEN_ENUM] = {"enum", NULL},
    [TOKEN_TYPE] = {"type", NULL},
    [TOKEN_PCM] = {"pcm", NULL},
    [TOKEN_CONST] = {"const", NULL},
    [TOKEN_DEF] = {"def", NULL},
    [TOKEN_SEPREL] = {"seprel", NULL},
    [TOKEN_MORPHISM] = {"morphism", NULL},
    [TOKEN_INVERTIBLE] = {"invertible", NULL},
    [TOKEN_ABSTRACT] = {"abstract", NULL},
    [TOKEN_WITH] = {"with", NULL},
    [TOKEN_JOIN] = {"join", NULL},
    [TOKEN_RESOURCE] = {"resource", NULL},
    [TOKEN_OVER] = {"over", NULL},
    [TOKEN_CELL] = {"cell", NULL},
    [TOKEN_GHOST] = {"ghost", NULL},
    [TOKEN_SPACE] = {"space", NULL},
    [TOKEN_INITIALLY] = {"initially", NULL},
    [TOKEN_TRANSITION] = {"transition", NULL},
    [TOKEN_REQUIRES] = {"requires", NULL},
    [TOKEN_INVARIANT] = {"invariant", NULL},
    [TOKEN_STABLE] = {"stable", NULL},
    [TOKEN_LEMMA] = {"lemma", NULL},
    [TOKEN_PROOF] = {"proof", NULL},
    [TOKEN_RETURNS] = {"returns", NULL},
    [TOKEN_QED] = {"qed", NULL},
    [TOKEN_END] = {"end", NULL},
    [TOKEN_LET] = {"let", NULL},
    [TOKEN_IF] = {"if", NULL},
    [TOKEN_THEN] = {"then", NULL},
    [TOKEN_ELSE] = {"else", NULL},
    [TOKEN_WHILE] = {"while", NULL},
    [TOKEN_DO] = {"do", NULL},
    [TOKEN_UNTIL] = {"until", NULL},
    [TOKEN_PAR] = {"par", NULL},
    [TOKEN_SKIP] = {"skip", NULL},
    [TOKEN_FRAMING] = {"framing", NULL},
    [TOKEN_MOD] = {"mod", NULL},
    [TOKEN_TRUE] = {"true", NULL},
    [TOKEN_FALSE] = {"false", NULL},
    [TOKEN_SELF] = {"self", NULL},
    [TOKEN_OTHER] = {"other", NULL},
    [TOKEN_TOTAL] = {"total", NULL},
    [TOKEN_DOT_SELF] = {"ₛ", ".self"},
    [TOKEN_DOT_OTHER] = {"ₒ", ".other"},
    [TOKEN_DOT_TOTAL] = {"\u0302", ".total"},
    [TOKEN_FORALL] = {"∀", "forall"},
    [TOKEN_EXISTS] = {"∃", "exists"},
    [TOKEN_LAMBDA] = {"λ", "fun"},
    [TOKEN_IN] = {"∈", "in"},
    [TOKEN_NOT_IN] = {"∉", "notin"},
    [TOKEN_UNIT] = {"∅", "empty"},
    [TOKEN_UNDEFINED] = {"⊤", "undefined"},
    [TOKEN_AND] = {"∧", "&&"},
    [TOKEN_OR] = {"∨", "||"},
    [TOKEN_BARS] = {"||", NULL},
    [TOKEN_PARALLEL] = {"∥", "||"},
    [TOKEN_NOT] = {"¬", "~"},
    [TOKEN_IMPLIES] = {"⇒", "=>"},
    [TOKEN_IFF] = {"⇔", "<=>"},
    [TOKEN_EQUAL] = {"=", NULL},
    [TOKEN_UNEQUAL] = {"≠", "!="},
    [TOKEN_LESS] = {"<", NULL},
    [TOKEN_AT_MOST] = {"≤", "<="},
    [TOKEN_GREATER] = {">", NULL},
    [TOKEN_AT_LEAST] = {"≥", ">="},
    [TOKEN_SEPARATE] = {"⊥", "_|_"},
    [TOKEN_BULLET] = {"•", "<+>"},
    [TOKEN_MAPS_TO] = {"↦", "|->"},
    [TOKEN_STAR] = {"∗", "**"},
    [TOKEN_STATE_JOIN] = {"⋆", "<*>"},
    [TOKEN_OPEN_ANGLE] = {"⟨", "<<"},
    [TOKEN_CLOSE_ANGLE] = {"⟩", ">>"},
    [TOKEN_GETS] = {"←", "<-"},
    [TOKEN_HARPOON] = {"⇀", "~>"},
    [TOKEN_CROSS] = {"×", "><"},
    [TOKEN_COMPOSE] = {"∘", "compose"},
    [TOKEN_TENSOR] = {"⊗", "tensor"},
    [TOKEN_MEET] = {"∩", "meet"},
    [TOKEN_UNION] = {"∪", "union"},
    [TOKEN_WITHOUT] = {"∖", "without"},
    [TOKEN_SUBSET] = {"⊆", "subset"},
    [TOKEN_SUM] = {"∑", "sum"},
    [TOKEN_APPEND] = {"++", NULL},
    [TOKEN_PLUS] = {"+", NULL},
    [TOKEN_MINUS] = {"-", NULL},
    [TOKEN_TIMES] = {"*", NULL},
    [TOKEN_SLASH] = {"/", NULL},
    [TOKEN_ASSIGN] = {":=", NULL},
    [TOKEN_BANG] = {"!", NULL},
    [TOKEN_QUESTION] = {"?", NULL},
    [TOKEN_AT] = {"@", NULL},
    [TOKEN_BAR] = {"|", NULL},
    [TOKEN_DOT] = {".", NULL},
    [TOKEN_COMMA] = {",", NULL},
    [TOKEN_COLON] = {":", NULL},
    [TOKEN_SEMICOLON] = {";", NULL},
    [TOKEN_OPEN_PAREN] = {"(", NULL},
    [TOKEN_CLOSE_PAREN] = {")", NULL},
    [TOKEN_OPEN_BRACKET] = {"[", NULL},
    [TOKEN_CLOSE_BRACKET] = {"]", NULL},
    [TOKEN_OPEN_BRACE] = {"{", NULL},
    [TOKEN_CLOSE_BRACE] = {"}", NULL},
    [TOKEN_AS] = {"as", NULL},
    [TOKEN_AT_KEY] = {"at", NULL},
    [TOKEN_ATOMIC] = {"atomic", NULL},
    [TOKEN_AWAIT] = {"await", NULL},
    [TOKEN_BREAK] = {"break", NULL},
    [TOKEN_BY] = {"by", NULL},
    [TOKEN_CLOSED] = {"closed", NULL},
    [TOKEN_DECREASES] = {"decreases", NULL},
    [TOKEN_DIV] = {"div", NULL},
    [TOKEN_GUARDED] = {"guarded", NULL},
    [TOKEN_IMPLEMENTATION] = {"implementation", NULL},
    [TOKEN_INDUCTION] = {"induction", NULL},
    [TOKEN_INTERFACE] = {"interface", NULL},
    [TOKEN_KEEPING] = {"keeping", NULL},
    [TOKEN_OF] = {"of", NULL},
    [TOKEN_ON] = {"on", NULL},
    [TOKEN_PART] = {"part", NULL},
    [TOKEN_RECURSIVE] = {"recursive", NULL},
    [TOKEN_RETURN] = {"return", NULL},
    [TOKEN_TAKES] = {"takes", NULL},
    [TOKEN_USE] = {"use", NULL},
    [TOKEN_VAR] = {"var", NULL},
    [TOKEN_VIA] = {"via", NULL},
};

const char *token_unicode(TokenKind kind)
{
    return spellings[kind].unicode;
}

const char *token_ascii(TokenKind kind)
{
    return spellings[kind].ascii ? spellings[kind].ascii : spellings[kind].unicode;
}

bool token_is_keyword(TokenKind kind)
{
    return kind >= TOKEN_IMPORT && kind <= TOKEN_TOTAL;
}

bool token_is_word(TokenKind kind)
{
    return (kind >= TOKEN_AS && kind <= TOKEN_VIA) || kind == TOKEN_SUM;
}

TokenKind token_word(const char *name)
{
    for (TokenKind kind = TOKEN_AS; kind <= TOKEN_VIA; kind++)
        if (spellings[kind].unicode[0] == name[0] && string_equal(spellings[kind].unicode, name))
            return kind;
    return string_equal(name, token_ascii(TOKEN_SUM)) ? TOKEN_SUM : TOKEN_NAME;
}
