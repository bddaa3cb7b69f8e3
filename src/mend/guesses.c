/* Facts that an annotation may lack, from the text of the proof: what other annotations say, what its tests and its
 * statements establish, and what its steps and calls need. */
#include "mend/mend.h"

#include "hoarfrost/graph.h"
#include "hoarfrost/printer.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NEAR_FACTS = 250, MOST_FAR_FACTS = 900, MOST_ASSIGNMENTS = 100, COST_OF_SWAP = 3 };

typedef struct {
    Vocabulary vocabulary;
    VEC(Swaps) assignments; /* each gives a weakest precondition, or carries a fact over a step */
    Table seen;
} Guesser;

void guesses_add(Guesses *guesses, const Expr *formula, unsigned cost)
{
    if (!formula)
        return;
    formula = expr_without_parens(formula);
    const char *text = span_text(formula->span);
    if (formula->kind == EXPR_TRUE || table_get_string(&guesses->seen, text))
        return;
    table_put_string(&guesses->seen, text, formula);
    VEC_PUSH(&guesses->list, (Guess){formula, cost});
}

static void add_condition(Vocabulary *vocabulary, const Expr *condition, unsigned cost)
{
    if (!condition)
        return;
    condition = expr_without_parens(condition);
    guesses_add(&vocabulary->conditions, condition, cost);
    guesses_add(&vocabulary->conditions, formula_parse(negation_text(&vocabulary->wording, condition)), cost);
    for (size_t i = 0; (condition->kind == EXPR_AND || condition->kind == EXPR_OR) && i < 2; i++)
        add_condition(vocabulary, condition->operands.items[i], cost);
}

/* Each conjunct, and each of those within it. */
static void add_conjuncts(Vocabulary *vocabulary, const Expr *formula, unsigned cost)
{
    if (!formula)
        return;
    formula = expr_without_parens(formula);
    ExprKind kind = formula->kind;
    for (size_t i = 0; formula->links.count > 1 && i < formula->links.count; i++)
        add_conjuncts(vocabulary, chain_link(formula, i), cost);
    if (kind != EXPR_AND && kind != EXPR_LAMBDA && formula->links.count <= 1)
        guesses_add(&vocabulary->facts, formula, cost);
    bool has_condition = kind == EXPR_IF || kind == EXPR_IMPLIES;
    if (has_condition)
        add_condition(vocabulary, formula->operands.items[0], 0);
    bool is_connective = has_condition || kind == EXPR_AND || kind == EXPR_OR || kind == EXPR_STAR ||
                         kind == EXPR_LAMBDA || kind == EXPR_EXISTS ||
                         (kind == EXPR_APPLY && formula->operands.items[0]->kind == EXPR_PAREN);
    for (size_t i = has_condition; is_connective && i < (kind == EXPR_APPLY ? 1 : formula->operands.count); i++)
        add_conjuncts(vocabulary, formula->operands.items[i], cost);
}

static const Expr *written(const Phrase *phrase)
{
    return phrase ? formula_at(phrase->span) : NULL;
}

static const Expr *named(const Symbol *symbol)
{
    return formula_parse(symbol->name);
}

static void add_swapped(Vocabulary *vocabulary, const Expr *formula, Swaps swaps)
{
    if (formula)
        add_conjuncts(vocabulary, formula_swapped(formula, swaps), COST_DERIVED);
}

static void relate(Vocabulary *vocabulary, const Expr *left, const char *relation, const Expr *right)
{
    if (left && right)
        guesses_add(&vocabulary->facts,
                    formula_parse(infix(&vocabulary->wording, operand_text(left, GRIP_JOIN), relation,
                                        operand_text(right, GRIP_JOIN))),
                    COST_DERIVED);
}

static void add_swaps(Guesser *guesser, Swaps swaps)
{
    Text key = {0};
    for (size_t i = 0; i < swaps.count; i++)
        text_printf(&key, "%s\n%s\n", span_text(swaps.items[i].from->span), span_text(swaps.items[i].to->span));
    if (swaps.count == 0 || guesser->assignments.count == MOST_ASSIGNMENTS ||
        table_get_string(&guesser->seen, text_string(&key)))
        return;
    table_put_string(&guesser->seen, text_string(&key), guesser);
    VEC_PUSH(&guesser->assignments, swaps);
}

static void add_assignment(Guesser *guesser, const Expr *target, const Expr *value)
{
    Swaps swaps = {0};
    swaps_add(&swaps, target, value);
    add_swaps(guesser, swaps);
}

