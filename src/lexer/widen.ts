import { union, type CharSet } from "./char-set.js";
import { consumable } from "./measure.js";
import { buildNfa } from "./nfa.js";
import {
  mapChildren,
  oneOf,
  type Pattern,
  sequence,
  type Term,
} from "./pattern.js";

const LONGEST_PREFIX = 4;

/** A small pattern with no looks or back-references that can match every text that `pattern` can. */
export function widen(pattern: Pattern): Pattern {
  function widened(term: Term, copies: number): Term {
    switch (term.kind) {
      case "look":
        return sequence([]);
      case "group":
        return widened(term.term, copies);
      case "reference": {
        const set = consumable(pattern.groups.get(term.index)!, pattern);
        const any = oneOf(set, pattern.unicode);
        return {
          kind: "repeat",
          term: any,
          min: 0,
          max: Infinity,
          greedy: true,
        };
      }
      case "repeat": {
        const min = Math.min(term.min, copies);
        const max = term.max > Math.max(copies, 1) ? Infinity : term.max;
        const copiesWithin = min > 0 || max > 1 ? copies >> 1 : copies;
        return { ...term, term: widened(term.term, copiesWithin), min, max };
      }
      default:
        return mapChildren(term, (child) => widened(child, copies));
    }
  }
  const term = widened(pattern.term, LONGEST_PREFIX);
  return { term, unicode: pattern.unicode, groups: new Map() };
}

/** The units that can stand at each of the first few places of a match that is not empty. */
export function prefixOf(pattern: Pattern): CharSet[] {
  const { nodes, sets, starts } = buildNfa(new Map([[0, widen(pattern)]]));
  const prefix: CharSet[] = [];
  for (
    let reached = new Set(starts.values());
    prefix.length < LONGEST_PREFIX;
  ) {
    const following = new Set<number>();
    const units: CharSet[] = [];
    for (const id of reached) {
      const node = nodes[id]!;
      if (node.kind === "unit") {
        units.push(sets[node.set]!);
        following.add(node.next);
      } else if (node.kind === "split")
        node.targets.forEach((target) => reached.add(target));
      else if (node.kind !== "accept") reached.add(node.next);
      else if (prefix.length > 0) return prefix;
    }
    prefix.push(union(units));
    reached = following;
  }
  return prefix;
}
