#include "notation.h"

#include <check.h>
#include <string.h>

static SymbolVec symbols;

static const char *read_word(const char **text)
{
    *text += strspn(*text, " ");
    size_t length = **text == '(' || **text == ')' ? 1 : strcspn(*text, " ()");
    if (length == 0)
        ck_abort_msg("the text ends too soon");
    *text += length;
    return string_copy(*text - length, length);
}

static bool closes(const char **text)
{
    *text += strspn(*text, " ");
    return **text == ')' && read_word(text);
}

static const Type *label_type(void)
{
    static const char *constants[] = {"drawn", "serve", "used"};
    static Type *label;
    if (!label) {
        label = type_new_named(TYPE_ENUM, "Label", NULL);
        label->constants = (StringVec){.items = constants, .count = LENGTH(constants)};
    }
    return label;
}

static const Type *next_type(const char **text)
{
    const char *word = read_word(text);
    const Type *named[] = {type_pos, type_nat, type_int, type_rat, type_bool};
    for (size_t i = 0; i < LENGTH(named); i++)
        if (string_equal(word, named[i]->name))
            return named[i];
    if (!string_equal(word, "("))
        return string_equal(word, "label") ? label_type() : type_map(type_pos, label_type());
    const char *former = read_word(text);
    TypeVec parts = {0};
    do {
        const Type *part = next_type(text);
        VEC_PUSH(&parts, part);
    } while (!closes(text));
    if (string_equal(former, "tuple"))
        return type_tuple(parts);
    if (string_equal(former, "seq"))
        return type_sequence(parts.items[0]);
    return type_map(parts.items[0], parts.count > 1 ? parts.items[1] : type_nothing);
}

void declare_symbol(const Symbol *symbol)
{
    VEC_PUSH(&symbols, symbol);
}

void declare(const char *names_and_types)
{
    while (*names_and_types) {
        const char *name = read_word(&names_and_types);
        declare_symbol(symbol_new(name, next_type(&names_and_types)));
    }
}

const Symbol *declared(const char *name)
{
    for (size_t i = symbols.count; i-- > 0;)
        if (string_equal(symbols.items[i]->name, name))
            return symbols.items[i];
    ck_abort_msg("%s is not declared", name);
}

static const Term *next_term(const char **text);

static const Term *atom(const char *word)
{
    Number number = {0};
    if (number_parse(word, &number))
        return term_constant(number_is_integer(number) ? type_int : type_rat, number);
    if (string_equal(word, "true") || string_equal(word, "false"))
        return term_bool(string_equal(word, "true"));
    for (size_t i = 0; i < label_type()->constants.count; i++)
        if (string_equal(word, label_type()->constants.items[i]))
            return term_constant(label_type(), number_from_long((long)i));
    return term_variable(declared(word));
}

typedef const Term *Binder(const Symbol *variable, const Term *range, const Term *body);

static const Term *next_body(const Symbol *variable, const char **text)
{
    declare_symbol(variable);
    const Term *body = next_term(text);
    symbols.count--;
    return body;
}

static const Term *next_binder(Binder *bind, const char **text)
{
    const char *name = read_word(text);
    const Term *range = next_term(text);
    const Type *type = bind == term_sequence ? type_nat : range->type->key;
    const Symbol *variable = symbol_new(name, bind == term_exists_subset ? range->type : type);
    return bind(variable, range, next_body(variable, text));
}

static const Term *next_quantifier(const char *head, const char **text)
{
    const char *name = read_word(text);
    const Symbol *variable = symbol_new(name, next_type(text));
    return (string_equal(head, "forall") ? term_forall : term_exists)(variable, next_body(variable, text));
}

/* A form with something other than terms in it, or NULL. */
static const Term *next_special(const char *head, const char **text)
{
    static const struct {
        const char *name;
        Binder *bind;
    } binders[] = {{"subset", term_exists_subset},
                   {"those", term_comprehend},
                   {"table", term_tabulate},
                   {"sum", term_sum},
                   {"seq", term_sequence}};
    for (size_t i = 0; i < LENGTH(binders); i++)
        if (string_equal(head, binders[i].name))
            return next_binder(binders[i].bind, text);
    if (string_equal(head, "forall") || string_equal(head, "exists"))
        return next_quantifier(head, text);
    if (string_equal(head, "empty"))
        return term_empty(next_type(text));
    if (string_equal(head, "undefined"))
        return term_undefined(next_type(text));
    if (string_equal(head, "fit")) {
        const Type *type = next_type(text);
        return term_fit(next_term(text), type);
    }
    if (string_equal(head, "part")) {
        size_t index = (size_t)next_term(text)->number.small;
        return term_project(next_term(text), index);
    }
    return NULL;
}

