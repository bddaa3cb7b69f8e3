/* Atomic steps: an operation on a cell, and the ghost code that accounts for it. */
#include "rules/rules.h"

/* What the operation alone does. */
typedef struct {
    const Term *result;
    const Term *cell; /* the whole new value of its cell */
} Effect;

static const Term *operand(Path *path, Obligation *defined, const Phrase *phrase)
{
    const Term *value = world_read(path->now, phrase->term);
    require_defined(defined, phrase, value);
    show_phrase(&defined->shown, phrase, path->now);
    show_phrase(&path->premises.shown, phrase, NULL);
    return term_known(value);
}

/* The new value of the place, which is stored if `is_stored` holds. */
static const Term *stored(Obligation *defined, const Operation *operation, const Term *value, const Term *is_stored)
{
    const Term *fitted = type_convert(value, value->type, operation->type);
    const char *text = string_format("%%s is no value of %s", type_string(operation->type));
    require(defined, (Conjunct){.formula = term_implies(is_stored, term_defined(fitted)),
                                .span = operation->span,
                                .text = text,
                                .compared = {value}});
    return term_known(fitted);
}

static const Term *sum(const Term *left, const Term *right)
{
    bool are_integers = type_is_integer(left->type) && type_is_integer(right->type);
    return term_binary(TERM_ADD, are_integers ? type_int : type_rat, left, right);
}

/* Here `cell` is the new value of the place alone. */
static Effect effect_on_place(Obligation *defined, const Operation *operation, const Term *old,
                              const Term *const *operands)
{
    const Term *always = term_bool(true);
    switch (operation->kind) {
    case OPERATION_NONE:
    case OPERATION_READ:
        break;
    case OPERATION_WRITE:
    case OPERATION_SWAP:
        return (Effect){old, stored(defined, operation, operands[0], always)};
    case OPERATION_INC_AND_FETCH: {
        const Term *next = stored(defined, operation, sum(old, term_integer(1)), always);
        return (Effect){next, next};
    }
    case OPERATION_FETCH_AND_ADD:
        return (Effect){old, stored(defined, operation, sum(old, operands[0]), always)};
    case OPERATION_CAS: {
        const Term *succeeds = term_equal(old, operands[0]);
        return (Effect){succeeds, term_if(succeeds, stored(defined, operation, operands[1], succeeds), old)};
    }
    }
    return (Effect){old, NULL};
}

/*                  the path's facts
 *  ---------------------------------------------------------------------  defined
 *  the index, the operands, the value read and the value stored all exist
 */
static Effect perform(Path *path, const Node *node)
{
    const Operation *operation = &node->operation;
    if (operation->kind == OPERATION_NONE)
        return (Effect){0};
    Obligation *defined =
        path_owe(path, KIND_DEFINED, node->span, "the values are defined", "this operation may use an undefined value");
    const char *name = span_text(operation->cell->name.span);
    const Term *cell = world_read(path->now, field_term(operation->cell));
    const Term *index = operation->index ? operand(path, defined, operation->index) : NULL;
    const Term *old = index ? term_binary(TERM_LOOKUP, operation->type, cell, index) : cell;
    const Term **operands = NEW_ARRAY(const Term *, operation->operands.count);
    for (size_t i = 0; i < operation->operands.count; i++)
        operands[i] = operand(path, defined, operation->operands.items[i]);
    if (operation->kind != OPERATION_WRITE) {
        const char *text = string_format(index ? "`%s` has no entry at %%s" : "`%s` has no value", name);
        require(defined,
                (Conjunct){.formula = term_defined(old), .span = operation->span, .text = text, .compared = {index}});
    }
    show_term(&defined->shown, name, field_term(operation->cell), NULL);
    show_term(&path->premises.shown, name, field_term(operation->cell), NULL);
    Effect effect = effect_on_place(defined, operation, term_known(old), operands);
    assume_owed(&path->premises, defined);
    if (effect.cell && index)
        effect.cell = term_update(cell, index, effect.cell);
    return effect;
}

