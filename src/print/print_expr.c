/* Prints expressions. */
#include "print/writer.h"
#include "syntax/greek.h"

#include <string.h>

/* As in grammar.y. */
typedef enum {
    BINDS_LOOSEST,
    BINDS_IFF,
    BINDS_IMPLIES,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_CHAIN,
    BINDS_JOIN,
    BINDS_MAPS_TO,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_NEGATE,
    BINDS_POSTFIX,
} Binding;

/* Where an expression stands. */
typedef struct {
    Binding least;    /* how tightly it must bind */
    Binding follower; /* the operator right after it, which a form such as `∀` must not swallow */
    bool is_construction;
} Place;

typedef struct {
    TokenKind token;
    Binding binding;
} Operator;

static const Operator operators[] = {
    [EXPR_IFF] = {TOKEN_IFF, BINDS_IFF},
    [EXPR_IMPLIES] = {TOKEN_IMPLIES, BINDS_IMPLIES},
    [EXPR_OR] = {TOKEN_OR, BINDS_OR},
    [EXPR_AND] = {TOKEN_AND, BINDS_AND},
    [EXPR_STAR] = {TOKEN_STAR, BINDS_AND},
    [EXPR_JOIN] = {TOKEN_BULLET, BINDS_JOIN},
    [EXPR_STATE_JOIN] = {TOKEN_STATE_JOIN, BINDS_JOIN},
    [EXPR_MAPS_TO] = {TOKEN_MAPS_TO, BINDS_MAPS_TO},
    [EXPR_ADD] = {TOKEN_PLUS, BINDS_SUM},
    [EXPR_SUBTRACT] = {TOKEN_MINUS, BINDS_SUM},
    [EXPR_MULTIPLY] = {TOKEN_TIMES, BINDS_PRODUCT},
    [EXPR_DIVIDE] = {TOKEN_SLASH, BINDS_PRODUCT},
    [EXPR_MOD] = {TOKEN_MOD, BINDS_PRODUCT},
    [EXPR_COMPOSE] = {TOKEN_COMPOSE, BINDS_PRODUCT},
    [EXPR_TENSOR] = {TOKEN_TENSOR, BINDS_PRODUCT},
    [EXPR_PRODUCT] = {TOKEN_CROSS, BINDS_PRODUCT},
    [EXPR_MEET] = {TOKEN_MEET, BINDS_PRODUCT},
    [EXPR_DIV] = {TOKEN_DIV, BINDS_PRODUCT},
    [EXPR_APPEND] = {TOKEN_APPEND, BINDS_SUM},
    [EXPR_UNION] = {TOKEN_UNION, BINDS_SUM},
    [EXPR_WITHOUT] = {TOKEN_WITHOUT, BINDS_SUM},
};

static const TokenKind relation_tokens[] = {
    [RELATION_EQUAL] = TOKEN_EQUAL,     [RELATION_UNEQUAL] = TOKEN_UNEQUAL, [RELATION_LESS] = TOKEN_LESS,
    [RELATION_AT_MOST] = TOKEN_AT_MOST, [RELATION_GREATER] = TOKEN_GREATER, [RELATION_AT_LEAST] = TOKEN_AT_LEAST,
    [RELATION_IN] = TOKEN_IN,           [RELATION_NOT_IN] = TOKEN_NOT_IN,   [RELATION_SEPARATE] = TOKEN_SEPARATE,
    [RELATION_SUBSET] = TOKEN_SUBSET,
};

static const Place anywhere = {BINDS_LOOSEST, BINDS_LOOSEST, false};
static const Place before_postfix = {BINDS_POSTFIX, BINDS_POSTFIX, false};

static void write_at(Writer *writer, const Expr *expr, Place place);

static bool is_binary(ExprKind kind)
{
    return kind >= EXPR_IFF;
}

/* "compose" for EXPR_COMPOSE, and so on; NULL for an operator that has a symbol in ASCII. */
static const char *construction_word(ExprKind kind)
{
    return kind >= EXPR_COMPOSE && kind != EXPR_PRODUCT ? token_ascii(operators[kind].token) : NULL;
}