/* The two are equal for a moment, so what is known of either may hold of the other. */
static void add_copy(Guesser *guesser, const Expr *target, const Expr *value)
{
    relate(&guesser->vocabulary, target, "=", value);
    add_assignment(guesser, target, value);
    if (value && value->kind != EXPR_NUMBER && value->kind != EXPR_TRUE && value->kind != EXPR_FALSE)
        add_assignment(guesser, value, target);
}

static void read_assignment(Guesser *guesser, const Node *node)
{
    Swaps together = {0};
    for (size_t i = 0; i < node->targets.count; i++) {
        const Expr *target = named(node->targets.items[i]);
        const Expr *value = written(node->values.items[i]);
        swaps_add(&together, target, value);
        add_copy(guesser, target, value);
        if (node->targets.items[i]->type == type_bool && value && value->kind != EXPR_TRUE && value->kind != EXPR_FALSE)
            add_condition(&guesser->vocabulary, value, 1);
    }
    if (together.count > 1)
        add_swaps(guesser, together);
}

static void read_operation(Guesser *guesser, const Node *node)
{
    const Operation *operation = &node->operation;
    const Expr *index = written(operation->index);
    const char *cell = operation->cell->label;
    const Expr *place = formula_parse(index ? string_format("%s(%s)", cell, span_text(index->span)) : cell);
    if (index)
        relate(&guesser->vocabulary, index, "∈", formula_parse(string_format("dom(%s)", cell)));
    for (size_t i = 0; i < operation->operands.count && operation->kind != OPERATION_FETCH_AND_ADD; i++)
        add_copy(guesser, place, written(operation->operands.items[i]));
    if (node->targets.count == 0 || operation->kind == OPERATION_CAS)
        return;
    add_copy(guesser, named(node->targets.items[0]), place);
    if (operation->kind == OPERATION_FETCH_AND_ADD)
        relate(&guesser->vocabulary, named(node->targets.items[0]), "<", place);
}

/* Its parameters as the arguments, and its `let`s written out. */
static Swaps transition_swaps(const Resource *resource, const Transition *transition, PhraseVec arguments)
{
    Swaps swaps = {0};
    for (size_t i = 0; i < arguments.count; i++)
        swaps_add(&swaps, named(transition->parameters.items[i]), written(arguments.items[i]));
    while (resource->parent)
        resource = resource->parent;
    const Decl *syntax = resource->declaration->syntax;
    for (size_t i = 0; i < syntax->members.count; i++) {
        const Member *member = &syntax->members.items[i];
        for (size_t j = 0; member->span.start == transition->span.start && j < member->clauses.count; j++) {
            Clause clause = member->clauses.items[j];
            const Expr *value = clause.kind == CLAUSE_LET ? formula_at(clause.expr->span) : NULL;
            if (value)
                swaps_add(&swaps, formula_at(clause.name.span), formula_swapped(value, swaps));
        }
    }
    return swaps;
}

static void read_transition(Guesser *guesser, const Resource *resource, const Transition *transition,
                            PhraseVec arguments)
{
    Swaps swaps = transition_swaps(resource, transition, arguments);
    for (size_t i = 0; i < transition->own.requires; i++)
        add_swapped(&guesser->vocabulary, written(transition->requires.items[i]), swaps);
    Swaps effect = {0};
    for (size_t i = 0; i < transition->own.assignments; i++) {
        Assignment assignment = transition->assignments.items[i];
        const Expr *value = written(assignment.value);
        const Expr *target = assignment.instance ? formula_parse("self") : named(assignment.target);
        value = value ? formula_swapped(value, swaps) : NULL;
        relate(&guesser->vocabulary, target, "=", value);
        swaps_add(&effect, target, value);
    }
    add_swaps(guesser, effect);
}

static void read_ghost(Guesser *guesser, const Resource *resource, const GhostCode *ghost)
{
    if (ghost && ghost->kind == GHOST_TRANSITION)
        read_transition(guesser, resource, ghost->transition, ghost->arguments);
    if (!ghost || ghost->kind != GHOST_IF)
        return;
    add_condition(&guesser->vocabulary, written(ghost->condition), 0);
    read_ghost(guesser, resource, ghost->consequent);
    read_ghost(guesser, resource, ghost->alternative);
}

