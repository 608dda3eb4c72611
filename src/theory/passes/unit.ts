import { components } from "../../collections/graphs.js";
import { type Cfg, distinct, mapRules, type Production } from "../cfg/cfg.js";
import { ruleCounter, type PassContext } from "../cfg/pass-context.js";
import { removeUnproductive } from "./useless.js";

/**
 * Removes productions that are one nonterminal, among the nonterminals that are `isChosen`: each
 * takes, after its own, the other productions of all that it reaches through such ones. The members
 * of a cycle reach the same, so each component is gathered once, after those that it leads to.
 */
export function removeUnit(
  cfg: Cfg,
  context: PassContext,
  isChosen: (symbol: string) => boolean = () => true,
): Cfg {
  const count = ruleCounter(context);
  const isUnit = ({ rhs }: Production): boolean =>
    rhs.length === 1 && cfg.rules.has(rhs[0]!) && isChosen(rhs[0]!);
  const unitsOf = (name: string): string[] =>
    cfg.rules
      .get(name)!
      .filter(isUnit)
      .map(({ rhs }) => rhs[0]!);
  const ownOf = (name: string): Production[] =>
    cfg.rules.get(name)!.filter((production) => !isUnit(production));
  const done = new Map<string, Production[]>();
  for (const members of components(
    [...cfg.rules.keys()].filter(isChosen),
    unitsOf,
  )) {
    const below = [...new Set(members.flatMap(unitsOf))].flatMap(
      (name) => done.get(name) ?? [],
    );
    const shared = distinct([...members.flatMap(ownOf), ...below]);
    for (const name of members) {
      done.set(
        name,
        distinct([...ownOf(name), ...shared]).map((production) =>
          count(name, production),
        ),
      );
    }
  }
  return removeUnproductive(
    mapRules(cfg, (productions, name) => done.get(name) ?? productions),
  );
}
