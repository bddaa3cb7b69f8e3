#include "generate.h"

#include "grammar.h"
#include "hoarfrost/syntax.h"
#include "mutate.h"
#include "rules.h"

#include <string.h>

enum { CLAIMS = 36, MOST_FREE = 4 };

typedef struct {
    Random random;
    Text text;
    Grammar pure;
    Grammar stateful;
    bool is_lawful; /* no near miss is among what the claims rest on */
    size_t serial;
} Generator;

static const char *const types = "enum Label { red, green, blue }\n"
                                 "type Key = $K;\n"
                                 "type Marks = Key ⇀ Label;\n"
                                 "type Weights = $K ⇀ $K;\n"
                                 "type Table = Key ⇀ nat × bool;\n"
                                 "type Keys = set(Key);\n"
                                 "type Pair = $K × Label;\n"
                                 "type List = seq($K);\n"
                                 "type Groups = Key ⇀ Keys;\n"
                                 "type Log = pos ⇀ List × nat;\n"
                                 "const c : nat;\n"
                                 "pcm Sum = nat with unit = 0, join(x, y) = x + y;\n"
                                 "pcm Max = nat with unit = 0, join(x, y) = max(x, y);\n"
                                 "pcm Counts = pointwise(Key, Sum);";

/* Their parameters are narrower than what the rules give them. */
static const char *const functions =
    "def single(k : Key) : Keys = {k};\n"
    "def entry(k n : $K) : Weights = k ↦ n;\n"
    "def pair(a b : $K) : List = [a, b];\n"
    "def holder(k : $K) = ∃ s : Keys. k ∈ s ∧ count(s) ≤ 2;\n"
    "morphism twice(x : Sum) : Sum = 2 * x;\n"
    "morphism keys(x : Marks) : Keys = dom(x);\n"
    "recursive def triangle(n : nat) : nat = if n = 0 then 0 else n + triangle(n - 1);\n"
    "recursive def added(z : List) : int = if z = [] then 0 else z(0) + added(drop(z, 1));\n"
    "recursive def size(s : Keys) : nat = if max(s) = 0 then count(s) else 1 + size(remove(s, max(s)));\n"
    "recursive def copies(n : nat, x : $K) : List = if n = 0 then [] else [x] ++ copies(n - 1, x);";

static const char *const resource = "resource R over P\n"
                                    "  cell value : $K;\n"
                                    "  ghost marks : Marks;\n"
                                    "  transition take(x : P) requires total ⊥ x; self := self • x; end\n"
                                    "  transition raise(v : pos) requires v > value; value := v; end\n"
                                    "  transition mark(l : Label) marks := marks[last(marks) + 1 ↦ l]; end\n"
                                    "end";

static void emit(Generator *generator, const char *declarations)
{
    text_printf(&generator->text, "%s\n", declarations);
}

static const char *near_miss(Generator *generator, const char *declarations)
{
    const SyntaxFile *file = syntax_parse(source_new("", declarations, strlen(declarations)), &(Diagnostics){0});
    MutationVec mutations = mutations_of(file, NULL);
    if (mutations.count == 0)
        return declarations;
    return mutant_text(file, mutations.items[random_below(&generator->random, mutations.count)]);
}

static const char *pick_choice(Generator *generator, const char *const choices[MOST_CHOICES])
{
    size_t count = 1;
    while (count < MOST_CHOICES && choices[count])
        count++;
    return choices[random_below(&generator->random, count)];
}

static const char *family_text(Generator *generator, const Family *family, const char *name, const char *modifier)
{
    const char *seprel = pick_choice(generator, family->seprels);
    const char *morphism = pick_choice(generator, family->morphisms);
    return string_replace(string_format("%s\n%sseprel r@(x y : @) = %s;\n%smorphism h@(x : @) %s;", family->declaration,
                                        modifier, seprel, modifier, morphism),
                          '@', name);
}

static void add_pcm_rules(Generator *generator, const char *const *own_rules, const char *name)
{
    grammar_add_all(&generator->pure, own_rules, name);
    grammar_add_all(&generator->pure, pcm_rules, name);
    grammar_add_all(&generator->pure, pcm_law_rules, name);
}