static bool is_hidden(const Writer *writer, const char *word)
{
    for (size_t i = 0; i < writer->hidden_names.count; i++)
        if (string_equal(writer->hidden_names.items[i], word))
            return true;
    return false;
}

static bool needs_parentheses(const Expr *expr, Place place)
{
    switch (expr->kind) {
    case EXPR_FORALL:
    case EXPR_EXISTS:
    case EXPR_LAMBDA:
    case EXPR_IF:
        return place.follower != BINDS_LOOSEST;
    case EXPR_SUM:
        return place.follower >= BINDS_SUM;
    case EXPR_NOT:
        return place.follower > BINDS_NOT || place.least > BINDS_MAPS_TO;
    case EXPR_CHAIN:
        return place.least > BINDS_CHAIN;
    case EXPR_NEGATE:
        return place.least > BINDS_NEGATE;
    case EXPR_NUMBER: /* only a tree that was not parsed has a negative one or a fraction */
        return place.least > BINDS_SUM && (number_sign(expr->number) < 0 || !number_is_integer(expr->number));
    default:
        return is_binary(expr->kind) && place.least > operators[expr->kind].binding;
    }
}

static void write_commas(Writer *writer, ExprVec exprs, Place place)
{
    writer_open_aligned(writer);
    for (size_t i = 0; i < exprs.count; i++) {
        if (i > 0) {
            write_token(writer, TOKEN_COMMA);
            writer_gap(writer, GAP_FILL);
        }
        write_at(writer, exprs.items[i], place);
    }
    writer_close(writer);
}

void write_exprs(Writer *writer, ExprVec exprs)
{
    write_commas(writer, exprs, anywhere);
}

void write_list(Writer *writer, TokenKind opener, ExprVec exprs, TokenKind closer)
{
    write_token(writer, opener);
    write_commas(writer, exprs, anywhere);
    write_token(writer, closer);
}

void write_optional_list(Writer *writer, TokenKind opener, ExprVec exprs, TokenKind closer)
{
    if (exprs.count > 0)
        write_list(writer, opener, exprs, closer);
}

static void write_aligned(Writer *writer, const Expr *expr, Place place)
{
    writer_open_aligned(writer);
    write_at(writer, expr, place);
    writer_close(writer);
}

static void write_enclosed(Writer *writer, TokenKind opener, const Expr *expr, TokenKind closer)
{
    write_token(writer, opener);
    write_aligned(writer, expr, anywhere);
    write_token(writer, closer);
}

void write_braced(Writer *writer, Braced braced)
{
    writer_seek(writer, braced.span);
    write_lead(writer, TOKEN_OPEN_BRACE);
    write_aligned(writer, braced.formula, anywhere);
    writer_seek_last(writer, braced.span);
    write_infix(writer, TOKEN_CLOSE_BRACE, GAP_NONE);
}

/* A run of one operator is one group, so that its operands fill lines evenly. */
static void write_operands(Writer *writer, const Expr *expr, Place place)
{
    Operator sign = operators[expr->kind];
    const Expr *left = expr->operands.items[0];
    bool is_tuple = expr->kind == EXPR_TENSOR || expr->kind == EXPR_PRODUCT;
    bool leans_right = expr->kind == EXPR_IMPLIES || expr->kind == EXPR_MAPS_TO;
    bool is_mixed = sign.binding == BINDS_AND && left->kind != expr->kind;
    bool is_nested = is_tuple && left->kind == expr->kind;
    Place left_place = {sign.binding + (leans_right || is_mixed || is_nested), sign.binding, place.is_construction};
    if (left->kind == expr->kind && !leans_right && !is_tuple)
        write_operands(writer, left, left_place);
    else
        write_at(writer, left, left_place);
    bool is_ascii = writer->spelling == SPELLING_ASCII && !construction_word(expr->kind);
    for (size_t i = 1; i < expr->operands.count; i++) {
        const Expr *right = expr->operands.items[i];
        bool is_fraction = expr->kind == EXPR_DIVIDE && left->kind == EXPR_NUMBER && right->kind == EXPR_NUMBER;
        writer_gap(writer, is_fraction ? GAP_NONE : GAP_SPACE);
        write_text(writer, sign.token, is_ascii ? token_ascii(sign.token) : token_unicode(sign.token));
        writer_gap(writer, is_fraction ? GAP_NONE : GAP_FILL);
        Binding follower = i + 1 < expr->operands.count ? sign.binding : place.follower;
        write_at(writer, right, (Place){sign.binding + !leans_right, follower, place.is_construction});
    }
}

