/* Telling a counterexample in the user's own terms. */
#include "check/stages.h"

#include "hoarfrost/counterexample.h"
#include "hoarfrost/eval.h"
#include "hoarfrost/graph.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    const Obligation *obligation;
    Model model;
    Span failing; /* the conjunct that fails, wherever it is written */
    Counterexample *counterexample;
    Table told;       /* by label, the first value of each */
    Table told_terms; /* so that one thing in two spellings is told once */
    Table quantified; /* the variables that the reason gives values to */
    SymbolVec hiding; /* those of them that have the name of something else in the story */
} Explainer;

static const char *label_of(Mention mention)
{
    return mention.label ? mention.label : span_excerpt(mention.span);
}

static const char *value_text(const Explainer *explainer, const Term *term)
{
    const Value *value = eval_term(term, &explainer->model);
    return value ? value_brief(value, term->type) : "?";
}

static const char *with_values(const Explainer *explainer, const Conjunct *conjunct)
{
    Text text = {0};
    const char *rest = conjunct->text;
    for (size_t i = 0; i < LENGTH(conjunct->compared) && conjunct->compared[i] && strstr(rest, "%s"); i++) {
        const char *place = strstr(rest, "%s");
        text_append_bytes(&text, rest, (size_t)(place - rest));
        text_append(&text, value_text(explainer, conjunct->compared[i]));
        rest = place + 2;
    }
    text_append(&text, rest);
    return text_string(&text);
}

static const char *split_reason(const Conjunct *conjunct)
{
    StringVec operands = {0};
    for (size_t i = 0; i < conjunct->operands.count; i++)
        VEC_PUSH(&operands, string_format("`%s`", span_excerpt(conjunct->operands.items[i]->span)));
    return string_format("`self` cannot be split into a part for %s", string_join(operands, " and a part for "));
}

static bool fails(const Explainer *explainer, const Conjunct *conjunct)
{
    return eval_holds(close_formula(conjunct->bound, conjunct->formula), &explainer->model) == TRUTH_FALSE;
}

static const char *term_key(const Term *term, const World *world)
{
    return string_format("%p %p", (const void *)term, (const void *)world);
}

/* Whether the report may give a value to another variable of this name. */
static bool has_namesake(const Explainer *explainer, SymbolVec instance, const Symbol *variable)
{
    for (size_t i = 0; i < instance.count; i++)
        if (instance.items[i] != variable && string_equal(instance.items[i]->name, variable->name))
            return true;
    Moment last = explainer->obligation->moments.items[explainer->obligation->moments.count - 1];
    const ShownVec *shown = &explainer->obligation->shown;
    for (size_t i = 0; i < shown->count; i++) {
        const Term *term = shown->items[i].mention.term;
        if (term->symbol == variable || !string_equal(label_of(shown->items[i].mention), variable->name))
            continue;
        const World *world = shown->items[i].world ? shown->items[i].world : last.world;
        if (eval_term(world_read(world, term), &explainer->model))
            return true;
    }
    return false;
}

static void tell_instance(Explainer *explainer, const Conjunct *conjunct)
{
    SymbolVec variables = find_instance(conjunct->bound, conjunct->formula, &explainer->model);
    StringVec values = {0};
    for (size_t i = 0; i < variables.count; i++) {
        const Term *variable = term_variable(variables.items[i]);
        const char *name = variables.items[i]->name;
        const char *value = value_text(explainer, variable);
        bool hides = has_namesake(explainer, variables, variables.items[i]);
        if (hides)
            VEC_PUSH(&explainer->hiding, variables.items[i]);
        VEC_PUSH(&values, hides ? string_format("the value %s of its own `%s`", value, name)
                                : string_format("%s = %s", name, value));
        table_put(&explainer->quantified, variables.items[i], variable);
    }
    const char **reason = &explainer->counterexample->reason;
    if (values.count > 0)
        *reason = string_format("%s%sthe `∀` fails at %s", *reason ? *reason : "", *reason ? "; " : "",
                                string_join(values, ", "));
}

