// The site's files, and over them the visitor's, which the browser keeps.
import type { Job, MenuEntry, Site } from "./protocol";

interface Work {
  text: string;
  /** The exercise that a file of the visitor's own answers. */
  handout?: string;
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** Several sites may share a host, and so its storage. */
const KEY_PREFIX = `hoarfrost ${folderOf(location.pathname)} `;
const CURRENT_KEY = `${KEY_PREFIX}current`;

/** Undefined if the browser is full, or keeps nothing for this site. */
function withStorage<Result>(action: (storage: Storage) => Result): Result | undefined {
  try {
    return action(localStorage);
  } catch {
    return undefined;
  }
}

export class Workspace {
  private readonly work = new Map<string, Work>();
  private readonly entries: Map<string, MenuEntry>;

  constructor(readonly site: Site) {
    this.entries = new Map(site.menu.flatMap((group) => group.entries).map((entry) => [entry.path, entry]));
    for (const key of withStorage(Object.keys) ?? []) this.reload(key);
  }

  /** Reads what is stored under a key, and gives the path if it is one of this site's files. */
  reload(key: string): string | undefined {
    if (!key.startsWith(`${KEY_PREFIX}/`)) return undefined;
    const path = key.slice(KEY_PREFIX.length);
    const work = withStorage((storage) => JSON.parse(storage.getItem(key) ?? "null") as Work | null);
    if (typeof work?.text === "string") this.work.set(path, work);
    else this.work.delete(path);
    return path;
  }

  get current(): string {
    const path = withStorage((storage) => storage.getItem(CURRENT_KEY));
    return path && this.has(path) ? path : this.site.first;
  }

  set current(path: string) {
    withStorage((storage) => storage.setItem(CURRENT_KEY, path));
  }

  has(path: string): boolean {
    return this.work.has(path) || !this.isOwn(path);
  }

  isOwn(path: string): boolean {
    return !Object.hasOwn(this.site.files, path);
  }

  isEdited(path: string): boolean {
    return this.work.has(path);
  }

  ownPaths(): string[] {
    return [...this.work.keys()].filter((path) => this.isOwn(path)).sort();
  }

  text(path: string): string {
    return this.work.get(path)?.text ?? this.site.files[path] ?? "";
  }

  /** False if it will not survive a reload. */
  write(path: string, text: string, handout = this.work.get(path)?.handout): boolean {
    if (text === this.site.files[path]) {
      this.discard(path);
      return true;
    }
    const work = { text, handout };
    this.work.set(path, work);
    return withStorage((storage) => (storage.setItem(KEY_PREFIX + path, JSON.stringify(work)), true)) ?? false;
  }

  discard(path: string): void {
    this.work.delete(path);
    withStorage((storage) => storage.removeItem(KEY_PREFIX + path));
  }

  /** Adds a file, and overwrites none. One that is a version of a file of the site goes beside it, for its imports. */
  add(name: string, text: string, versionOf?: string): string {
    const original = versionOf !== undefined && !this.isOwn(versionOf) ? versionOf : undefined;
    const stem = (original ? folderOf(original) : this.site.home) + name.replace(/\.outline$/, "");
    const handout = original && this.handoutOf(original);
    for (let number = 1; ; number++) {
      const path = `${stem}${number > 1 ? `_${number}` : ""}.outline`;
      const same = this.work.get(path);
      if (this.has(path) && !(this.isOwn(path) && same?.text === text && same.handout === handout)) continue;
      this.write(path, text, handout);
      return path;
    }
  }

  /** The handout of this name, if a file that is opened under it is an answer to one. */
  handoutNamed(name: string): string | undefined {
    return [...this.entries.values()].find((entry) => entry.isHandout && nameOf(entry.path) === name)?.path;
  }

  /** A file of the site that this one can be shared as a version of. */
  originOf(path: string): string | undefined {
    if (!this.isOwn(path)) return path;
    const isBeside = (entry: MenuEntry): boolean => !entry.isHandout && folderOf(entry.path) === folderOf(path);
    return this.handoutOf(path) ?? [...this.entries.values()].find(isBeside)?.path;
  }

  private handoutOf(path: string): string | undefined {
    if (this.isOwn(path)) return this.site.handout ?? this.work.get(path)?.handout;
    return this.entries.get(path)?.isHandout ? path : undefined;
  }

  /** An exercise is checked with its imports as they were set, whatever has been done to them here. */
  job(path: string): Job {
    const handout = this.handoutOf(path);
    const files = { ...this.site.files };
    if (!handout) for (const [edited, { text }] of this.work) files[edited] = text;
    return {
      path,
      text: this.text(path),
      handout,
      folders: this.site.folders,
      tree: { files, links: this.site.links },
    };
  }
}
