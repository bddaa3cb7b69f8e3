// The grammar, under the engine that VS Code highlights with.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const manifest = require("../package.json");

async function scopesOf(text) {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const { scopeName, path } = manifest.contributes.grammars[0];
  const registry = new textmate.Registry({ onigLib: oniguruma, loadGrammar: async () => require(`../${path}`) });
  const { tokens } = (await registry.loadGrammar(scopeName)).tokenizeLine(text, textmate.INITIAL);
  return tokens
    .filter((token) => token.scopes.length > 1)
    .map((token) => `${text.slice(token.startIndex, token.endIndex)} ${token.scopes[1].split(".")[0]}`);
}

test("words, symbols and comments get their scopes", async () => {
  assert.deepEqual(await scopesOf('lemma l : [x : nat]. { 1 ↦ ψ̂ ≠ 𝟙 }; import "if"; // end'), [
    "lemma storage", "nat support", "1 constant", "↦ keyword", "≠ keyword", "𝟙 constant", "import storage",
    '"if" string', "// end comment",
  ]);
});

test("a name that has a keyword in it is a name", async () => {
  assert.deepEqual(await scopesOf("end' lemma_1 σdo x1"), []);
});

test("a word that is not reserved is a keyword only in its place", async () => {
  assert.deepEqual(await scopesOf("part m; atomic ⟨ await c ⟩; return; use l; x div y ∪ z"), [
    "part storage", "atomic keyword", "⟨ keyword", "await keyword", "⟩ keyword", "return keyword", "use keyword",
    "div keyword", "∪ keyword",
  ]);
  assert.deepEqual(await scopesOf("f(part, await, sum(m), return, use, div, by)"), []);
});

test("a command of LaTeX is one word, and a view is not part of a name", () => {
  const { pattern, flags } = require(`../${manifest.contributes.languages[0].configuration}`).wordPattern;
  assert.deepEqual("σₛ \\mapsto α'".match(new RegExp(pattern, `g${flags}`)), ["σ", "\\mapsto", "α'"]);
});
