/* Dividing `self` among a callee and its frame, or among the branches of a `par`. */
#include "interpreter/machine.h"

enum { MOST_WAYS = 1024, MOST_AUDITED = 3, MOST_ALTERNATIVES = 32 };

static Shares with_parts(View view, Shares shares, const Object *object, ValueVec parts)
{
    Shares changed = {0};
    const Value *unit = algebra_unit(view.algebra, object->resource->pcm);
    for (size_t i = 0; i < shares.count; i++)
        VEC_PUSH(&changed, value_equal(parts.items[i], unit) ? shares.items[i]
                                                             : values_with(shares.items[i], view.machine->objects.count,
                                                                           object->index, parts.items[i]));
    return changed;
}

Sharings view_divide(View view, const Type *pcm, size_t count)
{
    Sharings sharings = {0};
    VEC_PUSH(&sharings.ways, (Shares){NEW_ARRAY(Values, count), count, count});
    for (size_t i = view.object->index; i < view.object->end; i++) {
        const Object *object = view.machine->objects.items[i];
        if (object->implementation)
            continue;
        Divisions divisions = algebra_divide(view.algebra, object == view.object ? pcm : object->resource->pcm,
                                             view_component(view, object, COMPONENT_SELF), count);
        size_t all = sharings.ways.count * divisions.ways.count;
        Sharings longer = {.is_partial = sharings.is_partial || divisions.is_partial || all > MOST_WAYS};
        for (size_t j = 0; j < all && j < MOST_WAYS; j++)
            VEC_PUSH(&longer.ways, with_parts(view, sharings.ways.items[j / divisions.ways.count], object,
                                              divisions.ways.items[j % divisions.ways.count]));
        view.machine->work += 1 + longer.ways.count;
        sharings = longer;
    }
    return sharings;
}

View view_of_share(View whole, Shares shares, size_t index)
{
    whole.self = shares.items[index];
    for (size_t i = 0; i < shares.count; i++)
        if (i != index)
            whole.other = shares_join(whole, whole.other, shares.items[i]);
    return whole;
}

/* A frame that is not written wants nothing, and a hole takes anything. */
static Truth suits(View whole, Shares shares, const Heir *heir, size_t index)
{
    if (!heir->needs)
        return heir->task.kind == TASK_FRAME && shares.items[index] ? TRUTH_FALSE : TRUTH_TRUE;
    View view = view_of_share(whole, shares, index);
    view.locals = heir->locals;
    return view_holds(view, heir->needs);
}

static Configuration *divided(Move move, const Node *node, Heirs heirs, Shares shares)
{
    move = move_fork(move);
    Task *parent = move.task;
    task_hand_over(move.machine, parent, &(Task){.object = parent->object});
    parent->at = node;
    for (size_t i = 0; i < heirs.count; i++) {
        task_add(parent, heirs.items[i].task)->self = shares.items[i];
        const char *name = node->kind == NODE_PAR ? string_format("self of branch %zu", i + 1) : "framed";
        for (size_t j = 0; shares.items[i] && (i > 0 || node->kind == NODE_PAR) && j < move.machine->objects.count; j++)
            if (shares.items[i][j])
                move_show(move, move.machine->objects.items[j], name, move.machine->objects.items[j]->resource->pcm,
                          shares.items[i][j]);
    }
    move_pass_turn(move, parent->children.items[0]);
    return move.configuration;
}

/* The ways to divide, by how well they do. */
typedef struct {
    VEC(Shares) annotated; /* they suit every heir */
    VEC(Shares) others;    /* they suit the callee, if there is one */
    bool is_partial;
} Sorted;

static Sorted sort_ways(Move move, const Node *node, Heirs heirs)
{
    View whole = move_view(move);
    Sharings sharings = view_divide(whole, task_activation(move.task)->proof->resource->pcm, heirs.count);
    Sorted sorted = {.is_partial = sharings.is_partial};
    bool is_audit = move.machine->options.mode == MODE_AUDIT;
    size_t count = sharings.ways.count;
    for (size_t i = 0; i < count && !(is_audit && sorted.annotated.count == MOST_AUDITED); i++) {
        /* From both ends, so that no heir is always the poorest. */
        Shares shares = sharings.ways.items[i % 2 ? count - 1 - i / 2 : i / 2];
        Truth truth = TRUTH_TRUE;
        size_t suited = 0;
        while (suited < heirs.count && (truth = suits(whole, shares, &heirs.items[suited], suited)) == TRUTH_TRUE)
            suited++;
        sorted.is_partial |= truth == TRUTH_UNDECIDED;
        if (suited == heirs.count)
            VEC_PUSH(&sorted.annotated, shares);
        else if (!is_audit && (suited > 0 || node->kind == NODE_PAR))
            VEC_PUSH(&sorted.others, shares);
    }
    return sorted;
}

static void fail_to_divide(Move move, const Node *node, Heir first)
{
    if (move.machine->options.mode == MODE_AUDIT || node->kind == NODE_PAR) {
        move_fail(move, FAULT_CLAIM, node->span, "`self` cannot be divided as this step needs");
        return;
    }
    View view = move_view(move);
    view.locals = first.locals;
    Model model = view_model(view);
    move_fail(move, FAULT_CODE, node->span,
              string_format("the precondition of `%s` does not hold, whatever is framed: `%s` is false",
                            node->call.label, false_part(move.machine, &model, first.needs)));
}

void move_bequeath(Move move, const Node *node, Heirs heirs)
{
    Sorted sorted = sort_ways(move, node, heirs);
    Configurations ways = {0};
    size_t annotated = sorted.annotated.count;
    size_t count = annotated + sorted.others.count;
    for (size_t i = 0; i < count && i <= MOST_ALTERNATIVES; i++)
        VEC_PUSH(&ways, divided(move, node, heirs,
                                i < annotated ? sorted.annotated.items[i] : sorted.others.items[i - annotated]));
    if (ways.count == 0 && !sorted.is_partial) {
        fail_to_divide(move, node, heirs.items[0]);
    } else if (ways.count == 0) {
        move.machine->undecided++;
    } else if (move.machine->options.mode == MODE_AUDIT) {
        /* Any division that suits the heirs must work. */
        for (size_t i = 0; i < ways.count; i++)
            VEC_PUSH(move.next, ways.items[i]);
    } else {
        Configuration *followed = ways.items[0];
        followed->divider = task_activation(move.task)->proof;
        followed->alternatives = (Configurations){ways.items + 1, ways.count - 1, 0};
        followed->has_more_alternatives = sorted.is_partial || ways.count < count;
        VEC_PUSH(move.next, followed);
    }
}
