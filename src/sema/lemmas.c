/* `use` and `by`. Only an earlier lemma has a name yet, so nothing can be proved in a circle. */
#include "sema/sema.h"

static const Declaration *lemma_find(const Context *context, Name name)
{
    Sema *sema = context->sema;
    const Decl *current = sema->current->syntax;
    if (current->kind == DECL_LEMMA && string_equal(current->name.text, name.text)) {
        diagnostic_note(sema_error(sema, name.span, "the lemma `%s` cannot use itself", span_text(name.span)),
                        "`by induction on x` assumes it for each smaller `x`");
        return NULL;
    }
    const Declaration *lemma = global_find(sema, name, "lemma");
    if (!lemma)
        return NULL;
    if (lemma->syntax->kind != DECL_LEMMA) {
        sema_error(sema, name.span, "`%s` is %s, not a lemma", span_text(name.span), declaration_description(lemma));
        return NULL;
    }
    const Resource *resource = lemma->claim.resource;
    if (!resource || (context->resource && resource_within(context->resource, resource)))
        return lemma;
    sema_error(sema, name.span, "`%s` is a lemma about the states of %s, and %s", span_text(name.span),
               resource->declaration->name,
               context->resource ? string_format("the resource here is %s", context->resource->declaration->name)
                                 : "there is no resource here");
    return NULL;
}

const Phrase *lemma_use(const Context *context, const Hint *hint)
{
    const Declaration *lemma = lemma_find(context, hint->name);
    if (!lemma)
        return NULL;
    SymbolVec variables = lemma->claim.logicals;
    const Term *formula = lemma->claim.formula->term;
    if (hint->arguments.count == 0) {
        for (size_t i = variables.count; i-- > 0;)
            formula = variable_forall(variables.items[i], formula);
        return phrase_new(hint->span, type_bool, formula);
    }
    PhraseVec arguments = {0};
    if (!arity_check(context->sema, hint->span, span_text(hint->name.span), variables.count, hint->arguments.count) ||
        !arguments_check(context, hint->arguments, variables, &arguments))
        return NULL;
    TermVec fit = {0};
    TermVec values = {0};
    for (size_t i = 0; i < arguments.count; i++) {
        VEC_PUSH(&fit, term_defined(arguments.items[i]->term));
        VEC_PUSH(&values, term_known(arguments.items[i]->term));
    }
    formula = term_implies(term_all(fit), template_apply((Template){variables, formula}, values.items));
    return term_check_size(context->sema, formula, hint->span) ? phrase_new(hint->span, type_bool, formula) : NULL;
}

static const Symbol *induction_variable(const Context *context, Name name)
{
    const Scope *bound = name_meaning(context, name).bound;
    const char *spelling = span_text(name.span);
    if (!bound) {
        sema_error(context->sema, name.span, "`%s` is not one of this lemma's variables, in `[ ]`", spelling);
        return NULL;
    }
    const Type *type = bound->value->type;
    sema_refer(context->sema, (Reference){name.span, bound->name.span, type, NULL});
    if (type_within(type, type_nat) || type_is_collection(type))
        return bound->value->term->symbol;
    Diagnostic *error = sema_error(context->sema, name.span,
                                   "`%s` has type %s, but induction is on a nat, a pos, a set, a map or a sequence",
                                   spelling, type_string(type));
    if (type_is_integer(type))
        diagnostic_note(error, "an int can get smaller for ever; state the lemma for `%s : nat`", spelling);
    return NULL;
}

void hints_declare(const Context *context, Claim *claim)
{
    HintVec hints = context->sema->current->syntax->hints;
    bool has_induction = false;
    for (size_t i = 0; i < hints.count; i++) {
        const Hint *hint = &hints.items[i];
        if (!hint->is_induction)
            VEC_PUSH(&claim->hints, lemma_use(context, hint));
        else if (has_induction)
            diagnostic_note(sema_error(context->sema, hint->span, "a lemma has at most one `induction`"),
                            "each would lean on the other; prove one of them first, as a lemma of its own");
        else
            claim->induction = induction_variable(context, hint->name);
        has_induction |= hint->is_induction;
    }
}