/* Now and then its laws are broken, since claims are then checked in another way. */
static void declare_family(Generator *generator, const char *name)
{
    const Family *family = &families[random_below(&generator->random, family_count)];
    const char *text = family_text(generator, family, name, "");
    bool is_broken = random_percent(&generator->random, 4);
    generator->is_lawful &= !is_broken;
    emit(generator, is_broken ? near_miss(generator, text) : text);
    add_pcm_rules(generator, family->rules, name);
}

static void declare_defs(Generator *generator)
{
    Grammar inner = generator->pure;
    grammar_bind(&inner, 'i', "n");
    emit(generator, grammar_expand(&inner, "def number(n : $K) : $K = $i;", 2));
    emit(generator,
         grammar_expand(&inner, "recursive def walk(n : nat) : $K = if n = 0 then $i else walk(n - 1) + $i;", 1));
    grammar_bind(&inner, 'm', "m");
    emit(generator, grammar_expand(&inner, "def test(n : $K, m : Marks) = $f;\ndef edit(n : int, m : Marks) = $m;", 2));
    grammar_add_all(&generator->pure,
                    (const char *[]){"i: number($i)", "i: walk($i)", "f: test($i, $m)", "m: edit($i, $m)", NULL}, NULL);
}

static void declare_world(Generator *generator)
{
    Grammar *pure = &generator->pure;
    grammar_add_all(pure, (const char *[]){"K. int", "K. nat", "K. pos", NULL}, NULL);
    grammar_add_all(pure, value_rules, NULL);
    grammar_add_all(pure, value_laws, NULL);
    grammar_add_all(pure, mathematics_rules, NULL);
    grammar_add_all(pure, mathematics_laws, NULL);
    emit(generator, grammar_expand(pure, types, 0));
    emit(generator, grammar_expand(pure, functions, 0));
    declare_defs(generator);
    declare_family(generator, "A");
    const Composite *composite = &composites[random_below(&generator->random, composite_count)];
    if (strchr(composite->declarations, 'B'))
        declare_family(generator, "B");
    emit(generator, composite->declarations);
    add_pcm_rules(generator, composite->rules, "P");
    emit(generator, grammar_expand(pure, resource, 0));

    generator->stateful = *pure;
    for (size_t weight = 0; weight < 3; weight++) {
        grammar_add_all(&generator->stateful, state_rules, NULL);
        grammar_add_all(&generator->stateful, state_laws, NULL);
    }
    emit(generator, string_replace(grammar_expand(&generator->stateful, "def holds % R = $f;", 1), '%', "@"));
    grammar_add(&generator->stateful, "f. holds");
}

/* A grammar for one claim, which gathers its free variables. */
static Grammar scope_new(const Generator *generator, bool has_state)
{
    Grammar scope = has_state ? generator->stateful : generator->pure;
    scope.most_free = has_state ? MOST_FREE / 2 : MOST_FREE;
    scope.serial += 100;
    return scope;
}

static const char *claim_text(Generator *generator, const char *head, bool has_state, const Grammar *scope,
                              const char *formula)
{
    return string_format("%s%zu%s : %s{ %s };", head, ++generator->serial, has_state ? " @ R" : "",
                         grammar_logicals(scope), formula);
}

/* A law whose holes are filled to some depth, perhaps under other operators. */
static const char *law_text(Generator *generator, const char *head, bool is_denied)
{
    bool has_state = !is_denied && random_percent(&generator->random, 30);
    Grammar scope = scope_new(generator, has_state);
    Grammar *grammar = &scope;
    const char *pattern = NULL;
    for (char kind = random_percent(&generator->random, 25) ? ':' : '.'; !pattern;) {
        const char *rule = grammar->rules.items[random_below(&generator->random, grammar->rules.count)];
        pattern = rule[0] == 'L' && rule[1] == kind ? rule + 3 : NULL;
    }
    unsigned depth = (unsigned)random_below(&generator->random, has_state ? 2 : 3);
    const char *law = grammar_expand(grammar, pattern, depth);
    return claim_text(generator, head, has_state, grammar, is_denied ? string_format("¬%s", law) : law);
}

