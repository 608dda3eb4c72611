// The error for input that stays ambiguous. It shows two readings, each symbol in brackets after its
// name, as in `[e [e 1 - 2] - 3]`. What both readings have in common is left as plain text.

import { around, parseError } from "../error.js";
import { STREAMS, TOKEN_NAMES } from "../grammar.js";
import type { Machine } from "../machine.js";
import type { ParseError } from "../parse-error.js";
import { reductionOf, type Judge } from "./settle.js";
import { childrenOf, isToken, type Edge, type Path } from "./vertex.js";

/** By reduction: the name of its nonterminal. */
declare const RESULT_NAMES: string[];

/** For each token of a split: its number, its start and its end. */
export type Tokens = number[];

/** How many symbols of a reading are shown with their parts, and how many characters of a text. */
const MOST_BRACKETS = 12;
const LONGEST_QUOTE = 30;

export function ambiguityError(
  machine: Machine,
  tokens: Tokens,
  judge: Judge,
): ParseError {
  const [whole, ...readings] = judge.ambiguity!;
  /** Where the symbol after a vertex starts. Under the split, that is on the machine's own stack. */
  const startAt = (index: number): number =>
    index < 0
      ? machine.starts[machine.top + index + 1]!
      : (tokens[index * 3 + 1] ?? tokens.at(-1)!);
  const endOf = ({ from, to }: Edge): number =>
    from.index > Math.max(to.index, 0)
      ? tokens[from.index * 3 - 1]!
      : endBefore(machine, startAt(to.index), startAt(from.index));
  const textOf = (edge: Edge): string => {
    const { from, to } = edge;
    const text = quoteInput(machine, startAt(to.index), endOf(edge));
    const hasText = machine.text || (STREAMS && machine.around);
    if (hasText || from.index === to.index) return text;
    const isToken = to.index >= 0 && from.index === to.index + 1;
    return isToken ? TOKEN_NAMES[tokens[to.index * 3]!]! : "…";
  };

  const show = (reading: Path, own: Set<Edge>): string => {
    const words = childrenOf(reading).map((child) =>
      own.has(child) ? show(judge.winnersOf(child)[0]!, own) : textOf(child),
    );
    const name = RESULT_NAMES[reductionOf(reading)];
    return `[${[name, ...words].filter(Boolean).join(" ")}]`;
  };
  const [mine, yours] = readings.map((reading) => partsOf(judge, reading));
  const first = show(readings[0], onlyIn(mine!, yours!));
  const second = show(readings[1], onlyIn(yours!, mine!));
  const reason = `ambiguous input: \`${textOf(whole)}\` can be read as ${first} or as ${second}`;
  return parseError(machine, reason, startAt(whole.to.index), endOf(whole));
}

/** The nonterminals of a reading, from the top down, each with a key for its rule and its stretch of input. */
function partsOf(judge: Judge, reading: Path): Map<Edge, string> {
  const parts = new Map<Edge, string>();
  const readings = [reading];
  for (const each of readings) {
    for (const child of childrenOf(each)) {
      if (isToken(child) || parts.has(child)) continue;
      const inner = judge.winnersOf(child)[0]!;
      const ends = childrenOf(inner).map(({ from }) => from.index);
      parts.set(child, [inner.move, child.to.index, ...ends].join());
      readings.push(inner);
    }
  }
  return parts;
}

/** The first few parts of one reading that the other does not have. */
function onlyIn(mine: Map<Edge, string>, yours: Map<Edge, string>): Set<Edge> {
  const shared = new Set(yours.values());
  const own = [...mine.keys()].filter((edge) => !shared.has(mine.get(edge)!));
  return new Set(own.slice(0, MOST_BRACKETS));
}

/** The stack does not keep where a symbol ends. This takes it to reach the next token, less any white space. */
function endBefore(machine: Machine, start: number, next: number): number {
  const { text, offset } = around(machine, start);
  const stretch = text.slice(start - offset, next - offset);
  return next - (stretch.length - stretch.trimEnd().length);
}

/** The input between two offsets, on one line, and cut short if it is long. */
function quoteInput(machine: Machine, start: number, end: number): string {
  const { text, offset } = around(machine, start);
  const stop = Math.min(end, start + LONGEST_QUOTE);
  const head = text.slice(start - offset, stop - offset).replace(/\s+/g, " ");
  const whole = head.replace(/[\ud800-\udbff]$/, "").trim();
  return stop < end && whole ? `${whole}…` : whole;
}
