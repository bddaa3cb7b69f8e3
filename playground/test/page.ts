// The page, as a visitor uses it.
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { read, sources } from "../tools/places";
import { address, editor, follow, newPage, origin, press, retype, status, type Tests } from "./browser";

const ticket = read(sources, "outlines/paper/ticket.outline");
const unstable = ticket.replace("y ≤ ψ̂", "y = ψ̂");
const TRUE = "lemma l : [x : nat]. { x + 1 > 0 };";
const FALSE = "lemma l : [x : int]. { /* 𝟙 */ true ∧ x ≥ 0 };";

/** Many claims, each of which takes the solver all of its budget. */
const SLOW = Array.from(
  { length: 200 },
  (_, n) => `lemma l${n} : [a b c : pos]. { ${(n + 1) ** 3} * a * a * a + b * b * b ≠ c * c * c };`,
).join("\n");

async function visit(text: string, options?: Parameters<typeof newPage>[0]): Promise<Page> {
  const page = await newPage(options);
  await page.goto(`${address}#text=${encodeURIComponent(text)}`);
  return page;
}

const result = (page: Page): Promise<string> => page.locator("#result").innerText();

export const pageTests: Tests = {
  async "a first visit shows the download, proves the ticket lock, and asks nothing of other hosts"() {
    const page = await newPage();
    const complaints: string[] = [];
    page.context().on("request", (request) => request.url().startsWith(origin) || complaints.push(request.url()));
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.message));
    let release = (): void => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/z3-*.gz", (route) => held.then(() => route.continue()));
    await page.goto(address);
    await page.getByText(/^0\.[1-9] of \d+\.\d MB$/).waitFor();
    release();
    assert.equal(await status(page), "proved");
    assert.deepEqual(complaints, []);
  },

  async "a wrong annotation gets a counterexample and a mend that proves it"() {
    const page = await visit(unstable);
    assert.equal(await status(page), "refuted");
    assert.match(await page.locator("#result .states").innerText(), /serve/);
    await press(page, "Apply the mend");
    assert.equal(await status(page), "proved");
  },

  async "wrong code gets a run"() {
    const page = await visit("proof p(n : nat) returns (r : int) : { true } { r = n }\n  r := n + 1;\nqed\n");
    assert.match(await page.locator("#result .lanes").innerText(), /thread A/);
  },

  async "an error is underlined in place, after characters of any width"() {
    const page = await visit(FALSE);
    assert.equal(await status(page), "refuted");
    assert.equal((await page.locator(".cm-lintRange-error").allInnerTexts()).join(""), "x ≥ 0");
    await retype(page, "lemma l : { y };");
    assert.equal(await status(page), "invalid");
  },

  async "numbers pass 32 and 64 bits"() {
    const page = await visit("lemma l : [x : int]. { x > 4294967296 ⇒ x * 4294967296 > 18446744073709551616 };");
    assert.equal(await status(page), "proved");
    await retype(page, "lemma l : [x : int]. { x ≠ 65536 * 65536 + 1 };");
    assert.equal(await status(page), "refuted");
    assert.match(await result(page), /4294967297/);
  },

  async "an edit or Stop cancels a long check"() {
    const page = await visit(SLOW);
    await page.locator("#status:has-text('checking') progress:not([hidden])").waitFor();
    await press(page, "Stop");
    assert.equal(await page.getByRole("status").innerText(), "stopped");
    await press(page, "Check");
    await page.locator("#status progress:not([hidden])").waitFor();
    await retype(page, TRUE);
    assert.equal(await status(page), "proved");
  },

  async "work survives a reload, and a link overwrites none of it"() {
    const page = await visit(TRUE);
    await retype(page, FALSE);
    await page.reload();
    assert.equal(await editor(page).innerText(), FALSE);
    await follow(page, TRUE);
    assert.equal(await status(page), "proved");
    await page.getByRole("combobox").selectOption({ label: "shared.outline" });
    assert.equal(await editor(page).innerText(), FALSE);
  },

  async "a shared link keeps its imports, and a broken one says so"() {
    const page = await newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    await page.goto(address);
    await page.getByRole("combobox").selectOption({ label: "A client: client.outline" });
    await press(page, "Share");
    await page.getByText("on the clipboard").waitFor();
    const other = await newPage();
    await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
    assert.equal(await status(other), "proved");
    assert.match(await editor(other).innerText(), /mutual_exclusion/);
    await other.goto(`${address}#text=%E2%88`);
    await other.getByText("cut short").waitFor();
  },

  async "opened files import each other, and a saved one is what was typed"() {
    const page = await visit("");
    const file = (name: string, buffer: Buffer): { name: string; mimeType: string; buffer: Buffer } => ({
      name,
      mimeType: "text/plain",
      buffer,
    });
    const main = 'import "four.outline";\nlemma l : { four = 4 };\n';
    await editor(page).waitFor();
    await page
      .locator("#chooser")
      .setInputFiles([
        file("four.outline", Buffer.from("\ufeffdef four = 2 + 2;\r\n", "utf16le")),
        file("junk.outline", Buffer.from([0xc3, 0x28])),
        file("main.outline", Buffer.from(main)),
      ]);
    await page.getByText("junk.outline is not text").waitFor();
    await editor(page).getByText("import").waitFor();
    assert.equal(await status(page), "proved");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
    assert.equal(download.suggestedFilename(), "main.outline");
    assert.equal(read(await download.path()), main);
  },

  async "the keyboard types symbols, reaches every control, and is never trapped"() {
    const page = await visit("");
    await editor(page).focus();
    await page.keyboard.type("lemma l : [\\sigma : nat]. { \\sigma \\geq 0 /\\ true };");
    assert.equal(await editor(page).innerText(), "lemma l : [σ : nat]. { σ ≥ 0 /\\ true };");
    assert.equal(await status(page), "proved");
    for (const key of ["Shift+Tab", "ArrowRight", "Enter"]) await page.keyboard.press(key);
    assert.match(await editor(page).innerText(), /;∨$/);
    await page.getByRole("combobox").focus();
    const reached: string[] = [];
    while (!reached.includes("result") && reached.length < 20) {
      await page.keyboard.press("Tab");
      reached.push(await page.evaluate(() => document.activeElement?.closest("[id]")?.id ?? ""));
    }
    assert.equal(
      reached.filter((id) => id !== "stop").join(" "),
      "new open save share reset help palette editor result",
    );
  },

  async "markup in an outline stays text"() {
    const markup = "<img src=x onerror=alert(1)></span><b id=injected>";
    const page = await visit(`// ${markup}\nimport "${markup}";\n`);
    assert.equal(await status(page), "invalid");
    assert.ok((await result(page)).includes(markup));
    assert.equal(await page.locator("#injected, main img[src=x]").count(), 0);
  },

  async "a narrow dark screen shows each pane whole"() {
    const page = await visit(unstable, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    assert.equal(await status(page), "refuted");
    await press(page, "Result");
    assert.ok(await page.locator("#result .states").isVisible());
    assert.ok(!(await editor(page).isVisible()));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.match(
      await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
      /^rgb\(\d\d, \d\d, \d\d\)$/,
    );
  },
};
