import { union, type CharSet, CODE_POINTS, UNITS } from "./char-set.js";
import { childrenOf, type Pattern, type Term } from "./pattern.js";

/**
 * A lower bound on the characters that a term consumes. A back-reference counts only where its
 * group is sure to have matched: `captured` has the least length of each such group so far.
 */
export function minLength(
  term: Term,
  captured = new Map<number, number>(),
): number {
  const aside = (child: Term): number =>
    minLength(child, captured.size > 0 ? new Map(captured) : undefined);
  switch (term.kind) {
    case "set":
      return 1;
    case "sequence":
      return term.terms.reduce(
        (sum, item) => sum + minLength(item, captured),
        0,
      );
    case "choice":
      return term.terms.reduce(
        (min, item) => Math.min(min, aside(item)),
        Infinity,
      );
    case "repeat":
      return term.min > 0 ? times(term.min, minLength(term.term, captured)) : 0;
    case "look":
      if (!term.negate && !term.behind) minLength(term.term, captured);
      return 0;
    case "group": {
      const length = minLength(term.term, captured);
      captured.set(term.index, length);
      return length;
    }
    case "reference":
      return captured.get(term.index) ?? 0;
  }
}

/** An upper bound on the characters that a term consumes. */
export function maxLength(term: Term, pattern?: Pattern): number {
  const lengths = childrenOf(term).map((child) =>
    term.kind === "look" ? 0 : maxLength(child, pattern),
  );
  switch (term.kind) {
    case "set":
      return 1;
    case "sequence":
      return sum(lengths);
    case "repeat":
      return times(term.max, lengths[0]!);
    case "reference":
      return pattern ? maxLength(pattern.groups.get(term.index)!) : Infinity;
    default:
      return lengths.reduce((max, length) => Math.max(max, length), 0);
  }
}

/** An upper bound on the characters before its start that a term examines. */
export function reachBehind(term: Term, pattern: Pattern): number {
  if (term.kind === "look" && term.behind)
    return maxLength(term.term, pattern) + reachBehind(term.term, pattern);
  let reach = 0;
  let consumed = 0;
  for (const child of childrenOf(term)) {
    reach = Math.max(reach, reachBehind(child, pattern) - consumed);
    if (term.kind === "sequence")
      consumed += Math.min(minLength(child), 2 ** 30);
  }
  return reach;
}

/** An upper bound on the characters past its end that a term examines. */
export function reachAhead(term: Term, pattern: Pattern): number {
  const inner = childrenOf(term).reduce(
    (max, child) => Math.max(max, reachAhead(child, pattern)),
    0,
  );
  return term.kind === "look" && !term.behind
    ? maxLength(term.term, pattern) + inner
    : inner;
}

/** Every character that a term may consume. */
export function consumable(term: Term, pattern: Pattern): CharSet {
  if (term.kind === "set") return term.set;
  if (term.kind === "look") return [];
  if (term.kind === "reference") return pattern.unicode ? CODE_POINTS : UNITS;
  return union(childrenOf(term).map((child) => consumable(child, pattern)));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** A product in which zero outweighs infinity. */
function times(a: number, b: number): number {
  return a && b && a * b;
}