/*  the ghost code takes s to s'
 *  ---------------------------------------------------------------------  cells
 *  each cell in s' has the value that the operation alone would leave
 */
static void owe_cells(Path *path, const Node *node, Effect effect, const World *before, const char *ghost)
{
    const Resource *resource = before->resource;
    bool has_operation = node->operation.kind != OPERATION_NONE;
    Obligation *obligation = path_owe(path, KIND_CELLS, node->span, "code and ghost code agree",
                                      "the code and the ghost code disagree about a cell");
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        bool is_written = field == node->operation.cell && effect.cell;
        const Term *by_code = is_written ? effect.cell : world_read(before, field_term(field));
        const Term *by_ghost = world_read(path->now, field_term(field));
        if (!field->is_cell || by_code == by_ghost)
            continue;
        const char *name = span_text(field->name.span);
        const char *text =
            string_format("%s `%s` at %%s, but %s it is %%s",
                          has_operation ? "the code leaves" : "there is no code, which leaves", name, ghost);
        require(obligation,
                (Conjunct){.formula = term_equal(by_code, by_ghost), .text = text, .compared = {by_code, by_ghost}});
        show_term(&obligation->shown, name, field_term(field), NULL);
    }
    VEC_PUSH(&obligation->notes,
             "an atomic step must change the cells by its code, and in the same way by its transition");
    assume_owed(&path->premises, obligation);
}

/*           the path's facts
 *  ----------------------------------------------  guard
 *  the arguments fit, and `requires` holds of them
 */
static void take_transition(Path *path, const Node *node, const GhostCode *ghost)
{
    const Transition *transition = ghost->transition;
    Obligation *guard =
        path_owe(path, KIND_GUARD, node->span, string_format("%s may be taken", transition_name(transition)),
                 string_format("`%s` may not be enabled here", transition_name(transition)));
    TermVec arguments = {0};
    for (size_t i = 0; i < ghost->arguments.count; i++) {
        const Term *argument = operand(path, guard, ghost->arguments.items[i]);
        VEC_PUSH(&arguments, argument);
    }
    Step step = step_take(path->now, transition, arguments.items, ACTOR_US);
    for (size_t i = 0; i < transition->requires.count; i++) {
        require_phrase(guard, transition->requires.items[i], step.inside);
        show_phrase(&guard->shown, transition->requires.items[i], step.inside);
    }
    show_variables(&guard->shown, transition->parameters, step.inside);
    guard->focus = ghost->span;
    guard->demander = string_format("%s requires", transition_name(transition));
    assume_owed(&path->premises, guard);
    assume_well_formed(&path->premises, &step);
    path->premises.event = string_format("this thread takes %s", span_excerpt(ghost->span));
    path->now = step.after;
}

static void run_ghost(Path path, const Node *node, const GhostCode *ghost, Effect effect)
{
    const World *before = path.now;
    switch (ghost->kind) {
    case GHOST_HOLE:
        return;
    case GHOST_IF: {
        const Term *condition = world_read(before, ghost->condition->term);
        show_phrase(&path.premises.shown, ghost->condition, NULL);
        Path taken = path;
        assume(&taken.premises, condition);
        run_ghost(taken, node, ghost->consequent, effect);
        assume(&path.premises, term_not(condition));
        run_ghost(path, node, ghost->alternative, effect);
        return;
    }
    case GHOST_SKIP:
        path.premises.event =
            string_format("this thread runs line %zu and takes no transition", span_start(node->span).line);
        owe_cells(&path, node, effect, before, "with no transition");
        break;
    case GHOST_TRANSITION:
        vacuity_in_ghost(&path, node, ghost);
        take_transition(&path, node, ghost);
        owe_cells(&path, node, effect, before, string_format("after %s", transition_name(ghost->transition)));
        break;
    }
    path.has_stepped = true;
    path_follow(path, node->next);
}

void path_through_atomic(Path path, const Node *node)
{
    Effect effect = perform(&path, node);
    if (node->target)
        path_assign_result(&path, node, effect.result, operation_result_type(&node->operation));
    run_ghost(path, node, node->ghost, effect);
}
