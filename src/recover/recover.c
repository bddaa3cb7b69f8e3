/* Finds the errors of one declaration: explain the first, mend it in the tokens, and parse again. */
#include "hoarfrost/limits.h"
#include "recover/failure.h"
#include "syntax/parser.h"

#include <string.h>

enum { GUESS_DISTANCE = 4, MOST_MENDS = 4 * LIMIT_SYNTAX_ERRORS };

typedef struct {
    const TokenList *list;
    size_t budget;
    Diagnostics errors;
    bool is_unsure; /* an earlier mend only got the parser going, and may itself cause errors */
} Recovery;

static const TokenList *edited(const TokenList *list, Edit edit)
{
    size_t added = edit.inserted != TOKEN_EOF;
    size_t rest = list->tokens.count - edit.at - edit.removed;
    const Token *old = list->tokens.items;
    Token *tokens = NEW_ARRAY(Token, edit.at + added + rest);
    memcpy(tokens, old, edit.at * sizeof(Token));
    memcpy(tokens + edit.at + added, old + edit.at + edit.removed, rest * sizeof(Token));
    if (added) {
        uint32_t gap = edit.at > 0 ? old[edit.at - 1].end : old[0].start;
        tokens[edit.at] = edit.removed > 0 ? old[edit.at] : (Token){.start = gap, .end = gap};
        tokens[edit.at].kind = edit.inserted;
        tokens[edit.at].text = "";
    }
    TokenList *result = NEW(TokenList);
    *result = (TokenList){.source = list->source, .tokens = {.items = tokens, .count = edit.at + added + rest}};
    return result;
}

/* How many tokens the parser fails to reach with this edit: 0 if the declaration is then whole. */
static size_t unread_after(Recovery *recovery, Edit edit)
{
    size_t cost = recovery->list->tokens.count;
    if (cost > recovery->budget || edit.at + edit.removed >= cost || (!edit.removed && edit.inserted == TOKEN_EOF))
        return SIZE_MAX;
    recovery->budget -= cost;
    const TokenList *list = edited(recovery->list, edit);
    Parser parser = parser_run(list, 0, NULL);
    if (!parser.declaration)
        return parser.next <= edit.at + (edit.inserted != TOKEN_EOF) ? SIZE_MAX : list->tokens.count - parser.next + 1;
    while (token_kind(list, parser.next) == TOKEN_SEMICOLON)
        parser.next++;
    return token_kind(list, parser.next) == TOKEN_EOF ? 0 : list->tokens.count - parser.next;
}

static size_t unread_at(const Failure *failure)
{
    return failure->list->tokens.count - failure->at;
}

static Slip likeliest_slip(Recovery *recovery, const Failure *failure)
{
    Slip best = {0};
    size_t least = unread_at(failure);
    SlipVec slips = recovery->list->tokens.count > recovery->budget ? (SlipVec){0} : possible_slips(failure);
    for (size_t i = 0; i < slips.count && least > 0; i++) {
        size_t unread = unread_after(recovery, slips.items[i].mend);
        if (unread < least &&
            (unread == 0 || !slips.items[i].is_guess || unread + GUESS_DISTANCE <= unread_at(failure))) {
            best = slips.items[i];
            least = unread;
        }
    }
    return best;
}

static size_t next_line_start(const Failure *failure)
{
    size_t index = failure->at + 1;
    while (index + 1 < failure->list->tokens.count && !failure->list->tokens.items[index].starts_line)
        index++;
    return index;
}

/* An edit that explains nothing, but gets the parser past the line. */
static bool find_way_past(Recovery *recovery, const Failure *failure, Edit *way)
{
    size_t at = failure->at;
    size_t start = token_line_start(failure->list, at);
    size_t end = next_line_start(failure);
    const Edit edits[] = {
        {at, 0, TOKEN_NAME}, {at, 1, TOKEN_EOF}, {at, 1, TOKEN_PLUS}, {start, end - start, TOKEN_EOF}};
    size_t least = failure->list->tokens.count - end;
    bool found = false;
    for (size_t i = 0; i < LENGTH(edits); i++) {
        size_t unread = unread_after(recovery, edits[i]);
        if (unread < least) {
            *way = edits[i];
            least = unread;
            found = true;
        }
    }
    return found;
}

