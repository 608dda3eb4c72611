/** Completion outside the author's code: directives, symbols, and the names that some directives take. */
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { EXPORTS } from "../../emit/exports.js";
import { ALGORITHMS } from "../../grammar/grammar.js";
import { LISTS } from "../../grammar/lowering/helpers.js";
import { directiveNames } from "../../syntax/read-declarations.js";
import type { Model } from "../model/model.js";
import type { Occurrence } from "../model/names.js";
import { lineBefore, rangeOf, touches } from "../places.js";

const { Keyword, Function, Constant, Module, Value, TypeParameter } =
  CompletionItemKind;

const WORD = /%?[\p{IDC}.-]*$/u;

export function completionsAt(model: Model, offset: number): CompletionItem[] {
  const { file } = model;
  if (model.isInComment(offset)) return [];
  const line = lineBefore(file, offset);
  const [word] = WORD.exec(line)!;
  const before = line.slice(0, line.length - word.length);
  const range = rangeOf({
    file,
    start: offset - word.length,
    end: offset,
  });
  return candidates(model, offset, before, word).map((item) => ({
    ...item,
    textEdit: { range, newText: item.label },
  }));
}

function candidates(
  model: Model,
  offset: number,
  before: string,
  word: string,
): CompletionItem[] {
  const words = (
    labels: readonly string[],
    kind: CompletionItemKind,
  ): CompletionItem[] => labels.map((label) => ({ label, kind }));
  const defined = (isWanted: (one: Occurrence) => boolean): string[] => [
    ...new Set(
      model
        .index()
        .occurrences.flatMap((one) => (isWanted(one) ? one.name : [])),
    ),
  ];
  const named = (what: string): string[] =>
    defined(
      ({ defines, kind }) => defines?.what === what && kind !== "literal",
    );

  // Once the complete literals and patterns are removed, any quote or slash that is left opens one that
  // the cursor is in.
  const open = before.replace(/(["'/])(?:\\.|(?!\1)[^\\])*\1/g, "");
  if (open.includes("/"))
    return before.endsWith("{") ? words(named("pattern"), Value) : [];
  if (/["']/.test(open) || before.endsWith("[")) return [];
  if (word.startsWith("%"))
    return model.isJison ? [] : words(directiveNames(), Keyword);
  if (/%(?:push|switch)\s*\(\s*$|%mode[\w\s,.-]*$/.test(open))
    return words([...new Set(["default", ...named("mode")])], Module);
  if (/%algorithm\s+$/.test(open)) return words(ALGORITHMS, Value);
  if (/%exports[\w\s,]*$/.test(open)) return words(EXPORTS, Function);
  const parameters = defined(
    ({ defines }) =>
      defines?.what === "parameter" &&
      touches(defines.span, model.file, offset - word.length),
  );
  const builtIn = model.isJison
    ? ["error"]
    : ["error", "YYEOF", ...Object.keys(LISTS)];
  const items = [
    ...words(builtIn, Keyword),
    ...words(
      defined(({ kind }) => kind === "literal"),
      Value,
    ),
    ...words(named("token"), Constant),
    ...words(named("rule"), Function),
    ...words(parameters, TypeParameter),
  ];
  return [...new Map(items.map((item) => [item.label, item])).values()];
}
