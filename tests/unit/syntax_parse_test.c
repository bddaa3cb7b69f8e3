/* The trees that the grammar builds, recovery from errors, and the limits. */
#include "../trust/random.h"
#include "hoarfrost/limits.h"
#include "syntax_support.h"

#include <string.h>

static const char *tree_of(const char *expression)
{
    const char *dump = syntax_dump(parsed(string_format("def f = %s;", expression)));
    size_t prefix = strlen("def f (body ");
    return string_copy(dump + prefix, strlen(dump) - prefix - strlen(")\n"));
}

static const char *const trees[][2] = {
    {"a ⇔ b ⇒ c ⇒ d ∨ e ∧ ¬f", "(iff a (implies b (implies c (or d (and e (not f))))))"},
    {"¬a = b ∗ c", "(star (not (chain a = b)) c)"},
    {"y ≤ ψ̂ < x", "(chain y <= (view total psi) < x)"},
    {"(a = b) = c", "(chain (paren (chain a = b)) = c)"},
    {"m = 1 ↦ a • t + 1 ↦ b", "(chain m = (join (maps-to 1 a) (maps-to (+ t 1) b)))"},
    {"a - b - c * -d.1 mod 2", "(- (- a b) (mod (* c (negate (project 1 d))) 2))"},
    {"a ∧ ∀ x. b ⇔ c", "(and a (forall (bind x) (iff b c)))"},
    {"1 + if a then b else c = d", "(+ 1 (if a b (chain c = d)))"},
    {"∃ x y : A × B ⇀ C, t ∈ S. p", "(exists (bind x y (type (map (product A B) C))) (bind t (in S)) p)"},
    {"σₛ s = ψ̂(s)", "(chain (apply (view self sigma) s) = (apply (view total psi) s))"},
    {"m[k ↦ a = b]", "(update m k (chain a = b))"},
    {"{ t ∈ S | p }", "(comprehend t S p)"},
    {"{t ∈ S}", "(set (chain t in S))"},
    {"{}", "(set)"},
    {"x ⊥[ker(α) ∩ r] y", "(chain x _|_ (by (meet (apply ker alpha) r)) y)"},
    {"λs.selfish", "(fun s selfish)"},
    {"(∅ : set(nat))", "(ascribe unit (type (apply set nat)))"},
    {"côté + ordered_α + 名前", "(+ (+ côté ordered_α) 名前)"},
    {"a ∪ b ∩ c ∖ d ⊆ e", "(chain (without (union a (meet b c)) d) subset e)"},
    {"∑ k ∈ S. a + b * c = d", "(chain (sum k S (+ a (* b c))) = d)"},
    {"sum k in S. a div 2 ++ [b]", "(sum k S (++ (div a 2) (sequence b)))"},
    {"{ k ↦ a | k ∈ S }", "(tabulate k S a)"},
    {"m.n.f(k) + m.αₛ", "(+ (apply m.n.f k) (view self m.alpha))"},
    {"x ⊥ [a] ∧ x ⊥ [r] [a]", "(and (chain x _|_ (sequence a)) (chain x _|_ (by r) (sequence a)))"},
    {"∀ t ∈ S.p", "(forall (bind t (in S)) p)"},
    {"∀ t ∈ (m.keys).p", "(forall (bind t (in (paren m.keys))) p)"},
    /* The new words are names wherever a name can stand. */
    {"sum k in S", "(chain (apply sum k) in S)"},
    {"sum + div * await(part, return)", "(+ sum (* div (apply await part return)))"},
    {"∀ div. m div - 1", "(forall (bind div) (- (apply m div) 1))"},
    {"123456789012345678901234567890", "123456789012345678901234567890"},
};

LOOP_TEST(operators_bind_as_the_language_says, LENGTH(trees))
{
    ck_assert_str_eq(tree_of(trees[_i][0]), trees[_i][1]);
}

static const char *const same_expressions[][2] = {
    {"φₛ + φₒ + φ̂", "phi.self + phi.other + phi.total"},
    {"∀ x. ∃ y. λs. x ∈ y ∉ s", "forall x. exists y. fun s. x in y notin s"},
    {"(∅, ∅, ∅, ⊤)", "(𝟙, unit, empty, undefined)"},
    {"a ∧ b ∧ c ∧ d ∨ e ∨ f ∨ ¬¬g", "a && b /\\ c and d || e \\/ f or ~not g"},
    {"a ⇒ b ⇒ c ⇔ d ⇔ e", "a => b ==> c <=> d <-> e"},
    {"a ≤ b ≥ c ≠ d = e ⊥ f", "a<=b>=c!=d==e_|_f"},
    {"a • b • c ↦ d ⋆ e ∗ f × g", "a ⊎ b <+> c |-> d <*> e ** f >< g"},
    {"α̂' + α'̂ + ŝ₁", "alpha'.total + alpha'.total + s1.total"},
    {"σ₁' + Σ", "sigma1' + Sigma"},
};

