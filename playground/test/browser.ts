// Headless Chromium, and a server as plain as a static host: no headers but a type, and each site in a subfolder.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { siteFolder } from "../tools/places";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

const folders = [siteFolder];

const server = createServer((request, response) => {
  const [, site, name] = /^\/sites\/(\d+)\/([\w.-]*)$/.exec(request.url ?? "") ?? [];
  const file = join(folders[Number(site)] ?? "", name || "index.html");
  readFile(file).then(
    (bytes) =>
      response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" }).end(bytes),
    () => response.writeHead(404).end(),
  );
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

export const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
export const address = `${origin}/sites/0/`;

/** Gives the site's address. */
export const serve = (folder: string): string => `${origin}/sites/${folders.push(folder) - 1}/`;

const browser = await chromium.launch({
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic"],
});

export type Tests = Record<string, () => Promise<void>>;

export async function closePages(): Promise<void> {
  for (const context of browser.contexts()) await context.close();
}

export async function stop(): Promise<void> {
  await browser.close();
  server.close();
}

/** As a first visit, with nothing stored. */
export async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(120_000);
  return context.newPage();
}

export async function status(page: Page): Promise<string | null> {
  return page.locator("[data-status]").getAttribute("data-status");
}

/** Follows a link in a page that is open already. Any earlier verdict is gone when this returns. */
export async function follow(page: Page, text: string, versionOf?: string): Promise<void> {
  const hash = `text=${encodeURIComponent(text)}${versionOf ? `&as=${encodeURIComponent(versionOf)}` : ""}`;
  await page.evaluate(
    (wanted) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(null), { once: true });
        location.hash = wanted;
      }),
    hash,
  );
}

export const editor = (page: Page): Locator => page.getByRole("textbox", { name: "Outline" });

export const press = (page: Page, name: string): Promise<void> =>
  page.getByRole("button", { name, exact: true }).click();

export async function retype(page: Page, text: string): Promise<void> {
  await editor(page).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
