/* Showing a student what they changed. */
#include "grade/compare.h"

#include "grade/remarks.h"
#include "hoarfrost/printer.h"

#include <string.h>

enum { MOST_LINES_SHOWN = 6 };

static bool statements_equal(const Stmt *left, const Stmt *right)
{
    return syntax_decl_equal(&(Decl){.kind = DECL_PROOF, .statements = {&left, 1, 0}},
                             &(Decl){.kind = DECL_PROOF, .statements = {&right, 1, 0}});
}

static bool members_equal(Member left, Member right)
{
    return syntax_decl_equal(&(Decl){.kind = DECL_RESOURCE, .members = {&left, 1, 0}},
                             &(Decl){.kind = DECL_RESOURCE, .members = {&right, 1, 0}});
}

/* The innermost statement where the two first differ, or `outer` if the submitted block just ends too soon. */
static Span place_in_block(Block set, Block submitted, Span outer)
{
    size_t place = 0;
    while (place < set.count && place < submitted.count && statements_equal(set.items[place], submitted.items[place]))
        place++;
    if (place == submitted.count)
        return outer;
    const Stmt *found = submitted.items[place];
    Span span = found->span;
    const Stmt *wanted = place < set.count && set.items[place]->kind == found->kind ? set.items[place] : NULL;
    if (wanted && found->expr && !syntax_expr_equal(wanted->expr, found->expr))
        return found->expr->span;
    for (size_t i = wanted && wanted->blocks.count == found->blocks.count ? found->blocks.count : 0; i-- > 0;)
        span = place_in_block(wanted->blocks.items[i], found->blocks.items[i], span);
    return span;
}

static bool specs_equal(Decl left, Decl right)
{
    left.statements = right.statements = (Block){0};
    return syntax_decl_equal(&left, &right);
}

/* Sets `*what` to the part that was changed, if it has a name. */
static Span place_of_change(const Decl *set, const Decl *submitted, const char **what)
{
    if (set->kind == DECL_PROOF && submitted->kind == DECL_PROOF) {
        bool has_same_pre = syntax_expr_equal(set->pre.formula, submitted->pre.formula);
        if (!has_same_pre || !syntax_expr_equal(set->post.formula, submitted->post.formula)) {
            *what = has_same_pre ? "the postcondition of " : "the precondition of ";
            return has_same_pre ? submitted->post.span : submitted->pre.span;
        }
        *what = specs_equal(*set, *submitted) ? "the code of " : "the spec of ";
        if (specs_equal(*set, *submitted))
            return place_in_block(set->statements, submitted->statements, submitted->name.span);
    }
    for (size_t i = 0; i < submitted->members.count; i++)
        if (i == set->members.count || !members_equal(set->members.items[i], submitted->members.items[i]))
            return submitted->members.items[i].span;
    return submitted->name.span;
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

Diagnostic *difference_between(const Decl *set, const Decl *submitted)
{
    const char *what = "";
    Span place = place_of_change(set, submitted, &what);
    Diagnostic *error = error_at(place, "%s`%s` was changed", what, span_text(set->name.span));
    StringVec wanted = lines_of(set);
    StringVec found = lines_of(submitted);
    size_t first = 0;
    while (first < wanted.count && first < found.count && string_equal(wanted.items[first], found.items[first]))
        first++;
    while (first < wanted.count && first < found.count &&
           string_equal(wanted.items[wanted.count - 1], found.items[found.count - 1])) {
        wanted.count--;
        found.count--;
    }
    note_lines(error, "the exercise has:", wanted, first);
    note_lines(error, "this file has:   ", found, first);
    return error;
}
