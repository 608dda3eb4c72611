/** The requests that go to TypeScript or prettier where the author's code is concerned. */
import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { lineEnd } from "../../syntax/literal.js";
import type { Publisher } from "../diagnostics/publisher.js";
import { completionsAt } from "../features/completion.js";
import { hoverAt } from "../features/hover.js";
import { definitionsAt } from "../features/navigation.js";
import { importPathsAt } from "../features/paths.js";
import { Model } from "../model/model.js";
import { difference, placeOf, rangeOf } from "../places.js";
import { withText } from "../snapshot.js";
import type { Question } from "../threads/jobs.js";
import type { Output } from "../threads/thread.js";
import { prettier, typescript } from "../threads/threads.js";
import type { Workspace } from "../workspace.js";

export function answerAboutCode(
  connection: Connection,
  workspace: Workspace,
  publisher: Publisher,
): void {
  /** What to ask TypeScript, if the cursor is in TypeScript. */
  const questionAt = (model: Model, offset: number): Question | undefined => {
    if (!model.hasTypeScript) return undefined;
    const { fileName, text } = model.file;
    let { snapshot } = model;
    if (!model.siteAt(offset)) {
      if (!model.tree().skipped) return undefined;
      // The action that is being typed may not have its `}` yet.
      const end = lineEnd(text, offset);
      const closed = `${text.slice(0, end)}\n}${text.slice(end)}`;
      snapshot = withText(snapshot, fileName, closed);
      if (!new Model(snapshot, fileName).siteAt(offset)) return undefined;
    }
    return { snapshot, fileName, offset };
  };
  /** Under `%infer`, every type is `any` until the first inference has ended, so that one is waited for. */
  const typedCursorOf = async (
    params: TextDocumentPositionParams,
  ): Promise<ReturnType<Workspace["cursorOf"]>> => {
    const model = workspace.modelAt(params.textDocument.uri);
    const infers = model?.tree().declarations.some((d) => d.kind === "infer");
    if (infers && !model!.snapshot.inferred)
      await publisher.finish(model!.file.fileName, "typed");
    return workspace.cursorOf(params);
  };
  const asking = async <Job extends "hover" | "signatureHelp" | "definitions">(
    job: Job,
    params: TextDocumentPositionParams,
    token: CancellationToken,
  ): Promise<Output<Job> | undefined> => {
    const cursor = workspace.cursorOf(params);
    const question = cursor && questionAt(cursor.model, cursor.offset);
    return question && typescript.run(job, question, signalOf(token));
  };

  /** The latest completion in code, which the editor may ask more about. */
  let completed: Question | undefined;
  connection.onCompletion(async (params, token) => {
    const trigger = params.context?.triggerCharacter;
    let cursor = workspace.cursorOf(params);
    const paths = cursor && importPathsAt(cursor.model, cursor.offset);
    if (paths || trigger === "/") {
      completed = undefined;
      return paths ?? null;
    }
    if (cursor && questionAt(cursor.model, cursor.offset))
      cursor = await typedCursorOf(params);
    if (!cursor) return null;
    const { model, offset } = cursor;
    const question = (completed = questionAt(model, offset));
    if (question && trigger !== "%")
      return typescript.run("complete", question, signalOf(token));
    if (question || model.siteAt(offset) || (trigger && trigger !== "%"))
      return null;
    return completionsAt(model, offset);
  });
  connection.onCompletionResolve(async (item, token) => {
    if (!completed) return item;
    const question = { ...completed, name: item.label };
    const signal = signalOf(token);
    const more = await typescript.run("describeCompletion", question, signal);
    return { ...item, ...more };
  });
  connection.onHover(async (params, token) => {
    const cursor = await typedCursorOf(params);
    const own = cursor && hoverAt(cursor.model, cursor.offset);
    return own ?? asking("hover", params, token);
  });

  connection.onSignatureHelp((params, token) =>
    asking("signatureHelp", params, token),
  );
  connection.onDefinition(async (params, token) => {
    const cursor = workspace.cursorOf(params);
    const own = cursor ? definitionsAt(cursor.model, cursor.offset) : [];
    const places =
      own.length > 0
        ? own.map(placeOf)
        : await asking("definitions", params, token);
    return places?.map((place) => workspace.locationOf(place));
  });
  connection.onDocumentFormatting(async ({ textDocument }, token) => {
    const file = workspace.modelAt(textDocument.uri)?.file;
    if (!file) return null;
    const snapshot = workspace.snapshotOf(file.fileName);
    const done = await prettier.run("format", snapshot, signalOf(token));
    if (done?.refusal)
      connection.console.info(`not formatted: ${done.refusal}`);
    if (done?.text === undefined) return null;
    if (workspace.fileOf(file.fileName).text !== file.text)
      throw new ResponseError(
        LSPErrorCodes.ContentModified,
        "the text has changed",
      );
    if (done.text === file.text) return [];
    const { start, end, text } = difference(file.text, done.text);
    return [{ range: rangeOf({ file, start, end }), newText: text }];
  });

  // TypeScript takes seconds to read a project, so it starts before it is needed.
  let isStarted = false;
  workspace.documents.onDidOpen(({ document }) => {
    if (isStarted) return;
    setTimeout(() => {
      const model = workspace.modelAt(document.uri);
      const site = model
        ?.sites()
        .find(
          ({ role, code }) =>
            role === "action" &&
            code.span.file.fileName === model.file.fileName,
        );
      const question = site && questionAt(model!, site.code.span.start);
      if (!question || isStarted) return;
      isStarted = true;
      typescript
        .run("complete", question, new AbortController().signal)
        .catch(() => {});
    }, START_AFTER_MS);
  });
}

const START_AFTER_MS = 1000;

function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}
