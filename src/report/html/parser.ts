/** The parser behind a report's input box: the module that `--tree` gives, as JavaScript. */
import { transformSync } from "esbuild";
import { seededRandom } from "../../collections/random.js";
import type { Limits } from "../../diagnostics/limits.js";
import { emitModule } from "../../emit/emit.js";
import { DEFAULT_EXPORTS } from "../../emit/exports.js";
import { nameOf, type SymbolId } from "../../grammar/grammar.js";
import { RandomSentences } from "../../grammar/random-sentences.js";
import {
  tokensWithoutText,
  typedText,
  withTokensTypedByName,
} from "../../grammar/typed-by-name.js";
import { buildLexer } from "../../lexer/build.js";
import { createSpeller, type Speller } from "../../lexer/spell.js";
import { fitsAlong, Runner } from "../../tables/run.js";
import type { Table } from "../../tables/table.js";
import type { ParserData } from "./data.js";

/** The input box starts with a sentence up to this many tokens longer than the shortest, or empty if that is too long. */
const MOST_SLACK = 10;
const MOST_TOKENS = 100;

/** The parser, or a sentence that says why there is none. */
export function parserData(table: Table, limits: Limits): ParserData | string {
  if (table.kind === "ll" && table.leftRecursion.length > 0)
    return "No LL(1) parser can be made while the grammar is left-recursive.";
  if (table.grammar.userCode.hasHooks)
    return "This grammar’s code steers its lexer or its parser, and a report runs none of it. Try an input with `gen-parser parse`.";
  const grammar = withTokensTypedByName(table.grammar);
  const { lexer } = buildLexer(grammar, limits);
  const { code } = emitModule({ ...table, grammar }, lexer, {
    tree: true,
    exports: DEFAULT_EXPORTS,
  });
  const spell = createSpeller(grammar, lexer);
  return {
    code: transformSync(code, { loader: "ts", minify: true }).code,
    typedByName: tokensWithoutText(table.grammar).map((token) =>
      typedText(grammar, token),
    ),
    starts: grammar.starts.map((start) => ({
      name: nameOf(grammar, start),
      sample: sampleText(table, start, spell),
    })),
  };
}

/** Precedence or the lexer may rule a sentence out, so it tries shorter and shorter ones. */
function sampleText(table: Table, start: SymbolId, spell: Speller): string {
  const maker = new RandomSentences(table.grammar, start, seededRandom(0));
  if (maker.fewestTokens > MOST_TOKENS) return "";
  const runner = new Runner(table, "first move");
  for (let slack = MOST_SLACK; slack >= 0; slack--) {
    const tokens = maker.grow(slack);
    const text =
      runner.parse({ start, tokens }) &&
      spell(tokens, { fits: fitsAlong(runner, { start, tokens }) });
    if (text) return text;
  }
  return "";
}
