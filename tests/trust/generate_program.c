/* Random concurrent code. Each annotation of a proof begins as the same list of guesses. */
#include "generate.h"

#include "families.h"
#include "grammar.h"

enum { GUESSES = 7, SPEC_GUESSES = 4, MOST_NESTED = 2 };

/* The branches of a `par`, and of one within either of those. */
static const char *const suffixes[] = {"", "2", "3", "4"};

typedef struct {
    Random random;
    const Stage *stage;
    Grammar grammar;
    Text text;
    StringVec guesses;
    size_t first_proof; /* of this stage */
    size_t proofs;      /* that may be called */
    size_t measures;
} Generator;

/* Where a statement stands. */
typedef struct {
    unsigned nesting;
    size_t locals;   /* the place of their suffix */
    unsigned pars;   /* around it */
    bool is_in_loop; /* within the innermost of those */
} Setting;

static const char *expand(Generator *generator, const char *pattern)
{
    return grammar_expand(&generator->grammar, pattern, 0);
}

static void emit(Generator *generator, Setting at, const char *line)
{
    text_printf(&generator->text, "%s\n", string_replace(expand(generator, line), '%', suffixes[at.locals]));
}

static bool happens(Generator *generator, unsigned percent)
{
    return random_percent(&generator->random, percent);
}

static StringVec guess(Generator *generator, const char *pattern, size_t count)
{
    StringVec guesses = {0};
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&guesses, expand(generator, pattern));
    return guesses;
}

static void annotate(Generator *generator, Setting at)
{
    emit(generator, at, string_format("{ %s }", string_join(generator->guesses, " ∧ ")));
}

/* With no resource, a test may be a shared step too. */
static void annotate_by_test(Generator *generator, Setting at)
{
    if (!generator->stage->resource)
        annotate(generator, at);
}

static void emit_between_annotations(Generator *generator, Setting at, const char *line)
{
    annotate(generator, at);
    emit(generator, at, line);
    annotate(generator, at);
}

static Setting deeper(Setting at)
{
    at.nesting++;
    return at;
}

static void add_steps(Generator *generator, Setting at);

static void add_call(Generator *generator, Setting at)
{
    /* A proof that calls itself seldom gets past the call. */
    size_t count = generator->proofs - generator->first_proof;
    if (count == 1 && happens(generator, 75)) {
        emit(generator, at, "$A");
        return;
    }
    size_t callee =
        generator->first_proof + random_below(&generator->random, count - (count > 1 && happens(generator, 80)));
    const char *call = string_format("x%% ← p%zu[%s]($x)", callee, happens(generator, 60) ? "$v" : "$l");
    size_t framing = generator->stage->resource ? random_below(&generator->random, 4) : 1;
    if (framing == 0) {
        const char *frame = expand(generator, "$F");
        emit(generator, at, string_format("{ $S ∗ %s }\n%s;\n{ $S ∗ %s }", frame, call, frame));
    } else {
        emit(generator, at, string_format("let g%% = $v; %s%s;", call, framing == 1 ? "" : " framing { $F ∧ $F }"));
    }
}

static void add_if(Generator *generator, Setting at)
{
    emit(generator, at, "if $c then");
    add_steps(generator, deeper(at));
    if (at.is_in_loop && happens(generator, 40))
        emit(generator, at, "break;");
    else if (at.pars == 0 && happens(generator, 25))
        emit(generator, at, "return x;");
    if (happens(generator, 50)) {
        emit(generator, at, "else");
        annotate_by_test(generator, at);
        emit(generator, at, "$A");
    }
    emit(generator, at, "end");
}

static void add_loop(Generator *generator, Setting at)
{
    bool is_while = happens(generator, 50);
    at.is_in_loop = true;
    emit(generator, at, is_while ? "while $c do" : "do");
    if (happens(generator, 50))
        annotate(generator, at);
    add_steps(generator, deeper(at));
    emit(generator, at, is_while ? "end" : "until $c;");
}

static void add_measured_loop(Generator *generator, Setting at)
{
    size_t measure = generator->measures++;
    at.is_in_loop = true;
    emit(generator, at, string_format("while i%% < 2 decreases $k + 1 - i%% as e%zu do", measure));
    for (size_t start = 1; start <= 3; start++)
        VEC_PUSH(&generator->guesses, string_format("%zu - i%% ≤ e%zu", start, measure));
    annotate(generator, at);
    add_steps(generator, deeper(at));
    annotate(generator, at);
    generator->guesses.count -= 3;
    emit(generator, at, "i% := i% + $k;\nend");
}