/* Gives whether the operator is to be spelled as a call of `word`, and is now written. */
static bool write_as_call(Writer *writer, const Expr *expr, const char *word)
{
    if (!word || writer->spelling != SPELLING_ASCII || is_hidden(writer, word))
        return false;
    write_text(writer, token_kind(&writer->source, writer->cursor), word);
    write_list(writer, TOKEN_OPEN_PAREN, expr->operands, TOKEN_CLOSE_PAREN);
    return true;
}

static void write_binary(Writer *writer, const Expr *expr, Place place)
{
    if (write_as_call(writer, expr, construction_word(expr->kind)))
        return;
    Binding binding = operators[expr->kind].binding;
    writer_open(writer, binding == BINDS_AND || binding == BINDS_OR ? 0 : PRINT_INDENT);
    write_operands(writer, expr, place);
    writer_close(writer);
}

static void write_chain(Writer *writer, const Expr *chain, Place place)
{
    if (expr_is_subset(chain) && write_as_call(writer, chain, token_ascii(TOKEN_SUBSET)))
        return;
    writer_open(writer, PRINT_INDENT);
    for (size_t i = 0; i < chain->links.count; i++) {
        Link link = chain->links.items[i];
        write_at(writer, chain->operands.items[i], (Place){BINDS_JOIN, BINDS_CHAIN, false});
        TokenKind sign = relation_tokens[link.relation];
        bool is_ascii = writer->spelling == SPELLING_ASCII && sign != TOKEN_SUBSET;
        writer_gap(writer, GAP_SPACE);
        write_text(writer, sign, is_ascii ? token_ascii(sign) : token_unicode(sign));
        if (link.by) {
            write_token(writer, TOKEN_OPEN_BRACKET);
            write_construction(writer, link.by);
            write_token(writer, TOKEN_CLOSE_BRACKET);
        }
        writer_gap(writer, GAP_FILL);
    }
    write_at(writer, chain->operands.items[chain->links.count], (Place){BINDS_JOIN, place.follower, false});
    writer_close(writer);
}

static bool is_call_of(const Expr *expr, const char *word)
{
    return word && expr->kind == EXPR_APPLY && expr->operands.items[0]->kind == EXPR_NAME &&
           string_equal(word, expr->operands.items[0]->name.text);
}

/* Whether an infix operator can stand between these with no new parentheses. */
static bool suit_infix(ExprVec operands, ExprKind kind)
{
    if (operands.count < 2 || (operands.count > 2 && kind != EXPR_TENSOR))
        return false;
    const Expr *first = operands.items[0];
    Binding binding = kind == EXPR_CHAIN ? BINDS_CHAIN : operators[kind].binding;
    bool suits = !needs_parentheses(first, (Place){binding + (kind == EXPR_CHAIN), binding, false}) &&
                 (kind != EXPR_TENSOR || (first->kind != kind && !is_call_of(first, construction_word(kind))));
    for (size_t i = 1; i < operands.count; i++)
        suits &= !needs_parentheses(operands.items[i], (Place){binding + 1, BINDS_POSTFIX, false});
    return suits;
}

