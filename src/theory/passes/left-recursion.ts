/**
 * Removes left recursion. Where it shows in the first symbols, the left-corner transform does it
 * and keeps the actions. Where it hides behind nullable symbols or lies in a cycle, the recursive
 * rules are first made to begin with symbols that are not nullable, and their cycles are cut.
 */
import { ensure } from "../../collections/maps.js";
import { leftCorners, leftRecursionIn, nullableIn } from "../cfg/analysis.js";
import {
  type Cfg,
  distinct,
  type Production,
  replaceRules,
  withoutActions,
} from "../cfg/cfg.js";
import { depthBelow, depthsBelow } from "../cfg/meaning.js";
import { type PassContext, ruleCounter, trialOf } from "../cfg/pass-context.js";
import { leftCornerTransform, readsStart } from "./left-corner.js";
import { removeUnit } from "./unit.js";
import { removeUnproductive } from "./useless.js";

export interface LeftRecursionOptions {
  /** Whether actions can be given code that builds a location. */
  readonly isTypeScript: boolean;
  /** Lists that will be written as `X+`, which an LL(1) parser runs as loops. */
  readonly loops?: ReadonlySet<string>;
}

export function removeLeftRecursion(
  grammar: Cfg,
  context: PassContext,
  { isTypeScript, loops }: LeftRecursionOptions,
): Cfg {
  const recursionIn = (cfg: Cfg, nullable?: ReadonlySet<string>): string[][] =>
    leftRecursionIn(cfg, nullable).filter(
      (group) => group.length > 1 || !loops?.has(group[0]!),
    );
  const transform = (cfg: Cfg, within: PassContext): Cfg => {
    const groups = recursionIn(cfg, new Set());
    const keepsActions = canKeepActions(cfg, groups, isTypeScript);
    const source = keepsActions ? cfg : withoutActions(cfg);
    return removeUnproductive(leftCornerTransform(source, groups, within));
  };

  const cfg = removeUnproductive(grammar);
  const trial = transform(cfg, trialOf(context));
  if (recursionIn(trial).length === 0) return transform(cfg, context);
  const recursive = new Set(recursionIn(cfg).flat());
  return transform(
    exposeRecursion(withoutActions(cfg), recursive, context),
    context,
  );
}

/** Actions cannot be kept if one runs before the recursive symbol, or reads the stack below its rule. */
function canKeepActions(
  cfg: Cfg,
  groups: readonly string[][],
  isTypeScript: boolean,
): boolean {
  const depths = depthsBelow(cfg);
  const canClimb = (production: Production): boolean =>
    (production.meaning?.slots[0] ?? "symbol") === "symbol" &&
    depthBelow(production, depths, 1) === 0 &&
    (isTypeScript || !readsStart(production));
  return groups.every((group) => {
    const members = new Set(group);
    return group
      .flatMap((name) => cfg.rules.get(name)!)
      .filter(({ rhs }) => members.has(rhs[0]!))
      .every(canClimb);
  });
}

/**
 * Rewrites the `recursive` rules so that no production of theirs begins with a nullable symbol or
 * derives its own left side. `X_nonempty` stands for the words of X but the empty one.
 */
function exposeRecursion(
  cfg: Cfg,
  recursive: ReadonlySet<string>,
  context: PassContext,
): Cfg {
  const nullable = nullableIn(cfg);
  const count = ruleCounter(context);
  const nonEmpty = new Map<string, string>();
  const nonEmptyOf = (symbol: string): string =>
    nullable.has(symbol)
      ? ensure(nonEmpty, symbol, () => context.names.fresh(symbol, "nonempty"))
      : symbol;
  const byFirstNonEmpty = (rhs: readonly string[]): string[][] =>
    leftCorners(rhs, nullable).map((first, at) => [
      nonEmptyOf(first),
      ...rhs.slice(at + 1),
    ]);
  const showingUnit = ([first, ...rest]: string[]): string[][] =>
    rest.every((symbol) => nullable.has(symbol))
      ? [...byFirstNonEmpty(rest), []].map((tail) => [first!, ...tail])
      : [[first!, ...rest]];
  const nonEmptyProductions = (name: string): Production[] =>
    distinct(
      cfg.rules
        .get(name)!
        .flatMap(({ rhs }) => byFirstNonEmpty(rhs))
        .flatMap((rhs) =>
          (recursive.has(name) ? showingUnit(rhs) : [rhs]).map((rhs) =>
            count(name, { rhs }),
          ),
        ),
    );

  const made = new Map<string, Production[]>();
  for (const name of recursive) {
    if (nonEmptyOf(name) === name) made.set(name, nonEmptyProductions(name));
  }
  for (const name of nonEmpty.keys()) made.set(name, nonEmptyProductions(name));
  const exposed = replaceRules(cfg, (productions, name) => {
    if (!made.has(name)) return undefined;
    const outer = recursive.has(name)
      ? [{ rhs: [nonEmptyOf(name)] }, { rhs: [] }]
      : productions;
    return new Map([[name, outer]]).set(nonEmptyOf(name), made.get(name)!);
  });
  const chosen = new Set([...recursive].map(nonEmptyOf));
  return removeUnit(exposed, context, (name) => chosen.has(name));
}
