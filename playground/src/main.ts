// The page's controls.
import { element } from "./dom";
import { fetchOrFail } from "./download";
import { readText, saveText } from "./files";
import { linkTo, sharedIn } from "./link";
import { menu } from "./menu";
import { fillPalette } from "./palette";
import { notify, showPane, tabs } from "./panes";
import type { Site } from "./protocol";
import { Session } from "./session";
import { showFailure } from "./status";
import { nameOf, Workspace } from "./workspace";

const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function onClick(id: string, action: () => void): void {
  element(id, HTMLButtonElement).addEventListener("click", action);
}

/** The link's text becomes a file of the visitor's, and leaves the address, so that a reload keeps later edits. */
function takeLink(workspace: Workspace): string | undefined {
  try {
    const shared = sharedIn(location.hash);
    if (!shared) return undefined;
    history.replaceState(null, "", location.pathname + location.search);
    return workspace.add("shared", shared.text, shared.versionOf);
  } catch {
    notify("This link is cut short or badly encoded, so its outline cannot be opened.");
    return undefined;
  }
}

async function share(workspace: Workspace, path: string): Promise<void> {
  const link = linkTo({ text: workspace.text(path), versionOf: workspace.originOf(path) });
  try {
    await navigator.clipboard.writeText(link);
    notify("A link to this outline is on the clipboard.");
  } catch {
    history.replaceState(null, "", link);
    notify("The address of this page is now a link to this outline.");
  }
}

async function openFiles(workspace: Workspace, session: Session, files: File[]): Promise<void> {
  for (const file of files) {
    try {
      const path = workspace.add(file.name, await readText(file), workspace.handoutNamed(file.name));
      session.open(path);
      if (nameOf(path) !== file.name) notify(`${file.name} is here as ${nameOf(path)}.`);
    } catch (error) {
      notify(reasonOf(error));
    }
  }
}

function resetOrDelete(workspace: Workspace, session: Session): void {
  const { path } = session;
  if (!confirm(workspace.isOwn(path) ? `Delete ${nameOf(path)}?` : `Give up your edits to ${nameOf(path)}?`)) return;
  workspace.discard(path);
  session.open(workspace.has(path) ? path : workspace.site.first);
  menu.focus();
}

function connectFiles(workspace: Workspace, session: Session): void {
  const chooser = element("chooser", HTMLInputElement);
  const save = (): void => saveText(nameOf(session.path), workspace.text(session.path));
  menu.addEventListener("change", () => session.open(menu.value));
  onClick("new", () => session.open(workspace.add("untitled", "")));
  onClick("open", () => chooser.click());
  onClick("save", save);
  onClick("share", () => void share(workspace, session.path));
  onClick("reset", () => resetOrDelete(workspace, session));
  chooser.addEventListener("change", () => {
    void openFiles(workspace, session, [...(chooser.files ?? [])]).then(() => (chooser.value = ""));
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  });
  addEventListener("hashchange", () => {
    const path = takeLink(workspace);
    if (path) session.open(path);
  });
  // Another tab has edited a file. Without this, the next keystroke here would overwrite that.
  addEventListener("storage", ({ key }) => {
    const path = workspace.reload(key ?? "");
    if (path !== session.path) session.showFiles();
    else if (workspace.has(path)) session.editor.open(workspace.text(path));
    else session.open(workspace.site.first);
    if (path === session.path) session.check();
  });
}

async function main(): Promise<void> {
  if (location.protocol === "file:")
    throw new Error("this page needs a web server, such as `python3 -m http.server` in its folder");
  const site = (await (await fetchOrFail("outlines.json", { cache: "no-cache" })).json()) as Site;
  const workspace = new Workspace(site);
  const session = new Session(workspace);
  connectFiles(workspace, session);
  fillPalette((symbol) => session.editor.insert(symbol));
  onClick("stop", () => session.stop());
  onClick("again", () => session.check());
  onClick("help", () => element("about", HTMLDialogElement).showModal());
  tabs.editor.addEventListener("click", () => showPane("editor"));
  tabs.result.addEventListener("click", () => showPane("result"));
  session.open(takeLink(workspace) ?? workspace.current);
  await session.download();
}

main().catch((error: unknown) => {
  showFailure(reasonOf(error));
  onClick("again", () => location.reload());
});
