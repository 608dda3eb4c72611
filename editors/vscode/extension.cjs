// Starts the language server of the gen-parser that the project has installed, so that the editor
// and the build always agree.
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { commands, languages, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const GRAMMARS = ["file", "untitled"].flatMap((scheme) => [
  { scheme, language: "gen-parser" },
  { scheme, language: "yacc" },
  { scheme, pattern: "**/*.jison" },
]);

let client;
let hasWarned = false;

/** The command that runs gen-parser for a document, found as an `import` there would find it. */
function commandFor({ uri }) {
  const chosen = workspace.getConfiguration("genParser", uri).get("command");
  if (chosen.length > 0) return chosen;
  const folders = (workspace.workspaceFolders ?? []).map((one) => one.uri);
  const places = [
    ...(uri.scheme === "file" ? [uri.fsPath] : []),
    ...folders.map(({ fsPath }) => join(fsPath, "package.json")),
  ];
  for (const place of places) {
    try {
      const require = createRequire(place);
      const manifest = require.resolve("gen-parser/package.json");
      return [
        "node",
        join(dirname(manifest), require(manifest).bin["gen-parser"]),
      ];
    } catch {
      // It is not installed there.
    }
  }
}

function startFor(document) {
  if (client || !workspace.isTrusted || !languages.match(GRAMMARS, document))
    return;
  const [command, ...args] = commandFor(document) ?? [];
  if (command) {
    const server = { command, args: [...args, "lsp", "--stdio"] };
    const options = { documentSelector: GRAMMARS };
    client = new LanguageClient("genParser", "gen-parser", server, options);
    // The client tells the user if it cannot start.
    client.start().catch(() => {});
  } else if (!hasWarned) {
    hasWarned = true;
    window.showWarningMessage(
      "gen-parser is not installed in this project, so grammars get only colours. Install it, or set genParser.command, and then run “gen-parser: Restart Language Server”.",
    );
  }
}

async function stop() {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.dispose();
}

async function restart() {
  await stop();
  hasWarned = false;
  workspace.textDocuments.forEach(startFor);
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidGrantWorkspaceTrust(restart),
    commands.registerCommand("genParser.restart", restart),
  );
  workspace.textDocuments.forEach(startFor);
};

exports.deactivate = stop;