typedef enum { OF_BOOL, OF_INT, OF_RAT, OF_FIRST, OF_SECOND, OF_BOTH, OF_VALUES, OF_KEYS } Typing;

static const struct {
    const char *name;
    TermOp op;
    Typing typing;
} operators[] = {
    {"not", TERM_NOT, OF_BOOL},         {"and", TERM_AND, OF_BOOL},      {"or", TERM_OR, OF_BOOL},
    {"iff", TERM_IFF, OF_BOOL},         {"=", TERM_EQUAL, OF_BOOL},      {"<", TERM_LESS, OF_BOOL},
    {"<=", TERM_AT_MOST, OF_BOOL},      {"in", TERM_MEMBER, OF_BOOL},    {"below", TERM_BELOW, OF_BOOL},
    {"defined", TERM_DEFINED, OF_BOOL}, {"+", TERM_ADD, OF_BOTH},        {"-", TERM_SUBTRACT, OF_BOTH},
    {"*", TERM_MULTIPLY, OF_BOTH},      {"/", TERM_DIVIDE, OF_RAT},      {"mod", TERM_MOD, OF_INT},
    {"floor", TERM_FLOOR, OF_INT},      {"join", TERM_UNION, OF_BOTH},   {"remove", TERM_REMOVE, OF_FIRST},
    {"at", TERM_LOOKUP, OF_VALUES},     {"keep", TERM_KEEP, OF_FIRST},   {"filter", TERM_FILTER, OF_FIRST},
    {"drop", TERM_DROP, OF_FIRST},      {"dom", TERM_DOMAIN, OF_KEYS},   {"count", TERM_COUNT, OF_INT},
    {"max", TERM_MAX, OF_INT},          {"known", TERM_KNOWN, OF_FIRST}, {"shortcut", TERM_SHORTCUT, OF_FIRST},
    {"if", TERM_IF, OF_SECOND},         {"when", TERM_GUARD, OF_SECOND},
};

static const Type *result_type(Typing typing, const Term *const *operands)
{
    switch (typing) {
    case OF_BOOL:
        break;
    case OF_INT:
        return type_int;
    case OF_RAT:
        return type_rat;
    case OF_FIRST:
        return operands[0]->type;
    case OF_SECOND:
        return operands[1]->type;
    case OF_BOTH: {
        const Type *type = type_widen(operands[0]->type, operands[1]->type);
        return type_is_integer(type) ? type_int : type;
    }
    case OF_VALUES:
        return operands[0]->type->value;
    case OF_KEYS:
        return type_set(operands[0]->type->key);
    }
    return type_bool;
}

static const Term *literal(TermVec operands, size_t stride)
{
    const Term *nothing = term_tuple((TermVec){0});
    const Term *map = term_empty(type_map(type_int, stride == 2 ? operands.items[1]->type : type_nothing));
    for (size_t i = 0; i + stride <= operands.count; i += stride)
        map = term_update(map, operands.items[i], stride == 2 ? operands.items[i + 1] : nothing);
    return map;
}

static const Term *apply(const char *head, TermVec operands)
{
    for (size_t i = 0; i < LENGTH(operators); i++)
        if (string_equal(head, operators[i].name))
            return term_make(operators[i].op, result_type(operators[i].typing, operands.items), operands.count,
                             operands.items);
    if (string_equal(head, "tuple"))
        return term_tuple(operands);
    if (string_equal(head, "range"))
        return term_range(operands.items[0], operands.items[1]);
    if (string_equal(head, "=>"))
        return term_implies(operands.items[0], operands.items[1]);
    if (string_equal(head, "update"))
        return term_update(operands.items[0], operands.items[1], operands.items[2]);
    if (string_equal(head, "map") || string_equal(head, "set"))
        return literal(operands, string_equal(head, "map") ? 2 : 1);
    return term_apply(declared(head), operands);
}

static const Term *next_term(const char **text)
{
    const char *word = read_word(text);
    if (!string_equal(word, "("))
        return atom(word);
    const char *head = read_word(text);
    const Term *special = next_special(head, text);
    if (special) {
        if (!closes(text))
            ck_abort_msg("no ) before %s", *text);
        return special;
    }
    TermVec operands = {0};
    do {
        const Term *operand = next_term(text);
        VEC_PUSH(&operands, operand);
    } while (!closes(text));
    return apply(head, operands);
}

const Type *read_type(const char *text)
{
    return next_type(&text);
}

const Term *read_term(const char *text)
{
    const Term *term = next_term(&text);
    if (*text)
        ck_abort_msg("%s is left over", text);
    return term;
}
