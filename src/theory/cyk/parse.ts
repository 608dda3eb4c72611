/** Parsing with any grammar: ambiguous, cyclic or in conflict. Precedence plays no part. */
import { reach } from "../../collections/graphs.js";
import {
  error,
  hasErrors,
  type Problem,
  unnamed,
} from "../../diagnostics/problem.js";
import type { Sources } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import { printable } from "../../diagnostics/frame.js";
import {
  type Grammar,
  isTerminal,
  nameOf,
  type SymbolId,
} from "../../grammar/grammar.js";
import { buildLexer } from "../../lexer/build.js";
import type { Lexer } from "../../lexer/lexer.js";
import { type Scanned, scanTokens } from "../../lexer/scan.js";
import { loadGrammar } from "../../pipeline/load.js";
import { attempt } from "../../pipeline/problems.js";
import { type Chart, chartOf, ENDLESS } from "./chart.js";
import { firstTrees } from "./trees.js";
import { inColumns } from "../../report/columns.js";
import type { Node } from "../../grammar/parse-tree.js";

/** An input, and its tokens up to the first text that is no token. */
export interface Word {
  readonly text: string;
  readonly tokens: readonly Scanned[];
  /** The error at the first text that is no token, if there is any. */
  readonly stray?: Problem;
}

export interface GeneralParse {
  readonly chart: Chart;
  /** 0 if the word is no sentence. */
  readonly count: bigint | "infinite";
  readonly trees: readonly Node[];
}

/** Loads a grammar without validating it. `grammar` is absent if there is an error; Jison's dialect has no `lexer`. */
export async function loadAnyGrammar(
  sources: Sources,
  limits: Limits,
): Promise<{ grammar?: Grammar; lexer?: Lexer; problems: Problem[] }> {
  const { grammar, problems: found } = await loadGrammar(sources, { limits });
  const problems = [...found];
  const built =
    grammar?.dialect === "native"
      ? attempt(problems, () => buildLexer(grammar, limits))
      : undefined;
  problems.push(...(built?.problems ?? []));
  return hasErrors(problems)
    ? { problems }
    : { grammar, lexer: built?.lexer, problems };
}

export function wordOfText(lexer: Lexer, text: string): Word {
  const { tokens, end } = scanTokens(lexer, text);
  if (end === text.length) return { text, tokens };
  const character = String.fromCodePoint(text.codePointAt(end)!);
  const place = { start: end, end: end + character.length };
  const message = `no token starts with \`${printable(character)}\` here`;
  return endingInError({ text, tokens }, place, message);
}

/** A word whose text could be cut into tokens only as far as `place`. */
export function endingInError(
  word: Word,
  place: { start: number; end: number },
  message: string,
  hint?: string,
): Word {
  const span = { file: unnamed(word.text), ...place };
  return { ...word, stray: error(span, message, hint) };
}

/** A `%fallback` keyword may be read either way. */
export function parseByCyk(
  grammar: Grammar,
  start: SymbolId,
  { tokens }: Word,
  mostTrees: number,
  limits: Limits,
): GeneralParse {
  const readings = tokens.map(({ token }) => [
    ...reach([token], (each) => [grammar.symbols[each]!.fallback ?? each]),
  ]);
  const chart = chartOf(grammar, readings, limits);
  const count = chart.cell(0, tokens.length).get(start) ?? 0n;
  return {
    chart,
    count: count === ENDLESS ? "infinite" : count,
    trees: firstTrees(chart, start, tokens.length, mostTrees),
  };
}

/** The triangle of the textbooks: a row for each length, a column for each start, and the word below. */
export function chartLines(
  { grammar, items, cell }: Chart,
  { tokens }: Word,
): Iterable<string> {
  const namesIn = (from: number, to: number): string =>
    [...cell(from, to).keys()]
      .filter((node) => !items.has(node) && !isTerminal(grammar, node))
      .sort((a, b) => a - b)
      .map((symbol) => nameOf(grammar, symbol))
      .join(",") || "-";
  return inColumns(
    function* () {
      for (let length = tokens.length; length > 0; length--) {
        yield [
          `${length}`,
          ...tokens
            .slice(length - 1)
            .map((_, from) => namesIn(from, from + length)),
        ];
      }
      yield ["", ...tokens.map(({ token }) => nameOf(grammar, token))];
    },
    [0],
  );
}