const Expr *spec_at_call(const Node *node, const Node *annotation)
{
    const Call *call = &node->call;
    const Proof *callee = call->callee;
    Swaps swaps = {0};
    for (size_t i = 0; i < call->arguments.count; i++) {
        size_t parameters = callee->parameters.count;
        const Symbol *variable = i < parameters ? callee->parameters.items[i] : callee->logicals.items[i - parameters];
        /* A logical that is left out has no text of its own. */
        if (call->arguments.items[i]->term->op != TERM_VARIABLE)
            swaps_add(&swaps, named(variable), written(call->arguments.items[i]));
        else
            swaps_add(&swaps, named(variable), named(call->arguments.items[i]->term->symbol));
    }
    for (size_t i = 0; i < node->targets.count && i < callee->results.count; i++)
        swaps_add(&swaps, named(callee->results.items[i]), named(node->targets.items[i]));
    static const char *const components[] = {"self", "other", "total"};
    for (size_t i = 0; call->part && i < LENGTH(components); i++)
        swaps_add(&swaps, formula_parse(components[i]),
                  formula_parse(string_format("%s.%s", call->part->path, components[i])));
    const Expr *formula = written(annotation->phrase);
    return formula ? formula_swapped(formula, swaps) : NULL;
}

static void read_call(Guesser *guesser, const Resource *resource, const Node *node)
{
    const Call *call = &node->call;
    add_conjuncts(&guesser->vocabulary, spec_at_call(node, call->callee->pre), COST_DERIVED);
    add_conjuncts(&guesser->vocabulary, spec_at_call(node, call->callee->post), COST_DERIVED);
    for (size_t i = 0; i < call->frame.count; i++)
        add_conjuncts(&guesser->vocabulary, written(call->frame.items[i]), COST_DERIVED);
    if (call->is_keeping_written)
        add_conjuncts(&guesser->vocabulary, written(call->keeping), COST_DERIVED);
    for (size_t i = 0; i < call->couplings.count; i++)
        read_transition(guesser, resource, call->couplings.items[i].transition, call->couplings.items[i].arguments);
}

static void read_node(Guesser *guesser, const Proof *proof, const Node *node)
{
    switch (node->kind) {
    case NODE_TEST:
    case NODE_AWAIT:
        add_condition(&guesser->vocabulary, written(node->phrase), 0);
        break;
    case NODE_ROUND:
        if (node->values.count == 0)
            break;
        relate(&guesser->vocabulary, written(node->values.items[0]), "≥", formula_parse("0"));
        relate(&guesser->vocabulary, written(node->values.items[0]), "=", named(node->targets.items[0]));
        relate(&guesser->vocabulary, written(node->values.items[0]), "<", named(node->targets.items[0]));
        break;
    case NODE_ASSIGN:
        read_assignment(guesser, node);
        break;
    case NODE_OPERATION:
        read_operation(guesser, node);
        break;
    case NODE_ATOMIC: {
        NodeVec body = atomic_nodes(node);
        for (size_t i = 0; i < body.count; i++)
            read_node(guesser, proof, body.items[i]);
        read_ghost(guesser, proof->resource, node->ghost);
        break;
    }
    case NODE_CALL:
        read_call(guesser, proof->resource, node);
        break;
    case NODE_ANNOTATION:
    case NODE_PASS:
    case NODE_USE:
    case NODE_PAR:
        break;
    }
}

/* `x + 1 = y + 1` is `x = y`. */
static const Expr *cancelled(const Expr *formula)
{
    if (!formula || formula->links.count != 1)
        return formula;
    const Expr *left = formula->operands.items[0];
    const Expr *right = formula->operands.items[1];
    if ((left->kind != EXPR_ADD && left->kind != EXPR_SUBTRACT) || left->kind != right->kind ||
        !syntax_expr_equal(left->operands.items[1], right->operands.items[1]))
        return formula;
    Swaps swaps = {0};
    swaps_add(&swaps, left, left->operands.items[0]);
    swaps_add(&swaps, right, right->operands.items[0]);
    return formula_swapped(formula, swaps);
}

static void add_all_swapped(Guesses *guesses, GuessVec from, Swaps swaps)
{
    for (size_t i = 0; i < from.count && i < MOST_NEAR_FACTS && guesses->list.count < 2 * (size_t)MOST_FAR_FACTS; i++)
        guesses_add(guesses, cancelled(formula_swapped(from.items[i].formula, swaps)),
                    from.items[i].cost + COST_OF_SWAP);
}

/* A loop's invariant is often its goal, with the loop's variable in place of where that ends. */
static void generalise(Vocabulary *vocabulary, GuessVec goals)
{
    Subjects subjects = vocabulary->subjects;
    for (size_t i = 0; i < subjects.count; i++) {
        for (size_t j = 0; j < subjects.count && subjects.items[i].is_variable; j++) {
            if (subjects.items[j].is_variable || !type_widen(subjects.items[i].type, subjects.items[j].type))
                continue;
            Swaps swaps = {0};
            swaps_add(&swaps, subjects.items[j].expr, subjects.items[i].expr);
            add_all_swapped(&vocabulary->facts, goals, swaps);
        }
    }
}

