// The editor, in the checker's terms: lines, code points and diagnostics.
import { autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic as Squiggle, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { outlineLanguage } from "./language";
import type { Diagnostic, Edit, Span } from "./protocol";

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    // Tab is left to the browser, so that the keyboard can leave the editor.
    this.extensions = [
      lineNumbers(),
      lintGutter(),
      history(),
      bracketMatching(),
      highlightSpecialChars(),
      autocompletion({ icons: false }),
      outlineLanguage,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Outline" }),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) onEdit(update.state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent });
  }

  /** Shows another file, with nothing to undo. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.scrollDOM.scrollTop = 0;
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text), { scrollIntoView: true });
    this.view.focus();
  }

  apply(edits: Edit[]): void {
    const changes = edits.map((edit) => ({ ...this.range(edit), insert: edit.text }));
    this.view.dispatch({ changes, selection: { anchor: changes[0]?.from ?? 0 }, scrollIntoView: true });
    this.view.focus();
  }

  goTo(line: number): void {
    const anchor = this.offset(line, 1);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  /** They are of the text as it is now. */
  underline(diagnostics: Diagnostic[]): void {
    const squiggles = diagnostics.map(({ span, severity, verdict, kind, message, notes }): Squiggle => ({
      ...this.range(span),
      severity: verdict === "unknown" || kind === "hole" ? "warning" : severity,
      source: kind === "error" ? undefined : kind,
      message: [message, ...notes].join("\n"),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, squiggles));
  }

  private offset(lineNumber: number, column: number): number {
    const { doc } = this.view.state;
    if (lineNumber > doc.lines) return doc.length;
    const line = doc.line(Math.max(1, lineNumber));
    return line.from + [...line.text].slice(0, Math.max(0, column - 1)).join("").length;
  }

  private range(span: Span): { from: number; to: number } {
    return { from: this.offset(span.line, span.column), to: this.offset(span.end_line, span.end_column) };
  }
}
