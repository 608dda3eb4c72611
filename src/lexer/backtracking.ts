import { has } from "./char-set.js";
import type { Pattern, Term } from "./pattern.js";

const MAX_STEPS = 200_000;

/** For each offset, the number of ways in which a search can be there. */
type Ways = Map<number, number>;

/**
 * Whether a `RegExp` is sure to be quick on a text. It counts every path that backtracking could
 * take, so that a pattern with exponentially many cannot hang the search for examples.
 */
export function isQuick(pattern: Pattern, text: string, start = 0): boolean {
  let steps = 0;

  function add(ways: Ways, offset: number, count: number): void {
    ways.set(offset, (ways.get(offset) ?? 0) + count);
    steps += count;
  }

  function follow(term: Term, from: Ways, backwards: boolean): Ways {
    const to: Ways = new Map();
    const merge = (ways: Ways): void =>
      ways.forEach((count, offset) => add(to, offset, count));
    if (from.size === 0 || steps++ > MAX_STEPS) return to;
    switch (term.kind) {
      case "set":
        for (const [offset, count] of from) {
          const at = backwards ? offset - 1 : offset;
          const code = pattern.unicode
            ? text.codePointAt(at)
            : text[at]?.charCodeAt(0);
          if (code === undefined || !has(term.set, code)) continue;
          add(to, backwards ? at : at + (code > 0xffff ? 2 : 1), count);
        }
        return to;
      case "sequence":
        return (backwards ? term.terms.toReversed() : term.terms).reduce(
          (ways, item) => follow(item, ways, backwards),
          from,
        );
      case "choice":
        for (const option of term.terms) merge(follow(option, from, backwards));
        return to;
      case "repeat": {
        const most = Math.min(term.max, term.min + text.length);
        for (let count = 0, ways = from; ways.size > 0; count++) {
          if (count >= term.min) merge(ways);
          if (count === most) break;
          ways = follow(term.term, ways, backwards);
        }
        return to;
      }
      case "look":
        follow(term.term, from, term.behind);
        return from;
      case "group":
        return follow(term.term, from, backwards);
      case "reference":
        // It goes on in one way, from an offset that is not known here.
        for (const [offset, count] of from)
          for (
            let end = offset;
            end >= 0 && end <= text.length;
            end += backwards ? -1 : 1
          )
            add(to, end, count);
        return to;
    }
  }

  follow(pattern.term, new Map([[start, 1]]), false);
  return steps <= MAX_STEPS;
}
