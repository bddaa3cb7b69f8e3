/* The standard layout, by example and by its laws. */
#include "../trust/random.h"
#include "print/writer.h"
#include "syntax_support.h"

#include <string.h>

static const char *formatted(const char *text, Spelling spelling)
{
    return print_file(parsed(text), (PrintOptions){.spelling = spelling});
}

static const char *print_expr(const Expr *expr, Spelling spelling)
{
    Writer *writer = writer_new(NULL, (PrintOptions){.spelling = spelling});
    write_expr(writer, expr);
    return writer_finish(writer, SIZE_MAX);
}

static const Expr *expression(const char *text)
{
    return parsed(string_format("def f = %s;", text))->declarations.items[0]->body;
}

static void assert_same_text(const char *left, const char *right)
{
    size_t same = 0;
    while (left[same] && left[same] == right[same])
        same++;
    size_t start = same > 200 ? same - 200 : 0;
    ck_assert_msg(left[same] == right[same], "%.400s\n-- differs from --\n%.400s", left + start, right + start);
}

TEST(the_standard_layout_is_left_alone)
{
    assert_same_text(formatted(every_construct, SPELLING_UNICODE), every_construct);
    assert_same_text(formatted(formatted(every_construct, SPELLING_ASCII), SPELLING_UNICODE), every_construct);
}

#define LONG "a_name_that_is_thirty_wide_xxx"

static const char *const layouts[][2] = {
    {"\n\ndef  f( x:int )=x+1 ;def g=2;\n\n\n\nenum E{a,b,};",
     "def f(x : int) = x + 1;\ndef g = 2;\n\nenum E { a, b }\n"},
    {"def f = " LONG " ∧ " LONG " ∧ " LONG " ∧ " LONG ";",
     "def f =\n  " LONG " ∧ " LONG " ∧ " LONG " ∧\n  " LONG ";\n"},
    {PROOF("{ ∃ t. " LONG " ∧ " LONG " ∧ f(" LONG ", " LONG ", " LONG ") }"),
     PROOF("  { ∃ t. " LONG " ∧ " LONG " ∧\n         f(" LONG ", " LONG ",\n           " LONG ") }")},
    {"proof p : { " LONG " } { " LONG " ∧ " LONG " } @ R qed",
     "proof p :\n  { " LONG " }\n  { " LONG " ∧ " LONG " }\n  @ R\nqed\n"},
    {"def f = if " LONG " then " LONG " else if " LONG " then 1 else 2;",
     "def f =\n  if " LONG " then " LONG "\n  else if " LONG " then 1\n  else 2;\n"},
    {PROOF("// first\nskip; // second  \n\n/* third */ skip;\n// last"),
     PROOF("  // first\n  skip;  // second\n\n  /* third */\n  skip;\n  // last")},
    {"def f = a/* x */+ // y\nb;\n// end", "def f =\n  a /* x */ +  // y\n    b;\n// end\n"},
    {"proof p : { a }\n{ b } //~ step\n@ R qed", "proof p :\n  { a }\n  { b }  //~ step\n  @ R\nqed\n"},
    {PROOF("skip;\n{ a } f; { b } //~ call, step"), PROOF("  skip;\n  { a } f; { b }  //~ call, step")},
    {PROOF("{ a ∧ //~ stability\nb }"), PROOF("  { a ∧  //~ stability\n    b }")},
    {"// only a comment", "// only a comment\n"},
};

LOOP_TEST(layout_by_example, LENGTH(layouts))
{
    ck_assert_str_eq(formatted(layouts[_i][0], SPELLING_UNICODE), layouts[_i][1]);
}

TEST(ascii_spelling)
{
    ck_assert_str_eq(
        print_expr(expression("∀ t ∈ S. λs. ¬α̂' ⊥[φ ∘ χ] ∅ • 𝟙 ∨ Σ₁ ≠ ⊤"), SPELLING_ASCII),
        "forall t in S. fun s. ~alpha'.total _|_[compose(phi, chi)] empty <+> unit || Sigma1 != undefined");
    ck_assert_str_eq(print_expr(expression("Alpha + lambda + pi2 + pie + size.self"), SPELLING_UNICODE),
                     "Alpha + lambda + π2 + pie + size.self");
}

TEST(a_hidden_construction_keeps_its_spelling)
{
    const char *own = "def meet(a b : int) = a;\nseprel r = p ∩ q;\nseprel q = meet(p, r);\n";
    ck_assert_str_eq(formatted(own, SPELLING_ASCII), own);
    ck_assert_str_eq(formatted(own, SPELLING_UNICODE), own);
    ck_assert_str_eq(formatted("def f = compose(1, 2);", SPELLING_UNICODE), "def f = compose(1, 2);\n");
    PrintOptions options = {.spelling = SPELLING_ASCII};
    VEC_PUSH(&options.imported_names, "meet");
    ck_assert_str_eq(print_file(parsed("seprel r = p ∩ q;"), options), "seprel r = p ∩ q;\n");
}

