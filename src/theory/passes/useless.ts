import { productiveIn, reachableIn } from "../cfg/analysis.js";
import { type Cfg, replaceRules } from "../cfg/cfg.js";

/** In this order, as removing unproductive rules can make others unreachable, but not the reverse. */
export function removeUseless(cfg: Cfg): Cfg {
  return removeUnreachable(removeUnproductive(cfg));
}

export function removeUnproductive(cfg: Cfg): Cfg {
  const productive = productiveIn(cfg);
  const derives = (symbol: string): boolean =>
    productive.has(symbol) || !cfg.rules.has(symbol);
  return replaceRules(cfg, (productions, name) => {
    const kept = productions.filter(({ rhs }) => rhs.every(derives));
    return new Map(kept.length > 0 ? [[name, kept]] : []);
  });
}

function removeUnreachable(cfg: Cfg): Cfg {
  const reachable = reachableIn(cfg);
  const rules = [...cfg.rules].filter(([name]) => reachable.has(name));
  return { ...cfg, rules: new Map(rules) };
}
