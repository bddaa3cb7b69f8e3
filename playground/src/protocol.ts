// What passes between the page, its worker and src/web/engine.c, and what a site says of itself.

/** The field `status` of `check --format json`, or that the checker itself failed. */
export type Status = "proved" | "refuted" | "unknown" | "invalid" | "failed";

/** Lines and columns count from 1, and columns count code points. */
export interface Span {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Edit extends Span {
  text: string;
}

/** As in `check --format json`, as far as the page reads it. */
export interface Diagnostic {
  path: string;
  severity: "error" | "warning";
  kind: string;
  verdict?: string;
  message: string;
  span: Span;
  notes: string[];
  diagnosis?: { summary: string; edits: Edit[] };
}

export interface Verdict {
  type: "verdict";
  status: Status;
  summary: string;
  diagnostics: Diagnostic[];
  /** As `render` writes it. */
  page: string;
  /** As `test` finds them. An exercise has none. */
  marks?: { count: number; hold: boolean; summary: string };
  /** Another verdict will follow, with diagnoses. */
  diagnosing?: boolean;
}

/** Both are keyed by absolute paths. A link names another file. */
export interface Tree {
  files: Record<string, string>;
  links: Record<string, string>;
}

/** The solver's answers, which only the engine reads. */
export type Answers = Record<string, string>;

export interface Job {
  path: string;
  text: string;
  /** The path of the exercise to check it against. */
  handout?: string;
  /** As for `-I`. */
  folders: string[];
  tree: Tree;
}

export interface Modules {
  engine: WebAssembly.Module;
  z3: WebAssembly.Module;
}

export type ToWorker = { type: "start"; modules: Modules } | { type: "check"; job: Job; answers: Answers };

export type FromWorker =
  | Verdict
  | { type: "progress"; answered: number; asked: number }
  | { type: "answers"; answers: Answers }
  | { type: "done" }
  | { type: "failed"; reason: string };

export interface MenuEntry {
  title: string;
  path: string;
  isHandout?: boolean;
}

/** outlines.json, which tools/outlines.ts or `exercise --site` writes. */
export interface Site extends Tree {
  menu: { title: string; entries: MenuEntry[] }[];
  /** The file that a first visit shows. */
  first: string;
  /** Where the visitor's own files go, with its final slash. */
  home: string;
  folders: string[];
  /** On a teacher's site, the exercise that every file is checked against. */
  handout?: string;
}

/** The kinds of a Z3 function's parameters and result. An array names the parameter that has its length. */
export interface Signature {
  parameters: ("context" | "value" | "string" | "out32" | "out64" | { lengthAt: number })[];
  result: "value" | "string";
}

/** What tools/site.ts writes into the scripts. */
export interface Constants {
  /** With a digest in each name, so that no cache mixes two builds. */
  assets: Record<"engine" | "z3", { script: string; module: string; bytes: number }>;
  signatures: Record<string, Signature>;
  keywords: string[];
  builtIns: string[];
  /** `\wedge` to `∧`. */
  symbols: Record<string, string>;
}

declare global {
  const BUILT: Constants;
}