/* `union(S, T)` as `S ∪ T`; and `compose(φ, χ)` as `φ ∘ χ`, where it can only be the construction. */
static const Expr *as_infix(const Writer *writer, const Expr *call, Place place)
{
    static const Link subset = {RELATION_SUBSET, NULL};
    if (writer->spelling != SPELLING_UNICODE || call->kind != EXPR_APPLY)
        return call;
    Expr infix = {
        .kind = EXPR_APPLY, .span = call->span, .operands = {call->operands.items + 1, call->operands.count - 1, 0}};
    for (ExprKind kind = place.is_construction ? EXPR_COMPOSE : EXPR_MEET; kind <= EXPR_WITHOUT; kind++)
        if (is_call_of(call, construction_word(kind)))
            infix.kind = kind;
    if (is_call_of(call, token_ascii(TOKEN_SUBSET))) {
        infix.kind = EXPR_CHAIN;
        VEC_PUSH(&infix.links, subset);
    }
    bool suits = infix.kind != EXPR_APPLY && !is_hidden(writer, call->operands.items[0]->name.text) &&
                 !needs_parentheses(&infix, place) && suit_infix(infix.operands, infix.kind);
    return suits ? memory_copy(&infix, sizeof infix) : call;
}

/* The tree has `σₛ s` and `σₛ(s)` alike, and only the spans tell them apart. */
static bool is_juxtaposed(const Expr *application)
{
    if (application->operands.count != 2 || application->operands.items[1]->kind != EXPR_NAME)
        return false;
    Span argument = application->operands.items[1]->span;
    return argument.source && argument.source == application->span.source && argument.end == application->span.end;
}

static void write_application(Writer *writer, const Expr *expr)
{
    write_at(writer, expr->operands.items[0], before_postfix);
    if (is_juxtaposed(expr)) {
        writer_gap(writer, GAP_SPACE);
        write_at(writer, expr->operands.items[1], anywhere);
        return;
    }
    ExprVec arguments = {.items = expr->operands.items + 1, .count = expr->operands.count - 1};
    write_list(writer, TOKEN_OPEN_PAREN, arguments, TOKEN_CLOSE_PAREN);
}

/* The bytes of the one Latin or Greek letter that this name has before its primes, or 0. */
static size_t lone_letter_size(const char *name)
{
    size_t size = string_equal(greek_spelled(name), name) ? (unsigned char)name[0] <= 'z' : strlen("α");
    return name[size + strspn(name + size, "'")] == '\0' ? size : 0;
}

/* A subscript or a hat suits a single letter; a longer name reads better with a dot. */
static void write_view(Writer *writer, const Expr *view)
{
    static const TokenKind tokens[] = {
        [COMPONENT_SELF] = TOKEN_DOT_SELF, [COMPONENT_OTHER] = TOKEN_DOT_OTHER, [COMPONENT_TOTAL] = TOKEN_DOT_TOTAL};
    TokenKind token = tokens[view->component];
    const Expr *base = view->operands.items[0];
    const char *name = base->kind == EXPR_NAME ? print_name(base->name.text, writer->spelling) : NULL;
    size_t qualifier = name && name_is_dotted(base->name) ? (size_t)(strrchr(name, '.') - name) + 1 : 0;
    size_t letter = name && writer->spelling == SPELLING_UNICODE ? lone_letter_size(name + qualifier) : 0;
    if (letter > 0 && token == TOKEN_DOT_TOTAL) {
        size_t hat = qualifier + letter;
        write_text(writer, TOKEN_NAME, composed(string_format("%.*s\u0302%s", (int)hat, name, name + hat)));
        return;
    }
    write_at(writer, base, before_postfix);
    writer_seek_last(writer, view->span);
    write_text(writer, token, letter > 0 ? token_unicode(token) : token_ascii(token));
}

static void write_update(Writer *writer, const Expr *update)
{
    write_at(writer, update->operands.items[0], before_postfix);
    write_token(writer, TOKEN_OPEN_BRACKET);
    writer_open_aligned(writer);
    write_at(writer, update->operands.items[1], (Place){BINDS_SUM, BINDS_MAPS_TO, false});
    if (update->kind == EXPR_UPDATE) {
        write_infix(writer, TOKEN_MAPS_TO, GAP_FILL);
        write_expr(writer, update->operands.items[2]);
    }
    writer_close(writer);
    write_token(writer, TOKEN_CLOSE_BRACKET);
}

