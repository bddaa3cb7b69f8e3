// The browser's verdicts, against the marks.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Site } from "../src/protocol";
import { outlinesUnder, read, siteFolder, sources, workFolder } from "../tools/places";
import { address, newPage, serve, status, type Tests } from "./browser";

/** A copy of the site with these files in its menu. */
function siteOf(paths: string[]): string {
  const folder = join(workFolder, "corpus");
  rmSync(folder, { recursive: true, force: true });
  cpSync(siteFolder, folder, { recursive: true });
  const site: Site = {
    menu: [{ title: "All", entries: paths.map((path) => ({ title: path, path })) }],
    files: Object.fromEntries(paths.map((path) => [path, read(sources, path)])),
    links: {},
    first: paths[0] ?? "",
    home: "/",
    folders: [],
  };
  writeFileSync(join(folder, "outlines.json"), JSON.stringify(site));
  return serve(folder);
}

export const verdictTests: Tests = {
  async "every outline has the verdicts that its marks give"() {
    const folders = (process.env.FOLDERS ?? "outlines tests/corpus").split(" ");
    const paths = folders.flatMap((folder) => outlinesUnder(`/${folder}`));
    const page = await newPage();
    await page.goto(siteOf([...new Set([...paths, ...outlinesUnder("/outlines"), ...outlinesUnder("/tests/corpus")])]));
    const wrong: string[] = [];
    for (const path of paths) {
      await page.getByRole("combobox").selectOption(path);
      await status(page);
      const bar = page.locator("[data-status]");
      if ((await bar.getAttribute("data-marks")) !== "hold") wrong.push(`${path}: ${await bar.innerText()}`);
    }
    assert.deepEqual(wrong, []);
    console.log(`     ${paths.length} outlines`);
  },

  async "each step of the tutorial finds its imports, and each handout is open"() {
    const site = JSON.parse(readFileSync(join(siteFolder, "outlines.json"), "utf8")) as Site;
    const entries = site.menu.flatMap((group) => group.entries);
    const steps = entries.filter(({ path }) => path.startsWith("/tutorial/"));
    const handouts = entries.filter(({ isHandout }) => isHandout);
    assert.ok(steps.length > 0 && handouts.length > 0);
    const page = await newPage();
    await page.goto(address);
    for (const { path, isHandout } of [...steps, ...handouts]) {
      await page.getByRole("combobox").selectOption(path);
      assert.match(`${await status(page)}`, isHandout ? /unknown/ : /proved|refuted/, path);
    }
  },
};