TEST(the_operators_on_sets_are_calls_in_ascii)
{
    const char *unicode = "def f = ¬A ∪ B ∩ (C ∖ D) ⊆ E ∧ (∑ k ∈ A. k + 1) = 0;\n";
    const char *ascii = "def f = ~subset(union(A, meet(B, (without(C, D)))), E) && (sum k in A. k + 1) = 0;\n";
    ck_assert_str_eq(formatted(unicode, SPELLING_ASCII), ascii);
    ck_assert_str_eq(formatted(ascii, SPELLING_UNICODE), unicode);
    ck_assert_str_eq(formatted("def f = meet(union(A, B), C);", SPELLING_UNICODE), "def f = union(A, B) ∩ C;\n");
}

TEST(comments_can_be_left_out)
{
    const SyntaxFile *file = parsed("def f = 1; //~ error\n\n// g\ndef g = /* 3 */ 2;\ndef h = 3;\n// end");
    ck_assert_str_eq(print_file(file, (PrintOptions){.without_comments = true}),
                     "def f = 1;\n\ndef g = 2;\ndef h = 3;\n");
}

TEST(a_broken_declaration_is_copied)
{
    ck_assert_str_eq(print_file(parsed_with_errors("def f=( // a\n  1; // b\ndef g=1;"), (PrintOptions){0}),
                     "def f=( // a\n  1;  // b\ndef g = 1;\n");
}

TEST(a_changed_copy_prints_with_the_comments)
{
    SyntaxFile file = *parsed(PROOF("// a\n{ P } // b\nskip; // c\n\n{ Q } // d"));
    Decl proof = *file.declarations.items[0];
    Stmt hole = *proof.statements.items[0];
    hole.expr = &(Expr){.kind = EXPR_HOLE};
    const Stmt *statements[] = {&hole, &(Stmt){.kind = STMT_SKIP}, proof.statements.items[1],
                                proof.statements.items[2]};
    proof.statements = (Block){.items = statements, .count = LENGTH(statements)};
    file.declarations.items[0] = &proof;
    ck_assert_str_eq(print_file(&file, (PrintOptions){0}),
                     PROOF("  // a\n  { ? }  // b\n  skip;\n  skip;  // c\n\n  { Q }  // d"));
    ck_assert_str_eq(print_decl(&proof, SPELLING_ASCII),
                     "proof p : { true } { true } @ R\n  { ? }\n  skip;\n  skip;\n  { Q }\nqed");
}

TEST(equality_sees_each_changed_token)
{
    const SyntaxFile *file = parsed(every_construct);
    LexemeVec lexemes = syntax_lexemes(file->source);
    for (size_t i = 0; i < lexemes.count; i++) {
        Lexeme lexeme = lexemes.items[i];
        if (lexeme.class == LEXEME_PUNCTUATION || lexeme.span.start == lexeme.span.end)
            continue;
        const char *text =
            string_format("%.*s %s %s", (int)lexeme.span.start, every_construct,
                          lexeme.class == LEXEME_OPERATOR && !string_equal(lexeme.ascii, "+") ? "+" : "zz",
                          every_construct + lexeme.span.end);
        ck_assert_msg(!syntax_equal(file, parsed_with_errors(text)), "%s at %zu", lexeme.ascii, lexeme.span.start);
    }
}

/* The comments in order, and with each mark the names and numbers on its line. */
static const char *remarks(const char *text)
{
    LexemeVec lexemes = syntax_lexemes(decoded(text));
    Text result = {0};
    for (size_t i = 0; i < lexemes.count; i++) {
        if (lexemes.items[i].class != LEXEME_COMMENT)
            continue;
        text_printf(&result, "\n%s", span_excerpt(lexemes.items[i].span));
        size_t line = span_start(lexemes.items[i].span).line;
        bool is_mark = strstr(lexemes.items[i].ascii, "//~") != NULL;
        for (size_t j = i; is_mark && j > 0 && span_start(lexemes.items[j - 1].span).line == line; j--) {
            Lexeme lexeme = lexemes.items[j - 1];
            if (lexeme.class == LEXEME_NUMBER || lexeme.class == LEXEME_KEYWORD || string_equal(lexeme.ascii, "{") ||
                (lexeme.class == LEXEME_NAME && !strstr("compose tensor meet union without subset sum", lexeme.ascii)))
                text_printf(&result, " %s", lexeme.ascii);
        }
    }
    return text_string(&result);
}

static void assert_laws(const char *text, Spelling spelling)
{
    const char *once = formatted(text, spelling);
    ck_assert(syntax_equal(parsed(text), parsed(once)));
    assert_same_text(formatted(once, spelling), once);
    assert_same_text(remarks(once), remarks(text));
}

LOOP_TEST(printing_keeps_tree_and_comments_and_is_idempotent, 2)
{
    StringVec samples = sample_outlines();
    for (size_t i = 0; i < samples.count; i++)
        assert_laws(samples.items[i], (Spelling)_i);
}

/* Whether the place before the lexeme is beside the dot of a name such as `m.x`. */
static bool is_in_dotted_name(LexemeVec lexemes, size_t index)
{
    size_t dot = index - (index > 0 && string_equal(lexemes.items[index - 1].ascii, "."));
    return string_equal(lexemes.items[dot].ascii, ".") &&
           lexemes.items[dot + 1].span.start == lexemes.items[dot].span.end;
}