static void write_comprehension(Writer *writer, const Expr *expr)
{
    write_lead(writer, TOKEN_OPEN_BRACE);
    writer_open_aligned(writer);
    write_name(writer, expr->name);
    write_infix(writer, TOKEN_IN, GAP_SPACE);
    write_at(writer, expr->operands.items[0], (Place){BINDS_JOIN, BINDS_LOOSEST, false});
    write_infix(writer, TOKEN_BAR, GAP_FILL);
    write_expr(writer, expr->operands.items[1]);
    writer_close(writer);
    write_infix(writer, TOKEN_CLOSE_BRACE, GAP_NONE);
}

static void write_table(Writer *writer, const Expr *expr)
{
    write_lead(writer, TOKEN_OPEN_BRACE);
    writer_open_aligned(writer);
    write_name(writer, expr->name);
    write_infix(writer, TOKEN_MAPS_TO, GAP_SPACE);
    write_expr(writer, expr->operands.items[1]);
    write_infix(writer, TOKEN_BAR, GAP_FILL);
    write_text(writer, TOKEN_NAME, print_name(expr->name.text, writer->spelling));
    write_infix(writer, TOKEN_IN, GAP_SPACE);
    write_at(writer, expr->operands.items[0], (Place){BINDS_JOIN, BINDS_LOOSEST, false});
    writer_close(writer);
    write_infix(writer, TOKEN_CLOSE_BRACE, GAP_NONE);
}

static void write_sum(Writer *writer, const Expr *expr, Place place)
{
    write_lead(writer, TOKEN_SUM);
    write_name(writer, expr->name);
    write_infix(writer, TOKEN_IN, GAP_SPACE);
    write_expr(writer, expr->operands.items[0]);
    write_lead(writer, TOKEN_DOT);
    write_aligned(writer, expr->operands.items[1], (Place){BINDS_SUM, place.follower, false});
}

static void write_binding_form(Writer *writer, const Expr *expr)
{
    if (expr->kind == EXPR_LAMBDA) {
        write_token(writer, TOKEN_LAMBDA);
        writer_gap(writer, writer->spelling == SPELLING_ASCII ? GAP_SPACE : GAP_NONE);
        write_name(writer, expr->name);
    } else {
        write_lead(writer, expr->kind == EXPR_FORALL ? TOKEN_FORALL : TOKEN_EXISTS);
        write_binders(writer, expr->binders);
    }
    write_lead(writer, TOKEN_DOT);
    write_aligned(writer, expr->operands.items[0], anywhere);
}

static void write_conditional(Writer *writer, const Expr *expr)
{
    writer_open_aligned(writer);
    for (; expr->kind == EXPR_IF; expr = expr->operands.items[2]) {
        writer_open(writer, PRINT_INDENT);
        write_lead(writer, TOKEN_IF);
        write_aligned(writer, expr->operands.items[0], anywhere);
        write_infix(writer, TOKEN_THEN, GAP_FILL);
        write_expr(writer, expr->operands.items[1]);
        writer_close(writer);
        writer_gap(writer, GAP_GROUP);
        write_lead(writer, TOKEN_ELSE);
    }
    write_aligned(writer, expr, anywhere);
    writer_close(writer);
}

/* People write `∅` for an empty map and `unit` for the unit of another PCM, so the choice is kept. */
static void write_unit(Writer *writer, Span span)
{
    const char *written = span.source ? span_text(span) : "";
    if (string_equal(written, "𝟙") && writer->spelling == SPELLING_UNICODE)
        write_text(writer, TOKEN_UNIT, written);
    else if (string_equal(written, "𝟙") || string_equal(written, "unit"))
        write_text(writer, TOKEN_UNIT, "unit");
    else
        write_token(writer, TOKEN_UNIT);
}

static void write_ascription(Writer *writer, const Expr *expr)
{
    write_token(writer, TOKEN_OPEN_PAREN);
    write_aligned(writer, expr->operands.items[0], anywhere);
    write_infix(writer, TOKEN_COLON, GAP_SPACE);
    write_type(writer, expr->type);
    write_token(writer, TOKEN_CLOSE_PAREN);
}

static void write_prefix(Writer *writer, const Expr *expr, Place place)
{
    write_token(writer, expr->kind == EXPR_NOT ? TOKEN_NOT : TOKEN_MINUS);
    write_at(writer, expr->operands.items[0],
             (Place){expr->kind == EXPR_NOT ? BINDS_NOT : BINDS_NEGATE, place.follower, false});
}

