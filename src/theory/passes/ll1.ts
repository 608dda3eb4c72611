/**
 * Rewrites towards LL(1): left recursion is removed, and alternatives that begin alike are
 * factored. Where they begin alike only inside other rules, those are unfolded first. Whether that
 * ends is undecidable, so it is tried a bounded number of times, and undone if a conflict remains.
 */
import { components } from "../../collections/graphs.js";
import { groupBy } from "../../collections/maps.js";
import {
  cornersIn,
  firstSetsIn,
  leftCorners,
  nullableIn,
} from "../cfg/analysis.js";
import { type Cfg, distinct, mapRules, type Production } from "../cfg/cfg.js";
import { depthsBelow, substitute } from "../cfg/meaning.js";
import type { PassContext } from "../cfg/pass-context.js";
import { leftFactor } from "./left-factor.js";
import {
  type LeftRecursionOptions,
  removeLeftRecursion,
} from "./left-recursion.js";
import { removeUseless } from "./useless.js";

const MOST_ROUNDS = 40;
const MOST_NEW_ALTERNATIVES = 60;
const MOST_NEW_SYMBOLS = 30;
/** Stands in a FIRST set for the empty word. */
const EMPTY = "";

export function towardsLl1(
  grammar: Cfg,
  context: PassContext,
  options: LeftRecursionOptions,
): Cfg {
  const cfg = removeLeftRecursion(removeUseless(grammar), context, options);
  // Unfolding would move what the author's own `$0` reads.
  const unfolded = depthsBelow(grammar).size > 0 ? cfg : unfoldConflicts(cfg);
  return leftFactor(removeUseless(unfolded), context, options.loops);
}

/** The symbol at `position` of each of `productions` is the same nonterminal. */
interface Unfolding {
  readonly productions: readonly Production[];
  readonly position: number;
}

function unfoldConflicts(cfg: Cfg): Cfg {
  const findConflict = conflictFinder(cfg);
  const longest = (productions: readonly Production[]): number =>
    productions.reduce((most, { rhs }) => Math.max(most, rhs.length), 0);
  return mapRules(cfg, (written) => {
    let productions = written;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const conflict = findConflict(productions);
      if (!conflict) return productions;
      const chosen = new Set(conflict.productions);
      productions = distinct(
        productions.flatMap((outer) =>
          chosen.has(outer)
            ? cfg.rules
                .get(outer.rhs[conflict.position]!)!
                .map((inner) => substitute(outer, conflict.position, inner))
            : outer,
        ),
      );
      if (productions.length > written.length + MOST_NEW_ALTERNATIVES) break;
      if (longest(productions) > longest(written) + MOST_NEW_SYMBOLS) break;
    }
    return written;
  });
}

/** Finds a place where alternatives would still conflict after factoring, and the outermost rule there. */
function conflictFinder(
  cfg: Cfg,
): (productions: readonly Production[]) => Unfolding | undefined {
  const nullable = nullableIn(cfg);
  const first = firstSetsIn(cfg, nullable);
  const innermostFirst = components(
    cfg.rules.keys(),
    cornersIn(cfg, nullable),
  ).flat();
  const heights = new Map(
    innermostFirst.map((symbol, height) => [symbol, height]),
  );
  const firstFrom = (
    productions: readonly Production[],
    position: number,
  ): Set<string> =>
    new Set(
      productions.flatMap(({ rhs }) =>
        leftCorners([...rhs.slice(position), EMPTY], nullable).flatMap(
          (symbol) => [...(first.get(symbol) ?? [symbol])],
        ),
      ),
    );

  return (alternatives) => {
    const pending: Unfolding[] = [{ productions: alternatives, position: 0 }];
    for (const { productions, position } of pending) {
      const branches = [
        ...groupBy(productions, ({ rhs }) => rhs[position] ?? EMPTY),
      ];
      const sets = branches.map(([, branch]) =>
        branches.length > 1 ? [...firstFrom(branch, position)] : [],
      );
      const takers = groupBy(sets.flat(), (token) => token);
      const conflicts = (
        [symbol, branch]: (typeof branches)[number],
        at: number,
      ): boolean =>
        sets[at]!.some((token) => takers.get(token)!.length > 1) ||
        (nullable.has(symbol) &&
          [...firstFrom(branch, position + 1)].some((token) =>
            first.get(symbol)!.has(token),
          ));
      const [outermost] = branches
        .filter(
          (branch, at) => cfg.rules.has(branch[0]) && conflicts(branch, at),
        )
        .sort(([a], [b]) => heights.get(b)! - heights.get(a)!);
      if (outermost) return { productions: outermost[1], position };
      for (const [symbol, branch] of branches) {
        if (symbol !== EMPTY)
          pending.push({ productions: branch, position: position + 1 });
      }
    }
    return undefined;
  };
}
