/* What a proof speaks of, and the plainest things that could be said of that. */
#include "mend/mend.h"

#include "hoarfrost/graph.h"

enum { MOST_SUBJECTS = 24, MOST_NUMBERS = 6, MOST_DEF_PARAMETERS = 2 };

typedef struct {
    Subjects subjects;
    Table seen; /* terms */
} Finder;

static void add_subject(Finder *finder, const Term *term, Subject subject)
{
    if (!subject.expr || table_get(&finder->seen, term) || finder->subjects.count == MOST_SUBJECTS)
        return;
    table_put(&finder->seen, term, term);
    VEC_PUSH(&finder->subjects, subject);
}

static void add_symbols(Finder *finder, SymbolVec symbols, bool are_assigned)
{
    for (size_t i = 0; i < symbols.count; i++) {
        const Symbol *symbol = symbols.items[i];
        add_subject(finder, term_variable(symbol),
                    (Subject){formula_parse(symbol->name), symbol->type, are_assigned, !are_assigned});
    }
}

static void add_mentions(Finder *finder, const Phrase *phrase)
{
    for (size_t i = 0; phrase && i < phrase->mentions.count; i++) {
        Mention mention = phrase->mentions.items[i];
        bool is_const = mention.term->op == TERM_VARIABLE && mention.term->symbol->is_global;
        if (!table_get(&finder->seen, mention.term))
            add_subject(finder, mention.term,
                        (Subject){mention.label ? formula_parse(mention.label) : formula_at(mention.span),
                                  mention.term->type, .is_fixed = is_const});
    }
}

static void add_state(Finder *finder, const Resource *resource)
{
    const Symbol *components[] = {resource->self, resource->total, resource->other};
    static const char *const words[] = {"self", "total", "other"};
    for (size_t i = 0; i < LENGTH(components) && resource_has_pcm(resource); i++)
        add_subject(finder, term_variable(components[i]), (Subject){formula_parse(words[i]), .type = resource->pcm});
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        add_subject(finder, field_term(field), (Subject){formula_parse(field->label), .type = field->type});
    }
}

Subjects subjects_of(const Program *program, const Proof *proof)
{
    Finder finder = {0};
    NodeVec nodes = proof_nodes(proof);
    for (size_t i = 0; i < nodes.count; i++)
        add_symbols(&finder, node_targets(nodes.items[i]), true);
    add_symbols(&finder, proof->parameters, false);
    add_symbols(&finder, proof->logicals, false);
    add_symbols(&finder, proof->touches, false);
    for (size_t i = 0; i < proof->annotations.count; i++)
        add_mentions(&finder, proof->annotations.items[i]->phrase);
    if (proof->resource)
        add_state(&finder, proof->resource);
    for (size_t i = 0; i < program->declarations.count; i++)
        if (program->declarations.items[i]->constant)
            add_symbols(&finder, (SymbolVec){(const Symbol *[]){program->declarations.items[i]->constant}, 1, 0},
                        false);
    return finder.subjects;
}

static void invent(Vocabulary *vocabulary, const Expr *left, const char *relation, const char *right)
{
    const char *text = infix(&vocabulary->wording, operand_text(left, GRIP_JOIN), relation, right);
    guesses_add(&vocabulary->facts, formula_parse(text), COST_INVENTED);
}

static void compare_with_constants(Vocabulary *vocabulary, Subject subject)
{
    const Type *carrier = subject.type->carrier;
    if (carrier == type_bool) {
        guesses_add(&vocabulary->facts, subject.expr, COST_INVENTED);
        guesses_add(&vocabulary->facts, formula_parse(negation_text(&vocabulary->wording, subject.expr)),
                    COST_INVENTED);
    }
    static const char *const bounds[][2] = {{"=", "0"}, {"≥", "0"}, {">", "0"}, {"=", "1"}, {"≤", "1"}, {"=", "2"}};
    for (size_t i = 0; type_is_number(carrier) && i < LENGTH(bounds); i++)
        invent(vocabulary, subject.expr, bounds[i][0], bounds[i][1]);
    for (size_t i = 0; i < carrier->constants.count; i++) {
        invent(vocabulary, subject.expr, "=", carrier->constants.items[i]);
        invent(vocabulary, subject.expr, "≠", carrier->constants.items[i]);
    }
    if (type_is_map(carrier) || carrier->kind == TYPE_TUPLE)
        invent(vocabulary, subject.expr, "=", type_is_map(carrier) ? spelled(&vocabulary->wording, "∅") : "unit");
}

