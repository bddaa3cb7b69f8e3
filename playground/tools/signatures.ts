// How to pass the arguments of each Z3 function that the checker calls, from the notes in Z3's own header.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Signature } from "../src/protocol";
import { read, workFolder } from "./places";

/** src/z3.ts and src/engine.ts define these. */
const SUPPLIED = /^(Z3_set_error_handler|host_.*)$/;

function parameterKind(note: string): Signature["parameters"][number] {
  const [, length] = /^_in_array\((\d+), *(?:AST|SORT)\)$/.exec(note) ?? [];
  if (length) return { lengthAt: Number(length) };
  if (note === "_in(CONTEXT)") return "context";
  if (note === "_in(STRING)") return "string";
  if (note.startsWith("_in(")) return "value";
  if (/^_out\(U?INT64\)$/.test(note)) return "out64";
  if (/^_out\((U?INT|AST)\)$/.test(note)) return "out32";
  throw new Error(`the playground cannot pass ${note} to Z3`);
}

function signatureOf(name: string, header: string): Signature {
  const [, result, parameters] = new RegExp(`(?:def|extra)_API\\('${name}', *(\\w+), *(.*)`).exec(header) ?? [];
  if (parameters === undefined) throw new Error(`Z3's header does not describe ${name}`);
  return {
    parameters: (parameters.match(/_\w+\([^)]*\)/g) ?? []).map(parameterKind),
    result: result === "STRING" ? "string" : "value",
  };
}

/** The linker lets any function stay undefined, so this is also where a missing one is found. */
export function z3Signatures(): Record<string, Signature> {
  const header = read(workFolder, "libraries/include/z3_api.h");
  const missing = [...read(workFolder, "hoarfrost.js").matchAll(/missing function: (\w+)/g)].map(
    ([, name = ""]) => name,
  );
  const module = new WebAssembly.Module(readFileSync(join(workFolder, "hoarfrost.wasm")));
  const wanted = WebAssembly.Module.imports(module)
    .map(({ name }) => name)
    .filter((name) => (name.startsWith("Z3_") || missing.includes(name)) && !SUPPLIED.test(name));
  return Object.fromEntries(wanted.map((name) => [name, signatureOf(name, header)]));
}
