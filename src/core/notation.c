#include "hoarfrost/notation.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Notation *names;
    const char *text;
} Reader;

static _Noreturn void fail(const char *problem, const char *where)
{
    fprintf(stderr, "notation: %s: %s\n", problem, where);
    abort();
}

static const char *read_word(Reader *reader)
{
    reader->text += strspn(reader->text, " ");
    size_t length = *reader->text == '(' || *reader->text == ')' ? 1 : strcspn(reader->text, " ()");
    if (length == 0)
        fail("the text ends too soon", "");
    reader->text += length;
    return string_copy(reader->text - length, length);
}

static bool closes(Reader *reader)
{
    reader->text += strspn(reader->text, " ");
    return *reader->text == ')' && read_word(reader);
}

static const Type *next_type(Reader *reader)
{
    const char *word = read_word(reader);
    const Type *named[] = {type_pos, type_nat, type_int, type_rat, type_bool};
    for (size_t i = 0; i < LENGTH(named); i++)
        if (string_equal(word, named[i]->name))
            return named[i];
    for (size_t i = 0; i < reader->names->types.count; i++)
        if (string_equal(word, reader->names->types.items[i].name))
            return reader->names->types.items[i].type;
    if (!string_equal(word, "("))
        fail("there is no such type", word);
    const char *former = read_word(reader);
    TypeVec parts = {0};
    do {
        const Type *part = next_type(reader);
        VEC_PUSH(&parts, part);
    } while (!closes(reader));
    if (string_equal(former, "tuple"))
        return type_tuple(parts);
    if (string_equal(former, "seq"))
        return type_sequence(parts.items[0]);
    return type_map(parts.items[0], parts.count > 1 ? parts.items[1] : type_nothing);
}

void notation_declare(Notation *names, const char *names_and_types)
{
    Reader reader = {names, names_and_types};
    while (*reader.text) {
        const char *name = read_word(&reader);
        const Symbol *variable = symbol_new(name, next_type(&reader));
        VEC_PUSH(&names->symbols, variable);
    }
}

const Symbol *notation_symbol(const Notation *names, const char *name)
{
    for (size_t i = names->symbols.count; i-- > 0;)
        if (string_equal(names->symbols.items[i]->name, name))
            return names->symbols.items[i];
    fail("there is no such variable", name);
}

static const Term *next_term(Reader *reader);

static const Term *atom(const Notation *names, const char *word)
{
    Number number = {0};
    if (number_parse(word, &number))
        return term_constant(number_is_integer(number) ? type_int : type_rat, number);
    if (string_equal(word, "true") || string_equal(word, "false"))
        return term_bool(string_equal(word, "true"));
    for (size_t i = 0; i < names->types.count; i++) {
        const Type *type = names->types.items[i].type;
        for (size_t j = 0; j < type->constants.count; j++)
            if (string_equal(word, type->constants.items[j]))
                return term_constant(type, number_from_long((long)j));
    }
    return term_variable(notation_symbol(names, word));
}

typedef const Term *Binder(const Symbol *variable, const Term *range, const Term *body);

static const Term *next_body(const Symbol *variable, Reader *reader)
{
    VEC_PUSH(&reader->names->symbols, variable);
    const Term *body = next_term(reader);
    reader->names->symbols.count--;
    return body;
}

static const Term *next_binder(Binder *bind, Reader *reader)
{
    const char *name = read_word(reader);
    const Term *range = next_term(reader);
    const Type *type = bind == term_sequence ? type_nat : range->type->key;
    const Symbol *variable = symbol_new(name, bind == term_exists_subset ? range->type : type);
    return bind(variable, range, next_body(variable, reader));
}

static const Term *next_quantifier(const char *head, Reader *reader)
{
    const char *name = read_word(reader);
    const Symbol *variable = symbol_new(name, next_type(reader));
    return (string_equal(head, "forall") ? term_forall : term_exists)(variable, next_body(variable, reader));
}

/* A form with something other than terms in it, or NULL. */
static const Term *next_special(const char *head, Reader *reader)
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
            return next_binder(binders[i].bind, reader);
    if (string_equal(head, "forall") || string_equal(head, "exists"))
        return next_quantifier(head, reader);
    if (string_equal(head, "empty"))
        return term_empty(next_type(reader));
    if (string_equal(head, "undefined"))
        return term_undefined(next_type(reader));
    if (string_equal(head, "fit")) {
        const Type *type = next_type(reader);
        return term_fit(next_term(reader), type);
    }
    if (string_equal(head, "part")) {
        size_t index = (size_t)next_term(reader)->number.small;
        return term_project(next_term(reader), index);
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
    {"when", TERM_GUARD, OF_SECOND},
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

static const Term *apply(const Notation *names, const char *head, TermVec operands)
{
    for (size_t i = 0; i < LENGTH(operators); i++)
        if (string_equal(head, operators[i].name))
            return term_make(operators[i].op, result_type(operators[i].typing, operands.items), operands.count,
                             operands.items);
    if (string_equal(head, "tuple"))
        return term_tuple(operands);
    if (string_equal(head, "range"))
        return term_range(operands.items[0], operands.items[1]);
    if (string_equal(head, "total"))
        return term_total(operands.items[0]);
    if (string_equal(head, "either"))
        return term_either(operands.items[0], operands.items[1]);
    if (string_equal(head, "at-or-0"))
        return term_at_or_zero(operands.items[0], operands.items[1]);
    if (string_equal(head, "=>"))
        return term_implies(operands.items[0], operands.items[1]);
    if (string_equal(head, "if"))
        return term_if(operands.items[0], operands.items[1], operands.items[2]);
    if (string_equal(head, "update"))
        return term_update(operands.items[0], operands.items[1], operands.items[2]);
    if (string_equal(head, "map") || string_equal(head, "set"))
        return literal(operands, string_equal(head, "map") ? 2 : 1);
    return term_apply(notation_symbol(names, head), operands);
}

static const Term *next_term(Reader *reader)
{
    const char *word = read_word(reader);
    if (!string_equal(word, "("))
        return atom(reader->names, word);
    const char *head = read_word(reader);
    const Term *special = next_special(head, reader);
    if (special) {
        if (!closes(reader))
            fail("a ) is missing", reader->text);
        return special;
    }
    TermVec operands = {0};
    do {
        const Term *operand = next_term(reader);
        VEC_PUSH(&operands, operand);
    } while (!closes(reader));
    return apply(reader->names, head, operands);
}

const Type *notation_type(Notation *names, const char *text)
{
    return next_type(&(Reader){names, text});
}

const Term *notation_term(Notation *names, const char *text)
{
    Reader reader = {names, text};
    const Term *term = next_term(&reader);
    if (*reader.text)
        fail("something is left over", reader.text);
    return term;
}

Template notation_template(const char *parameters, const char *body)
{
    Notation names = {0};
    notation_declare(&names, parameters);
    const Term *term = notation_term(&names, body);
    return (Template){names.symbols, term};
}
