/* The exact report for each slip. */
#include "syntax_support.h"

typedef struct {
    const char *text;
    const char *report;
} Slip;

static const Slip statement_slips[] = {
    {PROOF("x := 1\ny := 2\nlock\nskip"), "2:7: missing `;` after `1`\n"
                                          "3:7: missing `;` after `2`\n"
                                          "4:5: missing `;` after `lock`\n"
                                          "5:5: missing `;` after `skip`"},
    {PROOF("x := 1;\nuntil x = 1;"), "3:1: this `until` belongs to no `do`"},
    {PROOF("if a then\n  skip;\nend\nelse\n  skip;\nend"),
     "5:1: this `else` belongs to no `if`\n  write `if c then … else … end`, with one `end`"},
    {PROOF("do\n  skip;\nwhile a;"), "4:1: a `do` loop ends with `until`, not `while`\n"
                                     "  `until c;` leaves the loop when `c` is true, so negate the condition"},
    {"proof p : { true } { true } @ R\n  skip;\nQed.",
     "3:1: `Qed.` is not a keyword\n  a proof ends with `qed`, and no dot"},
    {PROOF("{ froall x y. x = y }"), "2:3: `froall` is not a keyword\n  did you mean `forall`?"},
    {PROOF("{ a \\land b \\lor c \\land d }"),
     "2:5: `\\land` is LaTeX, which an outline does not use\n  write `∧` or `&&`\n"
     "2:13: `\\lor` is LaTeX, which an outline does not use\n  write `∨` or `||`"},
    {PROOF("x := 1\ny := 2;"), "2:7: missing `;` after `1`"},
    {PROOF("x := y\nlock;"), "2:7: missing `;` after `y`"},
    {PROOF("x := y\nadd(1);"), "2:7: missing `;` after `y`"},
    {PROOF("lock\n{ true }"), "2:5: missing `;` after `lock`"},
    {PROOF("x := 1 y := 2;"), "2:7: missing `;` after `1`"},
    {PROOF("⟨ !c ghost t ⟩;"), "2:5: missing `;` after `c`"},
    {PROOF("⟨ !c; ghost t ⟩\n{ true }"), "2:16: missing `;` after `⟩`"},
    {PROOF("⟨ !c; ghost t;\n{ true }"), "2:14: missing `⟩` after `t`\n  to close the `⟨` before `!` on line 2"},
    {PROOF("⟨ !c, ghost t ⟩;"), "2:5: expected `;`, found `,`"},
    {PROOF("do\n  skip;\nuntil got\nx <- !c;"), "4:10: missing `;` after `got`"},
    {PROOF("if a then\n  skip;"), "3:8: missing `end` after this line\n  to close the `if` on line 2"},
    {PROOF("while a do\n  if b then\n    skip;\n  { true }\nend"),
     "4:10: missing `end` after this line\n  to close the `if` on line 3"},
    {PROOF("if a then\n  skip;\nelse if b then\n  skip;\nend"),
     "6:4: missing `end` after this line\n  to close the `if` on line 2"},
    {PROOF("do\n  skip;"), "4:1: expected a statement or `until`, found `qed`\n  the `do` on line 2 is still open"},
    {PROOF("par\n  skip;\nend"), "4:1: expected a statement or `||`, found `end`"},
    {PROOF("if a\n  x := 1;\nend"), "2:5: missing `then` after `a`"},
    {PROOF("while a\n  { true }\nend"), "2:8: missing `do` after `a`"},
    {PROOF("if a do\n  skip;\nend"), "2:6: expected `then`, found `do`\n  write `if c then … end`"},
    {PROOF("if a thn\n  skip;\nend"), "2:6: `thn` is not a keyword\n  did you mean `then`?"},
    {PROOF("whlie a do\n  skip;\nend"), "2:1: `whlie` is not a keyword\n  did you mean `while`?"},
    {PROOF("if a then\n  skip;\nfi"), "4:1: `fi` is not a keyword\n  did you mean `end`?"},
    {PROOF("if a then\n  skip;\nend if\nx := 1;"), "4:5: `end` takes no `if` after it"},
    {PROOF("if (a) {\n  skip;\n} else {\n  skip;\n}"),
     "2:8: braces enclose an annotation, not a block\n  write `if c then … else … end`"},
    {PROOF("skip;\nend\nskip;"), "3:1: this `end` closes nothing"},
    {PROOF("x = 1;"), "2:3: expected `:=`, found `=`\n  `:=` assigns, and `=` compares"},
    {PROOF("x = !c;"), "2:3: expected `←`, found `=`\n  `←` or `<-` takes the result of a step, and `=` compares"},
    {PROOF("let k := 1;"), "2:7: expected `=`, found `:=`\n  `=` defines and compares, and `:=` assigns"},
    {PROOF("x ← 1;"),
     "2:3: expected `:=`, found `←`\n  `:=` assigns a value, and `←` takes the result of a step or a call"},
    {PROOF("x ← f(y) + 1;"),
     "2:3: expected `:=`, found `←`\n  `:=` assigns a value, and `←` takes the result of a step or a call"},
    {PROOF("x := ⟨ !c ⟩;"),
     "2:3: expected `←`, found `:=`\n  `←` or `<-` takes the result of a step, and `:=` assigns a value"},
    {PROOF("x := !c;"), "2:6: `!` reads a cell, and cannot stand in an expression\n"
                        "  to read the cell, write `x ← !c`; for negation, write `¬c` or `not c`"},
    {PROOF("do\n  skip;\nuntil !got;"),
     "4:7: `!` reads a cell, and cannot stand in an expression\n"
     "  for negation, write `¬got` or `not got`; to test a cell, first read it into a local with `x ← !got;`"},
    {PROOF("x++;"), "2:2: there is no `++`\n  write `x := x + 1;`"},
    {PROOF("x += 2;"), "2:3: there is no `+=`\n  write `x := x + …;`"},
    {PROOF("x := ;"), "2:6: expected an expression, found `;`"},
    {PROOF("ghost t;"),
     "2:1: ghost code belongs in an atomic step\n"
     "  write `⟨ ghost t ⟩;` or `<< ghost t >>;` for a transition, and `let k = e;` for a ghost local"},
    {PROOF("< !c >;"), "2:1: `<` does not begin an atomic step\n  write `⟨ … ⟩` or `<< … >>`"},
    {PROOF("⟨ !c >;"), "2:6: expected `⟩`, found `>`\n  an atomic step ends with `⟩` or `>>`"},
    {PROOF("⟨ ⟩;"), "2:3: expected an operation or `ghost`, found `⟩`"},
    {PROOF("⟨ !c; t ⟩;"), "2:7: an atomic step has only one operation\n  if this is a transition, write `ghost t`"},
    {PROOF("⟨ !c; !d ⟩;"), "2:7: an atomic step has only one operation\n"
                           "  give this one a step of its own, with an annotation between the two; or make the two one "
                           "step, with `atomic ⟨ … ⟩`"},
    {PROOF("c[1, 2] := 3;"), "2:1: a cell takes one index, as in `c[i] := …`"},
    {PROOF("x, y := 1;"), "2:1: this assigns 1 value to 2 variables\n"
                          "  write `x, y := e, f;` for values, and `x, y ← p(…);` for the results of a call"},
    {PROOF("x ← atomic ⟨ !c ⟩;"), "2:1: a section has no result to put in `x`\n"
                                  "  assign it inside the section, as in `⟨ x := …; … ⟩`"},
    {PROOF("atomic ⟨ x := 1; await c ⟩;"), "2:18: `await` can only come first in a section\n"
                                           "  the whole step waits for its condition"},
    {PROOF("atomic ⟨ while c do end ⟩;"), "2:10: a loop cannot stand inside a section\n"
                                          "  a section is one step, made of assignments, `let`s, operations and `if`s"},
    {PROOF("atomic ⟨ x := 1; { P } y := 2 ⟩;"),
     "2:18: an annotation cannot stand inside a section\n"
     "  a section is one step, made of assignments, `let`s, operations and `if`s"},
    {PROOF("atomic ⟨ ghost t; x := 1 ⟩;"), "2:19: nothing can follow the ghost code of an atomic step\n"
                                           "  put `ghost` last; a step takes one transition at most"},
    {PROOF("atomic ⟨ x := 1; return x ⟩;"), "2:18: `return` cannot stand inside a section\n"
                                            "  put it after the `⟩`"},
    {PROOF("atomic ⟨ if c then x := 1 end ⟩;"), "2:26: missing `;` after `1`"},
    {PROOF("atomic ⟨ if c then x := 1; ⟩;"), "2:27: missing `end` after this line\n"
                                             "  to close the `if` on line 2"},
    {PROOF("atomic { x := 1; }"), "2:8: a section is enclosed in `⟨ ⟩`\n"
                                  "  write `atomic ⟨ … ⟩` or `atomic << … >>`"},
    {PROOF("await c then x := 1; end"), "2:9: `await` has no body\n"
                                        "  write `⟨ await c; … ⟩`, which waits and then runs the rest, in one step"},
    {PROOF("f keeping { P };"), "2:3: only a call of a part, as in `m.f`, has `keeping`\n"
                                "  any other call keeps its frame: write `framing { R }`"},
    {PROOF("m.f keeping { P } ghost t;"), "2:19: `ghost` comes before `keeping`\n"
                                          "  write `m.f ghost t keeping { I };`"},
    {PROOF("while c do decreases n; end"), "2:12: `decreases` is no statement\n"
                                           "  write `while c decreases e do`"},
    {PROOF("return x\ny := 1;"), "2:9: missing `;` after `x`"},
    {PROOF("use l(1)\nskip;"), "2:9: missing `;` after `)`"},
    {PROOF("var x := 1;"), "2:1: there is no `var` statement\n  the first `x := e;` declares `x`; a shared `var x : "
                           "T;` stands outside the proof"},
    {PROOF("assert x = 1;"), "2:1: there is no `assert` statement\n  write the annotation `{ P }`"},
    {PROOF("if a then\n  skip;\nelif b then\n  skip;\nend"),
     "4:1: there is no `elif` statement\n  write `else if … end`, so that each `if` has its own `end`"},
    {PROOF("while a\n  invariant { true }\ndo\n  skip;\nend"),
     "3:3: a loop has no `invariant` clause\n  its invariant is the annotation `{ P }` directly before it"},
    {PROOF("type := 1;\nx := type;"), "2:1: `type` is a reserved word, and cannot be a name here"},
    {PROOF("total := 0;"), "2:1: `total` is a reserved word, and cannot be a name here"},
    {PROOF("{ x = 1\nlock;\n{ true }"), "2:8: missing `}` after `1`\n  to close the `{` before `x` on line 2"},
    {PROOF("x = 1 }\nskip;"), "2:1: missing `{` before `x`"},
    {PROOF("def f = 1;\nskip;"), "2:1: `def` cannot stand inside a proof\n  move it out, to the top level of the file"},
    {PROOF("f(1 2);"), "2:4: missing `,` after `1`"},
    {PROOF("lock framing x = 1;"), "2:14: expected `{`, found `x`"},
};

