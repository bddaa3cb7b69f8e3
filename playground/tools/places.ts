// The folders that make passes in, and the native program that was built beside the site.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function required(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set: run this through make`);
  return value;
}

export const sources = required("SOURCES");
export const build = required("BUILD");
export const siteFolder = join(build, "playground");
export const workFolder = join(build, "playground.work");

export const read = (...path: string[]): string => readFileSync(join(...path), "utf8");

export function hoarfrost(words: string[], input = ""): string {
  return execFileSync(join(build, "hoarfrost"), words, { input, encoding: "utf8" });
}

/** The outlines under a folder of the sources, in order, as paths from the top that begin with a slash. */
export function outlinesUnder(folder: string): string[] {
  return readdirSync(join(sources, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? outlinesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]))
    .filter((path) => path.endsWith(".outline"))
    .sort();
}
