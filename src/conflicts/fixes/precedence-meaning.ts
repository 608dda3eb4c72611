/** Says what a precedence fix does to the input, such as "`a - b - c` becomes `(a - b) - c`". */
import type { LrTable } from "../../tables/table.js";
import type { Explanation } from "../explanation.js";
import type { ConflictGroup } from "../groups.js";
import { bracketed, disputedExtent } from "../tree-differences.js";
import type { Levels } from "./operator-orders.js";
import type { Proposal } from "./precedence-proposals.js";

export function meaningOf(
  { favours, levels, ranking, inlined }: Proposal,
  { counterexample }: ConflictGroup,
  explanation: Explanation,
  edited: LrTable,
): string {
  if (inlined) {
    const own = `each operator of ${inlined} then groups by the precedence that is declared for it`;
    return [own, ...effectsOnOperators(levels), ranking]
      .filter(Boolean)
      .join("; ");
  }
  const outcome =
    favours ??
    edited.resolutions.find(
      ({ rule, token }) =>
        rule === counterexample!.movePair.rules[1] &&
        edited.grammar.symbols[token]!.name === explanation.tokens[0],
    )?.outcome;
  const own = effectOnExample(explanation, outcome === "shift" ? 0 : 1);
  const isBinary = counterexample!.movePair.rules.every(
    (rule) => edited.grammar.rules[rule]?.rhs.length === 3,
  );
  const general = explanation.count > 1 ? effectsOnOperators(levels) : [];
  const isCovered = isBinary && general.length > 0;
  return [
    ...general,
    ...(isCovered ? [] : [own]),
    ...(ranking ? [ranking] : []),
  ].join("; ");
}

function effectOnExample(
  { readings, tokens }: Explanation,
  side: 0 | 1,
): string {
  const examples = readings.map(({ example }) => example!);
  const extent = disputedExtent(examples);
  const [mine, yours] = [side, 1 - side].map((at) =>
    bracketed(examples[at]!, extent),
  );
  const plain = bracketed(examples[0]!, extent, false);
  if (mine !== yours && mine !== plain) return becomes(plain, mine!);
  const { rule, part, empty } = readings[side]!;
  const subject = `\`${part ?? rule.text}\``;
  return side === 0
    ? `\`${tokens[0]}\` is read as part of ${subject}`
    : `${subject} ${empty ? "matches nothing" : "ends"} before \`${tokens[0]}\``;
}

/** How the loosest new operator groups with the tightest, and with itself. */
function effectsOnOperators(levels: Levels): string[] {
  const sampled = levels.filter(({ sample }) => sample !== undefined);
  if (sampled.length === 0) return [];
  const { sample: low, associativity, names } = sampled[0]!;
  const high = sampled.at(-1)!.sample;
  const chain = becomes(
    `a ${low} b ${low} c`,
    associativity === "left"
      ? `(a ${low} b) ${low} c`
      : `a ${low} (b ${low} c)`,
  );
  if (sampled.length > 1)
    return [becomes(`a ${low} b ${high} c`, `a ${low} (b ${high} c)`), chain];
  return names.length > 1 ? ["these operators all bind alike", chain] : [chain];
}

function becomes(input: string, grouped: string): string {
  return `\`${input}\` becomes \`${grouped}\``;
}
