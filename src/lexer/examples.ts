/** Real texts for tokens. Every text is proposed by some shortcut, and then checked by scanning it. */
import { ensure, groupBy } from "../collections/maps.js";
import type { Random } from "../collections/random.js";
import type { LexiconEntry, SymbolId } from "../grammar/grammar.js";
import { fixedRandom, inventText } from "./invent.js";
import type { Lexer } from "./lexer.js";
import { matchExample } from "./match.js";
import { type Witness, witnesses } from "./readable.js";

/** How many random texts are tried where no shortcut gives one. */
const ATTEMPTS = 40;

export interface Example {
  readonly text: string;
  /** The entry that matches it. */
  readonly entry: LexiconEntry;
}

/** Texts for the entries of one lexer, found on demand and remembered. */
export class Examples {
  readonly #lexer: Lexer;
  /** By mode and then by entry. */
  readonly #witnessed = new Map<number, Map<number, Witness[]>>();

  constructor(lexer: Lexer) {
    this.#lexer = lexer;
  }

  /** Texts that may scan as the entry, the shortest and most readable first. */
  *candidates(
    entry: number,
    mode: number,
    random?: Random,
  ): Generator<{ text: string; following: string }> {
    const { match } = this.#lexer.entries[entry]!;
    const pattern = this.#lexer.patterns[entry]!;
    if (match.kind === "literal") {
      yield { text: match.text, following: "" };
      if (!match.ignoreCase) return;
    } else if (random) {
      for (let i = 0; i < 4; i++)
        yield { text: inventText(pattern, random), following: "" };
    }
    const byEntry = ensure(this.#witnessed, mode, () =>
      groupBy(witnesses(this.#lexer.dfa, mode), (witness) => witness.entry),
    );
    yield* byEntry.get(entry)?.slice(0, ATTEMPTS) ?? [];
    yield { text: inventText(pattern), following: "" };
    const fixed = fixedRandom();
    const texts = new Set(
      Array.from({ length: ATTEMPTS }, () => inventText(pattern, fixed)),
    );
    for (const text of [...texts].sort((a, b) => a.length - b.length))
      yield { text, following: "" };
  }

  /** A shortest text that scans as the entry: on its own, or before what its look-ahead asks for. */
  shortest(entry: number): string | undefined {
    for (const mode of this.#lexer.entries[entry]!.modes) {
      for (const { text, following } of this.candidates(entry, mode)) {
        const match = matchExample(this.#lexer, mode, text + following);
        if (match.entry === entry && match.end === text.length) return text;
      }
    }
    return undefined;
  }
}

/** An action that starts with `$error` marks a pattern for what is wrong, such as an unterminated string. */
export function isForErrors({ action }: LexiconEntry): boolean {
  return /^\s*\$error\(/.test(action?.code?.text ?? "");
}

/**
 * A shortest text for each token that has a literal or a pattern. If none scans as the token out
 * of context, as with a look-behind, it is a shortest text of the pattern's shape.
 */
export function shortestTexts(lexer: Lexer): Map<SymbolId, Example> {
  const examples = new Examples(lexer);
  const shortest = new Map<SymbolId, Example>();
  const unproven: number[] = [];
  lexer.entries.forEach((entry, index) => {
    if (entry.token === undefined) return;
    const text = isForErrors(entry) ? undefined : examples.shortest(index);
    if (text === undefined) unproven.push(index);
    else if (text.length < (shortest.get(entry.token)?.text.length ?? Infinity))
      shortest.set(entry.token, { text, entry });
  });
  for (const index of unproven) {
    const entry = lexer.entries[index]!;
    if (!shortest.has(entry.token!))
      shortest.set(entry.token!, {
        text: inventText(lexer.patterns[index]!),
        entry,
      });
  }
  return shortest;
}