static void blame(Explainer *explainer, Diagnostic *diagnostic)
{
    const Obligation *obligation = explainer->obligation;
    size_t first = 0;
    while (first < obligation->conjuncts.count && !fails(explainer, &obligation->conjuncts.items[first]))
        first++;
    if (obligation->focus.source)
        diagnostic->part = obligation->focus;
    if (first == obligation->conjuncts.count)
        return;
    const Conjunct *conjunct = &obligation->conjuncts.items[first];
    Span span = explainer->failing = conjunct->span;
    const char **reason = &explainer->counterexample->reason;
    if (span_is_inside(span, obligation->span))
        diagnostic->part = span;
    if (conjunct->operands.count > 0)
        *reason = split_reason(conjunct);
    else if (conjunct->text)
        *reason = with_values(explainer, conjunct);
    else if (span.source && !span_is_inside(span, obligation->span))
        *reason = string_format("%s `%s` (%s:%zu), which is false here",
                                obligation->demander ? obligation->demander : "it needs", span_excerpt(span),
                                span.source->path, span_start(span).line);
    tell_instance(explainer, conjunct);
}

/* Why a term has no value. It is NULL if it was not read. */
static const char *absence(const Explainer *explainer, const Term *term)
{
    if (!term)
        return "(read before only)";
    TermVec subterms = {0};
    term_collect(term, &(Table){0}, &subterms);
    for (size_t i = 0; i < subterms.count; i++)
        if (subterms.items[i]->op == TERM_VARIABLE && !table_get(&explainer->model.values, subterms.items[i]->symbol))
            return "(plays no part)";
    return "(too hard to evaluate)";
}

static void tell(Explainer *explainer, const char *label, Shown shown, RowRole role)
{
    const Obligation *obligation = explainer->obligation;
    const Term *term = shown.mention.term;
    const char *key = term_key(term, shown.world);
    if ((!shown.mention.label && table_get_string(&explainer->told_terms, key)) ||
        (term->symbol && table_get(&explainer->quantified, term->symbol)))
        return;
    const char *told = table_get_string(&explainer->told, label);
    if (told) {
        /* A callee's or a transition's variable may have the name of one of the proof's. */
        const Value *own =
            shown.world && shown.world->owner ? eval_term(world_read(shown.world, term), &explainer->model) : NULL;
        if (!own || string_equal(value_string(own, term->type), told))
            return;
        label = string_format("%s's %s", shown.world->owner, label);
        if (table_get_string(&explainer->told, label))
            return;
    }
    Row row = {.label = label, .role = role, .type = term->type};
    const Value *first = NULL;
    const Value *last = NULL;
    bool varies = false;
    for (size_t i = 0; i < obligation->moments.count; i++) {
        bool is_read = !shown.world || i == 0;
        const World *world = shown.world ? shown.world : obligation->moments.items[i].world;
        const Term *read = is_read ? world_read(world, term) : NULL;
        const Value *value = read ? eval_term(read, &explainer->model) : NULL;
        VEC_PUSH(&row.absences, value ? NULL : absence(explainer, read));
        varies |= last && value && !value_equal(last, value);
        first = first ? first : value;
        last = value ? value : last;
        VEC_PUSH(&row.values, value);
    }
    if (!last)
        return;
    if (!shown.mention.label || term->op == TERM_VARIABLE)
        table_put_string(&explainer->told_terms, key, term);
    table_put_string(&explainer->told, label, value_string(first, term->type));
    const Resource *resource = obligation->moments.items[0].world->resource;
    bool is_row = varies || obligation->law || term_reads_state(term, resource);
    if (is_row)
        VEC_PUSH(&explainer->counterexample->rows, row);
    else
        VEC_PUSH(&explainer->counterexample->givens, (Given){label, term->type, last});
}

static bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || byte == '\'';
}

