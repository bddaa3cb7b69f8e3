#include "grade/difference.h"

#include "grade/remarks.h"
#include "hoarfrost/printer.h"

#include <string.h>

enum { MOST_LINES_SHOWN = 6 };

static const char set_label[] = "the exercise has:";
static const char submitted_label[] = "this file has:   ";

Span declaration_place(const Decl *decl)
{
    if (decl->name.text)
        return decl->name.span;
    return decl->names.count > 0 ? decl->names.items[0].span : decl->span;
}

const char *declaration_title(const Decl *decl)
{
    return span_excerpt(declaration_place(decl));
}

static bool members_equal(Member left, Member right)
{
    return syntax_decl_equal(&(Decl){.kind = DECL_RESOURCE, .members = {&left, 1, 0}},
                             &(Decl){.kind = DECL_RESOURCE, .members = {&right, 1, 0}});
}

static Span place_of_change(const Decl *set, const Decl *submitted, ChangeKind kind)
{
    if (kind == CHANGE_PRECONDITION || kind == CHANGE_POSTCONDITION)
        return kind == CHANGE_PRECONDITION ? submitted->pre.span : submitted->post.span;
    for (size_t i = 0; i < submitted->members.count; i++)
        if (i == set->members.count || !members_equal(set->members.items[i], submitted->members.items[i]))
            return submitted->members.items[i].span;
    return declaration_place(submitted);
}

static StringVec lines_of(const Decl *decl)
{
    StringVec lines = {0};
    for (const char *text = print_decl(decl, SPELLING_UNICODE); *text; text += strspn(text, "\n ")) {
        size_t length = strcspn(text, "\n");
        VEC_PUSH(&lines, string_copy(text, length));
        text += length;
    }
    return lines;
}

static void note_lines(Diagnostic *error, const char *label, StringVec lines, size_t first)
{
    if (first == lines.count)
        diagnostic_note(error, "%s nothing there", label);
    for (size_t i = first; i < lines.count && i < first + MOST_LINES_SHOWN; i++)
        diagnostic_note(error, "%s %s", label, lines.items[i]);
    if (lines.count > first + MOST_LINES_SHOWN)
        diagnostic_note(error, "%s …", label);
}

static Diagnostic *difference_in_text(const Decl *set, const Decl *submitted, ChangeKind kind, const char *what)
{
    Decl headings[] = {*set, *submitted};
    headings[0].statements = headings[1].statements = (Block){0};
    if (syntax_decl_equal(&headings[0], &headings[1]))
        return NULL;
    Diagnostic *error =
        error_at(place_of_change(set, submitted, kind), "%s`%s` was changed", what, declaration_title(set));
    StringVec wanted = lines_of(&headings[0]);
    StringVec found = lines_of(&headings[1]);
    size_t first = 0;
    while (first < wanted.count && first < found.count && string_equal(wanted.items[first], found.items[first]))
        first++;
    while (first < wanted.count && first < found.count &&
           string_equal(wanted.items[wanted.count - 1], found.items[found.count - 1])) {
        wanted.count--;
        found.count--;
    }
    note_lines(error, set_label, wanted, first);
    note_lines(error, submitted_label, found, first);
    return error;
}

/* Without the ghosts that may stand beside it, or the blocks that it holds. */
static Span span_of_step(const Node *node)
{
    if (node->kind == NODE_TEST)
        return node->phrase->span;
    return node->kind == NODE_OPERATION && node->operation.span.source ? node->operation.span : node->span;
}

static const char *text_of_step(const Node *node)
{
    if (!node)
        return "nothing there";
    return node->kind == NODE_PAR ? string_format("a `par` of %zu branches", node->branches.count)
                                  : span_excerpt(span_of_step(node));
}

static Diagnostic *difference_in_code(const Decl *submitted, Change change)
{
    Diagnostic *error = error_at(change.submitted ? span_of_step(change.submitted) : declaration_place(submitted),
                                 "the code of `%s` was changed", declaration_title(submitted));
    if (string_equal(text_of_step(change.set), text_of_step(change.submitted))) {
        diagnostic_note(error,
                        "this step reads the same, but stands in another place, or a name in it means another thing");
        return error;
    }
    diagnostic_note(error, "%s %s", set_label, text_of_step(change.set));
    diagnostic_note(error, "%s %s", submitted_label, text_of_step(change.submitted));
    return error;
}

static Diagnostic *lost_measure(const Decl *submitted, const Node *test)
{
    Diagnostic *error =
        error_at(test->phrase->span, "this loop of `%s` has lost its `decreases`", declaration_title(submitted));
    diagnostic_note(error, "the exercise asks for a proof that it ends: put `decreases` and a measure before the `do`");
    return error;
}

Diagnostic *difference_between(const Decl *set, const Decl *submitted, Change change)
{
    switch (change.kind) {
    case CHANGE_HEADING:
        return difference_in_text(set, submitted, change.kind, "the spec of ");
    case CHANGE_PRECONDITION:
        return difference_in_text(set, submitted, change.kind, "the precondition of ");
    case CHANGE_POSTCONDITION:
        return difference_in_text(set, submitted, change.kind, "the postcondition of ");
    case CHANGE_CODE:
        return difference_in_code(submitted, change);
    case CHANGE_MEASURE:
        return lost_measure(submitted, change.submitted);
    case CHANGE_NONE:
    case CHANGE_WHOLE:
        break;
    }
    return difference_in_text(set, submitted, change.kind, "");
}

static size_t count_actions(Block block)
{
    size_t count = 0;
    for (size_t i = 0; i < block.count; i++) {
        count += block.items[i]->action || block.items[i]->kind == STMT_ASSIGN;
        for (size_t j = 0; j < block.items[i]->blocks.count; j++)
            count += count_actions(block.items[i]->blocks.items[j]);
    }
    return count;
}

Diagnostic *difference_in_length(const Decl *set, const Decl *submitted)
{
    size_t wanted = count_actions(set->statements);
    size_t found = count_actions(submitted->statements);
    if (set->kind != submitted->kind || wanted == found)
        return NULL;
    Diagnostic *error =
        error_at(declaration_place(submitted), "the code of `%s` was changed", declaration_title(submitted));
    diagnostic_note(error, "it has %s assignments, operations and calls than in the exercise",
                    found < wanted ? "fewer" : "more");
    return error;
}
