/* Recursive definitions end. */
#include "rules/rules.h"

const Term *measure_of(const Term *value)
{
    return type_is_collection(value->type) ? term_unary(TERM_COUNT, type_nat, value) : value;
}

Obligation obligation_sealed(Obligation obligation, const Symbol *function)
{
    TermVec goal = {&obligation.goal, 1, 0};
    TermVec *const lists[] = {&obligation.hypotheses, &obligation.background, &obligation.lemmas, &goal};
    TermVec all = {0};
    for (size_t i = 0; i < LENGTH(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            VEC_PUSH(&all, lists[i]->items[j]);
    const Term **sealed = terms_seal(all, function).items;
    for (size_t i = 0; i < LENGTH(lists); sealed += lists[i++]->count)
        *lists[i] = (TermVec){sealed, lists[i]->count, 0};
    obligation.goal = goal.items[0];
    return obligation;
}

/*  the conditions and ranges around f(a)    a fits
 *  -----------------------------------------------   termination, whatever f is
 *           0 ≤ measure(a) < measure(x)
 */
static void owe_descent(Premises premises, const RecursiveUse *use)
{
    const Declaration *def = premises.owner;
    const Phrase *measure = def->recursion->measure;
    TermVec arguments = {0};
    for (size_t i = use->conditions.count; i-- > 0;)
        assume(&premises, use->conditions.items[i]);
    for (size_t i = 0; i < use->arguments.count; i++) {
        assume(&premises, term_defined(use->arguments.items[i]->term));
        VEC_PUSH(&arguments, term_known(use->arguments.items[i]->term));
    }
    const Term *before = measure_of(measure->term);
    const Term *after = template_apply((Template){def->parameters, before}, arguments.items);
    const char *name = string_format(type_is_collection(measure->type) ? "the size of `%s`" : "the measure `%s`",
                                     span_excerpt(measure->span));
    show_variables(&premises.shown, use->bound, NULL);
    Obligation *obligation =
        owe(&premises, KIND_TERMINATION, def->syntax->span, string_format("`%s` ends", span_excerpt(use->span)),
            string_format("the recursion of `%s` may not end", def->name));
    require(obligation, (Conjunct){.formula = term_binary(TERM_LESS, type_bool, after, before),
                                   .span = use->span,
                                   .text = string_format("%s goes from %%s to %%s here, and must get smaller", name),
                                   .compared = {before, after}});
    require(obligation, (Conjunct){.formula = term_binary(TERM_AT_MOST, type_bool, term_integer(0), after),
                                   .span = use->span,
                                   .text = string_format("%s is %%s here, and must not be negative", name),
                                   .compared = {after}});
    if (!def->syntax->measure && def->parameters.count > 1)
        VEC_PUSH(&obligation->notes,
                 "the measure is the first parameter, unless `decreases (e)` stands before the `=`");
    at_moment(obligation, "", world_any(NULL));
    /* The equation must not help to show that it may be assumed. */
    *obligation = obligation_sealed(*obligation, def->recursion->function);
}

static const Term *without_recursion(const Term *term, const Symbol *function, Table *results)
{
    const Term *result = table_get(results, term);
    if (result)
        return result;
    TermVec operands = {0};
    for (size_t i = 0; i < term->arity; i++)
        VEC_PUSH(&operands, without_recursion(term->operands[i], function, results));
    result = term->symbol == function ? term_undefined(term->type) : term_rebuild(term, operands.items);
    table_put(results, term, result);
    return result;
}

/* If the body is undefined wherever all its recursive uses are, then by induction the function is never defined. */
static void owe_way_to_end(Premises premises)
{
    const Declaration *def = premises.owner;
    assume(&premises, term_defined(without_recursion(def->body->term, def->recursion->function, &(Table){0})));
    owe_satisfiable(&premises, def->syntax->span, string_format("`%s` has no way to end", def->name),
                    "so it is undefined for all arguments; give it a case that does not recur, with `if`");
}

void owe_recursion(Premises premises)
{
    const Declaration *def = premises.owner;
    show_variables(&premises.shown, def->parameters, NULL);
    for (size_t i = 0; i < def->recursion->uses.count; i++)
        owe_descent(premises, &def->recursion->uses.items[i]);
    if (def->recursion->uses.count > 0)
        owe_way_to_end(premises);
}