static bool is_reported(const Recovery *recovery, Slip slip)
{
    for (size_t i = 0; i < recovery->errors.count; i++) {
        const Diagnostic *error = recovery->errors.items[i];
        bool is_same_line =
            source_line_at(slip.span.source, error->span.start) == source_line_at(slip.span.source, slip.span.start);
        bool is_same_message = slip.message && string_equal(error->message, slip.message);
        if ((is_same_line && (!slip.stands_alone || is_same_message)) || (slip.is_recurrent && is_same_message))
            return true;
    }
    return false;
}

static void report(Recovery *recovery, Slip slip)
{
    if (is_reported(recovery, slip))
        return;
    Diagnostic *error = diagnostics_error(&recovery->errors, slip.span, "%s", slip.message);
    if (slip.points_after)
        error->part.start = error->part.end;
    if (slip.note)
        diagnostic_note(error, "%s", slip.note);
}

static bool concerns_blocks(const Failure *failure)
{
    return TOKEN_IS(token_kind(failure->list, failure->at), TOKEN_END, TOKEN_QED, TOKEN_ELSE, TOKEN_UNTIL, TOKEN_BARS,
                    TOKEN_PARALLEL, TOKEN_CLOSE_BRACE, TOKEN_TRANSITION, TOKEN_EOF);
}

/* Reports one error. Gives whether the tokens could be mended so as to look for the next. */
static bool mend(Recovery *recovery, const Failure *failure)
{
    Slip slip = stray_slip(failure);
    if (!slip.message && recovery->is_unsure && concerns_blocks(failure))
        return false;
    if (!slip.message)
        slip = misplaced_slip(failure);
    if (!slip.message)
        slip = notation_slip(failure);
    if (!slip.message)
        slip = habit_slip(failure);
    if (!slip.message)
        slip = likeliest_slip(recovery, failure);
    if (!slip.message && recovery->is_unsure && failure->list->tokens.items[failure->at].starts_line)
        return false;
    if (!slip.message)
        slip = unexpected_slip(failure);
    report(recovery, slip);

    size_t unread = unread_after(recovery, slip.mend);
    /* A guess that changes the user's text and still leaves an error may well be wrong. */
    if (slip.is_guess && unread > 0 && !slip.points_after && !slip.is_recurrent)
        recovery->is_unsure = true;
    if (unread >= unread_at(failure)) {
        recovery->is_unsure = true;
        if (token_kind(failure->list, failure->at) == TOKEN_EOF || !find_way_past(recovery, failure, &slip.mend))
            return false;
    }
    recovery->list = edited(recovery->list, slip.mend);
    return true;
}

static void insert_in_order(Diagnostics *errors, Diagnostic *error)
{
    VEC_PUSH(errors, error);
    for (size_t i = errors->count - 1; i > 0 && errors->items[i - 1]->span.start > error->span.start; i--) {
        errors->items[i] = errors->items[i - 1];
        errors->items[i - 1] = error;
    }
}

void recover_declaration(Failure failure, Diagnostics complaints, size_t *budget, Diagnostics *errors)
{
    Recovery recovery = {.list = failure.list, .budget = *budget};
    for (size_t mends = 0; mends < MOST_MENDS && mend(&recovery, &failure); mends++) {
        failure = (Failure){.list = recovery.list};
        Parser parser = parser_run(recovery.list, 0, failure.expected);
        failure.at = parser.next - 1;
        complaints = parser.complaints;
        if (parser.declaration || parser.is_past_limit)
            break;
    }
    for (size_t i = 0; i < complaints.count; i++)
        if (!is_reported(&recovery, (Slip){.span = complaints.items[i]->span}))
            insert_in_order(&recovery.errors, complaints.items[i]);
    for (size_t i = 0; i < recovery.errors.count; i++)
        VEC_PUSH(errors, recovery.errors.items[i]);
    *budget = recovery.budget;
}
