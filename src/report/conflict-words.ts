/**
 * The sentences that explain a conflict, for both the terminal and the HTML report. Code stands
 * between backticks.
 */
import type {
  Explanation,
  Reading,
  WrittenRule,
} from "../conflicts/explanation.js";
import { codeList, MID_RULE_ACTION } from "../conflicts/wording.js";
import { describeLine } from "../diagnostics/lines.js";
import { countOf } from "../diagnostics/words.js";

/** What is wrong, where, and how many conflicts it stands for. */
export function headlineOf(explanation: Explanation): string {
  const { kind, count, verdict, tokens, readings, rules } = explanation;
  const names = (all: readonly { name: string }[]): string =>
    codeList([...new Set(all.map(({ name }) => name))]);
  const on = tokens.length > 0 ? ` on ${codeList(tokens)}` : "";
  const suffix =
    verdict === "undecided" ? "" : `: ${verdict.replace("-", " ")}`;
  if (kind === "left recursion") {
    const conflicts = count > 0 ? ` (${countOf(count, "conflict")}${on})` : "";
    return `left recursion in ${names(rules)}, which an LL(1) parser cannot read${conflicts}`;
  }
  const owners = readings
    .filter(({ move }) => move !== "shift")
    .map(({ rule }) => rule);
  const conflicts =
    count === 1 ? `${kind} conflict` : `${count} ${kind} conflicts`;
  return `${conflicts} in ${names(owners)}${on}${suffix}`;
}

/** What the verdict means. */
export function verdictOf({
  verdict,
  lookahead,
  tokens,
  readings,
}: Explanation): string {
  const isTopDown = readings[0]?.move === "predict";
  const next =
    tokens[0] === "$end" ? "the end of the input" : `\`${tokens[0]}\``;
  switch (verdict) {
    case "ambiguous":
      return "The grammar is ambiguous: this input can be read in two ways.";
    case "merged-states":
      return `The rules are not at fault. What came earlier tells which reading can be followed by ${next}, but this kind of table forgets it. An LR(1) table does not have this conflict.`;
    case "needs-lookahead":
      return `Only one reading ever fits the whole input, but the parser must choose at •, seeing only ${next}. ${
        lookahead === undefined
          ? "What decides it comes further on."
          : `Seeing ${lookahead} tokens would decide it: this spot is ${isTopDown ? "LL" : "LR"}(${lookahead}).`
      }`;
    case "undecided":
      return `The parser must choose at •, seeing only ${next}. The search did not settle whether any input fits both readings.`;
  }
}

/** The advice, with the grammar's file named in its commands. */
export function adviceOf({ advice }: Explanation, fileName: string): string[] {
  return advice.map((line) => line.replace(" GRAMMAR ", () => ` ${fileName} `));
}

/** Where a rule is written, as in `(line 5)`. */
export function lineNote({ span }: WrittenRule): string {
  return `(${describeLine(span)})`;
}

/** The move that a reading makes when `token` is next. */
export function captionOf(
  { move, rule, part, empty }: Reading,
  token: string,
): string {
  const whole = `\`${rule.text}\``;
  const subject = part === undefined ? whole : `\`${part}\` in ${whole}`;
  if (move === "shift" && token === "$end")
    return `Accept the input as a whole \`${rule.name}\``;
  const when =
    token === "$end" ? "at the end of the input" : `before \`${token}\``;
  if (move === "shift" || (move === "predict" && part !== undefined && !empty))
    return `Read \`${token}\` as part of ${subject}`;
  if (part === MID_RULE_ACTION) return `Run the action ${subject} ${when}`;
  if (empty && part !== undefined) {
    return `Match ${move === "predict" && !part.endsWith("?") ? "no more" : "nothing"} for ${subject}`;
  }
  if (move === "predict") return `Choose ${subject}`;
  return `${empty ? "Match the empty" : "End"} ${subject} ${when}`;
}