static void compare(Vocabulary *vocabulary, Subject left, Subject right)
{
    static const char *const relations[] = {"=", "≤", "≥", "<", ">"};
    const char *text = operand_text(right.expr, GRIP_JOIN);
    size_t count = type_is_number(left.type) ? LENGTH(relations) : 1;
    for (size_t i = 0; type_widen(left.type, right.type) && i < count; i++)
        invent(vocabulary, left.expr, relations[i], text);
    if (type_is_integer(left.type) && type_is_map(right.type))
        invent(vocabulary, left.expr, "∈", type_is_set(right.type) ? text : string_format("dom(%s)", text));
}

/* That one number is the sum or the product of two others, where the code changes at least one of them. */
static void relate_numbers(Vocabulary *vocabulary)
{
    Subjects numbers = {0};
    for (size_t i = 0; i < vocabulary->subjects.count && numbers.count < MOST_NUMBERS; i++)
        if (type_is_number(vocabulary->subjects.items[i].type))
            VEC_PUSH(&numbers, vocabulary->subjects.items[i]);
    size_t count = numbers.count;
    for (size_t i = 0; i < count * count * count; i++) {
        const Subject *whole = &numbers.items[i / count / count];
        const Subject *left = &numbers.items[i / count % count];
        const Subject *right = &numbers.items[i % count];
        if (whole == left || whole == right || left > right || (whole->is_fixed && left->is_fixed && right->is_fixed))
            continue;
        const char *first = operand_text(left->expr, GRIP_TIGHT);
        const char *second = operand_text(right->expr, GRIP_TIGHT);
        invent(vocabulary, whole->expr, "=",
               left == right ? string_format("2 * %s", first) : string_format("%s + %s", first, second));
        if (left == right)
            invent(vocabulary, whole->expr, "=", string_format("%s + 1", first));
        if (whole->is_variable)
            invent(vocabulary, whole->expr, "=", string_format("%s * %s", first, second));
    }
}

static void apply_def(Vocabulary *vocabulary, const Declaration *def, StringVec arguments)
{
    if (arguments.count == def->parameters.count) {
        const char *text =
            arguments.count ? string_format("%s(%s)", def->name, string_join(arguments, ", ")) : def->name;
        guesses_add(&vocabulary->facts, formula_parse(text), COST_FOREIGN);
        return;
    }
    for (size_t i = 0; i < vocabulary->subjects.count; i++) {
        Subject subject = vocabulary->subjects.items[i];
        if (!(subject.is_variable || subject.is_fixed) ||
            !type_widen(subject.type, def->parameters.items[arguments.count]->type))
            continue;
        StringVec longer = arguments;
        VEC_DETACH(&longer);
        VEC_PUSH(&longer, span_text(subject.expr->span));
        apply_def(vocabulary, def, longer);
    }
}

void invent_facts(const Program *program, Vocabulary *vocabulary)
{
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *def = program->declarations.items[i];
        if (def->syntax->kind == DECL_DEF && def->body && def->body->type == type_bool &&
            def->parameters.count <= MOST_DEF_PARAMETERS)
            apply_def(vocabulary, def, (StringVec){0});
    }
    Subjects subjects = vocabulary->subjects;
    for (size_t i = 0; i < subjects.count; i++)
        compare_with_constants(vocabulary, subjects.items[i]);
    relate_numbers(vocabulary);
    for (size_t i = 0; i < subjects.count; i++)
        for (size_t j = i + 1; j < subjects.count; j++)
            compare(vocabulary, subjects.items[i], subjects.items[j]);
}
