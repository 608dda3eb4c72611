import { ensure } from "../collections/maps.js";
import {
  ASTRAL,
  intersect,
  LEADS,
  sizeOf,
  subtract,
  surrogatePairs,
  TRAILS,
  union,
  UNITS,
  type CharSet,
} from "./char-set.js";
import { minLength, reachBehind } from "./measure.js";
import {
  childrenOf,
  notBefore,
  type Look,
  oneOf,
  type Pattern,
  type Repeat,
  type Term,
} from "./pattern.js";

/** Thompson's automaton over UTF-16 units, with the targets of each split in JavaScript's order of preference. */
export interface Nfa {
  readonly nodes: readonly NfaNode[];
  /** The pattern that each node belongs to. */
  readonly owners: readonly number[];
  /** The distinct sets that nodes refer to. */
  readonly sets: readonly CharSet[];
  readonly lookaheads: readonly Lookahead[];
  /** The first node of each pattern. */
  readonly starts: ReadonlyMap<number, number>;
}

interface Lookahead {
  readonly body: Pattern;
  readonly negate: boolean;
}

type NfaNode =
  /** Consumes a unit of the set, or tests the last unit against it. */
  | {
      readonly kind: "unit" | "behind";
      readonly set: number;
      readonly next: number;
    }
  | {
      readonly kind: "ahead";
      readonly lookahead: number;
      readonly next: number;
    }
  | { readonly kind: "split"; readonly targets: number[] }
  /** Around an optional iteration, which JavaScript rejects if it consumes nothing. */
  | { readonly kind: "enter" | "leave"; readonly next: number }
  | { readonly kind: "accept" };

/** A lead surrogate is a character of its own only where no trail surrogate follows. */
const NO_TRAIL = notBefore(oneOf(TRAILS, false));

/**
 * Whether `buildNfa` takes it: it has no back-reference, and each look-behind tests only the last unit
 * that the pattern itself has matched.
 */
export function isRegular(pattern: Pattern): boolean {
  const isRegularTerm = (term: Term): boolean => {
    if (term.kind !== "look")
      return term.kind !== "reference" && childrenOf(term).every(isRegularTerm);
    return term.behind
      ? unitsBehind(term, pattern.unicode) !== undefined
      : isRegular({ ...pattern, term: term.term });
  };
  return (
    isRegularTerm(pattern.term) && reachBehind(pattern.term, pattern) === 0
  );
}

/** About how many nodes a term takes, once its counted repeats are written out. */
export function expandedSize(term: Term): number {
  const size = childrenOf(term).reduce(
    (sum, child) => sum + expandedSize(child),
    1,
  );
  if (term.kind !== "repeat") return size;
  const copies = term.max === Infinity ? term.min + 1 : term.max;
  return copies && copies * size;
}

/** One automaton for regular patterns, each under the number that it is to accept with. */
export function buildNfa(patterns: ReadonlyMap<number, Pattern>): Nfa {
  const nodes: NfaNode[] = [];
  const owners: number[] = [];
  const sets: CharSet[] = [];
  const setIds = new Map<string, number>();
  const lookaheads: Lookahead[] = [];
  const lookaheadIds = new Map<Look | string, number>();
  const starts = new Map<number, number>();
  let owner = 0;
  let unicode = false;

  function add(node: NfaNode): number {
    owners.push(owner);
    return nodes.push(node) - 1;
  }

  function test(kind: "unit" | "behind", set: CharSet, next: number): number {
    const id = ensure(setIds, set.join(), () => sets.push(set) - 1);
    return add({ kind, set: id, next });
  }

  function ahead(look: Look, inCodePoints: boolean, next: number): number {
    const { term, negate } = look;
    const key =
      term.kind === "set"
        ? `${negate} ${inCodePoints} ${term.set.join()}`
        : look;
    if (!lookaheadIds.has(key)) {
      const body = { term, unicode: inCodePoints, groups: new Map() };
      lookaheadIds.set(key, lookaheads.push({ body, negate }) - 1);
    }
    return add({ kind: "ahead", lookahead: lookaheadIds.get(key)!, next });
  }

  function split(targets: number[]): number {
    return targets.length === 1 ? targets[0]! : add({ kind: "split", targets });
  }

  /** The node that matches `term` and goes on to `next`. */
  function compile(term: Term, next: number): number {
    switch (term.kind) {
      case "set":
        return unicode
          ? codePoint(term.set, next)
          : test("unit", term.set, next);
      case "sequence":
        return term.terms.reduceRight(
          (rest, item) => compile(item, rest),
          next,
        );
      case "choice":
        return split(term.terms.map((item) => compile(item, next)));
      case "repeat":
        return repeat(term, next);
      case "look":
        return term.behind
          ? test("behind", unitsBehind(term, unicode)!, next)
          : ahead(term, unicode, next);
      default:
        throw new Error("a back-reference is not regular");
    }
  }

  function codePoint(set: CharSet, next: number): number {
    const targets = surrogatePairs(set).map(({ leads, trails }) =>
      test("unit", leads, test("unit", trails, next)),
    );
    const loneLeads = intersect(set, LEADS);
    if (loneLeads.length > 0)
      targets.push(test("unit", loneLeads, ahead(NO_TRAIL, false, next)));
    targets.push(test("unit", intersect(set, subtract(UNITS, LEADS)), next));
    return split(targets);
  }

  function repeat({ term, min, max, greedy }: Repeat, next: number): number {
    const mayBeEmpty = minLength(term) === 0;
    const iterateOrStop = (then: number): number[] => {
      const iterate = mayBeEmpty
        ? add({
            kind: "enter",
            next: compile(term, add({ kind: "leave", next: then })),
          })
        : compile(term, then);
      return greedy ? [iterate, next] : [next, iterate];
    };
    let node = next;
    if (max === Infinity) {
      const targets: number[] = [];
      node = add({ kind: "split", targets });
      targets.push(...iterateOrStop(node));
    } else {
      for (let count = min; count < max; count++)
        node = split(iterateOrStop(node));
    }
    for (let count = 0; count < min; count++) node = compile(term, node);
    return node;
  }

  for (const [id, pattern] of patterns) {
    owner = id;
    unicode = pattern.unicode;
    starts.set(id, compile(pattern.term, add({ kind: "accept" })));
  }
  return { nodes, owners, sets, lookaheads, starts };
}

/** The last units for which a look-behind holds, if that one unit always decides it. */
function unitsBehind(look: Look, unicode: boolean): CharSet | undefined {
  const options = look.term.kind === "choice" ? look.term.terms : [look.term];
  if (!options.every((option) => option.kind === "set")) return undefined;
  const set = union(options.map((option) => option.set));
  // A trail surrogate may stand alone or end an astral character, and the set must not care which.
  const doubtful = union([ASTRAL, TRAILS]);
  const size = sizeOf(intersect(set, doubtful));
  if (unicode && size > 0 && size < sizeOf(doubtful)) return undefined;
  return look.negate ? subtract(UNITS, set) : intersect(UNITS, set);
}
