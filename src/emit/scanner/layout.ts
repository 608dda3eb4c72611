/** What the runtime needs for `%indent`, `%insert` and `%sameline`. */
import type { Grammar, LexiconEntry } from "../../grammar/grammar.js";
import { has } from "../../lexer/char-set.js";
import type { Lexer } from "../../lexer/lexer.js";
import { consumable } from "../../lexer/measure.js";
import { numbersExpression } from "../numbers.js";
import type { Linker } from "../template/linker.js";

const LINE_BREAKS = [0x0a, 0x0d, 0x2028, 0x2029];

export function addLayout(
  linker: Linker,
  grammar: Grammar,
  lexer: Lexer,
): void {
  const { indent, insertions = [] } = grammar.lexicon;
  const { entries, patterns } = lexer;
  const numbers = (name: string, list: () => number[]): void =>
    linker.constant(name, () => numbersExpression(linker, list()));
  numbers("ENTRY_BREAKS", () =>
    patterns.map((pattern, entry) => {
      if (entries[entry]!.token !== undefined) return 0;
      const units = consumable(pattern.term, pattern);
      return Number(
        !!entries[entry]!.matcher ||
          LINE_BREAKS.some((unit) => has(units, unit)),
      );
    }),
  );
  numbers("ENTRY_BRACKETS", () =>
    entries.map((entry) => bracketsOpenedBy(entry, grammar)),
  );
  for (const name of ["newline", "indent", "dedent"] as const) {
    linker.constant(name.toUpperCase(), () => `${indent![name]}`);
  }

  numbers("FOLLOWS_INSERTION", () =>
    Array.from({ length: grammar.terminalCount }, (_, token) =>
      Number(insertions.some(({ before }) => before?.includes(token) ?? true)),
    ),
  );
  linker.constant(
    "INSERTIONS",
    () => JSON.stringify(insertions, ["token", "before", "atNewLine"]),
    () => `${linker.use("Insertion")}[]`,
  );
  linker.constant(
    "ONLY_INSERTED",
    () => {
      const tokens = insertions.map(({ token }) => token);
      return JSON.stringify(
        tokens.filter(
          (token) => !entries.some((entry) => entry.token === token),
        ),
      );
    },
    () => "number[]",
  );
}

/** Without `%brackets`, a token counts by the brackets in its fixed text, so `"#{"` opens one. */
export function bracketsOpenedBy(
  { token, match }: LexiconEntry,
  { lexicon }: Grammar,
): number {
  const pairs = lexicon.indent?.brackets;
  if (token === undefined) return 0;
  if (pairs) {
    const isAt = (side: number): boolean =>
      pairs.some((pair) => pair[side] === token);
    return Number(isAt(0)) - Number(isAt(1));
  }
  const text =
    match.kind === "literal"
      ? match.text
      : (/^(?:\\?([()[\]{}])|\[\\?([()[\]{}])\])$/
          .exec(match.source)
          ?.slice(1)
          .join("") ?? "");
  return text.split(/[([{]/).length - text.split(/[)\]}]/).length;
}