LOOP_TEST(spellings_agree, LENGTH(same_expressions))
{
    ck_assert_str_eq(tree_of(same_expressions[_i][0]), tree_of(same_expressions[_i][1]));
}

static const char *const same_files[][2] = {
    {"enum E { a, };", "enum E { a }"},
    {"def f() @ R : int = 1;;", "def f : int @ R = 1;"},
    {"resource R over U transition t() end; end;", "resource R over U transition t end end"},
    {"pcm P = nat ~> int with 𝟙 = 0, join(x, y) = x;", "pcm P = nat ⇀ int with unit = 0, join(x, y) = x;"},
    {PROOF("{ true }; f[](); x <- << !c; >>; ⟨ ghost t(); ⟩;") ";", PROOF("{ true } f; x ← ⟨ !c ⟩; ⟨ ghost t ⟩;")},
    {PROOF("par ∥ end;"), PROOF("par || end")},
    {PROOF("let k = σₛ\ns;"), PROOF("let k = σₛ s;")},
};

LOOP_TEST(optional_punctuation_is_optional, LENGTH(same_files))
{
    ck_assert_str_eq(syntax_dump(parsed(same_files[_i][0])), syntax_dump(parsed(same_files[_i][1])));
}

TEST(statements_have_their_parts)
{
    ck_assert_str_eq(syntax_dump(parsed(PROOF("{ ? } x ← ⟨ c[i] := 1; ghost if a then if b then t(1) else ? ⟩;"
                                              "do y ← f[k](2) framing { P }; until y;"))),
                     "proof p (resource R) (pre true) (post true)\n"
                     "  annotation ?\n"
                     "  atomic x (write c (index i) 1) (if a (if b (transition t (arguments 1)) (?)))\n"
                     "  do-until y\n"
                     "    action y (call f (logicals k) (arguments 2) (frame P))\n");
}

static const char *const statements[][2] = {
    {"await x > 0;", "  await (chain x > 0)\n"},
    {"await := 1; return ← use; break[0] := 1; atomic; part, var := 1, 2;",
     "  action (write await 1)\n"
     "  action return (call use)\n"
     "  action (write break (index 0) 1)\n"
     "  action (call atomic)\n"
     "  assign (target part) (target var) (values 1 2)\n"},
    {"await(x, y) framing { P }; return(); use(1);", "  action (call await (arguments x y) (frame P))\n"
                                                     "  action (call return)\n"
                                                     "  action (call use (arguments 1))\n"},
    {"return -1; return (a, b); return a, b; break;", "  return (values (negate 1))\n"
                                                      "  return (values (tuple a b)) (call return (arguments a b))\n"
                                                      "  return (values a b)\n"
                                                      "  break (call break)\n"},
    {"while decreases decreases as as as do end", "  while decreases (decreases as) (as as)\n"},
    {"while c decreases ? do end", "  while c (decreases ?)\n"},
    {"⟨ await c; x := 1 ⟩; ⟨ await ⟩;", "  section\n"
                                        "    await c\n"
                                        "    action (write x 1)\n"
                                        "  atomic (call await)\n"},
};

LOOP_TEST(a_new_word_is_a_name_unless_it_cannot_be, LENGTH(statements))
{
    const char *dump = syntax_dump(parsed(string_format(PROOF("%s"), statements[_i][0])));
    ck_assert_str_eq(strchr(dump, '\n') + 1, statements[_i][1]);
}

TEST(spans_cover_what_was_written)
{
    const SyntaxFile *file = parsed("/* a */ invertible seprel α̂x = ŝ • α̂'; // b\nseprel r = q;");
    const Decl *first = file->declarations.items[0];
    ck_assert_str_eq(span_text(first->span), "invertible seprel α̂x = ŝ • α̂';");
    ck_assert_str_eq(span_text(first->body->operands.items[0]->span), "ŝ");
    ck_assert_str_eq(span_text(first->body->operands.items[1]->span), "α̂'");
    ck_assert_str_eq(span_text(file->declarations.items[1]->span), "seprel r = q;");
    ck_assert_str_eq(span_text(file->comments.items[0]), "/* a */");
    ck_assert_str_eq(span_text(file->comments.items[1]), "// b");
}

TEST(a_broken_declaration_keeps_its_names)
{
    const SyntaxFile *file = parsed_with_errors("import x;\nenum E { a b }\nabstract invertible seprel r(;\n"
                                                "prof q : qed\nproof p : { true } { true } @ R skip; def f = 1;");
    ck_assert_str_eq(syntax_dump(file), "broken\nbroken E a b\nbroken r\nbroken q\nbroken p\ndef f (body 1)\n");
    ck_assert(file->declarations.items[0]->is_broken_import);
    ck_assert(!file->declarations.items[1]->is_broken_import);
}

static size_t whole_declarations(const SyntaxFile *file)
{
    size_t count = 0;
    for (size_t i = 0; i < file->declarations.count; i++)
        count += file->declarations.items[i]->kind != DECL_BROKEN;
    return count;
}

