import type { LexiconEntry, SymbolId } from "../../grammar/grammar.js";
import { charactersOf, intersect, range } from "../../lexer/char-set.js";
import { DEAD, MAX_LATE, NO_MATCH, type Dfa } from "../../lexer/dfa.js";
import type { Lexer, RegExpEntry } from "../../lexer/lexer.js";
import { numbersExpression } from "../numbers.js";
import type { Matched, TokenValues } from "../scanner-seam.js";
import { quote } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { farFromMatch } from "./back-up.js";
import { entryStatements, switchOnEntry } from "./entries.js";
import { idiomValue } from "./idioms.js";

/** Supplies what the templates of the table-driven scanner declare. */
export function addScannerTables(
  linker: Linker,
  lexer: Lexer,
  values: TokenValues,
): void {
  const { dfa, regExps, entries } = lexer;
  const width = dfa.alphabet.size + 1;
  linker.fill({
    HAS_MODES: dfa.starts.length > 1,
    HAS_REGEXPS: regExps.length > 0,
    HAS_OPENINGS: regExps.some(({ opening }) => opening !== undefined),
    MEMOISES: farFromMatch(dfa).size > 0,
    REACH_BEHIND: regExps.reduce((max, { behind }) => Math.max(max, behind), 0),
    SCANNER_WIDTH: width,
    START_STATE: (dfa.starts[0] ?? DEAD) * width,
    RUN_ENTRY: () => entrySwitch(linker, lexer, values),
  });
  const table = (name: string, value: () => string): void =>
    linker.define(
      "tables",
      name,
      (finalName) => `const ${finalName} = ${value()};`,
    );
  const built = (builder: string, argument: string): string =>
    `/* @__PURE__ */ ${linker.use(builder)}(${argument})`;
  const numbers = (list: readonly number[]): string =>
    numbersExpression(linker, list);
  table("ENTRY_TOKENS", () => numbers(entries.map(({ token }) => token ?? -1)));
  table("START_STATES", () =>
    numbers(dfa.starts.map((start) => start * width)),
  );
  table("UNIT_COLUMNS", () => built("expandColumns", numbers(columnRuns(dfa))));
  table("SCANNER_CELLS", () => built("expandStates", numbers(stateRows(dfa))));
  table("REGEXPS_BY_START", () => {
    const patterns = regExps.map((regExp) =>
      regExpObject(linker, regExp, entries[regExp.entry]!),
    );
    return built("indexRegExps", `[${patterns.join(", ")}]`);
  });
}

function columnRuns({ alphabet: { runStarts, runClasses } }: Dfa): number[] {
  return runStarts
    .slice(1)
    .flatMap((end, run) => [end - runStarts[run]!, runClasses[run]! + 1]);
}

/** Each row as its differences from the likest of a few earlier ones, as `expandStates` reads it. */
function stateRows({ states }: Dfa): number[] {
  const numbers = [states.length];
  const allColumns = [...states[DEAD]!.next.keys()];
  states.forEach(({ accept, late, next }, state) => {
    const models = new Set([DEAD, Math.max(state - 1, DEAD)]);
    for (let column = 0; column < next.length && models.size < 6; column++)
      if (next[column]! < state && next[column] !== next[column - 1])
        models.add(next[column]!);
    let model = DEAD;
    let columns = allColumns;
    for (const candidate of [...models].reverse()) {
      const found = differences(next, states[candidate]!.next, columns.length);
      if (found) [model, columns] = [candidate, found];
    }
    numbers.push(
      model,
      accept === NO_MATCH ? -1 : accept * (MAX_LATE + 1) + late,
      columns.length,
    );
    columns.forEach((column, index) =>
      numbers.push(column - (columns[index - 1] ?? -1), next[column]! - state),
    );
  });
  return numbers;
}

/** The columns in which two rows differ, if there are at most `most`. */
function differences(
  a: Int32Array,
  b: Int32Array,
  most: number,
): number[] | undefined {
  const columns: number[] = [];
  for (let column = 0; column < a.length; column++)
    if (a[column] !== b[column] && columns.push(column) > most)
      return undefined;
  return columns;
}

function regExpObject(
  linker: Linker,
  regExp: RegExpEntry,
  { modes }: LexiconEntry,
): string {
  const { entry, source, flags, partial, opening, prefix } = regExp;
  const first = prefix[0]!;
  const starts = charactersOf(intersect(first, range(0, 0x7f)));
  if ((first.at(-1) ?? 0) > 0x80) starts.push(0x80);
  // TypeScript checks regex literals, and refuses some that JavaScript takes.
  const compiled = (text: string): string =>
    `/* @__PURE__ */ new ${linker.use("RegExp")}(${quote(text)}, ${quote(flags)})`;
  const fields = [
    `entry: ${entry}`,
    `modes: [${modes.join(", ")}]`,
    `starts: ${quote(String.fromCharCode(...starts))}`,
    `whole: ${compiled(source)}`,
    `partial: ${compiled(partial)}`,
    ...(opening === undefined ? [] : [`opening: ${compiled(opening)}`]),
  ];
  return `{\n  ${fields.join(",\n  ")},\n}`;
}

/** The statement in `scan` that changes the mode and sets the value. */
function entrySwitch(
  linker: Linker,
  lexer: Lexer,
  values: TokenValues,
): string {
  const scanner = linker.local("scanner");
  const matched: Matched = {
    text: () =>
      `${linker.local("text")}.slice(${linker.local("start")}, ${scanner}.position)`,
    start: () => `${scanner}.offset + ${linker.local("start")}`,
    end: () => `${scanner}.offset + ${scanner}.position`,
    machine: () => `${scanner}.machine`,
  };
  const counts = new Map<SymbolId | undefined, number>();
  for (const { token } of lexer.entries)
    counts.set(token, (counts.get(token) ?? 0) + 1);
  const bodies = lexer.entries.map((entry, index) => {
    // An action is type-checked only if something calls it. Repairs call one for each token.
    const isCalledElsewhere =
      entry.token !== undefined && counts.get(entry.token) === 1;
    const idiom =
      values.runsActions && isCalledElsewhere
        ? idiomValue(
            linker,
            entry,
            lexer.patterns[index]!,
            `${scanner}.position`,
          )
        : undefined;
    return entryStatements(
      lexer,
      entry,
      idiom ?? values.valueOf(entry, matched),
      `${scanner}.`,
    );
  });
  return switchOnEntry(bodies).join("\n    ");
}
