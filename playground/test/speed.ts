// `make bench-playground`: from an edit of the ticket lock to its verdict, beside a whole native run of Boogie.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { read, sources } from "../tools/places";
import { address, editor, newPage, retype, status, stop } from "./browser";

const RUNS = Number(process.env.RUNS ?? 9);
const ticket = read(sources, "outlines/paper/ticket.outline");

function boogieMilliseconds(): number {
  const options = ["/noinfer", "/typeEncoding:m", "/z3opt:smt.arith.solver=2", "ticket.bpl"];
  const start = performance.now();
  const output = execFileSync("boogie", options, { cwd: join(sources, "bench/peers"), encoding: "utf8" });
  if (!output.includes(" 0 errors")) throw new Error("Boogie gave the wrong verdict");
  return performance.now() - start;
}

/** On the page's own clock, so with its pause after typing and without the time to drive it. */
async function editMilliseconds(page: Page, text: string, wanted: string): Promise<number> {
  const timer = await editor(page).evaluateHandle((typed) => ({
    elapsed: new Promise<number>((resolve) => {
      let start = 0;
      typed.addEventListener("beforeinput", () => (start = performance.now()), { once: true });
      new MutationObserver((_, observer) => {
        if (!start || !document.querySelector("[data-status]")) return;
        observer.disconnect();
        resolve(performance.now() - start);
      }).observe(document.body, { subtree: true, attributeFilter: ["data-status"] });
    }),
  }));
  await retype(page, text);
  const milliseconds = await timer.evaluate(({ elapsed }) => elapsed);
  if ((await status(page)) !== wanted) throw new Error("the playground gave the wrong verdict");
  await page.locator("#stop").waitFor({ state: "hidden" });
  return milliseconds;
}

const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1] ?? NaN;

const page = await newPage();
await page.goto(address);
await status(page);
const times = { boogie: [] as number[], proved: [] as number[], refuted: [] as number[] };
// No two edits are alike, so the solver is asked each time.
for (let run = 1; run <= RUNS; run++) {
  const edited = (claim: string): string => ticket.replace("y ≤ ψ̂", `y < ψ̂ + ${run} ∧ ${claim}`);
  times.boogie.push(boogieMilliseconds());
  times.proved.push(await editMilliseconds(page, edited("y ≤ ψ̂"), "proved"));
  times.refuted.push(await editMilliseconds(page, edited("y = ψ̂"), "refuted"));
}
await stop();
for (const [name, samples] of Object.entries(times)) {
  const ratio = median(samples) / median(times.boogie);
  console.log(`${name.padEnd(8)} ${median(samples).toFixed(0).padStart(5)} ms  ${ratio.toFixed(2)} of Boogie`);
  if (ratio > 1) process.exitCode = 1;
}
