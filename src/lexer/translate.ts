import type { AST } from "@eslint-community/regexpp";
import {
  characterSource,
  classSource,
  CODE_POINTS,
  range,
  subtract,
  union,
  UNITS,
  type CharSet,
} from "./char-set.js";
import { choice, look, type Pattern, sequence, type Term } from "./pattern.js";
import type { Unicode } from "./unicode.js";

const DIGITS = range(0x30, 0x39);
const WORD = union([DIGITS, range(0x41, 0x5a), range(0x5f), range(0x61, 0x7a)]);
const LINE_ENDS = union([range(0x0a), range(0x0d), range(0x2028, 0x2029)]);
const SPACES = union([
  LINE_ENDS,
  range(0x09, 0x0d),
  range(0x2000, 0x200a),
  ...[0x20, 0xa0, 0x1680, 0x202f, 0x205f, 0x3000, 0xfeff].map((code) =>
    range(code),
  ),
]);

/** A literal as a pattern. Ignoring case means what the `i` flag means without `u`. */
export function literalPattern(
  text: string,
  ignoreCase: boolean,
  unicode: Unicode,
): Pattern {
  const terms = text.split("").map((unit): Term => {
    const set = range(unit.charCodeAt(0));
    return {
      kind: "set",
      set: ignoreCase ? unicode.fold(set, false) : set,
      source: characterSource(unit.charCodeAt(0), false),
    };
  });
  return { term: sequence(terms), unicode: false, groups: new Map() };
}

/** What a token's pattern shares with the named patterns inside it. */
export interface Whole {
  /** The flags of the token's pattern, under which a `RegExp` would run all of it. */
  readonly flags: string;
  readonly groups: Map<number, Term>;
  groupCount: number;
  readonly unicode: Unicode;
}

/**
 * Gives a regex's syntax tree the meaning that ECMAScript gives it under `flags`. `parts` has, by
 * offset, the meaning of each class that stands for a named pattern.
 */
export function translate(
  tree: AST.Pattern,
  flags: string,
  groupNumbers: ReadonlyMap<AST.CapturingGroup, number>,
  parts: ReadonlyMap<number, Term>,
  { flags: outerFlags, groups, unicode: tables }: Whole,
): Term {
  const unicode = flags.includes("u");
  const all = unicode ? CODE_POINTS : UNITS;
  // Where a part has a flag that the whole lacks, its sets must be spelled out.
  const setOf = (set: CharSet, source: string): Term => ({
    kind: "set",
    set,
    source:
      flags.length > outerFlags.length ? classSource(set, unicode) : source,
  });
  const fold = (set: CharSet): CharSet =>
    flags.includes("i") ? tables.fold(set, unicode) : set;
  const word = fold(WORD);

  function alternatives(node: { alternatives: AST.Alternative[] }): Term {
    return choice(
      node.alternatives.map(({ elements }) => sequence(elements.map(element))),
    );
  }

  function element(node: AST.Element): Term {
    switch (node.type) {
      case "Assertion":
        return assertion(node);
      case "Quantifier": {
        const { min, max, greedy } = node;
        return {
          kind: "repeat",
          term: element(node.element),
          min,
          max,
          greedy,
        };
      }
      case "Group":
        return alternatives(node);
      case "CapturingGroup": {
        const term = alternatives(node);
        const index = groupNumbers.get(node);
        if (index === undefined) return term;
        groups.set(index, term);
        return { kind: "group", index, term };
      }
      case "Backreference":
        return {
          kind: "reference",
          index: groupNumbers.get([node.resolved].flat()[0]!)!,
        };
      case "Character":
        return setOf(fold(members(node)), characterSource(node.value, unicode));
      default: {
        const set = fold(members(node));
        const negate = node.type === "CharacterClass" && node.negate;
        return (
          parts.get(node.start) ??
          setOf(negate ? subtract(all, set) : set, node.raw)
        );
      }
    }
  }

  function assertion(node: AST.Assertion): Term {
    switch (node.kind) {
      case "lookahead":
      case "lookbehind":
        return look(
          alternatives(node),
          node.kind === "lookbehind",
          node.negate,
        );
      case "start":
      case "end":
        return look(setOf(all, "[^]"), node.kind === "start", true);
      case "word": {
        const term = setOf(word, "\\w");
        return choice([
          sequence([look(term, true, false), look(term, false, !node.negate)]),
          sequence([look(term, true, true), look(term, false, node.negate)]),
        ]);
      }
    }
  }

  /** The characters as written, before case folding and before a class's `^`. */
  function members(node: AST.Node): CharSet {
    switch (node.type) {
      case "Character":
        return range(node.value);
      case "CharacterClassRange":
        return range(node.min.value, node.max.value);
      case "CharacterClass":
        return union(node.elements.map(members));
      case "CharacterSet": {
        if (node.kind === "any")
          return flags.includes("s") ? all : subtract(all, LINE_ENDS);
        const set =
          node.kind === "property"
            ? tables.property(`\\p${node.raw.slice(2)}`)
            : { digit: DIGITS, space: SPACES, word }[node.kind];
        return node.negate ? subtract(all, set) : set;
      }
      default:
        throw new Error(`${node.type} needs the v flag`);
    }
  }

  return alternatives(tree);
}
