// The file in hand: each edit of it is kept, checked and shown.
import { Checker, type Listener } from "./checker";
import { element } from "./dom";
import { downloadModules } from "./download";
import { Editor } from "./editor";
import { fillMenu } from "./menu";
import { notify, showPane } from "./panes";
import type { Verdict } from "./protocol";
import { Result } from "./result";
import { showChecking, showDownload, showFailure, showProgress, showStopped, showVerdict } from "./status";
import { nameOf, type Workspace } from "./workspace";

/** The pause in typing after which a check begins. */
const PAUSE_MILLISECONDS = 150;

const reset = element("reset", HTMLButtonElement);

export class Session implements Listener {
  readonly editor = new Editor(element("editor", HTMLElement), (text) => this.edited(text));
  path = "";
  private checker?: Checker;
  private pause?: number;
  private latest?: Verdict;
  private readonly result = new Result({
    goTo: (line) => this.editor.goTo(line),
    apply: (edits) => {
      showPane("editor");
      this.editor.apply(edits);
    },
  });

  constructor(private readonly workspace: Workspace) {}

  /** The editor works meanwhile. */
  async download(): Promise<void> {
    this.checker = new Checker(await downloadModules(showDownload), this);
    this.check();
  }

  open(path: string): void {
    this.path = this.workspace.current = path;
    document.title = `${nameOf(path)} · hoarfrost`;
    this.editor.open(this.workspace.text(path));
    this.result.clear();
    this.showFiles();
    this.check();
  }

  showFiles(): void {
    fillMenu(this.workspace, this.path);
    reset.textContent = this.workspace.isOwn(this.path) ? "Delete" : "Reset";
    reset.disabled = !this.workspace.isEdited(this.path);
  }

  check(delay = 0): void {
    const { checker } = this;
    if (!checker) return;
    this.latest = undefined;
    checker.cancel();
    clearTimeout(this.pause);
    this.pause = window.setTimeout(() => checker.check(this.workspace.job(this.path)), delay);
    this.result.outdate();
    showChecking();
  }

  stop(): void {
    clearTimeout(this.pause);
    this.checker?.cancel();
    if (this.latest) showVerdict({ ...this.latest, diagnosing: false });
    else showStopped();
  }

  progress(answered: number, asked: number): void {
    showProgress(answered, asked);
  }

  verdict(verdict: Verdict): void {
    this.latest = verdict;
    this.editor.underline(verdict.diagnostics.filter(({ path }) => path === this.path));
    this.result.show(verdict, this.path);
    showVerdict(verdict);
  }

  failure(reason: string): void {
    if (!this.latest) return showFailure(reason);
    this.stop();
    notify(`The search for a mend failed: ${reason}.`);
  }

  private edited(text: string): void {
    const wasEdited = this.workspace.isEdited(this.path);
    if (!this.workspace.write(this.path, text)) notify("This browser cannot keep your work: save it to a file.");
    if (wasEdited !== this.workspace.isEdited(this.path)) this.showFiles();
    this.check(PAUSE_MILLISECONDS);
  }
}
