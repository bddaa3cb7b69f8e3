// The language's words and symbols, as its server offers them, so that the page keeps no list of its own.
import type { Constants } from "../src/protocol";
import { hoarfrost } from "./places";

interface Item {
  label: string;
  detail: string;
}

function completionsAfter(text: string): Item[] {
  const uri = "untitled:vocabulary";
  const position = { line: 0, character: text.length };
  const input = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "textDocument/didOpen", params: { textDocument: { uri, languageId: "hoarfrost", version: 1, text } } },
    { id: 2, method: "textDocument/completion", params: { textDocument: { uri }, position } },
    { id: 3, method: "shutdown" },
    { method: "exit" },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`);
  const reply = hoarfrost(["lsp"], input.join(""))
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body) as { id?: number; result?: { items: Item[] } })
    .find(({ id }) => id === 2);
  if (!reply?.result?.items.length) throw new Error("the language server offered no completions");
  return reply.result.items;
}

export function vocabulary(): Pick<Constants, "keywords" | "builtIns" | "symbols"> {
  const words = completionsAfter("");
  const described = (start: string): string[] =>
    words.filter(({ detail }) => detail.startsWith(start)).map(({ label }) => label);
  const symbols = Object.fromEntries(completionsAfter("\\").map(({ label, detail }) => [label, detail]));
  return { keywords: described("keyword"), builtIns: described("built-in"), symbols };
}
