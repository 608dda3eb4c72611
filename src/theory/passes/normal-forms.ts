/** Chomsky's and Greibach's normal forms. In both, only a start symbol may derive the empty word. */
import { components } from "../../collections/graphs.js";
import { ensure } from "../../collections/maps.js";
import { cornersIn, leftRecursionIn, nullableIn } from "../cfg/analysis.js";
import {
  type Cfg,
  distinct,
  mapRules,
  type Production,
  productionsOf,
  replaceRules,
} from "../cfg/cfg.js";
import { type PassContext, ruleCounter, trialOf } from "../cfg/pass-context.js";
import { removeEmpty } from "./empty.js";
import { leftCornerTransform } from "./left-corner.js";
import { removeUnit } from "./unit.js";
import { removeUseless } from "./useless.js";

/** With more nullable symbols than this, a production is split before they are removed. */
const MOST_NULLABLE = 4;
/** Substitution may make a grammar this many times larger before the left-corner method is used. */
const MOST_GROWTH = 20;

export function simplify(cfg: Cfg, context: PassContext): Cfg {
  return removeUseless(removeUnit(removeEmpty(cfg, context), context));
}

/** Long productions are split first, so removing empty ones at most triples the grammar. */
export function toChomsky(grammar: Cfg, context: PassContext): Cfg {
  const cfg = nameTerminals(removeUseless(grammar), context, (rhs) =>
    rhs.length > 1 ? 0 : 1,
  );
  return simplify(
    splitProductions(cfg, context, () => true),
    context,
  );
}

/**
 * Once left recursion is gone, first symbols are replaced by their productions until all are
 * terminals. That is the textbook's way, and can be exponential. Where it would be, the whole
 * grammar goes through the left-corner transform, after which one replacement is enough.
 */
export function toGreibach(grammar: Cfg, context: PassContext): Cfg {
  const nullable = nullableIn(grammar);
  const isExplosive = (rhs: readonly string[]): boolean =>
    rhs.filter((symbol) => nullable.has(symbol)).length > MOST_NULLABLE;
  const cfg = simplify(
    splitProductions(removeUseless(grammar), context, isExplosive),
    context,
  );
  const through = (groups: readonly string[][], within: PassContext): Cfg =>
    simplify(leftCornerTransform(cfg, groups, within), within);
  const recursion = leftRecursionIn(cfg);
  const trial = through(recursion, trialOf(context));
  const isModest =
    sizeOnceSubstituted(trial) <= MOST_GROWTH * productionsOf(cfg).length;
  const prepared = through(
    isModest ? recursion : [[...cfg.rules.keys()]],
    context,
  );
  return nameTerminals(
    removeUseless(substituteCorners(prepared, context)),
    context,
    () => 1,
  );
}

/** The nonterminals of a grammar without left recursion, each after those that it begins with. */
function cornersFirst(cfg: Cfg): string[] {
  return components(cfg.rules.keys(), cornersIn(cfg, new Set()))
    .flat()
    .filter((symbol) => cfg.rules.has(symbol));
}

function sizeOnceSubstituted(cfg: Cfg): number {
  const sizes = new Map<string, number>();
  for (const name of cornersFirst(cfg)) {
    const shares = cfg.rules
      .get(name)!
      .map(({ rhs }) => sizes.get(rhs[0]!) ?? 1);
    sizes.set(
      name,
      shares.reduce((sum, share) => sum + share, 0),
    );
  }
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

function substituteCorners(cfg: Cfg, context: PassContext): Cfg {
  const count = ruleCounter(context);
  const done = new Map<string, readonly Production[]>();
  for (const name of cornersFirst(cfg)) {
    const expanded = cfg.rules
      .get(name)!
      .flatMap(({ rhs }) =>
        (done.get(rhs[0]!) ?? [{ rhs: rhs.slice(0, 1) }]).map((corner) =>
          count(name, { rhs: [...corner.rhs, ...rhs.slice(1)] }),
        ),
      );
    done.set(name, distinct(expanded));
  }
  return mapRules(cfg, (_, name) => done.get(name)!);
}

/** Replaces each terminal from position `firstToName(rhs)` on by a rule that derives it alone. */
function nameTerminals(
  cfg: Cfg,
  { names }: PassContext,
  firstToName: (rhs: readonly string[]) => number,
): Cfg {
  const named = new Map<string, string>();
  const { rules } = mapRules(cfg, (productions) =>
    productions.map(({ rhs }) => ({
      rhs: rhs.map((symbol, at) =>
        at < firstToName(rhs) || cfg.rules.has(symbol)
          ? symbol
          : ensure(named, symbol, () => names.fresh("T", symbol)),
      ),
    })),
  );
  const added = [...named].map(
    ([token, name]) => [name, [{ rhs: [token] }]] as const,
  );
  return { ...cfg, rules: new Map([...rules, ...added]) };
}

/** `A : X Y Z` becomes `A : X A_1` and `A_1 : Y Z`. Equal ends share a rule. */
function splitProductions(
  cfg: Cfg,
  context: PassContext,
  isChosen: (rhs: readonly string[]) => boolean,
): Cfg {
  const count = ruleCounter(context);
  const pairs = new Map<string, string>();
  return replaceRules(cfg, (productions, name) => {
    const added: [string, Production[]][] = [];
    const nameOfPair = (rhs: string[]): string =>
      ensure(pairs, JSON.stringify(rhs), () => {
        const pair = context.names.fresh(name, String(added.length + 1));
        added.push([pair, [count(name, { rhs })]]);
        return pair;
      });
    const split = productions.map(({ rhs }) => {
      if (rhs.length < 3 || !isChosen(rhs)) return { rhs };
      const end = rhs
        .slice(1)
        .reduceRight((rest, symbol) => nameOfPair([symbol, rest]));
      return { rhs: [rhs[0]!, end] };
    });
    return new Map<string, readonly Production[]>([[name, split], ...added]);
  });
}
