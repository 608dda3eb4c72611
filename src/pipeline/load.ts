import type { Sources } from "../diagnostics/diagnostic.js";
import { DEFAULT_LIMITS, type Limits } from "../diagnostics/limits.js";
import type { Problem } from "../diagnostics/problem.js";
import { dialectOf, type Loaded } from "./dialect.js";
import { attempt } from "./problems.js";

/** Reads and lowers a grammar in either dialect. It is not validated: it may be cyclic or empty. */
export async function loadGrammar(
  sources: Sources,
  { limits = DEFAULT_LIMITS }: { limits?: Limits } = {},
): Promise<Loaded> {
  const dialect = await dialectOf(sources);
  const problems: Problem[] = [];
  return attempt(problems, () => dialect.load(sources, limits)) ?? { problems };
}
