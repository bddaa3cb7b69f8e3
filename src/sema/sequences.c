/* Sequences. Each operator gives the length of its result and the entry at each index, under a guard for its domain. */
#include "sema/mathematics.h"

static const Term *plus(const Term *left, const Term *right)
{
    return term_binary(TERM_ADD, type_int, left, right);
}

static const Term *minus(const Term *left, const Term *right)
{
    return term_binary(TERM_SUBTRACT, type_int, left, right);
}

static const Term *less(const Term *left, const Term *right)
{
    return term_binary(TERM_LESS, type_bool, left, right);
}

const Term *sequence_length(const Term *sequence)
{
    return term_unary(TERM_COUNT, type_nat, sequence);
}

/* These two are for a sequence that is defined, and an index within it. */
static const Term *known_length(const Term *sequence)
{
    return term_known(sequence_length(term_known(sequence)));
}

static const Term *known_entry(const Term *sequence, const Term *index)
{
    return term_known(term_binary(TERM_LOOKUP, sequence->type->value, term_known(sequence), index));
}

static const Symbol *index_new(void)
{
    return symbol_new("i", type_nat);
}

/* The one at `index`, among those from `first` up to `end`. Halving keeps a long literal shallow. */
static const Term *choose_entry(TermVec entries, const Term *index, size_t first, size_t end)
{
    if (end - first == 1)
        return term_known(entries.items[first]);
    size_t middle = (first + end) / 2;
    return term_if(less(index, term_integer((long)middle)), choose_entry(entries, index, first, middle),
                   choose_entry(entries, index, middle, end));
}

static const Type *sequence_hint(const Type *hint)
{
    return hint && type_is_sequence(hint) ? type_structure(hint) : NULL;
}

static const Phrase *infer_empty(const Context *context, const Expr *expr, const Type *hint)
{
    const Type *type = sequence_hint(hint);
    if (type)
        return phrase_new(expr->span, type, term_empty(type));
    if (hint)
        sema_error(context->sema, expr->span, "`[]` is a sequence, but %s is needed here", type_string(hint));
    else
        diagnostic_note(sema_error(context->sema, expr->span, "cannot tell what this `[]` is a sequence of"),
                        "say it outright: `([] : seq(int))`");
    return NULL;
}

/* The type of the entries so far, with one more. */
static const Type *entry_type(const Context *context, const Type *so_far, const Phrase *entry)
{
    if (!so_far)
        return sequence_entry_check(context->sema, entry->type, entry->span) ? entry->type : NULL;
    const Type *widened = type_equal(so_far, entry->type) ? so_far : type_widen(so_far, entry->type);
    if (!widened)
        sema_error(context->sema, entry->span, "`%s` has type %s, but the entries before it have type %s",
                   span_excerpt(entry->span), type_string(entry->type), type_string(so_far));
    return widened;
}

const Phrase *sequence_infer(const Context *context, const Expr *expr, const Type *hint)
{
    if (expr->operands.count == 0)
        return infer_empty(context, expr, hint);
    const Type *wanted = sequence_hint(hint);
    const Type *type = NULL;
    TermVec entries = {0};
    TermVec defined = {0};
    for (size_t i = 0; i < expr->operands.count; i++) {
        const Expr *operand = expr->operands.items[i];
        const Phrase *entry = wanted ? expr_check(context, operand, wanted->value) : expr_infer(context, operand, NULL);
        type = entry ? entry_type(context, type, entry) : NULL;
        if (!type)
            return NULL;
        VEC_PUSH(&entries, entry->term);
        VEC_PUSH(&defined, term_defined(entry->term));
    }
    const Symbol *index = index_new();
    const Term *entry = choose_entry(entries, term_variable(index), 0, entries.count);
    return phrase_new(expr->span, type_sequence(type),
                      term_guard(term_all(defined), term_sequence(index, term_integer((long)entries.count), entry)));
}

/* With no hint, `[]` is a seq(int). */
static const Phrase *expr_sequence(const Context *context, const Expr *expr, const Type *hint)
{
    const Type *fallback = expr_says_nothing(expr) && !hint ? type_sequence(type_int) : hint;
    const Phrase *sequence = expr_infer(context, expr, fallback);
    if (!sequence || type_is_sequence(sequence->type))
        return sequence;
    const char *text = span_excerpt(expr->span);
    Diagnostic *error = sema_error(context->sema, expr->span, "`%s` has type %s, but a sequence is needed here", text,
                                   type_string(sequence->type));
    if (type_is_map(sequence->type))
        diagnostic_note(error, "the size of a map or a set is `count(%s)`", text);
    else if (type_is_entry(sequence->type))
        diagnostic_note(error, "the sequence of that one entry is `[%s]`", text);
    return NULL;
}

const Phrase *append_infer(const Context *context, const Expr *expr, const Type *hint)
{
    const Expr *const *operands = expr->operands.items;
    size_t leader = expr_says_nothing(operands[0]);
    const Phrase *halves[2] = {0};
    halves[leader] = expr_sequence(context, operands[leader], sequence_hint(hint));
    if (!halves[leader])
        return NULL;
    bool follows = expr_says_nothing(operands[!leader]);
    halves[!leader] = expr_sequence(context, operands[!leader], follows ? halves[leader]->type : sequence_hint(hint));
    if (!halves[!leader])
        return NULL;
    const Type *first = type_structure(halves[0]->type);
    const Type *second = type_structure(halves[1]->type);
    const Type *type = type_equal(first, second) ? first : type_widen(first, second);
    if (!type) {
        sema_error(context->sema, expr->span, "cannot put together sequences of different types, %s and %s",
                   type_string(first), type_string(second));
        return NULL;
    }
    const Term *left = halves[0]->term;
    const Term *right = halves[1]->term;
    const Symbol *index = index_new();
    const Term *at = term_variable(index);
    const Term *entry =
        term_if(less(at, known_length(left)), known_entry(left, at), known_entry(right, minus(at, known_length(left))));
    const Term *whole = term_sequence(index, plus(known_length(left), known_length(right)), entry);
    return phrase_new(expr->span, type, term_guard(term_and(term_defined(left), term_defined(right)), whole));
}

const Phrase *len_apply(Operands call)
{
    const Phrase *sequence = expr_sequence(call.context, call.exprs[0], NULL);
    return sequence ? phrase_new(call.span, type_nat, sequence_length(sequence->term)) : NULL;
}

/* What is before the place, or else what is from there on. */
static const Phrase *cut(Operands call, bool wants_front)
{
    const Type *hint = expr_says_nothing(call.exprs[0]) ? sequence_hint(call.hint) : NULL;
    const Phrase *sequence = expr_sequence(call.context, call.exprs[0], hint);
    const Phrase *count = sequence ? key_infer(call.context, call.exprs[1], NULL) : NULL;
    if (!count)
        return NULL;
    const Term *whole = sequence->term;
    const Term *place = term_known(count->term);
    const Term *is_within = term_and(term_binary(TERM_AT_MOST, type_bool, term_integer(0), count->term),
                                     term_binary(TERM_AT_MOST, type_bool, place, sequence_length(whole)));
    const Symbol *index = index_new();
    const Term *at = term_variable(index);
    const Term *piece =
        wants_front ? term_sequence(index, place, known_entry(whole, at))
                    : term_sequence(index, minus(known_length(whole), place), known_entry(whole, plus(at, place)));
    return phrase_new(call.span, type_structure(sequence->type), term_guard(is_within, piece));
}

const Phrase *take_apply(Operands call)
{
    return cut(call, true);
}

const Phrase *drop_apply(Operands call)
{
    return cut(call, false);
}
