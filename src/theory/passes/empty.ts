/**
 * Removes empty productions: each production gives one variant for every choice of nullable
 * symbols to leave out. A nullable start symbol keeps `%empty`, and then stands on no right side.
 */
import { nullableIn } from "../cfg/analysis.js";
import {
  type Cfg,
  distinct,
  mapRules,
  type Production,
  productionsOf,
  replaceRules,
} from "../cfg/cfg.js";
import {
  type RuleCounter,
  ruleCounter,
  type PassContext,
} from "../cfg/pass-context.js";
import { removeUnproductive } from "./useless.js";

const EMPTY: Production = { rhs: [] };

export function removeEmpty(grammar: Cfg, context: PassContext): Cfg {
  const cfg = isolateNullableStarts(grammar, context);
  const nullable = nullableIn(cfg);
  const count = ruleCounter(
    context,
    "run `cnf` instead, which splits long rules first",
  );
  return removeUnproductive(
    mapRules(cfg, (productions, name) => {
      const variants = productions
        .flatMap((production) => variantsOf(name, production, nullable, count))
        .filter(({ rhs }) => rhs.length > (rhs[0] === name ? 1 : 0));
      if (nullable.has(name) && cfg.starts.includes(name)) variants.push(EMPTY);
      return distinct(variants);
    }),
  );
}

function variantsOf(
  name: string,
  { rhs, prec }: Production,
  nullable: ReadonlySet<string>,
  count: RuleCounter,
): Production[] {
  let variants = [count(name, { rhs: [] as string[], prec })];
  for (const symbol of rhs) {
    if (!nullable.has(symbol)) {
      for (const variant of variants) variant.rhs.push(symbol);
      continue;
    }
    const known = new Set(variants.map(({ rhs }) => JSON.stringify(rhs)));
    variants = variants.flatMap((variant) => {
      const longer = { rhs: [...variant.rhs, symbol], prec };
      const isKnown = known.has(JSON.stringify(longer.rhs));
      return isKnown ? [variant] : [count(name, longer), variant];
    });
  }
  return variants;
}

/**
 * A nullable start symbol must stand on no right side. It has to keep its name, so its recursive
 * uses get a new rule.
 */
function isolateNullableStarts(cfg: Cfg, { names }: PassContext): Cfg {
  const nullable = nullableIn(cfg);
  const used = new Set(productionsOf(cfg).flatMap(({ rhs }) => rhs));
  const inner = new Map(
    cfg.starts
      .filter((start) => nullable.has(start) && used.has(start))
      .map((start) => [start, names.fresh(start, "nonempty")]),
  );
  return replaceRules(cfg, (productions, name) => {
    const renamed = productions.map(({ rhs, prec }) => ({
      rhs: rhs.map((symbol) => inner.get(symbol) ?? symbol),
      prec,
    }));
    const rules = new Map<string, readonly Production[]>([[name, renamed]]);
    const body = inner.get(name);
    return body ? rules.set(name, [{ rhs: [body] }]).set(body, renamed) : rules;
  });
}
