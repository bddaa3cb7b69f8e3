/* The specs of an interface: run by an implementation, or by what they say. */
#include "interpreter/machine.h"

enum { MOST_RESULTS = 3, MOST_ARGUMENTS = 4 };

static void enter_implementation(Move move)
{
    Task *task = move.task;
    const Proof *spec = task->proof;
    const Fulfilment *fulfilment = task->object->implementation->specs.items;
    while (fulfilment->spec != spec)
        fulfilment++;
    const Proof *proof = fulfilment->proof;
    View view = move_view(move);
    view.object = move.machine->objects.items[task->object->index + 1];
    Model model = view_model(view);
    const Store *arguments = NULL;
    for (size_t i = 0; i < spec->parameters.count; i++)
        arguments =
            store_add(arguments, proof->parameters.items[i], store_get(task->locals, spec->parameters.items[i]));
    for (size_t i = 0; i < fulfilment->logicals.count; i++) {
        const Value *value = move_read(move, &model, fulfilment->logicals.items[i], FAULT_RESOURCE);
        if (!value)
            return;
        arguments = store_add(arguments, proof->logicals.items[i], value);
    }
    Task *child = task_add(task, task_for(proof, view.object, arguments));
    task_hand_over(move.machine, task, child);
    move_pass_turn(move, child);
    move_finish(move);
}

/* Finishes a move for each of some results with which the postcondition holds. */
static void conclude(Move move)
{
    const Proof *spec = move.task->proof;
    StoreVec choices = view_choices(
        move_view(move), (Wanted){spec->results, .condition = spec->post->phrase->term, .most = MOST_RESULTS});
    for (size_t i = 0; i < choices.count; i++) {
        Move ending = move_fork(move);
        ending.task->locals = choices.items[i];
        ending.task->at = ending.task->last;
        move_finish(ending);
    }
}

/* Whether the postcondition can hold once the transition is taken, whatever is coupled with it. */
static bool leads_to_end(View view, const Proof *spec, const Transition *transition, const Store *arguments)
{
    Substitution after = {0};
    const Resource *interface = spec->resource;
    for (size_t i = 0; i < transition->assignments.count; i++) {
        Assignment assignment = transition->assignments.items[i];
        substitution_add(&after, assignment.target, assignment.value->term);
        if (assignment.instance)
            substitution_add(&after, interface->total,
                             pcm_join(interface->pcm, assignment.value->term, term_variable(interface->other)));
    }
    view.locals = store_join(view.locals, arguments);
    Wanted wanted = {spec->results, .condition = term_substitute(spec->post->phrase->term, &after), .most = 1};
    return view_choices(view, wanted).count > 0;
}

void move_run_spec(Move move)
{
    if (move.task->object->implementation) {
        enter_implementation(move);
        return;
    }
    move_pass_turn(move, NULL);
    move.configuration->snapshot->ghost_choices++;
    conclude(move);
    View view = move_view(move);
    const Proof *spec = move.task->proof;
    for (size_t i = 0; i < spec->takes.count; i++) {
        const Transition *transition = spec->takes.items[i];
        StoreVec choices = transition_arguments(view, transition, MOST_ARGUMENTS);
        for (size_t j = 0; j < choices.count; j++) {
            if (!leads_to_end(view, spec, transition, choices.items[j]))
                continue;
            Move taking = move_fork(move);
            const Node *call = taking.task->parent->at;
            Deed *deed = move_record(taking, DEED_TRANSITION, call ? call->span : transition->span);
            deed->name = string_format("%s%s", view.object->prefix, transition->label);
            deed->parameters = transition->parameters;
            deed->arguments = choices.items[j];
            if (move_take(taking, transition, choices.items[j], deed->span) && move_check_state(taking, NULL))
                conclude(taking);
        }
    }
}

/* That the transition, or none if it is NULL, leads to that state of the interface. */
static const Term *leads_to(const Resource *interface, const Transition *transition, const Model *after)
{
    SymbolVec variables = {0};
    VEC_PUSH(&variables, interface->self);
    VEC_PUSH(&variables, interface->other);
    for (size_t i = 0; i < interface->fields.count; i++)
        VEC_PUSH(&variables, interface->fields.items[i]->variable);
    TermVec facts = {0};
    for (size_t i = 0; transition && i < transition->requires.count; i++)
        VEC_PUSH(&facts, transition->requires.items[i]->term);
    for (size_t i = 0; i < variables.count; i++) {
        const Term *value = term_variable(variables.items[i]);
        for (size_t j = 0; transition && j < transition->assignments.count; j++)
            if (transition->assignments.items[j].target == variables.items[i])
                value = transition->assignments.items[j].value->term;
        VEC_PUSH(&facts, term_equal(value, value_term(table_get(&after->values, variables.items[i]),
                                                      variables.items[i]->type)));
    }
    return term_all(facts);
}

bool move_find_image_step(Move move, View before, const Transition **transition, const Store **arguments)
{
    const Proof *spec = move.task->proof;
    const char *taken = (*transition)->label;
    before.locals = NULL;
    Model model = view_model(before);
    Model after = view_model(move_view(move));
    *transition = NULL;
    if (machine_holds(move.machine, &model, leads_to(spec->resource, NULL, &after)) == TRUTH_TRUE)
        return true;
    bool is_impossible = true;
    for (size_t i = 0; i < spec->takes.count; i++) {
        *transition = spec->takes.items[i];
        SymbolVec parameters = (*transition)->parameters;
        const Term *leads = leads_to(spec->resource, *transition, &after);
        StoreVec choices = view_choices(before, (Wanted){parameters, .condition = leads, .most = 1});
        if (choices.count > 0) {
            *arguments = choices.items[0];
            return true;
        }
        for (size_t j = 0; j < parameters.count; j++)
            leads = variable_exists(parameters.items[j], leads);
        is_impossible &= machine_holds(move.machine, &model, leads) == TRUTH_FALSE;
    }
    move.machine->undecided += !is_impossible;
    return is_impossible &&
           move_fail(move, FAULT_RESOURCE, spec->syntax->span,
                     string_format("on the image, `%s` is no step that `%s` takes", taken, spec->name));
}