static const char *without(Span span)
{
    return string_format("%.*s %s", (int)span.start, span.source->text, span.source->text + span.end);
}

TEST(a_lost_token_costs_only_its_own_declaration)
{
    size_t declarations = whole_declarations(parsed(every_construct));
    LexemeVec lexemes = syntax_lexemes(decoded(every_construct));
    for (size_t i = 0; i < lexemes.count; i++) {
        const char *text = without(lexemes.items[i].span);
        size_t whole = whole_declarations(parsed_with_errors(text));
        ck_assert_uint_ge(whole, declarations - 1);
        ck_assert_int_eq(whole < declarations, syntax_errors(text)[0] != '\0');
    }
}

TEST(a_lost_semicolon_is_one_error_on_its_own_line)
{
    const char *problem = NULL;
    LexemeVec lexemes = syntax_lexemes(source_read("outlines/locks/counter.outline", &problem));
    for (size_t i = 0; i < lexemes.count; i++) {
        if (!string_equal(lexemes.items[i].ascii, ";"))
            continue;
        Position place = span_start(lexemes.items[i].span);
        const char *report = syntax_errors(without(lexemes.items[i].span));
        const char *expected = string_format("%zu:%zu: missing `;`", place.line, place.column);
        ck_assert_msg(string_starts_with(report, expected) && !strchr(report, '\n'), "%s, not %s", report, expected);
    }
}

TEST(shuffled_tokens_are_an_error_exactly_when_a_declaration_is_broken)
{
    Random random = {1};
    LexemeVec lexemes = syntax_lexemes(decoded(every_construct));
    for (size_t round = 0; round < 200; round++) {
        Text text = {0};
        for (size_t i = 0; i < lexemes.count; i++) {
            size_t pick = random_below(&random, 1 + 4 * round) == 0 ? random_below(&random, lexemes.count) : i;
            text_printf(&text, "%s%c", lexemes.items[pick].ascii, random_below(&random, 6) == 0 ? '\n' : ' ');
        }
        Diagnostics errors = {0};
        const SyntaxFile *file = syntax_parse(decoded(text_string(&text)), &errors);
        ck_assert_int_eq(errors.count > 0, whole_declarations(file) < file->declarations.count);
    }
}

TEST(errors_are_capped_and_later_declarations_survive)
{
    const char *text = string_format("%sdef g = 1;", repeated("def f = ;\n", 100));
    ck_assert(string_ends_with(syntax_errors(text), "20:9: expected an expression, found `;`\n"
                                                    "  there are more syntax errors after these 20"));
    ck_assert(string_ends_with(syntax_dump(parsed_with_errors(text)), "broken f\ndef g (body 1)\n"));
}

static const struct {
    const char *frame;
    const char *before;
    const char *core;
    const char *after;
} nests[] = {
    {"def f = @;", "(", "1", ")"},
    {"def f = @;", "", "1", " + 1"},
    {"def f = @;", "", "1", " < 1"},
    {"def f = @;", "a ⇒ ", "a", ""},
    {"def f = @;", "¬", "a", ""},
    {"def f = @;", "", "a", ".1"},
    {"def f = @;", "a ⊥[", "a", "] a"},
    {"def f = @;", "∀ x ∈ ", "a", ". a"},
    {"def f = ∀ @. a;", "x ", "x", ""},
    {"type T = @;", "set(", "a", ")"},
    {"type T = @;", "", "a", " × a"},
    {"proof p : { a } { a } @R ⟨ ghost @ ⟩; qed", "if a then ", "t", ""},
    {"proof p : { a } { a } @R @ qed", "while a do ", "skip;", " end"},
};

static const char *nest(int which, size_t depth)
{
    const char *frame = nests[which].frame;
    const char *place = strrchr(frame, '@');
    return string_format("%.*s%s%s%s%s\ndef next = 1;", (int)(place - frame), frame,
                         repeated(nests[which].before, depth), nests[which].core, repeated(nests[which].after, depth),
                         place + 1);
}

LOOP_TEST(nesting_is_limited, LENGTH(nests))
{
    const SyntaxFile *deepest = parsed(nest(_i, LIMIT_NESTING - 2));
    ck_assert(syntax_equal(deepest, parsed(print_file(deepest, (PrintOptions){0}))));
    const size_t depths[] = {LIMIT_NESTING + 1, 50000};
    for (size_t i = 0; i < LENGTH(depths); i++) {
        const char *text = nest(_i, depths[i]);
        ck_assert_str_eq(strchr(syntax_errors(text), ' '), " this is nested too deeply: the limit is 500 levels\n"
                                                           "  each operator of a chain counts as a level");
        ck_assert_uint_eq(whole_declarations(parsed_with_errors(text)), 1);
    }
}

TEST(digits_are_limited)
{
    const char *longest = repeated("9", LIMIT_DIGITS);
    ck_assert_str_eq(tree_of(longest), longest);
    ck_assert_str_eq(syntax_errors(string_format("def f = 1%s;", longest)),
                     "1:9: this number is too long: the limit is 1000 digits");
}