LOOP_TEST(slip_in_statement, LENGTH(statement_slips))
{
    ck_assert_str_eq(syntax_errors(statement_slips[_i].text), statement_slips[_i].report);
}

static const Slip formula_slips[] = {
    {LEMMA("!p"), "1:13: `!` reads a cell, and cannot stand in an expression\n  for negation, write `¬p` or `not p`"},
    {LEMMA("psi^ = 1"), "1:16: `^` has no meaning in an outline\n  write `ψ̂` or `psi.total`"},
    {LEMMA("x^2 = 1"),
     "1:14: `^` has no meaning in an outline\n  there are no powers: write the product out, as in `x * x`"},
    {LEMMA("p ^ q"), "1:15: `^` has no meaning in an outline\n"
                     "  a conjunction is `∧` or `&&`, and a hat is written `ψ̂` or `psi.total`"},
    {LEMMA("p \\land q \\land r"), "1:15: `\\land` is LaTeX, which an outline does not use\n  write `∧` or `&&`"},
    {LEMMA("\\sigma = 1"), "1:13: `\\sigma` is LaTeX, which an outline does not use\n  write `σ` or `sigma`"},
    {LEMMA("\\hat{\\psi} = 1"), "1:13: `\\hat` is LaTeX, which an outline does not use\n"
                                "  write the hat on the name, as in `ψ̂`, or write `psi.total`"},
    {LEMMA("\\mathsf{own}"), "1:13: `\\mathsf` is LaTeX, which an outline does not use\n"
                             "  write the symbol itself, or its ASCII spelling"},
    {LEMMA("σ_{s} = 1"), "1:13: `_{…}` is LaTeX, which an outline does not use\n"
                         "  write `σₛ` or `sigma.self`, `σₒ` or `sigma.other`, and `s1` for a numbered name"},
    {LEMMA("x<-1"), "1:14: `<-` is the arrow `←`, which takes the result of a step\n"
                    "  to compare with a negative number, put a space between: `x < -1`"},
    {LEMMA("x = 1.5"), "1:17: a number has no decimal point\n  write `3/2`"},
    {LEMMA("2x = 1"), "1:13: a name cannot begin with a digit\n  for a product, write `2 * x`"},
    {LEMMA("p & q"), "1:15: `&` has no meaning in an outline\n  write `∧` or `&&`"},
    {LEMMA("p | q ∨ r"), "1:15: expected `∨`, found `|`\n  a disjunction is written `∨`, `||` or `or`"},
    {LEMMA("p -> q"), "1:15: `->` has no meaning in an outline\n"
                      "  write `⇒` or `=>` for an implication, and `↦` or `|->` for a map"},
    {LEMMA("x % 2 = 0"),
     "1:15: `%` has no meaning in an outline\n  a remainder is `a mod b`, and a comment begins with `//`"},
    {LEMMA("x =< y"), "1:15: `=<` has no meaning in an outline\n  write `≤` or `<=`"},
    {LEMMA("x <> y"), "1:15: `<>` has no meaning in an outline\n  write `≠` or `!=`"},
    {LEMMA("x === y"), "1:15: `===` has no meaning in an outline\n  write `=`"},
    {LEMMA("S ⊕ T = S"), "1:15: `⊕` has no meaning in an outline\n  write `•` or `<+>`"},
    {LEMMA("S \\ T = S"), "1:15: `\\` has no meaning in an outline\n"
                          "  the difference of two sets is `S ∖ T` (U+2216) or `without(S, T)`"},
    {LEMMA("(Σ k ∈ S. k) = 0"), "1:14: this is the Greek letter, which is a name\n"
                                "  a sum begins with `∑` (U+2211) or `sum`"},
    {LEMMA("|S| = 0"), "1:13: an expression cannot begin with `|`\n"
                       "  write `count(S)` for a size, `len(q)` for a length, and `abs(x)` for a magnitude"},
    {LEMMA("q[0..2] = r"), "1:16: there are no slices\n"
                           "  write `take(q, n)` for the first `n` entries, and `drop(q, n)` for the rest"},
    {LEMMA("∀ k ∈ 0..n. P"), "1:21: there is no `..`\n"
                             "  the integers from `a` up to, but without, `b` are `range(a, b)`"},
    {LEMMA("x :: q = r"), "1:15: there is no `::`\n"
                          "  to put an entry before a sequence, write `[x] ++ q`"},
    {LEMMA("n! = 6"), "1:14: there is no factorial sign\n"
                      "  define the function with `recursive def`"},
    {LEMMA("(q : seq<int>) = r"), "1:21: a type's argument goes in parentheses\n"
                                  "  write `seq(T)` for an array or a list, and `set(K)` for a set"},
    {LEMMA("x ☃ y"), "1:15: `☃` has no meaning in an outline"},
    {LEMMA("∀ t.self(t) = 1"), "1:16: `.self` is read as one symbol, so its dot does not end the variables\n"
                               "  put a space after the dot: `. self`"},
    {LEMMA("∀ t, t > 0"),
     "1:16: expected `.`, found `,`\n  a dot ends the variables of a quantifier, as in `∀ x : nat. P`"},
    {LEMMA("∀ t : t > 0"),
     "1:17: expected `.`, found `:`\n  a dot ends the variables of a quantifier, as in `∀ x : nat. P`"},
    {LEMMA("∀ t : nat t > 0"), "1:22: missing `.` after `nat`"},
    {LEMMA("∀ t :: t > 0"), "1:17: `::` has no meaning in an outline\n"
                            "  write `:` before a type, and `.` after a quantifier's variables"},
    {LEMMA("(σ).slef = 1"), "1:16: a dot here must begin `.self`, `.other`, `.total`, or a position such as `.1`"},
    {LEMMA("if a then b"), "1:25: expected an operator or `else`, found `}`\n"
                           "  an `if` in an expression needs its `else`; without one, write `P ⇒ Q`"},
    {LEMMA("(x = 1"), "1:19: missing `)` after `1`\n  to close the `(` before `x` on line 1"},
    {LEMMA("x = 1)"), "1:18: this `)` closes nothing"},
    {LEMMA("(x = 1]"), "1:19: expected `)`, found `]`"},
    {LEMMA("x = 1, y = 2"), "1:18: expected `∧`, found `,`\n  a conjunction is written `∧`, `&&` or `and`"},
    {LEMMA("x = 1 ∧"), "1:21: expected an expression, found `}`"},
    {LEMMA("x = 1;"), "1:18: this `;` is one too many"},
    {LEMMA("?"), "1:13: a hole cannot stand here\n"
                 "  `?` stands for a whole annotation in a proof's body, `{ ? }`, or for ghost code, `ghost ?`"},
    {LEMMA("a ? b : c"), "1:15: there is no operator `?`\n  write `if c then a else b`"},
    {LEMMA("{ t | t > 0 } = S"), "1:15: expected a variable and its set before `|`\n"
                                 "  the members of `S` that satisfy `P` are `{ t ∈ S | P }`"},
    {LEMMA("p ∧ q ∗ r ∧ s"),
     "1:19: mixing `∧` and `∗` needs parentheses\n  write `(P ∧ Q) ∗ R` or `P ∧ (Q ∗ R)`: they differ"},
    {LEMMA("σₛ' = 1"), "1:15: `'` has no meaning in an outline\n"
                       "  a prime comes straight after a name, as in `α'ₛ`, and a path goes in double quotes"},
    {LEMMA("x \001 y"), "1:15: the character U+0001 has no meaning in an outline"},
    {LEMMA(""), "1:14: expected an expression, found `}`"},
};

