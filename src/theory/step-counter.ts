import { LimitError, type Limits } from "../diagnostics/limits.js";
import { NO_SPAN } from "../diagnostics/problem.js";

/** Each limit on steps, with the work that it bounds and the way out. */
const WORK = {
  automatonSteps: [
    "running the automaton takes too many steps",
    "try a shorter word",
  ],
  cykSteps: ["CYK takes too many steps on this input", "try a shorter one"],
} as const;

/** Gives a function that spends steps, and throws once they pass the limit. */
export function stepCounter(
  limit: keyof typeof WORK,
  limits: Limits,
): (steps: number) => void {
  const most = limits[limit];
  const [what, advice] = WORK[limit];
  let spent = 0;
  return (steps) => {
    if ((spent += steps) <= most) return;
    throw new LimitError(limit, limits, NO_SPAN, what, advice);
  };
}
