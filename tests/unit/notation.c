#include "notation.h"

#include "hoarfrost/notation.h"

static Notation *names(void)
{
    static const char *constants[] = {"drawn", "serve", "used"};
    static Notation notation;
    if (notation.types.count == 0) {
        Type *label = type_new_named(TYPE_ENUM, "Label", NULL);
        label->constants = (StringVec){.items = constants, .count = LENGTH(constants)};
        VEC_PUSH(&notation.types, (NamedType){"label", label});
        VEC_PUSH(&notation.types, (NamedType){"tickets", type_map(type_pos, label)});
    }
    return &notation;
}

void declare_symbol(const Symbol *symbol)
{
    Notation *notation = names();
    VEC_PUSH(&notation->symbols, symbol);
}

void declare(const char *names_and_types)
{
    notation_declare(names(), names_and_types);
}

const Symbol *declared(const char *name)
{
    return notation_symbol(names(), name);
}

const Type *read_type(const char *text)
{
    return notation_type(names(), text);
}

const Term *read_term(const char *text)
{
    return notation_term(names(), text);
}