LOOP_TEST(slip_in_formula, LENGTH(formula_slips))
{
    ck_assert_str_eq(syntax_errors(formula_slips[_i].text), formula_slips[_i].report);
}

static const Slip declaration_slips[] = {
    {"def f = g(1 +\n  2;\n", "1:10: this `(` is never closed"},
    {"def f = 1\n  2;\n", "2:3: expected an operator or `;`, found `2`"},
    {"proof p : { true } { true } @ R\n  skip;\n\nlemma l : { true };\n",
     "2:8: missing `qed` after this line\n  to close `proof p` on line 1"},
    {"proof p : { true } { true } @ R\n  skip;\nend\n", "3:1: expected `qed`, found `end`\n  a proof ends with `qed`"},
    {"proof p : { true } { true } @ R\n  if a then\n    skip;\n",
     "3:10: expected a statement, `end` or `else` after `;`\n  the `if` on line 2 is still open"},
    {"proof p : { true } @ R\nqed\n",
     "1:20: expected `{`, found `@`\n"
     "  the full form is `proof name(x : T) returns (r : T) : [k : T]. { pre } { post } @ Resource … qed`"},
    {"proof p { true } { true } @ R\nqed\n", "1:8: missing `:` after `p`"},
    {"proof p : [k : U] { true } { true } @ R\nqed\n", "1:18: missing `.` after `]`"},
    {"proof : { true } { true } @ R\nqed\n",
     "1:7: expected a name, found `:`\n"
     "  the full form is `proof name(x : T) returns (r : T) : [k : T]. { pre } { post } @ Resource … qed`"},
    {"prof p : { true } { true } @ R\nqed\n", "1:1: `prof` is not a keyword\n  did you mean `proof`?"},
    {"def f = 1\ndef g = 2;\n", "1:10: missing `;` after `1`"},
    {"def f := 1;\n", "1:7: expected `=`, found `:=`\n  `=` defines and compares, and `:=` assigns"},
    {"def f(x, y : int) = 1;\n", "1:8: expected `:` and a type, found `,`\n"
                                 "  names that share a type have no comma between them: `x y : T`"},
    {"def f(x) = 1;\n",
     "1:8: expected a name or `:`, found `)`\n  the full form is `def name(x : T) : T @ Resource = e;`"},
    {"def f(x : ) = 1;\n",
     "1:11: expected a type, found `)`\n  the full form is `def name(x : T) : T @ Resource = e;`"},
    {"def join = 1;\n", "1:5: `join` is a reserved word, and cannot be a name here"},
    {"pcm U = pos -> Label;\n", "1:13: `->` has no meaning in an outline\n  for a type of maps, write `⇀` or `~>`"},
    {"pcm U = A * B;\n", "1:11: expected `×`, found `*`\n  a type of tuples is written `A × B` or `A >< B`"},
    {"pcm U = nat with join(x, y) = x;\n", "1:18: expected `unit`, found `join`\n"
                                           "  the full form is `pcm Name = T with unit = e, join(x, y) = e;`"},
    {"import ticket;\n",
     "1:8: expected a path in double quotes, found `ticket`\n  the full form is `import \"file.outline\";`"},
    {"import \"a.outline;\n", "1:8: missing `\"` at the end of this path"},
    {"import 'a';\n", "1:8: `'` has no meaning in an outline\n"
                      "  a prime comes straight after a name, as in `α'ₛ`, and a path goes in double quotes"},
    {"enum E { a b }\n", "1:11: missing `,` after `a`"},
    {"enum E = a | b;\n", "1:8: expected `{`, found `=`\n  the full form is `enum Name { a, b }`"},
    {"/* open\ndef f = 1;\n", "1:1: this comment is never closed\n  end it with `*/`"},
    {"# comment\ndef f = 1;\n",
     "1:1: `#` has no meaning in an outline\n  a comment begins with `//`, and separation is `⊥` or `_|_`"},
    {"x := 1;\n", "1:1: expected a declaration, found `x`\n"
                  "  one begins with a word such as `import`, `def`, `resource`, `lemma` or `proof`"},
    {"def f = 1;\nend\n", "2:1: this `end` closes nothing"},
    {"lemma l : x = 1;\n", "1:11: expected `[` or `{`, found `x`\n  the full form is `lemma name : [x : T]. { P };`"},
    {"morphism f(x : U) = x;\n",
     "1:19: expected `:`, found `=`\n  the full form is `morphism name(x : A) : B with r = e;`"},
    {"resource R over U\n  transition t\n    self := ∅;\n\n  transition u\n  end\nend\n",
     "3:15: missing `end` after this line\n  to close `transition t` on line 2"},
    {"resource R over U\n  transition t\n    self := ∅;\nend\n",
     "3:15: missing `end` after this line\n  to close `transition t` on line 2"},
    {"resource R over U\n  transition t\n  end\n  end\n  transition u\n  end\nend\n",
     "5:3: `transition` belongs inside a resource\n  the `end` on line 4 closes `resource R`"},
    {"resource R over U\n  def f = 1;\n  space f;\nend\n",
     "2:3: `def` cannot stand inside a resource\n  move it out, to the top level of the file"},
    {"resource R over U\n  transition t\n    require true;\n  end\nend\n",
     "3:5: `require` is not a keyword\n  did you mean `requires`?"},
    {"resource R over U\n  transition t\n    self = ∅;\n  end\nend\n",
     "3:10: expected `:=`, found `=`\n  `:=` assigns, and `=` compares"},
    {"resource R over U\n  c : nat;\nend\n",
     "2:3: expected `cell`, `ghost`, `space`, `initially`, `transition`, `end` or `part`, found `c`"},
    {"interface I over O\n  proof lock : { true } { true } takes t\n  proof unlock : { true } { true };\nend\n",
     "2:41: missing `;` after `t`"},
    {"interface I over O\n  proof lock : { true } { true };\n\ndef f = 1;\n", "2:34: missing `end` after this line\n"
                                                                              "  to close `interface I` on line 1"},
    {"interface I over O\n  proof lock : { true } { true } @ I;\nend\n",
     "2:34: expected `;` or `takes`, found `@`\n"
     "  a spec of an interface has no `@` and no code"},
    {"interfce I over O\nend\n", "1:1: `interfce` is not a keyword\n"
                                 "  did you mean `interface`?"},
    {"implementation J of I = R\n  lock = p;\nend\n",
     "1:26: expected `via` after `R`\n"
     "  the full form is `implementation Name of Interface = Resource via φ  spec = proof; … end`"},
    {"implementation J of I = R via φ\n  lock := p;\nend\n", "2:8: expected `=`, found `:=`\n"
                                                             "  `=` defines and compares, and `:=` assigns"},
    {"resource R over U\n  prat m : I;\nend\n",
     "2:3: expected `cell`, `ghost`, `space`, `initially`, `transition`, `end` or `part`, found `prat`"},
    {"resource R\n  cell c : nat guarded P;\nend\n",
     "2:24: expected `at` or `by`, found `P`\n"
     "  write `guarded by P`, or for the entries of a map `guarded at k by P`"},
    {"resource R\n  transition t with u end\nend\n", "2:21: `with` names a transition of a part\n"
                                                     "  write the part's name before it, as in `with m.u`"},
    {"resource R\nend\n  part m : I;\n", "3:3: `part` belongs inside a resource\n"
                                         "  the `end` on line 2 closes `resource R`"},
    {"var x, y : int;\n", "1:6: expected `:` and a type, found `,`\n"
                          "  names that share a type have no comma between them: `x y : T`"},
    {"var x : int = 0;\n", "1:13: expected `;`, found `=`\n"
                           "  a `var` has no initial value: give it one in a precondition, or in the code"},
    {"recursive f(n : nat) : nat = 0;\n", "1:1: expected `def` after `recursive`"},
    {"recursive def f(n : nat) : nat decreases n = 0;\n",
     "1:42: expected `(`, found `n`\n"
     "  the full form is `recursive def name(x : T) : T decreases (e) = e;`"},
    {"def f(n : nat) : nat decreases (n) = 0;\n", "1:22: only a `recursive def` has a measure\n"
                                                  "  put `recursive` before `def`"},
    {"lemma l : [n : nat]. { true } by induction n;\n", "1:44: expected `on`, found `n`\n"
                                                        "  write `by induction on x`"},
    {"lemma l : [n : nat]. { true }; by induction on n;\n", "1:32: `by` belongs at the end of a lemma\n"
                                                            "  put it before the `;`"},
    {"closed proof p : { true } { true } @ R\n  skip;\n", "2:8: missing `qed` after this line\n"
                                                          "  to close `proof p` on line 1"},
    {"proof p : { true } { true } R\n  skip;\nqed\n", "1:29: missing `@` before `R`"},
    {"def f = { k ↦ 1 | j ∈ S };\n", "1:19: expected `k ∈` and a set after `|`\n"
                                     "  the map that has the value `e` at each key `k` of `S` is `{ k ↦ e | k ∈ S }`"},
    {"def f = ∑ k. k;\n", "1:12: expected `∈`, found `.`\n"
                          "  a sum ranges over a set, as in `∑ k ∈ range(0, n). e`"},
    {"def f = ∑ k ∈ S k;\n", "1:16: missing `.` after `S`"},
    {"def f = ∀ t ∈ m.keys. P;\n", "1:16: this dot ends the head of the binder\n"
                                   "  put the set in parentheses: `(m.keys)`"},
    {"resource R over U\n  cell c : nat\n  space true;\nend\n", "2:15: missing `;` after `nat`"},
    {"proof p : { true } { true } @ R\n  x = 1;\n  { !p }\n  y := ;\n  z := 1\n  skip;\nqed\n",
     "2:5: expected `:=`, found `=`\n"
     "  `:=` assigns, and `=` compares\n"
     "3:5: `!` reads a cell, and cannot stand in an expression\n"
     "  for negation, write `¬p` or `not p`\n"
     "4:8: expected an expression, found `;`\n"
     "5:9: missing `;` after `1`"},
};

LOOP_TEST(slip_in_declaration, LENGTH(declaration_slips))
{
    ck_assert_str_eq(syntax_errors(declaration_slips[_i].text), declaration_slips[_i].report);
}
