// A teacher's site. tests/cli/site.sh has what needs no browser.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { hoarfrost, read, sources, workFolder } from "../tools/places";
import { follow, newPage, retype, serve, status, type Tests } from "./browser";

export const siteTests: Tests = {
  async "a teacher's site marks as `check --against` does"() {
    const folder = join(workFolder, "exercise");
    const path = join(sources, "outlines/exercises/05_ticket_lock.outline");
    rmSync(folder, { recursive: true, force: true });
    hoarfrost(["exercise", "--site", folder, path]);
    const page = await newPage();
    await page.goto(serve(folder));
    assert.equal(await status(page), "unknown");
    assert.match(await page.getByRole("status").innerText(), /^score: 0 of/);
    assert.ok((await page.locator(".cm-lintRange").count()) > 0);
    await retype(page, read(path));
    assert.equal(await status(page), "proved");
    assert.match(await page.getByRole("status").innerText(), /^score: (\d+) of \1$/);
    // True in itself, but not what was set.
    await follow(page, 'import "lib/tickets.outline";\nproof lock : { true } { true } @ TL\n  skip;\nqed\n');
    assert.equal(await status(page), "invalid");
  },
};