/* `t(i)` becomes `t(1)`, where `i` alone would be read as another variable. */
static const char *label_at_instance(const Explainer *explainer, Mention mention)
{
    const char *label = label_of(mention);
    for (size_t i = explainer->hiding.count; i-- > 0;) {
        const Symbol *variable = explainer->hiding.items[i];
        if (!term_mentions(mention.term, variable))
            continue;
        Text text = {0};
        size_t length = strlen(variable->name);
        for (const char *rest = label; *rest; rest++) {
            if (!string_starts_with(rest, variable->name) || is_name_byte(rest[length]) ||
                (rest > label && is_name_byte(rest[-1]))) {
                text_append_char(&text, *rest);
                continue;
            }
            text_append(&text, value_text(explainer, term_variable(variable)));
            rest += length - 1;
        }
        label = text_string(&text);
    }
    return label;
}

/* `σₛ` gives `σₒ`, so that the two components are named alike. */
static const char *counterpart(const char *label)
{
    static const char *const endings[][2] = {{"ₛ", "ₒ"}, {"self", "other"}};
    for (size_t i = 0; i < LENGTH(endings); i++)
        for (size_t side = 0; side < 2; side++)
            if (string_ends_with(label, endings[i][side]))
                return string_format("%.*s%s", (int)(strlen(label) - strlen(endings[i][side])), label,
                                     endings[i][1 - side]);
    return NULL;
}

static void tell_components_of(Explainer *explainer, const Instance *instance)
{
    const ShownVec *shown = &explainer->obligation->shown;
    State state = instance_state(instance);
    const char *self = NULL;
    for (size_t i = 0; i < shown->count && !self; i++) {
        Mention mention = shown->items[i].mention;
        if ((mention.term == state.self || mention.term == state.other) && counterpart(label_of(mention)))
            self = mention.term == state.self ? label_of(mention) : counterpart(label_of(mention));
    }
    self = self ? self : instance->self->name;
    tell(explainer, self, (Shown){.mention.term = state.self}, ROW_SELF);
    tell(explainer, counterpart(self), (Shown){.mention.term = state.other}, ROW_OTHER);
}

/* Whether something that is shown reads the part, or its components change. */
static bool is_in_story(const Obligation *obligation, const Instance *part)
{
    for (size_t i = 0; i < obligation->shown.count; i++)
        if (instance_is_read(part, obligation->shown.items[i].mention.term))
            return true;
    const World *first = obligation->moments.items[0].world;
    const World *last = obligation->moments.items[obligation->moments.count - 1].world;
    return obligation->kind != KIND_STEP &&
           first->states.items[part->place].total != last->states.items[part->place].total;
}

static void tell_components(Explainer *explainer, const Resource *resource)
{
    for (size_t i = 0; i < resource->instances.count; i++) {
        const Instance *instance = resource->instances.items[i];
        if (resource_has_pcm(instance->resource) && (i == 0 || is_in_story(explainer->obligation, instance)))
            tell_components_of(explainer, instance);
    }
}

static bool is_component(const Resource *resource, const Term *term)
{
    for (size_t i = 0; resource && i < resource->instances.count; i++)
        if (term->symbol == resource->instances.items[i]->self || term->symbol == resource->instances.items[i]->other)
            return true;
    return false;
}

static void tell_mentions(Explainer *explainer)
{
    const Obligation *obligation = explainer->obligation;
    const Resource *resource = obligation->moments.items[0].world->resource;
    if (resource)
        tell_components(explainer, resource);
    for (size_t i = 0; i < obligation->shown.count; i++) {
        Shown shown = obligation->shown.items[i];
        const Term *term = shown.mention.term;
        if (!is_component(resource, term) &&
            (!shown.mention.is_detail || span_is_inside(shown.mention.span, explainer->failing)))
            tell(explainer, label_at_instance(explainer, shown.mention), shown, ROW_DERIVED);
    }
    for (size_t i = 0; resource && i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        if (field->variable && !field->part)
            tell(explainer, field->variable->name, (Shown){.mention.term = field_term(field)}, ROW_DERIVED);
    }
}

static const char *element_text(const Type *type, size_t element)
{
    return value_string(value_scalar(number_from_long((long)element)), type);
}

