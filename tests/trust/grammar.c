#include "grammar.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

enum { PATTERN_OFFSET = 3, LAST_OUTER_DIGIT = '5' };

/* One use of a pattern. */
typedef struct {
    unsigned depth;
    size_t outer_bound;
    VariableVec repeats; /* each named by its hole, with its phrase as `type` */
} Expansion;

const char *string_replace(const char *string, char mark, const char *replacement)
{
    Text text = {0};
    for (; *string; string++) {
        if (*string == mark)
            text_append(&text, replacement);
        else
            text_append_char(&text, *string);
    }
    return text_string(&text);
}

void grammar_add(Grammar *grammar, const char *rule)
{
    VEC_DETACH(&grammar->rules);
    VEC_PUSH(&grammar->rules, rule);
}

void grammar_add_all(Grammar *grammar, const char *const *rules, const char *name)
{
    VEC_DETACH(&grammar->rules);
    for (; *rules; rules++)
        VEC_PUSH(&grammar->rules, name ? string_replace(*rules, '@', name) : *rules);
}

void grammar_bind(Grammar *grammar, char sort, const char *name)
{
    VEC_DETACH(&grammar->bound);
    VEC_PUSH(&grammar->bound, (Variable){sort, name, NULL});
}

static const char *pick_rule(const Grammar *grammar, char sort, char kind)
{
    const char *picked = NULL;
    size_t count = 0;
    for (size_t i = 0; i < grammar->rules.count; i++) {
        const char *rule = grammar->rules.items[i];
        if (rule[0] == sort && rule[1] == kind && random_below(grammar->random, ++count) == 0)
            picked = rule + PATTERN_OFFSET;
    }
    return picked;
}

static const char *pick_among(Random *random, VariableVec variables, char sort)
{
    const char *picked = NULL;
    size_t count = 0;
    for (size_t i = 0; i < variables.count; i++)
        if (variables.items[i].sort == sort && random_below(random, ++count) == 0)
            picked = variables.items[i].name;
    return picked;
}

/* Few variables, used often, make claims that are about something and that a search can exhaust. */
static const char *pick_variable(Grammar *grammar, char sort)
{
    const char *name = pick_among(grammar->random, grammar->bound, sort);
    if (name && random_percent(grammar->random, 75))
        return name;
    name = pick_among(grammar->random, grammar->free, sort);
    const char *type = pick_rule(grammar, sort, '=');
    if (!type || grammar->free.count >= grammar->most_free || (name && random_percent(grammar->random, 55)))
        return name;
    name = string_format("%c%zu", sort, ++grammar->serial);
    VEC_DETACH(&grammar->free);
    VEC_PUSH(&grammar->free, (Variable){sort, name, type});
    return name;
}

static const char *phrase(Grammar *grammar, char sort, unsigned depth)
{
    const char *inner = pick_rule(grammar, sort, ':');
    const char *leaf = pick_rule(grammar, sort, '.');
    if (inner && depth > 0 && (!leaf || random_percent(grammar->random, islower(sort) && sort != 'f' ? 55 : 85)))
        return grammar_expand(grammar, inner, depth - 1);
    const char *variable = random_percent(grammar->random, sort == 'f' ? 10 : 75) ? pick_variable(grammar, sort) : NULL;
    if (!variable && !leaf && !inner) {
        fprintf(stderr, "the grammar has no rule for the sort %c\n", sort);
        abort();
    }
    return variable ? variable : grammar_expand(grammar, leaf ? leaf : inner, 0);
}

/* `hole` is a digit and a sort. */
static const char *repeated_phrase(Grammar *grammar, Expansion *expansion, const char *hole)
{
    for (size_t i = 0; i < expansion->repeats.count; i++)
        if (expansion->repeats.items[i].name[0] == hole[0] && expansion->repeats.items[i].sort == hole[1])
            return expansion->repeats.items[i].type;
    VariableVec bound = grammar->bound;
    if (hole[0] <= LAST_OUTER_DIGIT)
        grammar->bound.count = expansion->outer_bound;
    const char *text = phrase(grammar, hole[1], expansion->depth);
    grammar->bound = bound;
    VEC_PUSH(&expansion->repeats, (Variable){hole[1], hole, text});
    return text;
}

static const char *bound_name(Grammar *grammar, const Expansion *expansion, char mark)
{
    if (isdigit(mark))
        return grammar->bound.items[expansion->outer_bound + (size_t)(mark - '1')].name;
    const char *name = string_format("%c%zu", mark, ++grammar->serial);
    grammar_bind(grammar, mark, name);
    return name;
}

const char *grammar_expand(Grammar *grammar, const char *pattern, unsigned depth)
{
    VariableVec outer = grammar->bound;
    Expansion expansion = {.depth = depth, .outer_bound = outer.count};
    Text text = {0};
    for (; *pattern; pattern++) {
        if (*pattern == '#') {
            text_append(&text, bound_name(grammar, &expansion, *++pattern));
        } else if (*pattern != '$') {
            text_append_char(&text, *pattern);
        } else if (isdigit(*++pattern)) {
            text_append(&text, repeated_phrase(grammar, &expansion, pattern++));
        } else {
            text_append(&text, phrase(grammar, *pattern, depth));
        }
    }
    grammar->bound = outer;
    return text_string(&text);
}

const char *grammar_logicals(const Grammar *grammar)
{
    StringVec binders = {0};
    for (size_t i = 0; i < grammar->free.count; i++)
        VEC_PUSH(&binders, string_format("%s : %s", grammar->free.items[i].name, grammar->free.items[i].type));
    return binders.count ? string_format("[%s]. ", string_join(binders, ", ")) : "";
}
