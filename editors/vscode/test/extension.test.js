// The extension against the real server, over VS Code's protocol library. VS Code and LanguageClient are stand-ins.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { EventEmitter, once } = require("node:events");
const Module = require("node:module");
const { test } = require("node:test");
const protocol = require("vscode-languageserver-protocol/node");
const manifest = require("../package.json");

function loadExtension(overrides) {
  const editor = { errors: [], events: new EventEmitter() };
  editor.document = { uri: "untitled:Untitled-1", version: 1 };
  const item = { show: () => editor.events.emit(item.text), hide() {} };
  const setting = (name) => overrides[name] ?? manifest.contributes.configuration.properties[`hoarfrost.${name}`].default;
  const vscode = {
    StatusBarAlignment: {},
    window: {
      activeTextEditor: editor,
      createStatusBarItem: () => item,
      onDidChangeActiveTextEditor() {},
      showErrorMessage: (message) => editor.errors.push(message),
    },
    workspace: {
      getConfiguration: () => ({ get: setting }),
      onDidChangeTextDocument: (listener) => editor.events.on("edit", listener),
      onDidCloseTextDocument() {},
    },
  };
  class LanguageClient {
    handlers = [];
    constructor(id, name, server) {
      this.server = server;
    }
    onNotification(...handler) {
      this.handlers.push(handler);
    }
    async start() {
      this.child = spawn(this.server.command, this.server.args, { signal: AbortSignal.timeout(60000) });
      await once(this.child, "spawn");
      editor.connection = protocol.createProtocolConnection(this.child.stdout, this.child.stdin);
      this.handlers.forEach((handler) => editor.connection.onNotification(...handler));
      editor.connection.listen();
      await editor.connection.sendRequest("initialize", { capabilities: {} });
    }
    async stop() {
      await editor.connection.sendRequest("shutdown");
      editor.connection.sendNotification("exit");
      return once(this.child, "exit");
    }
  }
  const standIns = { vscode, "vscode-languageclient/node": { LanguageClient } };
  const load = Module._load;
  Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
  delete require.cache[require.resolve(`../${manifest.main}`)];
  const extension = require(`../${manifest.main}`);
  Module._load = load;
  return { editor, extension };
}

test("the status bar follows the verdict", async () => {
  const { editor, extension } = loadExtension({});
  await extension.activate({ subscriptions: [] });
  const textDocument = editor.document;
  const text = "lemma l : [x : nat]. { x ≥ 0 };";
  editor.connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, text } });
  await once(editor.events, "$(pass) proved");

  textDocument.version++;
  const isChecking = once(editor.events, "$(sync~spin) checking");
  editor.events.emit("edit");
  await isChecking;
  const contentChanges = [{ text: text.replace("nat", "int") }];
  editor.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
  await once(editor.events, "$(error) refuted");
  assert.deepEqual(await extension.deactivate(), [0, null]);
});

test("a missing program is named", async () => {
  const { editor, extension } = loadExtension({ path: "./no-such-program" });
  await extension.activate({ subscriptions: [] });
  assert.match(editor.errors[0], /no-such-program.*hoarfrost\.path/);
});
