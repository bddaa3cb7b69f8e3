/* Atomic steps: code that works on memory, and the transitions that account for it. */
#include "rules/rules.h"

/* What an operation does to its place. */
typedef struct {
    const Term *result;
    const Term *stored;    /* NULL if it only reads */
    const Term *is_stored; /* NULL if always */
} Effect;

/* What is in memory: the value in the state before the step, unless the step has written it. */
static const Term *content(const Path *path, const World *before, const Field *cell)
{
    for (size_t i = path->writes.count; i-- > 0;)
        if (path->writes.items[i].operation->cell == cell)
            return path->writes.items[i].cell;
    return world_read(before, field_term(cell));
}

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
        return (Effect){old, stored(defined, operation, operands[0], always), NULL};
    case OPERATION_INC_AND_FETCH: {
        const Term *next = stored(defined, operation, sum(old, term_integer(1)), always);
        return (Effect){next, next, NULL};
    }
    case OPERATION_FETCH_AND_ADD:
        return (Effect){old, stored(defined, operation, sum(old, operands[0]), always), NULL};
    case OPERATION_CAS: {
        const Term *succeeds = term_equal(old, operands[0]);
        return (Effect){succeeds, stored(defined, operation, operands[1], succeeds), succeeds};
    }
    }
    return (Effect){old, NULL, NULL};
}

static void write_place(Path *path, const Operation *operation, const Term *key, const Term *entry)
{
    const Field *cell = operation->cell;
    Write write = {operation, key, entry,
                   key ? entry_write(cell->type, content(path, path->now, cell), key, entry) : entry};
    VEC_DETACH(&path->writes);
    VEC_PUSH(&path->writes, write);
    if (fields_have(path->section->cells_read, cell))
        path->now = world_bind(path->now, cell->content, term_known(write.cell));
}

/*                  the path's facts
 *  ---------------------------------------------------------------------  defined
 *  the index, the operands, the value read and the value stored all exist
 */
void path_through_operation(Path path, const Node *node)
{
    const Operation *operation = &node->operation;
    Obligation *defined = path_owe(&path, KIND_DEFINED, node->span, "the values are defined",
                                   "this operation may use an undefined value");
    const char *name = operation->cell->label;
    const Term *cell = content(&path, path.now, operation->cell);
    const Term *index = operation->index ? operand(&path, defined, operation->index) : NULL;
    const Term *old = index ? entry_read(operation->cell->type, cell, index) : cell;
    const Term **operands = NEW_ARRAY(const Term *, operation->operands.count);
    for (size_t i = 0; i < operation->operands.count; i++)
        operands[i] = operand(&path, defined, operation->operands.items[i]);
    /* A write adds a key to a map, but cannot lengthen a sequence. */
    if (operation->kind != OPERATION_WRITE || (index && type_is_sequence(operation->cell->type))) {
        const char *text = string_format(index ? "`%s` has no entry at %%s" : "`%s` has no value", name);
        require(defined,
                (Conjunct){.formula = term_defined(old), .span = operation->span, .text = text, .compared = {index}});
    }
    show_term(&defined->shown, name, field_term(operation->cell), NULL);
    show_term(&path.premises.shown, name, field_term(operation->cell), NULL);
    Effect effect = effect_on_place(defined, operation, term_known(old), operands);
    assume_owed(&path.premises, defined);
    if (node->targets.count > 0)
        path_assign_result(&path, node, node->targets.items[0], effect.result, operation_result_type(operation));
    if (effect.is_stored && operation->takes_write) {
        Path failed = path;
        assume(&failed.premises, term_not(effect.is_stored));
        path_follow(failed, node->next);
        assume(&path.premises, effect.is_stored);
    } else if (effect.is_stored) {
        effect.stored = term_if(effect.is_stored, effect.stored, term_known(old));
    }
    if (effect.stored)
        write_place(&path, operation, index, effect.stored);
    path_follow(path, node->next);
}

static bool has_code(const Node *step)
{
    return step->body && (step->body->kind != NODE_PASS || step->body->next);
}

/*             the step's transitions take s to s'
 *  ------------------------------------------------------------  cells
 *  each cell in s' has the value that the code alone would leave
 */
