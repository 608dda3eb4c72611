/**
 * The language server. This thread talks to the editor, and answers what the tree and the lowered
 * rules can tell. Tables, searches, TypeScript and prettier run on other threads.
 */
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { Publisher } from "./diagnostics/publisher.js";
import { hintsIn } from "./features/hints.js";
import { answerAboutCode } from "./requests/code.js";
import { answerAboutNames } from "./requests/names.js";
import { fileNameOf, Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Incremental,
    save: true,
  },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: {
    triggerCharacters: ["%", "$", ".", "/"],
    resolveProvider: true,
  },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
};

/** The files that can change what is said about a grammar. */
const WATCHED = "**/*.{y,yy,ts,mts,cts,tsx,json}";

export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): void {
  const connection = createConnection(input, output);
  const workspace = new Workspace();
  const publisher = new Publisher(connection, workspace);
  const { documents } = workspace;

  const refresh = (isStale: boolean): void => {
    workspace
      .refresh()
      .then(() => publisher.check(() => isStale))
      .catch((thrown) => publisher.onFault(thrown));
  };

  let canWatch: boolean | undefined;
  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    const uris =
      workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.folders = uris.map(fileNameOf);
    canWatch =
      capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration;
    publisher.refreshesHints =
      capabilities.workspace?.inlayHint?.refreshSupport ?? false;
    return { capabilities: CAPABILITIES, serverInfo: { name: "gen-parser" } };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    const watchers = [{ globPattern: WATCHED }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => connection.console.warn("files are not watched"));
  });

  const onEdit = (fileName: string): void =>
    publisher.check(({ parts }) => parts.has(fileName));
  documents.onDidChangeContent(({ document }) =>
    onEdit(workspace.update(document)),
  );
  documents.onDidClose(({ document }) => onEdit(workspace.close(document)));
  // A file that has just been opened may turn out to be part of another grammar.
  documents.onDidOpen(({ document }) => {
    workspace.update(document);
    refresh(false);
  });
  connection.onDidChangeWatchedFiles(() => refresh(true));
  // A client that watches no files gets a fresh look at the disk whenever it saves.
  documents.onDidSave(() => canWatch || refresh(true));

  connection.onCodeAction(({ textDocument, range }) => {
    const start = workspace.cursorOf({ textDocument, position: range.start });
    const end = workspace.cursorOf({ textDocument, position: range.end });
    if (!start || !end) return null;
    const file = start.model.file;
    return publisher.fixesAt({ file, start: start.offset, end: end.offset });
  });
  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const model = workspace.modelAt(textDocument.uri);
    if (!model?.grammar()?.infer) return null;
    // An editor that can be told to ask again gets the latest types at once.
    if (!publisher.refreshesHints)
      await publisher.finish(model.file.fileName, "typed");
    const start = workspace.cursorOf({ textDocument, position: range.start });
    const end = workspace.cursorOf({ textDocument, position: range.end });
    return start && end ? hintsIn(start.model, start.offset, end.offset) : null;
  });
  answerAboutNames(connection, workspace);
  answerAboutCode(connection, workspace, publisher);

  documents.listen(connection);
  connection.listen();
}
