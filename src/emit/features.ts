/** The flags of templates/grammar.ts, which decide what a module has in it and what it does without. */
import { END, ERROR, type SymbolId } from "../grammar/grammar.js";
import type { Table } from "../tables/table.js";
import type { ExportName } from "./exports.js";
import type { Valuation } from "./reductions.js";
import { keepsModes } from "./scanner/modes.js";

export type Features = Readonly<
  Record<"LL" | "SPANS" | "STREAMS" | "OBSERVED", boolean> &
    Record<string, boolean>
>;

export function featuresOf(
  table: Table,
  valuation: Valuation | undefined,
  exports: readonly ExportName[],
  isObserved: boolean,
): Features {
  const { grammar } = table;
  const has = (...names: ExportName[]): boolean =>
    names.some((name) => exports.includes(name));
  const written = grammar.rules.slice(grammar.starts.length);
  const rulesUse = (token: SymbolId): boolean =>
    written.some(({ rhs, useful }) => useful && rhs.includes(token));
  const hasEmptyRules = written.some(({ rhs }) => rhs.length === 0);
  const wasDecided =
    table.kind === "lr" &&
    table.conflicts.length + table.resolutions.length > 0;
  const isStateful = keepsModes(grammar);
  const hasErrorRules = has("parseTolerant") && rulesUse(ERROR);
  const inlines = has("parse") && !isObserved;
  return {
    LL: table.kind === "ll",
    TREE: !valuation,
    OBSERVED: isObserved,
    // An `error` rule finds the lexer's state to go back to by the offsets on the stack.
    SPANS: (valuation?.keepsSpans ?? true) || (hasErrorRules && isStateful),
    EMPTY_RULES: hasEmptyRules,
    MAY_LOOP: wasDecided && hasEmptyRules,
    SHIFTS_END: rulesUse(END),
    ERROR_RULES: hasErrorRules,
    MODES: keepsModes(grammar),
    UNCLOSED: grammar.lexicon.unclosed !== undefined,
    STATEFUL: isStateful,
    TOLERANT: has("parseTolerant"),
    NOTES_ERRORS: has("parseTolerant", "expectedAt"),
    STREAMS: has("createParser"),
    SUPPLIED: has("parseTokens"),
    INLINES: inlines,
    READS_SOURCE: !inlines || exports.some((name) => name !== "parse"),
  };
}
