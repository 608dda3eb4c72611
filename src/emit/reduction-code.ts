import { type Grammar } from "../grammar/grammar.js";
import { at, fromTop, valueStatements } from "./actions/statements.js";
import type { Features } from "./features.js";
import { numbersExpression, stringsExpression } from "./numbers.js";
import {
  FIRST_REDUCTION,
  type Reduction,
  type Reductions,
  type Valuation,
} from "./reductions.js";
import type { Linker } from "./template/linker.js";

/** The driver's `switch` holds no more than this. V8 is slow to optimise a long function, and above 60 KB of bytecode never does. */
const MOST_CASES = 256;

/** What the code of the reductions is written for. */
interface Target {
  readonly linker: Linker;
  readonly grammar: Grammar;
  readonly features: Features;
}

/**
 * Supplies the driver's reductions, once the table is built. A few are cases of the driver's own
 * `switch`, many are a function each, and those of a tree are all one call.
 */
export function addReductions(
  target: Target,
  { list, guardCount, raisingCount }: Reductions,
  valuation: Valuation | undefined,
): void {
  const { linker } = target;
  const column = (name: string, pick: (one: Reduction) => number): void =>
    linker.constant(name, () => numbersExpression(linker, list.map(pick)));
  column("LENGTHS", ({ length }) => length);
  column("RESULTS", ({ result }) => result);
  column("OBSERVED_RULES", ({ rule }) => rule ?? -1);
  const isApart = !valuation || list.length > MOST_CASES;
  const index = `${FIRST_REDUCTION} - reduction`;
  let apart: string | undefined;
  linker.fill({
    RAISES: raisingCount > 0,
    FIRST_RAISING: FIRST_REDUCTION - guardCount,
    LAST_RAISING: FIRST_REDUCTION + 1 - guardCount - raisingCount,
    REDUCES_APART: isApart,
    REDUCTIONS: () => (isApart ? "" : driverCases(target, list, valuation)),
    // A module with merges has this in two places.
    REDUCE_APART: () => {
      const words = valuation ? parametersOf(target) : ["machine"];
      for (const word of words) linker.local(word);
      return (apart ??= valuation
        ? dispatch(target, list, valuation, index)
        : growth(target, list, index));
    },
  });
}

/** In the driver a case also moves `top`, by a constant. */
function driverCases(
  target: Target,
  list: readonly Reduction[],
  valuation: Valuation,
): string {
  const cases = list.map((one, index) => {
    const { length } = one;
    const pop = length === 0 ? "top++;" : `top -= ${length - 1};`;
    return caseOf(index, [
      ...(length === 1 ? [] : [pop]),
      ...statementsOf(target, one, valuation),
    ]);
  });
  return cases.join("\n      ");
}

function growth(
  { linker, grammar }: Target,
  list: readonly Reduction[],
  index: string,
): string {
  const types = list.map(({ rule, result }) => {
    const { name, helper, instanceOf } = grammar.symbols[result]!;
    return helper || rule === undefined ? "" : (instanceOf ?? name);
  });
  linker.constant(
    "NODE_TYPES",
    () => stringsExpression(types),
    () => "string[]",
  );
  return `${linker.use("grow")}(machine, ${index}, top);`;
}

/**
 * A function for each reduction, shared by those that do the same, as the copies of a rule with
 * flags do. An engine compiles each by itself once it is hot, so none is compiled again when the
 * input first uses another rule.
 */
function dispatch(
  target: Target,
  list: readonly Reduction[],
  valuation: Valuation,
  index: string,
): string {
  const { linker, features } = target;
  const parameters = parametersOf(target);
  const bodies = list.map((one) =>
    statementsOf(target, one, valuation).join(" "),
  );
  const numbers = new Map([...new Set(bodies)].map((body, at) => [body, at]));
  linker.constant("REDUCER_NUMBERS", () =>
    numbersExpression(
      linker,
      bodies.map((body) => numbers.get(body)!),
    ),
  );
  linker.define("driver/common", "REDUCERS", (name) => {
    const offsets = features.SPANS ? "starts: number[], ends: number[], " : "";
    const type = `(top: number, values: unknown[], ${offsets}machine: ${linker.use("Machine")}) => void`;
    const functions = [...numbers.keys()].map((body) => {
      const isUsed = (word: string): boolean =>
        new RegExp(`\\b${word}\\b`).test(body);
      const taken = parameters
        .slice(0, parameters.findLastIndex(isUsed) + 1)
        .map((word) => (isUsed(word) ? word : `_${word}`));
      return `  (${taken.join(", ")}) => { ${body} },\n`;
    });
    return `const ${name}: (${type})[] = [\n${functions.join("")}];`;
  });
  const reducer = `${linker.use("REDUCERS")}[${linker.use("REDUCER_NUMBERS")}[${index}]!]!`;
  return `${reducer}(${parameters.map((word) => linker.local(word)).join(", ")});`;
}

function parametersOf({ features }: Target): string[] {
  const stacks = features.SPANS ? ["values", "starts", "ends"] : ["values"];
  return ["top", ...stacks, "machine"];
}

function caseOf(index: number, lines: readonly string[]): string {
  const body = [...lines, "break;"].join("\n        ");
  const block = lines.some((line) => line.startsWith("const "))
    ? ` {\n        ${body}\n      }`
    : `\n        ${body}`;
  return `case ${FIRST_REDUCTION - index}:${block}`;
}

/** The value and the offsets of the result, with `top` at the rule's first symbol. */
function statementsOf(
  { linker, grammar, features }: Target,
  { rule, length, result, mayStartEmpty }: Reduction,
  { actions, live }: Valuation,
): string[] {
  if (rule === undefined) return [];
  const isRead = live[result] === 1;
  const lines = valueStatements(
    grammar.rules[rule]!.semantics,
    isRead,
    actions,
  );
  // The stack is an array without holes.
  if (length === 0 && !isRead) lines.push("values[top] = undefined;");
  if (!features.SPANS || length === 1) return lines;
  if (length === 0)
    return [...lines, "starts[top] = ends[top] = ends[top - 1]!;"];
  if (mayStartEmpty) {
    const last = fromTop(length - 1);
    lines.push(
      `starts[top] = ${linker.use("firstStart")}(machine, top, ${last});`,
    );
  }
  return [...lines, `ends[top] = ${at("ends", length - 1)}!;`];
}
