#include "syntax_support.h"

#include <ftw.h>
#include <string.h>

const char every_construct[] =
    "import \"a folder/é.outline\";\n"
    "\n"
    "enum Label { drawn, serve }\n"
    "type T = set(nat) × (nat ⇀ int × bool) × rat;\n"
    "pcm A = nat with unit = 0, join(x, y) = x + y;\n"
    "pcm M = A / r ∩ ker(φ);\n"
    "abstract pcm B;\n"
    "const n : pos;\n"
    "def f(x y : int, z : T) : int @ R = -x * (y mod 2) - 1/2 + z.1.2 / n;\n"
    "def g = m[k + 1 ↦ a ∨ b](k) ∈ { t ∈ {1, 2} • {} | t ∉ dom((∅ : U)) } ⇔ 1 ≥ 0 > -1 ≠ ⊤;\n"
    "invertible seprel r(x y : A) = x ⊥[φ ∘ χ] y ⇒ x ⊥ y ⇒ ¬false;\n"
    "abstract invertible seprel q(x y : B);\n"
    "invertible morphism φ(x : A) : A with r ∩ q = if x < 1 then unit else x;\n"
    "morphism χ = (φ ⊗ φ) ∘ φ × φ / r;\n"
    "abstract morphism ω(x : B) : B with q;\n"
    "\n"
    "resource R over A\n"
    "  cell c : nat ⇀ int;\n"
    "  cell d : int = φ̂ + size.total + α̂' + ŝ;\n"
    "  ghost e : nat;\n"
    "  space ∀ i j, k : nat, t ∈ S. ∃ u. i ≤ j;\n"
    "  initially total = other;\n"
    "  transition t(v : int)\n"
    "    let w = v;\n"
    "    requires w = φₒ;\n"
    "    self := self;\n"
    "    c := c;\n"
    "  end\n"
    "end\n"
    "resource R' = R over M;\n"
    "\n"
    "invariant i @ R : { (λs. φₛ s = 0) ∗ (P ∧ Q)(s) };\n"
    "stable j @ R : [x : int]. { ∃ s1 s2. s = s1 ⋆ s2 };\n"
    "lemma l : { true };\n"
    "\n"
    "proof p(a : int) returns (b : int) : [k : A]. { true } { true } @ R\n"
    "  { ? }\n"
    "  let h = self;\n"
    "  x := 1;\n"
    "  c[x] := 2;\n"
    "  y ← !c[x];\n"
    "  z ← ⟨ cas(d, 1, 2); ghost if z then if y = 1 then t(1) else skip else ? ⟩;\n"
    "  ⟨ !d ⟩;\n"
    "  ⟨ ghost t ⟩;\n"
    "  b ← p[k](a) framing { true };\n"
    "  if z then\n"
    "    skip;\n"
    "  else\n"
    "    while z do\n"
    "    end\n"
    "  end\n"
    "  do\n"
    "    par\n"
    "      { true } p(1); { true }\n"
    "    ||\n"
    "      { true }\n"
    "      if z then\n"
    "        p;\n"
    "      end\n"
    "    ||\n"
    "    end\n"
    "  until z;\n"
    "qed\n"
    "\n"
    "import \"b.outline\" as N;\n"
    "var u v : seq(int);\n"
    "pcm P = pointwise(int, N.A);\n"
    "recursive def h(q : seq(int)) : int decreases (len(q)) = ∑ k ∈ S ∪ T ∖ U. q(k) div 2;\n"
    "lemma o : [k : nat]. { S ∩ T ⊆ dom({ i ↦ [] ++ [i, 1] | i ∈ S }) } by l, N.l(k), induction on k;\n"
    "\n"
    "interface I over A\n"
    "  transition t\n"
    "  end\n"
    "  proof lock(a : int) returns (b : int) : [k : A]. { true } { true } takes t, t';\n"
    "end\n"
    "\n"
    "implementation J of I = R via φ\n"
    "  lock = p[k];\n"
    "  e = 1;\n"
    "end\n"
    "\n"
    "resource W\n"
    "  part m : N.I;\n"
    "  cell c : nat guarded by m.φₛ = m.n.f(1);\n"
    "  cell d : nat ⇀ nat guarded at k by k > 0;\n"
    "  transition t(v : int) with m.t(x, y)\n"
    "    c := x;\n"
    "  end\n"
    "end\n"
    "\n"
    "closed proof main returns (a : int, b : int) : { initially } { true } @ W\n"
    "  a, b ← m.lock[1](2) ghost t(1), ? keeping { true };\n"
    "  atomic ⟨\n"
    "    await c > 0;\n"
    "    x ← !c;\n"
    "    if x = 1 then\n"
    "      d[x] := d[x] + 1;\n"
    "    end\n"
    "    ghost t(x)\n"
    "  ⟩;\n"
    "  await c = 0;\n"
    "  while a > 0 decreases a as n do\n"
    "    use o(a);\n"
    "    a, q[a] := b, a;\n"
    "    break;\n"
    "  end\n"
    "  return a, b;\n"
    "qed\n"
    "\n"
    "proof plain : { true } { true }\n"
    "  ⟨ u := v; let w = u ⟩;\n"
    "  return;\n"
    "qed\n";

const Source *decoded(const char *text)
{
    const char *problem = NULL;
    const Source *source = source_decode("test.outline", text, strlen(text), &problem);
    ck_assert_msg(source != NULL, "the text %s", problem);
    return source;
}

const SyntaxFile *parsed(const char *text)
{
    Diagnostics errors = {0};
    const SyntaxFile *file = syntax_parse(decoded(text), &errors);
    ck_assert_msg(errors.count == 0, "%.500s in\n%.2000s", syntax_errors(text), text);
    return file;
}

const SyntaxFile *parsed_with_errors(const char *text)
{
    Diagnostics errors = {0};
    return syntax_parse(decoded(text), &errors);
}

const char *syntax_errors(const char *text)
{
    Diagnostics errors = {0};
    syntax_parse(decoded(text), &errors);
    StringVec lines = {0};
    for (size_t i = 0; i < errors.count; i++) {
        const Diagnostic *error = errors.items[i];
        Position place = span_start(error->part);
        VEC_PUSH(&lines, string_format("%zu:%zu: %s", place.line, place.column, error->message));
        for (size_t j = 0; j < error->notes.count; j++)
            VEC_PUSH(&lines, string_format("  %s", error->notes.items[j]));
    }
    return string_join(lines, "\n");
}

static StringVec samples;

static int add_sample(const char *path, const struct stat *status, int type)
{
    (void)status;
    const char *problem = NULL;
    const Source *source = type == FTW_F && string_ends_with(path, ".outline") ? source_read(path, &problem) : NULL;
    if (!source)
        return 0;
    if (syntax_errors(source->text)[0] == '\0')
        VEC_PUSH(&samples, source->text);
    else
        ck_assert_msg(string_starts_with(path, "tests/") || strstr(source->text, "error"), "%s does not parse", path);
    return 0;
}

StringVec sample_outlines(void)
{
    samples = (StringVec){0};
    VEC_PUSH(&samples, every_construct);
    ck_assert_int_eq(ftw("outlines", add_sample, 8), 0);
    ck_assert_int_eq(ftw("tests", add_sample, 8), 0);
    ck_assert_uint_gt(samples.count, 60);
    return samples;
}

const char *repeated(const char *text, size_t count)
{
    Text result = {0};
    for (size_t i = 0; i < count; i++)
        text_append(&result, text);
    return text_string(&result);
}