static void tell_table(Explainer *explainer, const Symbol *function, const Value *cells)
{
    const Type *last = function->domain.items[function->domain.count - 1];
    size_t width = model_size(&explainer->model, last);
    OperationTable table = {.title = function->name};
    StringVec heading = {0};
    VEC_PUSH(&heading, function->domain.count > 1 ? function->name : "");
    for (size_t i = 0; i < width; i++)
        VEC_PUSH(&heading, element_text(last, i));
    VEC_PUSH(&table.rows, heading);
    for (size_t first = 0; first < cells->parts.count; first += width) {
        StringVec row = {0};
        VEC_PUSH(&row, function->domain.count > 1 ? element_text(last, first / width) : function->name);
        for (size_t i = 0; i < width; i++)
            VEC_PUSH(&row, value_string(cells->parts.items[first + i], function->type));
        VEC_PUSH(&table.rows, row);
    }
    VEC_PUSH(&explainer->counterexample->tables, table);
}

/* Constants and abstract things are part of the story, whether or not a formula names them itself. */
static void tell_unknowns(Explainer *explainer, const Problem *problem)
{
    for (size_t i = 0; i < problem->symbols.count; i++) {
        const Symbol *symbol = problem->symbols.items[i];
        if (symbol->definition)
            continue;
        if (symbol->domain.count > 0)
            tell_table(explainer, symbol, table_get(&explainer->model.values, symbol));
        else if (symbol->is_global)
            tell(explainer, symbol->name, (Shown){.mention.term = term_variable(symbol)}, ROW_DERIVED);
    }
}

/* A second column that repeats the first says nothing. */
static void name_columns(const Explainer *explainer)
{
    Counterexample *counterexample = explainer->counterexample;
    size_t count = explainer->obligation->moments.count;
    bool changes = explainer->obligation->event && explainer->obligation->kind != KIND_CELLS;
    for (size_t i = 0; i < counterexample->rows.count; i++) {
        const Value *const *values = counterexample->rows.items[i].values.items;
        for (size_t j = 1; j < count; j++)
            changes |= values[j] && (!values[0] || !value_equal(values[0], values[j]));
    }
    count = changes ? count : 1;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&counterexample->columns, count > 1 ? explainer->obligation->moments.items[i].label : "");
    for (size_t i = 0; i < counterexample->rows.count; i++)
        counterexample->rows.items[i].values.count = count;
}

/* Whether a reader may wonder if there is a smaller one. */
static bool is_large(const Value *value)
{
    enum { LARGEST_SMALL = 9 };
    Number size = number_sign(value->number) < 0 ? number_negate(value->number) : value->number;
    bool large = value->entries.count > LARGEST_SMALL || number_compare(size, number_from_long(LARGEST_SMALL)) > 0;
    for (size_t i = 0; i < value->parts.count; i++)
        large |= is_large(value->parts.items[i]);
    for (size_t i = 0; i < value->entries.count; i++)
        large |= is_large(value_scalar(value->entries.items[i].key)) || is_large(value->entries.items[i].value);
    return large;
}

static bool has_large_value(const Answer *answer)
{
    for (size_t i = 0; i < answer->values.count; i++)
        if (answer->values.items[i] && is_large(answer->values.items[i]))
            return true;
    return false;
}

void explain(const Finding *finding, Diagnostic *diagnostic)
{
    if (!finding->answer->has_model)
        return;
    const Obligation *obligation = finding->obligation;
    Explainer explainer = {.obligation = obligation,
                           .model = answer_model(finding->answer, &finding->problem),
                           .counterexample = NEW(Counterexample)};
    explainer.counterexample->event = obligation->event;
    explainer.counterexample->law = obligation->law;
    blame(&explainer, diagnostic);
    tell_mentions(&explainer);
    tell_unknowns(&explainer, &finding->problem);
    name_columns(&explainer);
    diagnostic->counterexample = explainer.counterexample;
    note_forgotten(obligation, &explainer.model, diagnostic);
    if (!finding->answer->is_least && has_large_value(finding->answer))
        diagnostic_note(diagnostic, "there may be a counterexample with smaller values");
}
