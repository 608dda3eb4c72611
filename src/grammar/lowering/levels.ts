/** Puts the precedence lines in order: as they are written, but for those that `%above`, `%below` or `%with` places. */
import type { PrecedenceDeclaration, SymbolRef } from "../../syntax/tree.js";
import type { DraftSymbol, Lowering } from "./draft.js";
import { spellingOf } from "./names.js";

interface Level {
  readonly lines: PrecedenceDeclaration[];
  /** The level that `%above` put it over. */
  readonly base?: Level;
}

/** The level of each line, from 1. `find` gives the token of a name or a literal, if there is one. */
export function levelsOf(
  lowering: Lowering,
  lines: readonly PrecedenceDeclaration[],
  find: (symbol: SymbolRef) => DraftSymbol | undefined,
): Map<PrecedenceDeclaration, number> {
  const levels: Level[] = [];
  const byToken = new Map<DraftSymbol | undefined, Level>();
  for (const line of lines) {
    const anchor = line.placement && find(line.placement.anchor);
    const level = place(lowering, levels, line, anchor && byToken.get(anchor));
    for (const { symbol } of line.symbols) byToken.set(find(symbol), level);
  }
  return new Map(
    levels.flatMap(({ lines }, index) =>
      lines.map((line) => [line, index + 1]),
    ),
  );
}

function place(
  lowering: Lowering,
  levels: Level[],
  line: PrecedenceDeclaration,
  anchor: Level | undefined,
): Level {
  const { placement, associativity } = line;
  const insert = (at: number, base?: Level): Level => {
    levels.splice(at, 0, { lines: [line], base });
    return levels[at]!;
  };
  if (!placement) return insert(levels.length);
  const name = spellingOf(placement.anchor);
  if (!anchor) {
    if (!lowering.tree.skipped)
      lowering.error(
        placement.anchor.span,
        `no earlier line gives \`${name}\` a precedence`,
        "name a token of a `%left`, `%right`, `%nonassoc` or `%precedence` line that stands or is imported above this one",
      );
    return insert(levels.length);
  }
  let at = levels.indexOf(anchor);
  if (placement.kind === "below") return insert(at);
  if (placement.kind === "above") {
    // Of two lines above the same token, the later binds more tightly, as later lines always do.
    const stacked = new Set<Level | undefined>([anchor]);
    while (stacked.has(levels[at + 1]?.base)) stacked.add(levels[++at]);
    return insert(at + 1, anchor);
  }
  const shared = anchor.lines[0]!.associativity;
  if (shared !== associativity)
    lowering.error(
      line.span,
      `the level of \`${name}\` is \`%${shared}\`, and one level has one associativity`,
      `write \`%${shared}\`, or make a new level with \`%above\` or \`%below\``,
    );
  anchor.lines.push(line);
  return anchor;
}