static void owe_cells(Path *path, const World *before, const char *ghost)
{
    const Resource *resource = before->resource;
    const Node *node = path->section;
    Obligation *obligation = path_owe(path, KIND_CELLS, node->span, "code and ghost code agree",
                                      "the code and the ghost code disagree about a cell");
    for (size_t i = 0; i < resource->fields.count; i++) {
        const Field *field = resource->fields.items[i];
        if (!field->is_cell || field->part)
            continue;
        const Term *by_code = content(path, before, field);
        const Term *by_ghost = world_read(path->now, field_term(field));
        if (by_code == by_ghost)
            continue;
        const char *name = field->label;
        const char *text =
            string_format("%s `%s` at %%s, but %s it is %%s",
                          has_code(node) ? "the code leaves" : "there is no code, which leaves", name, ghost);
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
static void take(Path *path, Obligation *guard, const Transition *transition, TermVec arguments)
{
    Step step = step_take(path->now, transition, arguments.items, ACTOR_US);
    for (size_t i = 0; i < transition->requires.count; i++) {
        require_phrase(guard, transition->requires.items[i], step.inside);
        show_phrase(&guard->shown, transition->requires.items[i], step.inside);
    }
    show_variables(&guard->shown, transition->parameters, step.inside);
    assume_owed(&path->premises, guard);
    assume_well_formed(&path->premises, &step);
    path->now = step.after;
}

static void take_named(Path *path, const GhostCode *ghost)
{
    const Transition *transition = ghost->transition;
    Obligation *guard =
        path_owe(path, KIND_GUARD, path->section->span, string_format("%s may be taken", transition->label),
                 string_format("`%s` may not be enabled here", transition->label));
    TermVec arguments = {0};
    for (size_t i = 0; i < ghost->arguments.count; i++) {
        const Term *argument = operand(path, guard, ghost->arguments.items[i]);
        VEC_PUSH(&arguments, argument);
    }
    guard->focus = ghost->span;
    guard->demander = string_format("%s requires", transition->label);
    take(path, guard, transition, arguments);
    path->premises.event = string_format("this thread takes %s", span_excerpt(ghost->span));
}

/* With no ghost code, each write to a guarded cell takes that cell's transition, in the state that the last left. */
static void take_write(Path *path, Write write)
{
    const Field *cell = write.operation->cell;
    path->premises.event = string_format("this thread writes %s", cell->label);
    Obligation *guard = path_owe(path, KIND_GUARD, path->section->span, string_format("%s may be written", cell->label),
                                 string_format("this thread may not be allowed to write `%s` here", cell->label));
    TermVec arguments = {0};
    if (cell->is_guarded_at)
        VEC_PUSH(&arguments, write.key);
    const Term *value = cell->is_guarded_at ? write.entry : write.cell;
    /* One entry of a map may take the whole out of a sub-PCM. */
    if (write.key && !cell->is_guarded_at)
        require(guard, (Conjunct){.formula = type_admits(cell->type, term_known(value)),
                                  .text = string_format("%%s is no value of %s", type_string(cell->type)),
                                  .compared = {value}});
    VEC_PUSH(&arguments, term_known(value));
    guard->focus = write.operation->span;
    guard->demander = string_format("`%s` is guarded by", cell->label);
    take(path, guard, cell->write, arguments);
}

static void take_writes(Path *path)
{
    const World *before = path->now;
    path->premises.event =
        string_format("this thread runs line %zu and takes no transition", span_start(path->section->span).line);
    for (size_t i = 0; i < path->writes.count; i++)
        if (path->writes.items[i].operation->takes_write)
            take_write(path, path->writes.items[i]);
    owe_cells(path, before, path->now == before ? "with no transition" : "after the writes to guarded cells");
}

static void go_on(Path path)
{
    const Node *node = path.section;
    path.section = NULL;
    path.writes.count = 0;
    path_past(&path, node);
    path_follow(path, node->next);
}

static void run_ghost(Path path, const GhostCode *ghost)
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
        run_ghost(taken, ghost->consequent);
        assume(&path.premises, term_not(condition));
        run_ghost(path, ghost->alternative);
        return;
    }
    case GHOST_SKIP:
        take_writes(&path);
        break;
    case GHOST_TRANSITION:
        vacuity_in_ghost(&path, path.section, ghost);
        take_named(&path, ghost);
        owe_cells(&path, before, string_format("after %s", ghost->transition->label));
        break;
    }
    go_on(path);
}

/* The body runs on memory, while the state stays as it was. A cell has a value in every state, by its globality. */
void path_into_atomic(Path path, const Node *node)
{
    path.section = node;
    for (size_t i = 0; i < node->cells_read.count; i++) {
        const Field *cell = node->cells_read.items[i];
        const Term *value = world_read(path.now, field_term(cell));
        assume(&path.premises, term_defined(value));
        path.now = world_bind(path.now, cell->content, term_known(value));
    }
    path_follow(path, node->body);
}

void path_out_of_atomic(Path path)
{
    if (path.section->ghost)
        run_ghost(path, path.section->ghost);
    else
        go_on(path);
}
