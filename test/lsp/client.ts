import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { cliPath, plainEnv, project } from "../support/cli.js";

/** A project's settings with no DOM in them, which TypeScript reads fastest. */
export const TSCONFIG = JSON.stringify({
  compilerOptions: {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    types: [],
    module: "preserve",
  },
});

/** Runs the built server in a folder that holds `files`, for the tests of one file. */
export function startServer(files = {}, nodeFlags = []) {
  const folder = project({ "tsconfig.json": TSCONFIG, ...files });
  const uriOf = (name) => pathToFileURL(folder.path(name)).href;
  const process_ = spawn(
    process.execPath,
    [...nodeFlags, cliPath, "lsp", "--stdio"],
    { cwd: folder.path(), env: plainEnv, stdio: ["pipe", "pipe", "inherit"] },
  );
  const connection = createProtocolConnection(process_.stdout, process_.stdin);
  const published = new Map();
  /** The internal errors that the server has logged. */
  const faults = [];
  let wake = () => {};
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.set(params.uri, params);
    wake();
  });
  connection.onNotification("window/logMessage", ({ type, message }) => {
    if (type === 1) faults.push(message);
  });
  connection.listen();
  const ready = connection.sendRequest("initialize", {
    processId: null,
    rootUri: uriOf(""),
    capabilities: {},
  });
  const exited = new Promise((resolve) => process_.on("exit", resolve));
  const stop = async () => {
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    const status = await exited;
    connection.dispose();
    return status;
  };

  /** Waits until a file's diagnostics, of `version` if that is given, satisfy `isFinal`. */
  async function diagnosticsOf(name, isFinal = () => true, version) {
    const deadline = Date.now() + 60_000;
    for (;;) {
      const last = published.get(uriOf(name));
      const isCurrent = last && (!version || last.version === version);
      if (isCurrent && isFinal(last.diagnostics)) return last.diagnostics;
      if (Date.now() > deadline || faults.length > 0)
        throw new Error(`${faults.join()} last: ${JSON.stringify(last)}`);
      await new Promise((resolve) => {
        const timer = setTimeout(resolve, 1000);
        wake = () => resolve(clearTimeout(timer));
      });
    }
  }

  let versions = 0;
  async function open(name, text = folder.read(name)) {
    await ready;
    const uri = uriOf(name);
    const textDocument = { uri };
    let document = TextDocument.create(uri, "gen-parser", ++versions, text);
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "gen-parser", version: versions, text },
    });
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, {
        textDocument,
        ...params,
      });
    /** The position of the `‸` in a piece of the text. */
    const positionOf = (marked) => {
      const start = document.getText().indexOf(marked.replace("‸", ""));
      if (start < 0) throw new Error(`the text has no ${marked}`);
      return document.positionAt(start + marked.indexOf("‸"));
    };
    const edit = (start, end, text) => {
      const [from, to] = [start, end].map((at) => document.positionAt(at));
      const contentChanges = [{ range: { start: from, end: to }, text }];
      document = TextDocument.update(document, contentChanges, ++versions);
      return connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: versions },
        contentChanges,
      });
    };
    return {
      uri,
      ask,
      edit,
      positionOf,
      positionAt: (offset) => document.positionAt(offset),
      text: (range) => document.getText(range),
      at: (method, marked, params) =>
        ask(method, { position: positionOf(marked), ...params }),
      replace(old, text) {
        const start = document.offsetAt(positionOf(`‸${old}`));
        return edit(start, start + old.length, text);
      },
      /** The text that `edits` would give. */
      after: (edits) => TextDocument.applyEdits(document, edits),
      diagnostics: (isFinal) => diagnosticsOf(name, isFinal, document.version),
      close: () =>
        connection.sendNotification("textDocument/didClose", { textDocument }),
    };
  }
  const { pid } = process_;
  return { folder, uriOf, connection, faults, open, diagnosticsOf, stop, pid };
}

/** As `startServer`, but it is stopped after the tests, and must have logged no internal error. */
export function useServer(files, nodeFlags) {
  const server = startServer(files, nodeFlags);
  afterAll(async () => {
    expect(await server.stop()).toBe(0);
    expect(server.faults).toEqual([]);
  });
  return server;
}

/** A predicate on diagnostics: some message matches. */
export function saying(pattern) {
  return (diagnostics) =>
    diagnostics.some(({ message }) => pattern.test(message));
}

export function labelsOf(items) {
  return items.map(({ label }) => label);
}
