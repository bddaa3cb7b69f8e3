// Starts `hoarfrost lsp`, and shows the verdict on the active outline in the status bar.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const icons = { checking: "sync~spin", proved: "pass", unknown: "question" };

let client;

function followStatus(context) {
  const statuses = new Map();
  const item = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  const show = () => {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && statuses.get(document.uri.toString());
    if (!status) return item.hide();
    // A verdict on an older text is none on this one.
    const word = status.version === document.version ? status.status : "checking";
    item.text = `$(${icons[word] ?? "error"}) ${word}`;
    item.tooltip = word === status.status ? status.summary : word;
    item.show();
  };
  context.subscriptions.push(
    item,
    client.onNotification("$/hoarfrost/status", (status) => {
      statuses.set(status.uri, status);
      show();
    }),
    vscode.window.onDidChangeActiveTextEditor(show),
    vscode.workspace.onDidChangeTextDocument(show),
    vscode.workspace.onDidCloseTextDocument((document) => statuses.delete(document.uri.toString())),
  );
}

exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("hoarfrost");
  const server = { command: settings.get("path"), args: ["lsp", ...settings.get("arguments")] };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "hoarfrost" }));
  client = new LanguageClient("hoarfrost", "hoarfrost", server, { documentSelector });
  followStatus(context);
  try {
    await client.start();
  } catch {
    client = undefined;
    vscode.window.showErrorMessage(`Cannot run ${server.command}. Install hoarfrost, or set hoarfrost.path.`);
  }
};

exports.deactivate = () => client?.stop();
