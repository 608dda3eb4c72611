/** Says what a declaration of precedence does to the input. */
import type { LrTable } from "../../tables/table.js";
import type { Case } from "../cases.js";
import type { Explanation } from "../explanation.js";
import { bracketed, disputedExtent } from "../grouping.js";
import { codeList } from "../wording.js";
import type { Ladder } from "./ladders.js";
import type { Proposal } from "./precedence.js";

export function meaningOf(
  { favours, ladder }: Proposal,
  { shown }: Case,
  { readings, tokens }: Explanation,
  edited: LrTable,
): string {
  const outcome =
    favours ??
    edited.resolutions.find(
      ({ rule, token }) =>
        rule === shown!.fork.rules[1] &&
        edited.grammar.symbols[token]!.name === tokens[0],
    )?.outcome;
  const side = outcome === "shift" ? 0 : 1;
  const examples = readings.map(({ example }) => example!);
  const extent = disputedExtent(examples);
  const [mine, yours] = [side, 1 - side].map((at) =>
    bracketed(examples[at]!, extent),
  );
  const plain = bracketed(examples[0]!, extent, false);
  const { rule, part, empty } = readings[side]!;
  const subject = `\`${part ?? rule.text}\``;
  let effect = `\`${plain}\` becomes \`${mine}\``;
  if (mine === yours || mine === plain) {
    effect =
      side === 0
        ? `\`${tokens[0]}\` is read as part of ${subject}`
        : `${subject} ${empty ? "matches nothing" : "ends"} before \`${tokens[0]}\``;
  }
  return ladder && ladder.length > 1
    ? `${rankingOf(ladder)}, and ${effect}`
    : effect;
}

function rankingOf(ladder: Ladder): string {
  if (ladder.length > 2) return "later lines bind tighter";
  const [low, high] = ladder.map(({ names }) => names);
  return `${codeList(high!)} ${high!.length > 1 ? "bind" : "binds"} tighter than ${codeList(low!)}`;
}
