/** Writes a sentence's tokens as text. */
import { groupBy } from "../../collections/maps.js";
import type { Random } from "../../collections/random.js";
import { END, nameOf, type SymbolId } from "../../grammar/grammar.js";
import { dependsOnContext, hasSameLine } from "../../grammar/steering.js";
import { tokensWithoutText } from "../../grammar/typed-by-name.js";
import type { Lexer } from "../../lexer/lexer.js";
import { createSpeller } from "../../lexer/spell.js";
import { emitModule } from "../../emit/emit.js";
import { fitsAlong, Runner } from "../../tables/run.js";
import type { Table } from "../../tables/table.js";

const TRIES_FOR_ONE_LINE = 4;

export type Writer = (tokens: readonly SymbolId[]) => string | undefined;

/**
 * The writer gives real text, on one line if it can. It gives the tokens' names instead if one of them has
 * no text, or if the grammar has tokens without text and no pattern at all.
 */
export async function writerOf(
  table: Table,
  lexer: Lexer | undefined,
  start: SymbolId,
  random: Random,
): Promise<Writer> {
  const { grammar } = table;
  const names: Writer = (tokens) =>
    tokens.map((token) => nameOf(grammar, token)).join(" ");
  const textless = new Set(tokensWithoutText(grammar));
  const hasPatterns = grammar.lexicon.entries.some(
    ({ token, match }) => token !== undefined && match.kind === "pattern",
  );
  if (!lexer || (!hasPatterns && textless.size > 0)) return names;
  const spell = createSpeller(grammar, lexer);
  const keywords = groupBy(
    grammar.symbols.keys(),
    (id) => grammar.symbols[id]!.fallback,
  );
  const runner = new Runner(table, "first move");
  const read =
    dependsOnContext(grammar) || hasSameLine(grammar)
      ? await readerOf(table, lexer, start)
      : undefined;
  return (tokens) => {
    const fits = fitsAlong(runner, { start, tokens });
    // A token with no text is written as a keyword that falls back to it there, if there is one.
    const written = tokens.map((token, index) => {
      if (!textless.has(token)) return token;
      const usable = keywords.get(token)?.filter((each) => !fits(index, each));
      return usable?.length
        ? usable[Math.floor(random() * usable.length)]!
        : token;
    });
    if (written.some((token) => textless.has(token))) return names(tokens);
    const texts: string[] = [];
    for (let tries = 0; tries <= TRIES_FOR_ONE_LINE; tries++) {
      const text = spell(written, {
        random: tries < TRIES_FOR_ONE_LINE ? random : undefined,
        fits,
      });
      if (text === undefined) break;
      if (read && read(text)?.join() !== tokens.join()) continue;
      if (!/[\r\n]/.test(text)) return text;
      texts.push(text);
    }
    return texts[0];
  };
}

interface ObservedModule {
  parse(
    text: string,
    options: { start: string; observe(move: string, id: number): void },
  ): unknown;
  ParseError: typeof Error;
}

/**
 * Gives the tokens that the generated parser shifts on a text, or nothing if it rejects it. Where
 * tokens follow the parser or the layout, only that parser can say for sure what a text is.
 */
async function readerOf(
  table: Table,
  lexer: Lexer,
  start: SymbolId,
): Promise<(text: string) => SymbolId[] | undefined> {
  const { transformSync } = await import("esbuild");
  const { code } = emitModule(table, lexer, {
    tree: true,
    observed: true,
    exports: ["parse"],
  });
  const module = { exports: {} };
  new Function(
    "module",
    transformSync(code, { loader: "ts", format: "cjs" }).code,
  )(module);
  const { parse, ParseError } = module.exports as ObservedModule;
  return (text) => {
    const tokens: SymbolId[] = [];
    const observe = (move: string, id: number): void => {
      if (move === "shift" && id !== END) tokens.push(id);
    };
    try {
      parse(text, { start: nameOf(table.grammar, start), observe });
      return tokens;
    } catch (thrown) {
      if (thrown instanceof ParseError) return undefined;
      throw thrown;
    }
  };
}
