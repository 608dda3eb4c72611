/** Definitions, references, the outline and folding. */
import {
  type DocumentSymbol,
  type FoldingRange,
  SymbolKind,
} from "vscode-languageserver";
import { placeKey, type Span } from "../../diagnostics/problem.js";
import type { Model } from "../model/model.js";
import type { Definition, Occurrence } from "../model/names.js";
import { referenceAt } from "../model/values.js";
import { rangeOf, touches } from "../places.js";

/** A name leads to its rules or declarations, `$2` to the second symbol of its alternative, and an import to its file. */
export function definitionsAt(model: Model, offset: number): Span[] {
  const found = model.occurrenceAt(offset);
  if (found) {
    return model
      .occurrencesOf(found.key)
      .flatMap(({ defines, span }) => (defines ? span : []));
  }
  for (const one of model.written().declarations) {
    if (one.kind !== "import" || !touches(one.span, model.file, offset))
      continue;
    const read = model.sources.readImport?.(one.path.text, one.span.file);
    if (read && "file" in read) return [{ file: read.file, start: 0, end: 0 }];
  }
  const symbol = referenceAt(model, offset)?.value.symbol;
  return symbol ? [symbol] : [];
}

/** The occurrences of one name in several grammars, which may share files. */
export function occurrencesIn(
  models: readonly Model[],
  key: string,
): Occurrence[] {
  const all = models.flatMap((model) => model.occurrencesOf(key));
  return [...new Map(all.map((one) => [placeKey(one.span), one])).values()];
}

const OUTLINED: Partial<Record<Definition["what"], SymbolKind>> = {
  rule: SymbolKind.Function,
  token: SymbolKind.Constant,
  mode: SymbolKind.Namespace,
  pattern: SymbolKind.String,
};

/** The tokens of a `%mode` block are listed within it. */
export function outlineOf(model: Model): DocumentSymbol[] {
  const outline: DocumentSymbol[] = [];
  let block: { end: number; children: DocumentSymbol[] } | undefined;
  for (const { name, span, defines } of model.index().occurrences) {
    const kind = defines && OUTLINED[defines.what];
    if (!kind || !name.trim() || !isOwn(model, span)) continue;
    const range = rangeOf(defines.span);
    const entry = { name, kind, range, selectionRange: rangeOf(span) };
    if (defines.what === "mode") {
      block = { end: defines.span.end, children: [] };
      outline.push({ ...entry, children: block.children });
    } else if (block && span.start < block.end) block.children.push(entry);
    else outline.push(entry);
  }
  return outline;
}

/** An editor folds one range for each line, and that is the outermost. */
export function foldsOf(model: Model): FoldingRange[] {
  const folds = new Map<number, FoldingRange>();
  const add = (span: Span, kind?: string): void => {
    if (!isOwn(model, span)) return;
    const { start, end } = rangeOf(span);
    const last = end.character === 0 ? end.line - 1 : end.line;
    if (last > (folds.get(start.line)?.endLine ?? start.line))
      folds.set(start.line, { startLine: start.line, endLine: last, kind });
  };
  for (const span of model.index().blocks) add(span);
  for (const span of commentRuns(model)) add(span, "comment");
  return [...folds.values()].sort((a, b) => a.startLine - b.startLine);
}

/** The comments, with those on neighbouring lines joined. */
export function commentRuns(model: Model): Span[] {
  const runs: Span[] = [];
  for (const span of model.written().comments ?? []) {
    const last = runs.at(-1);
    if (last && isJustAbove(last, span))
      runs[runs.length - 1] = { ...last, end: span.end };
    else runs.push(span);
  }
  return runs;
}

export function isJustAbove(above: Span, { file, start }: Span): boolean {
  const isBefore = above.file.fileName === file.fileName && above.end <= start;
  const gap = file.text.slice(above.end, start);
  return isBefore && /^[ \t]*(?:\r\n?|\n)[ \t]*$/.test(gap);
}

function isOwn(model: Model, { file }: Span): boolean {
  return file.fileName === model.file.fileName;
}
