/** The parser behind a report's input box: the module that `--tree` gives, as JavaScript. */
import { transformSync } from "esbuild";
import type { Limits } from "../../diagnostics/limits.js";
import { emitModule } from "../../emit/emit.js";
import { nameOf } from "../../grammar/grammar.js";
import {
  tokensWithoutText,
  typedText,
  withTokensTypedByName,
} from "../../grammar/typed-by-name.js";
import { buildLexer } from "../../lexer/build.js";
import { createSpeller } from "../../lexer/spell.js";
import type { Table } from "../../tables/table.js";
import type { ParserData } from "./data.js";
import { sampleSentences } from "./sample.js";

export function parserData(
  table: Table,
  limits: Limits,
): ParserData | undefined {
  if (table.kind === "ll" && table.leftRecursion.length > 0) return undefined;
  const grammar = withTokensTypedByName(table.grammar);
  const { lexer } = buildLexer(grammar, limits);
  const { code } = emitModule({ ...table, grammar }, lexer, { tree: true });
  const spell = createSpeller(lexer);
  return {
    code: transformSync(code, { loader: "ts", minify: true }).code,
    typedByName: tokensWithoutText(table.grammar).map((token) =>
      typedText(grammar, token),
    ),
    starts: grammar.starts.map((start) => ({
      name: nameOf(grammar, start),
      samples: sampleSentences(grammar, start).flatMap(
        (tokens) => spell(tokens) ?? [],
      ),
    })),
  };
}
