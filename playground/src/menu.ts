// The menu of outlines.
import { element } from "./dom";
import type { MenuEntry } from "./protocol";
import { nameOf, type Workspace } from "./workspace";

export const menu = element("menu", HTMLSelectElement);

function group(title: string, entries: MenuEntry[], remarkOn: (path: string) => string): HTMLOptGroupElement {
  const made = document.createElement("optgroup");
  made.label = title;
  made.append(...entries.map((entry) => new Option(entry.title + remarkOn(entry.path), entry.path)));
  return made;
}

export function fillMenu(workspace: Workspace, current: string): void {
  const own = workspace.ownPaths().map((path) => ({ title: nameOf(path), path }));
  const edited = (path: string): string => (workspace.isEdited(path) ? " (edited)" : "");
  menu.replaceChildren(
    ...(own.length > 0 ? [group("Your files", own, () => "")] : []),
    ...workspace.site.menu.map(({ title, entries }) => group(title, entries, edited)),
  );
  menu.value = current;
}
