import {
  END,
  ERROR,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "../grammar/grammar.js";
import { shortestTexts } from "../lexer/examples.js";
import type { Lexer } from "../lexer/lexer.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import type { Valuation } from "./reductions.js";
import type { Matched, TokenValues } from "./scanner-seam.js";
import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/** How a token's value is made: by its action, as its text, or with no valuation as a leaf. */
export function tokenValues(
  grammar: Grammar,
  linker: Linker,
  valuation: Valuation | undefined,
): TokenValues {
  // With many keywords, one expression for them all keeps the scanner's code short.
  const isSmall = grammar.terminalCount <= 150;
  const valueOf = (entry: LexiconEntry, at: Matched): string | undefined => {
    const { match, token, action } = entry;
    const text = (): string =>
      match.kind === "literal" && !match.ignoreCase && isSmall
        ? quote(match.text)
        : at.text();
    if (valuation && action) {
      const { name, inputs } = valuation.actions.functionOf(entry);
      const list = inputs.map(({ kind }) => {
        if (kind === "text") return text();
        if (kind === "context") return `${at.machine()}.context as never`;
        if (kind === "machine") return at.machine();
        return `{ ${property("start", at.start())}, ${property("end", at.end())} }`;
      });
      return `${linker.use(name)}(${list.join(", ")})`;
    }
    if (token === undefined) return undefined;
    if (valuation) return text();
    const type = quote(grammar.symbols[token]!.name);
    return `{ type: ${type}, text: ${text()}, ${property("start", at.start())}, ${property("end", at.end())} }`;
  };
  const isNeeded = ({ token, action }: LexiconEntry): boolean =>
    valuation
      ? action !== undefined || valuation.live[token ?? END] === 1
      : token !== undefined;
  return { runsActions: valuation !== undefined, valueOf, isNeeded };
}

function property(name: string, value: string): string {
  return name === value ? name : `${name}: ${value}`;
}

/** Supplies what templates/grammar.ts declares about tokens. */
export function addTokens(
  linker: Linker,
  grammar: Grammar,
  lexer: Lexer,
  values: TokenValues,
  isTree: boolean,
): void {
  const tokens = grammar.symbols.slice(0, grammar.terminalCount);
  const examples = shortestTexts(lexer);
  const constant = (
    name: string,
    type: () => string,
    value: () => string,
  ): void =>
    linker.define(
      "tables",
      name,
      (finalName) => `const ${finalName}: ${type()} = ${value()};`,
    );
  const strings = (name: string, type: () => string, list: string[]): void =>
    constant(name, type, () => stringsExpression(linker, list));

  strings(
    "TOKEN_NAMES",
    () => "string[]",
    tokens.map(({ displayName }) => displayName),
  );
  strings(
    "TOKEN_TYPES",
    () => `${linker.use("TokenType")}[]`,
    tokens.map(({ name }) => name),
  );
  strings(
    "TOKEN_TEXTS",
    () => "string[]",
    tokens.map(({ literal }, id) => examples.get(id)?.text ?? literal ?? ""),
  );
  strings("OTHER_TYPES", () => "string[]", [...otherTypes(grammar).keys()]);
  const numbers = (name: string, list: number[]): void =>
    constant(
      name,
      () => linker.use("Int32Array"),
      () => numbersExpression(linker, list),
    );
  numbers("OTHER_TOKENS", [...otherTypes(grammar).values()]);
  numbers(
    "FALLBACK_TOKENS",
    tokens.map(({ fallback }) => fallback ?? 0),
  );
  linker.define(
    "types",
    "TokenType",
    (name) => `type ${name} = ${tokens.map((t) => quote(t.name)).join(" | ")};`,
    { isType: true, comment: "/** The `type` of each token. */" },
  );
  const entries = new Map([...examples].map(([id, { entry }]) => [id, entry]));
  addTokenValue(linker, isTree ? new Map() : entries, values);
  linker.fill({
    NO_TOKEN: grammar.terminalCount,
    MANY_TOKENS: tokens.length > 21,
    SHARED_NAMES:
      new Set(tokens.map((token) => token.displayName)).size < tokens.length,
    FALLBACKS: tokens.some(({ fallback }) => fallback !== undefined),
  });
}

/** Spellings of a token besides its name: its literal or alias, bare or in either kind of quotes. */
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

/** The cases of `tokenValue`: one for each token whose value is not simply its text. */
function addTokenValue(
  linker: Linker,
  entries: ReadonlyMap<SymbolId, LexiconEntry>,
  values: TokenValues,
): void {
  const acting = [...entries].filter(([, entry]) => entry.action);
  const matched: Matched = {
    text: () => linker.local("text"),
    start: () => linker.local("start"),
    end: () => linker.local("end"),
    machine: () => linker.local("machine"),
  };
  linker.fill({
    TOKEN_ACTIONS: acting.length > 0,
    TOKEN_VALUES: () =>
      acting
        .map(
          ([token, entry]) =>
            `case ${token}:\n      return ${values.valueOf(entry, matched)};`,
        )
        .join("\n    "),
  });
}
