/** Makes one plain file of a grammar that has imports, or precedence lines that name their place. */
import { groupBy } from "../../collections/maps.js";
import { placeKey, type SourceFile } from "../../diagnostics/problem.js";
import {
  rebasedLiteral,
  relativeSpecifiers,
} from "../../emit/output/rebase.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { Code, Declaration, GrammarTree } from "../../syntax/tree.js";
import { epiloguesOf, mapAlternatives } from "../../syntax/walk.js";
import { codeOf } from "./write-actions.js";

export function isStandalone({ imports, declarations }: GrammarTree): boolean {
  return (
    !imports &&
    declarations.every((each) => each.kind !== "precedence" || !each.placement)
  );
}

/** The result stands where `main` does, so the relative imports in its code start from there. */
export function standalone(
  tree: GrammarTree,
  grammar: Grammar,
  main: SourceFile,
): GrammarTree {
  const moved = (code: Code, kind: "module" | "action"): Code => {
    const { file } = code.span;
    let { text } = code;
    for (const { start, end, value } of file.isImported
      ? relativeSpecifiers(code, kind).reverse()
      : [])
      text =
        text.slice(0, start) +
        rebasedLiteral(value, file.fileName, main.fileName) +
        text.slice(end);
    return { ...code, text };
  };
  const epilogues = epiloguesOf(tree).map((code) => moved(code, "module").text);
  const declarations = inLevelOrder(tree.declarations, grammar).map((each) =>
    "code" in each ? { ...each, code: moved(each.code, "module") } : each,
  );
  const epilogue =
    epilogues.length > 0 ? codeOf(epilogues.join("\n")) : undefined;
  return mapAlternatives(
    { declarations, rules: tree.rules, epilogue },
    (alternative) => ({
      ...alternative,
      action: alternative.action && moved(alternative.action, "action"),
    }),
  );
}

/** One precedence line for each level, the loosest first, where the first such line stood. */
function inLevelOrder(
  declarations: readonly Declaration[],
  { symbols }: Grammar,
): Declaration[] {
  const levels = new Map(
    symbols.flatMap(({ precedence }) =>
      precedence ? [[placeKey(precedence.span), precedence.level]] : [],
    ),
  );
  const lines = declarations.filter((each) => each.kind === "precedence");
  const ordered = [
    ...groupBy(lines, ({ symbols }) =>
      levels.get(placeKey(symbols[0]!.symbol.span))!,
    ),
  ]
    .sort(([a], [b]) => a - b)
    .map(([, same]) => ({
      ...same[0]!,
      symbols: same.flatMap(({ symbols }) => symbols),
      placement: undefined,
    }));
  return declarations.flatMap((each): Declaration[] =>
    each.kind !== "precedence" ? [each] : each === lines[0] ? ordered : [],
  );
}
