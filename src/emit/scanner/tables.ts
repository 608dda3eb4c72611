import type { LexiconEntry } from "../../grammar/grammar.js";
import {
  charactersOf,
  type CharSet,
  intersect,
  range,
} from "../../lexer/char-set.js";
import { DEAD, MAX_LATE, NO_MATCH, type Dfa } from "../../lexer/dfa.js";
import type { Lexer, RegExpEntry } from "../../lexer/lexer.js";
import { matchAt } from "../../lexer/match.js";
import type { Features } from "../features.js";
import { numbersExpression } from "../numbers.js";
import { quote } from "../template/fragment.js";
import type { Linker } from "../template/linker.js";
import { farFromMatch } from "./back-up.js";

/** Supplies the automaton and the `RegExp`s that the files of templates/scanner run. */
export function addScannerTables(
  linker: Linker,
  lexer: Lexer,
  { STREAMS, DOCUMENTS }: Features,
  modeCount = lexer.dfa.starts.length,
): void {
  const { dfa, regExps, entries } = lexer;
  const width = dfa.alphabet.size + 1;
  linker.fill({
    HAS_REGEXPS: regExps.length > 0,
    HAS_OPENINGS: regExps.some(({ opening }) => opening !== undefined),
    MEMOISES: farFromMatch(dfa).size > 0,
    STRAY_CR: dfa.starts
      .slice(0, modeCount)
      .some((_, mode) => matchAt(lexer, mode, "\r").entry < 0),
    REACH_BEHIND: regExps.reduce((max, { behind }) => Math.max(max, behind), 0),
    SCANNER_WIDTH: width,
    START_STATE: (dfa.starts[0] ?? DEAD) * width,
  });
  const built = (builder: string, argument: string): string =>
    `/* @__PURE__ */ ${linker.use(builder)}(${argument})`;
  const numbers = (list: readonly number[]): string =>
    numbersExpression(linker, list);
  linker.constant("ENTRY_TOKENS", () =>
    numbers(entries.map(({ token }) => token ?? -1)),
  );
  linker.constant("START_STATES", () =>
    numbers(dfa.starts.map((start) => start * width)),
  );
  linker.constant("UNIT_COLUMNS", () =>
    built("expandColumns", numbers(columnRuns(dfa))),
  );
  linker.constant("SCANNER_CELLS", () =>
    built("expandStates", numbers(stateRows(dfa))),
  );
  linker.constant("REGEXPS_BY_START", () => {
    const patterns = regExps.map((regExp) =>
      regExpObject(
        linker,
        regExp,
        entries[regExp.entry]!,
        STREAMS || DOCUMENTS,
      ),
    );
    return built("indexRegExps", `[${patterns.join(", ")}]`);
  });
}

function columnRuns({ alphabet: { runStarts, runClasses } }: Dfa): number[] {
  return runStarts
    .slice(1)
    .flatMap((end, run) => [end - runStarts[run]!, runClasses[run]! + 1]);
}

/** Each row as its differences from the most similar of a few earlier ones, as `expandStates` reads it. */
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
  hasPartial: boolean,
): string {
  const { entry, source, flags, partial, opening, prefix } = regExp;
  // TypeScript checks regex literals, and refuses some that JavaScript takes.
  const compiled = (text: string): string =>
    `/* @__PURE__ */ new ${linker.use("RegExp")}(${quote(text)}, ${quote(flags)})`;
  const fields = [
    `entry: ${entry}`,
    `modes: [${modes.join(", ")}]`,
    `starts: ${startsLiteral(prefix[0]!)}`,
    `whole: ${compiled(source)}`,
    ...(hasPartial ? [`partial: ${compiled(partial)}`] : []),
    ...(opening === undefined ? [] : [`opening: ${compiled(opening)}`]),
  ];
  return `{\n  ${fields.join(",\n  ")},\n}`;
}

/** The ASCII characters of a set as a string, with `\x80` for any others. */
export function startsLiteral(first: CharSet): string {
  const starts = charactersOf(intersect(first, range(0, 0x7f)));
  if ((first.at(-1) ?? 0) > 0x80) starts.push(0x80);
  return quote(String.fromCharCode(...starts));
}
