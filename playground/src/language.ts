// Colours and completions. The words and symbols are those of the language server that the site was built with.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";

interface ScanState {
  braces: number;
  isInComment: boolean;
}

const keywords = new Set(BUILT.keywords);
const builtIns = new Set(BUILT.builtIns);

function token(stream: StringStream, state: ScanState): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/.*/)) return "comment";
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^"[^"]*"?/)) return "string";
  const isWord = stream.match(/^[\p{L}_][\p{L}\p{M}\p{N}_']*/u);
  if (!isWord) stream.match(/^(\d+|.)/su);
  const text = stream.current();
  if (text === "{") state.braces++;
  const isInAnnotation = state.braces > 0;
  if (text === "}" && isInAnnotation) state.braces--;
  if (text === "qed") state.braces = 0;
  if (isInAnnotation) return "meta";
  if (keywords.has(text)) return "keyword";
  return builtIns.has(text) ? "typeName" : null;
}

/** The backslash of `/\` begins no command. */
const COMMAND = /(?<!\/)\\[A-Za-z_]*$/;

const symbolOptions = Object.entries(BUILT.symbols).map(([command, symbol]): Completion => ({
  label: command,
  detail: symbol,
  apply: symbol,
}));

function completeSymbol(context: CompletionContext): CompletionResult | null {
  const command = context.matchBefore(COMMAND);
  // A lone backslash may begin `\/`.
  if (!command || (command.text === "\\" && !context.explicit)) return null;
  return { from: command.from, options: symbolOptions, validFor: /^\\[A-Za-z_]+$/ };
}

/** A whole command turns into its symbol when something that cannot continue it is typed. */
const replaceCommand = EditorView.inputHandler.of((view, from, to, typed) => {
  const [command] = COMMAND.exec(view.state.sliceDoc(view.state.doc.lineAt(from).from, from)) ?? [];
  const symbol = command && BUILT.symbols[command];
  if (!symbol || /^[A-Za-z]/.test(typed)) return false;
  const insert = symbol + typed;
  const start = from - command.length;
  view.dispatch({ changes: { from: start, to, insert }, selection: { anchor: start + insert.length } });
  return true;
});

/** Some fixed-width fonts draw a hat after its letter, so such letters get another font. */
const hats = new MatchDecorator({ regexp: /\p{L}\u0302/gu, decoration: Decoration.mark({ class: "token-hatted" }) });

const markHats = ViewPlugin.define(
  (view) => ({
    marks: hats.createDeco(view),
    update(update: ViewUpdate) {
      this.marks = hats.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

export const outlineLanguage: Extension = [
  StreamLanguage.define<ScanState>({
    startState: () => ({ braces: 0, isInComment: false }),
    token,
    languageData: { commentTokens: { line: "//" }, autocomplete: completeSymbol },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, class: "token-comment" },
      { tag: tags.keyword, class: "token-keyword" },
      { tag: tags.meta, class: "token-annotation" },
      { tag: [tags.typeName, tags.string], class: "token-built-in" },
    ]),
  ),
  markHats,
  replaceCommand,
];
