/** How a token gets its value: by its action, as its text, or in a tree as a leaf. */
import {
  END,
  type Grammar,
  type LexiconEntry,
  type SymbolId,
} from "../grammar/grammar.js";
import { charactersOf, intersect, UNITS } from "../lexer/char-set.js";
import type { Example } from "../lexer/examples.js";
import type { Lexer } from "../lexer/lexer.js";
import { consumable } from "../lexer/measure.js";
import { locationExpression, offsetFields } from "./actions/statements.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import type { Valuation } from "./reductions.js";
import { quote } from "./template/fragment.js";
import type { Linker } from "./template/linker.js";

/**
 * Expressions for a match, at the place where its value is made. Its text is `text.slice(from, to)`,
 * and it lies from `start` to `end` in the whole input. Each is called only if the value needs it.
 */
type Matched = Readonly<
  Record<"text" | "from" | "to" | "start" | "end" | "machine", () => string>
>;

/** Call these only from a fill or a definition, since they put what they use into the module. */
export interface TokenValues {
  /** The expression for an entry's value. For a `%skip`, it is the call of its action. */
  valueOf(entry: LexiconEntry, matched: Matched): string;
  /** False if `parse` has no use for that expression: nothing reads it, and it runs no action. */
  isNeeded(entry: LexiconEntry): boolean;
}

/** The kinds of entry in templates/source/text.ts. */
const FIXED_TEXT = 1;
const HAS_ACTION = 2;

/** Without a `valuation`, the values are the leaves of a tree. */
export function tokenValues(
  grammar: Grammar,
  linker: Linker,
  valuation: Valuation | undefined,
): TokenValues {
  // With many keywords, one expression for them all keeps the scanner's code short.
  const isSmall = grammar.terminalCount <= 150;
  const valueOf = (entry: LexiconEntry, at: Matched): string => {
    const text = (): string => {
      const fixed = isSmall ? fixedText(entry) : undefined;
      if (fixed !== undefined) return quote(fixed);
      return `${at.text()}.slice(${at.from()}, ${at.to()})`;
    };
    if (!valuation) {
      const type = quote(grammar.symbols[entry.token!]!.name);
      return `{ type: ${type}, text: ${text()}, ${offsetFields(at.start(), at.end())} }`;
    }
    if (!entry.action) return text();
    const { name, inputs } = valuation.actions.functionOf(entry);
    const list = inputs.map(({ kind }) => {
      if (kind === "text") return text();
      if (kind === "context") return `${at.machine()}.context as never`;
      if (kind === "machine") return at.machine();
      return locationExpression(
        valuation.actions.writing,
        at.machine,
        at.start(),
        at.end(),
      );
    });
    return `${linker.use(name)}(${list.join(", ")})`;
  };
  const isNeeded = ({ token, action }: LexiconEntry): boolean =>
    valuation
      ? action !== undefined || valuation.live[token ?? END] === 1
      : token !== undefined;
  return { valueOf, isNeeded };
}

function fixedText({ match, matcher }: LexiconEntry): string | undefined {
  if (matcher) return undefined;
  return match.kind === "literal" && !match.ignoreCase ? match.text : undefined;
}

/** A document records skipped text, unless that has no name and can only be white space. */
export function isRecorded(
  { entries, patterns }: Lexer,
  index: number,
): boolean {
  const { token, skipName, matcher } = entries[index]!;
  if (token !== undefined) return false;
  const pattern = patterns[index]!;
  const units = charactersOf(
    intersect(consumable(pattern.term, pattern), UNITS),
  );
  return (
    !!(skipName ?? matcher) ||
    units.some((unit) => String.fromCharCode(unit).trim())
  );
}

/** Supplies what the token source needs to make values. */
export function addTokenValues(
  linker: Linker,
  grammar: Grammar,
  lexer: Lexer,
  examples: ReadonlyMap<SymbolId, Example>,
  valuation: Valuation | undefined,
  forDocuments = false,
): void {
  const { entries } = lexer;
  const acts = (entry?: LexiconEntry): boolean =>
    !!valuation && !!entry?.action;
  const isReported = (index: number): boolean =>
    acts(entries[index]) || (forDocuments && isRecorded(lexer, index));
  const { valueOf } = tokenValues(grammar, linker, valuation);
  const local = (name: string) => (): string => linker.local(name);
  const matched: Matched = {
    text: local("text"),
    from: local("from"),
    to: local("to"),
    start: local("start"),
    end: local("end"),
    machine: local("machine"),
  };
  const raising = entries.filter(
    (entry) => acts(entry) && valuation!.actions.someTake("machine", [entry]),
  );
  linker.fill({
    ENTRY_ACTIONS: entries.some(acts),
    SKIP_ACTIONS: entries.some(
      (entry, index) => entry.token === undefined && isReported(index),
    ),
    TOKENS_RAISE: raising.length > 0,
    ENTRY_ACTION_CASES: () =>
      entries
        .flatMap((entry, index) =>
          acts(entry)
            ? `case ${index}:\n      return ${valueOf(entry, matched)};`
            : [],
        )
        .join("\n    "),
  });
  linker.constant(
    "RAISING_TOKENS",
    () =>
      `[${[...new Set(raising.flatMap(({ token }) => token ?? []))].join(", ")}]`,
    () => "number[]",
  );
  linker.constant("ENTRY_KINDS", () => {
    const kinds = entries.map((entry, index) => {
      if (isReported(index)) return HAS_ACTION;
      const usual = examples.get(entry.token ?? END)?.text;
      return usual !== undefined && fixedText(entry) === usual ? FIXED_TEXT : 0;
    });
    return numbersExpression(linker, kinds);
  });
  linker.constant(
    "SKIP_TYPES",
    () => stringsExpression(entries.map(({ skipName }) => skipName ?? "")),
    () => "string[]",
  );
  linker.constant("ACTION_ENTRIES", () => {
    const numbers = new Int32Array(grammar.terminalCount).fill(-1);
    for (const [token, { entry }] of examples) {
      if (acts(entry)) numbers[token] = entries.indexOf(entry);
    }
    return numbersExpression(linker, numbers);
  });
}
