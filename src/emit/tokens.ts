/** The names, types and texts of a grammar's tokens, as the runtime's tables. */
import { ERROR, type Grammar, type SymbolId } from "../grammar/grammar.js";
import type { Example } from "../lexer/examples.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";
import { filledUnion, typeComment } from "./unions.js";

/** Up to this many types of token may have a line each. */
const MOST_LINES_OF_TOKENS = 150;

export function addTokens(
  linker: Linker,
  grammar: Grammar,
  examples: ReadonlyMap<SymbolId, Example>,
): void {
  const tokens = grammar.symbols.slice(0, grammar.terminalCount);
  const strings = (name: string, list: string[]): void =>
    linker.constant(
      name,
      () => stringsExpression(list),
      () => "string[]",
    );
  const numbers = (name: string, list: number[]): void =>
    linker.constant(name, () => numbersExpression(linker, list));

  const names = tokens.map(({ displayName }) => displayName);
  const types = tokens.map(({ name }) => name);
  strings("TOKEN_NAMES", names);
  strings("TOKEN_TYPES", types);
  strings(
    "TOKEN_TEXTS",
    // Only the author's code knows what a `%match` takes, so no repair can make up such a token.
    tokens.map(({ literal }, id) => {
      const example = examples.get(id);
      return example?.entry.matcher ? "" : (example?.text ?? literal ?? "");
    }),
  );
  const others = otherTypes(grammar);
  strings("OTHER_TYPES", [...others.keys()]);
  numbers("OTHER_TOKENS", [...others.values()]);
  numbers(
    "FALLBACK_TOKENS",
    tokens.map(({ fallback }) => fallback ?? 0),
  );
  numbers(
    "HAS_PATTERN",
    tokens.map((_, id) =>
      Number(examples.get(id)?.entry.match.kind === "pattern"),
    ),
  );
  const isLong = types.length > MOST_LINES_OF_TOKENS;
  const union = isLong
    ? filledUnion(types.map(quote), "  ")
    : ` ${types.map(quote).join(" | ")}`;
  linker.define("types", "TokenType", (name) => `type ${name} =${union};`, {
    isType: true,
    comment: typeComment("The `type` of each token.", isLong),
  });
  linker.fill({
    NO_TOKEN: grammar.terminalCount,
    MANY_TOKENS: tokens.length > 21,
    SHARED_NAMES: new Set(names).size < tokens.length,
    FALLBACKS: tokens.some(({ fallback }) => fallback !== undefined),
  });
}

/** Spellings of a token besides its name: its literal or alias, without the quotes. */
function otherTypes({
  symbols,
  terminalCount,
}: Grammar): Map<string, SymbolId> {
  const spellings = new Map<string, SymbolId>();
  const tokens = symbols.slice(0, terminalCount);
  for (const [id, { literal, alias }] of tokens.entries()) {
    const bare = literal ?? alias?.slice(1, -1);
    if (id > ERROR && bare !== undefined && !spellings.has(bare)) {
      spellings.set(bare, id);
    }
  }
  return spellings;
}
