/** The requests that are answered from the names in a grammar alone. */
import {
  type Connection,
  DocumentHighlightKind,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { foldsOf, occurrencesIn, outlineOf } from "../features/navigation.js";
import { Refusal, rename, renameTarget } from "../features/rename.js";
import type { Model } from "../model/model.js";
import { placeOf, rangeOf } from "../places.js";
import type { Workspace } from "../workspace.js";

export function answerAboutNames(
  connection: Connection,
  workspace: Workspace,
): void {
  const inDocument =
    <T>(answer: (model: Model) => T) =>
    ({ textDocument }: { textDocument: TextDocumentIdentifier }): T | null => {
      const model = workspace.modelAt(textDocument.uri);
      return model ? answer(model) : null;
    };
  const atCursor =
    <P extends TextDocumentPositionParams, T>(
      answer: (model: Model, offset: number, params: P) => T,
    ) =>
    async (params: P): Promise<Awaited<T> | null> => {
      const cursor = workspace.cursorOf(params);
      try {
        return cursor
          ? await answer(cursor.model, cursor.offset, params)
          : null;
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        throw new ResponseError(LSPErrorCodes.RequestFailed, thrown.message);
      }
    };
  /** The other grammars that use the name at the cursor, because they import a file in which it occurs. */
  const sharing = async (model: Model, offset: number): Promise<Model[]> => {
    const key = model.occurrenceAt(offset)?.key;
    if (key === undefined) return [];
    await workspace.refresh();
    const files = new Set<string>();
    for (let others: Model[] = []; ;) {
      const known = files.size;
      for (const { span } of occurrencesIn([model, ...others], key))
        files.add(span.file.fileName);
      if (files.size === known) return others;
      others = workspace.importersOf([...files]);
    }
  };

  connection.onDocumentSymbol(inDocument(outlineOf));
  connection.onFoldingRanges(inDocument(foldsOf));
  connection.onReferences(
    atCursor(async (model, offset, { context }) => {
      const key = model.occurrenceAt(offset)?.key ?? "";
      return occurrencesIn([model, ...(await sharing(model, offset))], key)
        .filter(({ defines }) => !defines || context?.includeDeclaration)
        .map(({ span }) => workspace.locationOf(placeOf(span)));
    }),
  );
  connection.onDocumentHighlight(
    atCursor((model, offset) =>
      model
        .occurrencesOf(model.occurrenceAt(offset)?.key ?? "")
        .filter(({ span }) => span.file.fileName === model.file.fileName)
        .map(({ span, defines }) => ({
          range: rangeOf(span),
          kind: DocumentHighlightKind[defines ? "Write" : "Read"],
        })),
    ),
  );
  connection.onPrepareRename(
    atCursor((model, offset) => rangeOf(renameTarget(model, offset).span)),
  );
  connection.onRenameRequest(
    atCursor(async (model, offset, { newName }) => {
      const others = await sharing(model, offset);
      return workspace.editOf(rename(model, others, offset, newName));
    }),
  );
}
