// The outline as `render` sets it, with its counterexamples and runs.
import { button, element } from "./dom";
import type { Edit, Verdict } from "./protocol";

export interface Actions {
  goTo(line: number): void;
  apply(edits: Edit[]): void;
}

const pane = element("result", HTMLElement);

function reveal(target: Element): void {
  const outer = pane.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  if (inner.top >= outer.top && inner.bottom <= outer.bottom) return;
  pane.scrollTop += inner.top - outer.top - Math.max(0, (outer.height - inner.height) / 2);
}

export function revealFirstProblem(): void {
  const entry = pane.querySelector(".entry[open]");
  if (entry) reveal(entry);
}

export class Result {
  constructor(private readonly actions: Actions) {
    pane.addEventListener("click", (event) => this.follow(event));
  }

  clear(): void {
    pane.replaceChildren();
    pane.scrollTop = 0;
  }

  /** What is shown is of an earlier text, so its mends no longer fit. */
  outdate(): void {
    pane.classList.add("stale");
    for (const mend of pane.querySelectorAll("button")) mend.disabled = true;
  }

  /** The checker has escaped the outline's text, and the page's policy would run no script in it if it had not. */
  show({ page, diagnostics }: Verdict, path: string): void {
    const { body } = new DOMParser().parseFromString(page, "text/html");
    for (const heading of body.querySelectorAll("h1, .status")) heading.remove();
    for (const main of body.querySelectorAll("main")) main.replaceWith(...main.childNodes);
    // Both lists are in the order of the file.
    const mends = body.querySelectorAll("body > .listing .diagnosis:has(ins)");
    diagnostics
      .flatMap((diagnostic) => (diagnostic.path === path && diagnostic.diagnosis ? [diagnostic.diagnosis.edits] : []))
      .filter((edits) => edits.length > 0)
      .forEach((edits, place) => mends[place]?.append(button("Apply the mend", () => this.actions.apply(edits))));
    pane.replaceChildren(...body.childNodes);
    pane.classList.remove("stale");
    revealFirstProblem();
  }

  /** A link to a line leads there in the editor too, and leaves the address alone. */
  private follow(event: MouseEvent): void {
    const id = event.target instanceof Element && event.target.closest("a")?.hash.slice(1);
    const target = id && document.getElementById(id);
    if (!target) return;
    event.preventDefault();
    target.closest(".import")?.setAttribute("open", "");
    reveal(target.closest(".entry") ?? target);
    if (id.startsWith("L")) this.actions.goTo(Number(id.slice(1)));
  }
}
