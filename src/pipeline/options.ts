/** The options of the API and the plugins, checked: they may come from untyped code. */
import { DEFAULT_LIMITS } from "../diagnostics/limits.js";
import { ALGORITHMS } from "../grammar/grammar.js";
import type { AnalyzeOptions } from "./analyze.js";
import type { GrammarOptions } from "./results.js";

export function analyzeOptions({
  algorithm,
  lookahead,
  tree,
  limits,
}: GrammarOptions): AnalyzeOptions {
  if (algorithm !== undefined && !ALGORITHMS.includes(algorithm)) {
    throw new TypeError(
      `there is no algorithm ${JSON.stringify(algorithm)}; choose from ${ALGORITHMS.join(", ")}`,
    );
  }
  if (
    lookahead !== undefined &&
    !(Number.isInteger(lookahead) && lookahead > 0)
  ) {
    throw new TypeError("`lookahead` must be a whole number from 1");
  }
  for (const [name, value] of Object.entries(limits ?? {})) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      const names = Object.keys(DEFAULT_LIMITS).join(", ");
      throw new TypeError(`there is no limit "${name}"; choose from ${names}`);
    }
    if (typeof value !== "number" || !(value >= 0)) {
      throw new TypeError(`the limit "${name}" must be a number from 0`);
    }
  }
  return {
    algorithm,
    lookahead,
    tree,
    limits: { ...DEFAULT_LIMITS, ...limits },
  };
}