static void write_bare(Writer *writer, const Expr *expr, Place place)
{
    static const TokenKind constants[] = {[EXPR_TRUE] = TOKEN_TRUE,
                                          [EXPR_FALSE] = TOKEN_FALSE,
                                          [EXPR_UNDEFINED] = TOKEN_UNDEFINED,
                                          [EXPR_HOLE] = TOKEN_QUESTION,
                                          [EXPR_INITIALLY] = TOKEN_INITIALLY};
    static const TokenKind components[] = {
        [COMPONENT_SELF] = TOKEN_SELF, [COMPONENT_OTHER] = TOKEN_OTHER, [COMPONENT_TOTAL] = TOKEN_TOTAL};
    switch (expr->kind) {
    case EXPR_NAME:
        write_name(writer, expr->name);
        break;
    case EXPR_NUMBER:
        write_text(writer, TOKEN_NUMBER, number_string(expr->number));
        break;
    case EXPR_TRUE:
    case EXPR_FALSE:
    case EXPR_UNDEFINED:
    case EXPR_HOLE:
    case EXPR_INITIALLY:
        write_token(writer, constants[expr->kind]);
        break;
    case EXPR_UNIT:
        write_unit(writer, expr->span);
        break;
    case EXPR_COMPONENT:
        write_token(writer, components[expr->component]);
        break;
    case EXPR_VIEW:
        write_view(writer, expr);
        break;
    case EXPR_PAREN:
    case EXPR_TUPLE:
        write_token(writer, TOKEN_OPEN_PAREN);
        write_commas(writer, expr->operands, (Place){.is_construction = place.is_construction});
        write_token(writer, TOKEN_CLOSE_PAREN);
        break;
    case EXPR_ASCRIBE:
        write_ascription(writer, expr);
        break;
    case EXPR_PROJECT:
        write_at(writer, expr->operands.items[0], before_postfix);
        write_text(writer, TOKEN_PROJECTION, string_format(".%s", number_string(expr->number)));
        break;
    case EXPR_APPLY:
        write_application(writer, expr);
        break;
    case EXPR_UPDATE:
    case EXPR_INDEX:
        write_update(writer, expr);
        break;
    case EXPR_SET:
        write_list(writer, TOKEN_OPEN_BRACE, expr->operands, TOKEN_CLOSE_BRACE);
        break;
    case EXPR_SEQUENCE:
        write_list(writer, TOKEN_OPEN_BRACKET, expr->operands, TOKEN_CLOSE_BRACKET);
        break;
    case EXPR_TABULATE:
        write_table(writer, expr);
        break;
    case EXPR_SUM:
        write_sum(writer, expr, place);
        break;
    case EXPR_COMPREHEND:
        write_comprehension(writer, expr);
        break;
    case EXPR_FORALL:
    case EXPR_EXISTS:
    case EXPR_LAMBDA:
        write_binding_form(writer, expr);
        break;
    case EXPR_IF:
        write_conditional(writer, expr);
        break;
    case EXPR_CHAIN:
        write_chain(writer, expr, place);
        break;
    case EXPR_NOT:
    case EXPR_NEGATE:
        write_prefix(writer, expr, place);
        break;
    default:
        write_binary(writer, expr, place);
    }
}

static void write_at(Writer *writer, const Expr *expr, Place place)
{
    writer_seek(writer, expr->span);
    if (needs_parentheses(expr, place))
        write_enclosed(writer, TOKEN_OPEN_PAREN, expr, TOKEN_CLOSE_PAREN);
    else
        write_bare(writer, as_infix(writer, expr, place), place);
    writer_seek_after(writer, expr->span);
}

void write_expr(Writer *writer, const Expr *expr)
{
    write_at(writer, expr, anywhere);
}

void write_term(Writer *writer, const Expr *expr)
{
    write_at(writer, expr, (Place){BINDS_SUM, BINDS_LOOSEST, true});
}

void write_construction(Writer *writer, const Expr *expr)
{
    write_at(writer, expr, (Place){.is_construction = true});
}