static void read_neighbours(Vocabulary *vocabulary, const Program *program, const Proof *proof, Range range)
{
    for (size_t i = 0; i < program->declarations.count; i++) {
        const Declaration *declaration = program->declarations.items[i];
        if (declaration->syntax->kind == DECL_ENUM)
            VEC_PUSH(&vocabulary->enums, declaration->syntax->names);
        if (range == RANGE_NEAR || declaration->is_broken)
            continue;
        const Proof *other = declaration->proof;
        for (size_t j = 0; other && other->resource == proof->resource && j < other->annotations.count; j++)
            add_conjuncts(vocabulary, written(other->annotations.items[j]->phrase), COST_FOREIGN);
        if (declaration->claim.formula && declaration->claim.resource == proof->resource)
            add_conjuncts(vocabulary, written(declaration->claim.formula), COST_FOREIGN);
    }
}

static int compare_guesses(const void *first, const void *second)
{
    const Guess *left = first;
    const Guess *right = second;
    if (left->cost != right->cost)
        return left->cost < right->cost ? -1 : 1;
    return strcmp(span_text(left->formula->span), span_text(right->formula->span));
}

static void keep_cheapest(GuessVec *guesses, size_t most)
{
    for (size_t i = 0; i < guesses->count; i++) {
        Span span = guesses->items[i].formula->span;
        guesses->items[i].cost += (unsigned)((span.end - span.start) / BYTES_PER_COST);
    }
    if (guesses->count > 0)
        qsort(guesses->items, guesses->count, sizeof *guesses->items, compare_guesses);
    guesses->count = guesses->count < most ? guesses->count : most;
}

Vocabulary vocabulary_of(const MendRequest *request, Range range)
{
    const Program *program = request->report->program;
    const Proof *proof = request->proof;
    Guesser guesser = {
        .vocabulary = {.wording = wording_of(proof->syntax->span.source), .subjects = subjects_of(program, proof)}};
    Vocabulary *vocabulary = &guesser.vocabulary;
    Guesses *facts = &vocabulary->facts;
    add_conjuncts(vocabulary, written(proof->post->phrase), COST_COPY);
    GuessVec goals = facts->list;
    add_conjuncts(vocabulary, written(proof->pre->phrase), COST_COPY);
    Annotations annotations = annotations_of(request);
    for (size_t i = 0; i < annotations.count; i++)
        add_conjuncts(vocabulary, written(annotations.items[i].node->phrase), COST_COPY);
    for (size_t i = 0; i < vocabulary->subjects.count; i++)
        if (vocabulary->subjects.items[i].is_variable && vocabulary->subjects.items[i].type == type_bool)
            add_condition(vocabulary, vocabulary->subjects.items[i].expr, 0);
    NodeVec nodes = proof_nodes(proof);
    for (size_t i = 0; i < nodes.count; i++)
        read_node(&guesser, proof, nodes.items[i]);
    for (size_t i = 0; i < vocabulary->conditions.list.count; i++)
        guesses_add(facts, vocabulary->conditions.list.items[i].formula, COST_COPY);
    for (int round = 0; round <= (range == RANGE_FAR); round++) {
        GuessVec known = facts->list;
        for (size_t i = 0; i < guesser.assignments.count; i++)
            add_all_swapped(facts, known, guesser.assignments.items[i]);
        generalise(vocabulary, round == 0 ? goals : known);
    }
    read_neighbours(vocabulary, program, proof, range);
    GuessVec known = facts->list;
    for (size_t i = 0; i < known.count; i++)
        add_bounds(&vocabulary->wording, known.items[i], facts);
    /* One annotation often differs from the next by one constant. */
    for (size_t i = 0; range == RANGE_FAR && i < known.count && known.items[i].cost == COST_COPY; i++) {
        GuessVec variants = variants_of(vocabulary, known.items[i].formula, RANGE_NEAR);
        for (size_t j = 0; j < variants.count; j++)
            guesses_add(facts, variants.items[j].formula, COST_COPY + variants.items[j].cost);
    }
    keep_cheapest(&facts->list, range == RANGE_NEAR ? MOST_NEAR_FACTS : MOST_FAR_FACTS / 2);
    if (range == RANGE_FAR) {
        facts->seen = (Table){0};
        invent_facts(program, vocabulary);
        keep_cheapest(&facts->list, MOST_FAR_FACTS);
    }
    return *vocabulary;
}