static void add_par(Generator *generator, Setting at)
{
    Setting branch = {at.nesting + 1, at.locals, at.pars + 1, false};
    for (size_t i = 0; i < 2; i++, branch.locals += 1U << at.pars) {
        emit(generator, at, i == 0 ? "par" : "||");
        if (generator->stage->resource)
            emit(generator, branch, "{ $G ∧ $S }");
        if (generator->stage->resource && at.pars == 0 && happens(generator, 20))
            add_par(generator, branch);
        else
            add_steps(generator, branch);
        annotate(generator, branch);
    }
    emit(generator, at, "end");
}

static void add_locked(Generator *generator, Setting at)
{
    emit_between_annotations(generator, at, "$L");
    add_steps(generator, deeper(at));
    emit_between_annotations(generator, at, "$U");
}

static void add_step(Generator *generator, Setting at, bool follows_annotation)
{
    static void (*const compounds[])(Generator *, Setting) = {add_if, add_loop, add_measured_loop, add_par};
    const Stage *stage = generator->stage;
    bool may_nest = at.nesting < MOST_NESTED;
    bool may_call = generator->proofs > generator->first_proof && (stage->resource || at.pars == 0);
    if (may_nest && !stage->resource && happens(generator, at.pars ? 20 : 60))
        add_par(generator, at);
    else if (may_call && happens(generator, 15))
        add_call(generator, at);
    else if (may_nest && stage->has_lock && happens(generator, 25))
        add_locked(generator, at);
    else if (stage->has_calls_of_parts && happens(generator, 35))
        emit_between_annotations(generator, at, "$C");
    else if (may_nest && happens(generator, 40))
        compounds[follows_annotation ? random_below(&generator->random, LENGTH(compounds)) : 0](generator, at);
    else
        emit(generator, at, "$A");
}

static void add_steps(Generator *generator, Setting at)
{
    size_t count = 1 + random_below(&generator->random, at.nesting ? 2 : 3);
    for (size_t i = 0; i < count; i++) {
        bool is_annotated = i > 0 || at.nesting == 0 || !generator->stage->resource;
        if (is_annotated)
            annotate(generator, at);
        add_step(generator, at, is_annotated);
    }
    annotate_by_test(generator, at);
}

static void add_proof(Generator *generator, const char *resource, bool is_closed)
{
    const char *first = generator->stage->has_lock ? "$N" : "$S";
    const char *pre = is_closed ? "initially" : string_format("%s%s", first, happens(generator, 50) ? " ∧ $S" : "");
    generator->guesses = guess(generator, "$G", GUESSES);
    StringVec post = guess(generator, "$Q", SPEC_GUESSES);
    for (Lines usual = generator->stage->usual; *usual; usual++)
        VEC_PUSH(&generator->guesses, *usual);
    for (size_t i = 0; i < post.count; i++)
        VEC_PUSH(&generator->guesses,
                 string_starts_with(post.items[i], "r ") ? string_format("x%%%s", post.items[i] + 1) : post.items[i]);
    Setting top = {0};
    emit(generator, top,
         string_format("%sproof p%zu(n : int) returns (r : int) : [k : int].\n{ %s }\n{ %s }%s%s",
                       is_closed ? "closed " : "", generator->proofs, pre, string_join(post, " ∧ "),
                       resource ? " @ " : "", resource ? resource : ""));
    generator->proofs += !is_closed;
    emit(generator, top, resource ? "" : "let aux = 0; cells[0] := 0;");
    for (size_t i = 0; i < LENGTH(suffixes); i++)
        emit(generator, (Setting){.locals = i}, "x%, y%, i%, j% := n, 0, 0, 0; ok% := false; let g% = $v + 0;");
    add_steps(generator, top);
    emit(generator, top, "r := x;\nqed");
}

static void add_stage(Generator *generator, const Stage *stage)
{
    generator->stage = stage;
    generator->first_proof = generator->proofs;
    generator->grammar = (Grammar){.random = &generator->random};
    grammar_add_all(&generator->grammar, common_rules, NULL);
    grammar_add_all(&generator->grammar, stage->rules, NULL);
    size_t topics = 0;
    while (stage->topics && stage->topics[topics])
        topics++;
    if (topics > 0)
        grammar_add_all(&generator->grammar, stage->topics[random_below(&generator->random, topics)], NULL);
    for (Lines line = stage->setting; *line; line++)
        emit(generator, (Setting){0}, *line);
    for (size_t i = 1; i <= stage->proofs; i++) {
        bool is_last = i == stage->proofs;
        add_proof(generator,
                  is_last && stage->last_resource && happens(generator, 30) ? stage->last_resource : stage->resource,
                  is_last && stage->ends_closed);
    }
}

const char *generate_program(uint64_t seed)
{
    static const Stage *const families[] = {family_of_vars, family_of_cells, family_of_parts};
    Generator *generator = NEW(Generator);
    generator->random = (Random){seed};
    for (const Stage *stage = families[seed % LENGTH(families)]; stage->setting; stage++)
        add_stage(generator, stage);
    return text_string(&generator->text);
}
