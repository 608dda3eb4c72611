import { type Cfg, distinct, mapRules } from "../cfg/cfg.js";
import { meter, type Workshop } from "../cfg/workshop.js";
import { reach } from "../collections.js";
import { removeUnproductive } from "./useless.js";

/**
 * Removes productions that are one nonterminal, of those that `isChosen`: each rule takes, after
 * its own, the other productions of all that it reaches through such ones.
 */
export function removeUnit(
  cfg: Cfg,
  workshop: Workshop,
  isChosen: (symbol: string) => boolean = () => true,
): Cfg {
  const count = meter(workshop);
  const isUnit = (rhs: readonly string[]): boolean =>
    rhs.length === 1 && cfg.rules.has(rhs[0]!) && isChosen(rhs[0]!);
  const unitsOf = (name: string): string[] =>
    cfg.rules.get(name)!.flatMap(({ rhs }) => (isUnit(rhs) ? rhs : []));
  return removeUnproductive(
    mapRules(cfg, (productions, name) => {
      if (!isChosen(name)) return productions;
      const reached = [...reach([name], unitsOf)]
        .flatMap((source) => cfg.rules.get(source)!)
        .map(({ rhs, prec }) => count(name, { rhs, prec }));
      return distinct(reached.filter(({ rhs }) => !isUnit(rhs)));
    }),
  );
}