static void add_law(Generator *generator)
{
    emit(generator, law_text(generator, generator->is_lawful ? "lemma " LAW_PREFIX : "lemma lawless_", false));
}

/* This needs no evaluator, which can seldom tell that a claim about all maps or all rationals is false. */
static void add_denial(Generator *generator)
{
    emit(generator, law_text(generator, generator->is_lawful ? "lemma " DENIAL_PREFIX : "lemma lawless_", true));
}

static void add_induction(Generator *generator)
{
    static const char *const claims[] = {
        "[#i : nat]. { 2 * triangle(#1) = #1 * (#1 + 1) }",
        "[#i : nat]. { triangle(#1) = (∑ k ∈ range(0, #1 + 1). k) }",
        "[#i : nat]. { defined(copies(#1, $1i)) ⇒ len(copies(#1, $1i)) = #1 }",
        "[#i : nat]. { walk(#1) ≥ $i }",
        "[#i : $N]. { $f }",
        "[#z : List]. { added(#1) = sum(#1) }",
        "[#z : List]. { added(#1) ≥ $i }",
        "[#z : List]. { $f }",
        "[#s : Keys]. { size(#1) = count(#1) }",
        "[#s : Keys]. { $f }",
        "[#m : Marks]. { $f }",
    };
    Grammar scope = generator->pure;
    grammar_add_all(&scope, (const char *[]){"N. nat", "N. pos", NULL}, NULL);
    const char *pattern = string_format("%s by induction on #1;", RANDOM_ITEM(&generator->random, claims));
    const char *text =
        string_format("lemma inductive_%zu : %s", ++generator->serial, grammar_expand(&scope, pattern, 1));
    emit(generator, random_percent(&generator->random, 50) ? near_miss(generator, text) : text);
}

static void add_recursion(Generator *generator)
{
    static const char *const definitions[] = {
        "(#i : $K) : int = if #1 ≤ $k then $i else @(#1 - $k) + $i;",
        "(#i : $K) : $K = if $f then $i else @($i);",
        "(#i #i : nat) : nat decreases (#2) = if #2 = 0 then #1 else @($i, $i mod #2);",
        "(#s : Keys) : bool = ∀ #i ∈ #1. $f ∨ @(#1 ∖ $s ∖ {#2});",
        "(#z : List) : List = if len(#1) < $k then $z else @(drop(#1, $i)) ++ $z;",
    };
    Grammar scope = generator->pure;
    const char *name = string_format("recursion_%zu", ++generator->serial);
    const char *rest = grammar_expand(&scope, RANDOM_ITEM(&generator->random, definitions), 0);
    emit(generator, string_format("recursive def %s%s", name, string_replace(rest, '@', name)));
}

static void add_near_law(Generator *generator)
{
    emit(generator, near_miss(generator, law_text(generator, "lemma near_", false)));
}

/* With every variable fixed, either the formula or its negation is valid, however wild it is. */
static void add_pinned(Generator *generator)
{
    bool has_state = random_percent(&generator->random, 35);
    Grammar scope = scope_new(generator, has_state);
    const char *formula = grammar_expand(&scope, "$f", 2 + (unsigned)random_below(&generator->random, 2));
    Text pins = {0};
    Grammar literals = generator->pure;
    if (has_state)
        text_append(&pins, grammar_expand(&literals, "self = $P ∧ other = $P ∧ value = $k + 1 ∧ marks = $m ∧ ", 0));
    for (size_t i = 0; i < scope.free.count; i++) {
        Variable variable = scope.free.items[i];
        text_printf(&pins, "%s = %s ∧ ", variable.name,
                    grammar_expand(&literals, string_format("$%c", variable.sort), 0));
    }
    for (size_t negations = 0; negations < 2; negations++)
        emit(generator, claim_text(generator, "lemma pinned_", has_state, &scope,
                                   string_format("%sc = 2 ⇒ %s%s", text_string(&pins), negations ? "¬" : "", formula)));
}

