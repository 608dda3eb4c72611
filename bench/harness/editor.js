// An editor with one grammar open, which talks to the language server over standard input and output.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { genParser, inProject } from "./workspace.js";

export async function openInEditor(path) {
  const [node, ...args] = genParser("lsp", "--stdio");
  const probe = [
    "--expose-gc",
    "--require",
    inProject("bench/probes/thread-heaps.cjs"),
  ];
  const server = spawn(node, [...probe, ...args], {
    stdio: ["pipe", "pipe", "inherit", "pipe"],
  });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(path).href;
  const document = TextDocument.create(
    uri,
    "gen-parser",
    1,
    readFileSync(path, "utf8"),
  );
  let onDiagnostics = () => {};
  connection.onNotification("textDocument/publishDiagnostics", (params) =>
    onDiagnostics(params),
  );
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: {
      uri,
      languageId: "gen-parser",
      version: 1,
      text: document.getText(),
    },
  });
  return {
    text: () => document.getText(),
    edit(start, end, text) {
      const range = {
        start: document.positionAt(start),
        end: document.positionAt(end),
      };
      const contentChanges = [{ range, text }];
      const version = document.version + 1;
      TextDocument.update(document, contentChanges, version);
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges,
      });
    },
    /** Waits for diagnostics of the current text that `isWanted` accepts. */
    diagnostics: (isWanted = () => true) =>
      Promise.race([
        new Promise((resolve) => {
          onDiagnostics = (params) => {
            const isCurrent =
              params.uri === uri && params.version === document.version;
            if (isCurrent && isWanted(params.diagnostics)) resolve();
          };
        }),
        pause(120_000, undefined, { ref: false }).then(() => {
          throw new Error("the diagnostics did not come");
        }),
      ]),
    complete: (offset) =>
      connection.sendRequest("textDocument/completion", {
        textDocument: { uri },
        position: document.positionAt(offset),
      }),
    async megabytesHeld() {
      server.kill("SIGUSR2");
      return Number(await once(server.stdio[3], "data"));
    },
    close() {
      connection.dispose();
      server.kill();
    },
  };
}