static const char *scattered(const char *text, Random *random, size_t rarity)
{
    static const char *const fillers[] = {"\n",        "\n\n",       " // a\n",       "\n// b\n",       " //~ step\n",
                                          " /* c */ ", "\n/* d */ ", " /* e\n f */ ", "\n\n/* g */\n\n"};
    LexemeVec lexemes = syntax_lexemes(decoded(text));
    Text result = {0};
    for (size_t i = 0; i < lexemes.count; i++) {
        bool is_filled = random_below(random, rarity) == 0 && !string_equal(lexemes.items[i].ascii, ".total");
        if (!is_in_dotted_name(lexemes, i))
            text_append(&result, is_filled ? fillers[random_below(random, LENGTH(fillers))] : " ");
        text_append(&result, span_text(lexemes.items[i].span));
    }
    return text_string(&result);
}

LOOP_TEST(the_laws_hold_with_comments_anywhere, 2)
{
    Random random = {1};
    for (size_t round = 0; round < 100; round++)
        assert_laws(scattered(every_construct, &random, 2 + round / 2), (Spelling)_i);
}

static const Expr *random_expr(Random *random, size_t depth)
{
    static const char *const forms[] = {"a ⇔ a",
                                        "a ⇒ a",
                                        "a ∨ a",
                                        "a ∧ a",
                                        "a ∗ a",
                                        "¬a",
                                        "a < a = a",
                                        "a • a",
                                        "a ↦ a",
                                        "a - a",
                                        "a * a",
                                        "-a",
                                        "a.1",
                                        "aₛ",
                                        "a(a, a)",
                                        "a[a ↦ a]",
                                        "∀ x. a",
                                        "if a then a else a",
                                        "{ x ∈ a | a }",
                                        "(a : T)",
                                        "a div a",
                                        "a ++ a",
                                        "[a, a]",
                                        "∑ x ∈ a. a",
                                        "{ x ↦ a | x ∈ a }",
                                        "a ∪ a",
                                        "a ∩ a",
                                        "a ⊆ a"};
    if (depth == 0)
        return expression("b");
    Expr *expr = memory_copy(expression(forms[random_below(random, LENGTH(forms))]), sizeof(Expr));
    /* `sum` is a name if a formula stands in the place of its set. */
    for (size_t i = expr->kind == EXPR_SUM; i < expr->operands.count; i++)
        expr->operands.items[i] = random_expr(random, random_below(random, depth));
    return expr;
}

static const Expr *without_parentheses(const Expr *expr)
{
    if (expr->kind == EXPR_PAREN)
        return without_parentheses(expr->operands.items[0]);
    for (size_t i = 0; i < expr->operands.count; i++)
        expr->operands.items[i] = without_parentheses(expr->operands.items[i]);
    return expr;
}

LOOP_TEST(a_built_tree_gets_the_parentheses_that_it_needs, 2)
{
    Random random = {1};
    for (size_t round = 0; round < 1500; round++) {
        const Expr *built = random_expr(&random, 6);
        const char *text = print_expr(built, (Spelling)_i);
        const Expr *read = expression(text);
        ck_assert_str_eq(print_expr(read, (Spelling)_i), text);
        ck_assert_msg(syntax_expr_equal(without_parentheses(read), built), "%s", text);
    }
}

TEST(lexemes_have_classes_spans_and_both_spellings)
{
    LexemeVec lexemes = syntax_lexemes(decoded("let ŝ/*c*/forall psi.total 1;\"p\" $"));
    Text text = {0};
    for (size_t i = 0; i < lexemes.count; i++) {
        Lexeme lexeme = lexemes.items[i];
        text_printf(&text, "%c[%s %s %s] ", "KOPNDSCI"[lexeme.class], span_text(lexeme.span), lexeme.unicode,
                    lexeme.ascii);
    }
    ck_assert_str_eq(text_string(&text), "K[let let let] N[ŝ s s] O[ \u0302 .total] C[/*c*/ /*c*/ /*c*/] "
                                         "O[forall ∀ forall] N[psi ψ psi] O[.total \u0302 .total] D[1 1 1] P[; ; ;] "
                                         "S[\"p\" \"p\" \"p\"] I[$ $ $] ");
}

static const char *const respellings[][2] = {
    {"`σₛ = ψ̂ ↦ serve` isn't stable", "`sigma.self = psi.total |-> serve` isn't stable"},
    {"∀x∈S. λs. x ≠ ∅ ∧ x ∉ α̂'…", "forall x in S. fun s. x != empty && x notin alpha'.total..."},
    {"write `∧` or `&&`, not `a` or `b`", "write `&&`, not `a` or `b`"},
    {"côté // ordered_α\n\t_|_", "côté // ordered_α\n\t_|_"},
    {"", ""},
};

LOOP_TEST(messages_are_respelled, LENGTH(respellings))
{
    ck_assert_str_eq(respell_in_ascii(respellings[_i][0]), respellings[_i][1]);
}