static void add_arbitrary(Generator *generator)
{
    static const char *const heads[] = {"lemma any_", "lemma any_", "lemma any_", "stable any_", "invariant any_"};
    size_t choice = random_below(&generator->random, LENGTH(heads));
    bool is_lemma = string_starts_with(heads[choice], "lemma");
    bool has_state = !is_lemma || choice == 0;
    Grammar scope = scope_new(generator, has_state);
    if (string_starts_with(heads[choice], "invariant"))
        scope.most_free = 0;
    const char *formula = grammar_expand(&scope, is_lemma ? "$f ∧ $f ⇒ $f" : "$f", is_lemma ? 2 : 1);
    emit(generator, claim_text(generator, heads[choice], has_state, &scope, formula));
}

static void add_algebra(Generator *generator)
{
    const Family *family = &families[random_below(&generator->random, family_count)];
    const char *modifier = random_percent(&generator->random, 50) ? "invertible " : "";
    const char *text = family_text(generator, family, string_format("C%zu", ++generator->serial), modifier);
    emit(generator, near_miss(generator, text));
}

static void add_resource(Generator *generator)
{
    static const char *const members[] = {
        "space $f;",
        "initially $f;",
        "cell derived : $K = $i;",
        "transition step(#i : $K) requires $f; self := $P; end",
        "transition step(#i : $K) requires $f; self := self • $P; value := $i; end",
        "space hP.total ≤ $i; transition step(#P : P) requires $f; self := self • #1; end",
        "initially $f ∧ marks = $m; space count(marks) ≤ $i; transition step marks := $m; end",
    };
    Grammar scope = generator->stateful;
    const char *body = NULL;
    do
        body = grammar_expand(&scope, RANDOM_ITEM(&generator->random, members), 1);
    while (strstr(body, "holds"));
    size_t serial = ++generator->serial;
    emit(generator, string_format("resource S%zu over P cell value : int; ghost marks : Marks; %s end", serial, body));
    if (random_percent(&generator->random, 30))
        emit(generator,
             string_format("pcm M%zu = P / rP;\nresource T%zu = S%zu over M%zu;", serial, serial, serial, serial));
}

static void add_proof(Generator *generator)
{
    static const char *const proofs[] = {
        "{ $1f } { $1f ∨ $f } % R ⟨ ghost take($P) ⟩; qed",
        "{ $1f } { $1f } % R let g = $i; x ← ⟨ cas(value, $k, $k + 1); ghost if x then raise(value + 1) ⟩; qed",
        "{ $1f ∗ $2f } { $1f ∗ true } % R par { $1f } skip; { $1f } || { $2f } ⟨ ghost mark($e) ⟩; { true } end qed",
        "{ $1f ∗ $2f } { $3f ∗ $2f } % R @; qed",
        "{ $1f } { $2f } % R @ framing { $f }; qed",
    };
    Grammar scope = generator->stateful;
    const char *name = string_format("proof_%zu", ++generator->serial);
    const char *body = grammar_expand(&scope, RANDOM_ITEM(&generator->random, proofs), 0);
    emit(generator, string_format("proof %s : %s", name, string_replace(string_replace(body, '@', name), '%', "@")));
}

const char *generate_claims(uint64_t seed)
{
    static void (*const kinds[])(Generator *) = {
        add_law,      add_law,      add_law,       add_law,       add_law,       add_near_law,  add_near_law,
        add_near_law, add_near_law, add_near_law,  add_near_law,  add_near_law,  add_pinned,    add_pinned,
        add_pinned,   add_pinned,   add_arbitrary, add_arbitrary, add_arbitrary, add_algebra,   add_resource,
        add_proof,    add_denial,   add_denial,    add_denial,    add_induction, add_recursion,
    };
    Generator *generator = NEW(Generator);
    *generator = (Generator){.random = {seed}, .pure.random = &generator->random, .is_lawful = true};
    declare_world(generator);
    for (size_t i = 0; i < CLAIMS; i++)
        RANDOM_ITEM(&generator->random, kinds)(generator);
    return text_string(&generator->text);
}
