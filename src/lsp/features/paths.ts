/** Completion of the path in an `%import`: the grammar files and folders that are on the disk. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { realPath } from "../../emit/output/links.js";
import { besideImporter } from "../../files/imports.js";
import type { Model } from "../model/model.js";
import { lineBefore, rangeOf } from "../places.js";
import { GRAMMAR_NAME, IGNORED_FOLDER } from "../search.js";

/** The path as far as it has been typed, cut after its last slash. */
const TYPED_PATH = /%import\s*["']([^"']*\/)?([^"'/]*)$/;
/** Names that are hidden, or that would need an escape in quotes. */
const NOT_OFFERED = /^\.|["'\\]/;

/** Returns `undefined` unless the cursor is in the path of an `%import`. */
export function importPathsAt(
  model: Model,
  offset: number,
): CompletionItem[] | undefined {
  const { file } = model;
  const typed = TYPED_PATH.exec(lineBefore(file, offset));
  if (!typed || model.isJison) return undefined;
  if (model.siteAt(offset) || model.isInComment(offset)) return undefined;
  const [, folder = "", start = ""] = typed;
  // A leading dot is on its way to `./` or `../`.
  if (start.startsWith(".")) return [];

  const range = rangeOf({ file, start: offset - start.length, end: offset });
  const labels = labelsIn(besideImporter(folder, file.fileName), file.fileName);
  return labels.map((label) => ({
    label,
    kind: CompletionItemKind[label.endsWith("/") ? "Folder" : "File"],
    textEdit: { range, newText: label },
  }));
}

/** A folder's subfolders, each with a slash, and its grammars other than the importer itself. */
function labelsIn(folder: string, importer: string): string[] {
  return orNone(() => readdirSync(folder))
    .filter((name) => !NOT_OFFERED.test(name))
    .flatMap((name) =>
      orNone(() => {
        const path = join(folder, name);
        if (statSync(path).isDirectory())
          return IGNORED_FOLDER.test(name) ? [] : [`${name}/`];
        const isOffered =
          GRAMMAR_NAME.test(name) && realPath(path) !== realPath(importer);
        return isOffered ? [name] : [];
      }),
    );
}

/** A missing folder or a broken link has nothing to offer. */
function orNone(list: () => string[]): string[] {
  try {
    return list();
  } catch {
    return [];
  }
}
