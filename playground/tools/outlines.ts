// The outlines of the public site. Of the exercises, it has only the handouts.
import { basename, dirname, join } from "node:path";
import type { MenuEntry, Site } from "../src/protocol";
import { hoarfrost, outlinesUnder, read, sources } from "./places";

type Files = Site["files"];

const EXERCISES = "/outlines/exercises";

const GROUPS: Record<string, string> = {
  "/outlines/paper": "The paper",
  [EXERCISES]: "Exercises",
  "/outlines/locks": "Locks",
  "/outlines/algorithms": "Algorithms",
  "/outlines/clients": "Clients",
  "/outlines/theory": "Theory",
  "/outlines/std": "Standard library",
};

/** Each step has a folder of its own, with the other files as they stand at that point. */
function addTutorial(files: Files): MenuEntry[] {
  const latest = new Map<string, string>();
  const entries: MenuEntry[] = [];
  for (const section of read(sources, "doc/tutorial.md").split(/^## /m)) {
    const heading = section.slice(0, section.indexOf("\n"));
    const blocks = [...section.matchAll(/^```outline (\S+)\n(.*?)^```$/gms)];
    blocks.forEach(([, name = "", text = ""], place) => {
      const folder = `/tutorial/${entries.length + 1}`;
      latest.set(name, text);
      for (const [other, itsText] of latest) files[`${folder}/${other}`] = itsText;
      const step = blocks.length > 1 ? `, ${place + 1} of ${blocks.length}` : "";
      entries.push({ title: `${heading}${step}: ${name}`, path: `${folder}/${name}` });
    });
  }
  return entries;
}

/** An exercise's first line is its title. Other files go by their names, which is how they are imported. */
function addOutline(files: Files, path: string): MenuEntry {
  if (dirname(path) !== EXERCISES) {
    files[path] = read(sources, path);
    return { title: path.split("/").slice(3).join("/"), path };
  }
  const handout = (files[path] = hoarfrost(["exercise", join(sources, path)]));
  const title = /^\/\/> (.*?)\.?$/m.exec(handout)?.[1]?.replaceAll("`", "") ?? basename(path);
  return { title, path, isHandout: true };
}

export function publicSite(): Site {
  const files: Files = {};
  const menu = [{ title: "Tutorial", entries: addTutorial(files) }];
  for (const [folder, title] of Object.entries(GROUPS))
    menu.push({ title, entries: outlinesUnder(folder).map((path) => addOutline(files, path)) });
  const folders = Object.keys(GROUPS);
  return { menu, files, links: {}, first: "/outlines/paper/ticket.outline", home: "/outlines/mine/", folders };
}
