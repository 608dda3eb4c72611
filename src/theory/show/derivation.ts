/** A tree as a derivation. */
import {
  describeRule,
  type Grammar,
  nameOf,
  type RuleId,
} from "../../grammar/grammar.js";
import { ruleNumbers } from "../../grammar/rule-numbers.js";
import { abridged, inColumns, MOST_SHOWN } from "../../report/columns.js";
import type { Node } from "../../grammar/parse-tree.js";

type Order = "leftmost" | "rightmost";

/** Each sentential form with the rule that made it. A long one is cut around the place of the next step. */
export function* derivationLines(
  grammar: Grammar,
  root: Node,
  order: Order,
): Generator<string> {
  const numbers = ruleNumbers(grammar);
  const names = (nodes: readonly Node[]): string[] =>
    abridged(
      nodes
        .slice(-MOST_SHOWN - 1)
        .reverse()
        .map(({ symbol }) => nameOf(grammar, symbol)),
    );
  yield* inColumns(
    function* () {
      yield ["rule", "", "", "sentential form"];
      for (const { rule, passed, ahead } of stepsOf(root, order)) {
        const form = [...names(passed).reverse(), ...names(ahead)];
        const text =
          (order === "leftmost" ? form : form.reverse()).join(" ") || "ε";
        yield rule === undefined
          ? ["", "", "", text]
          : [`${numbers[rule]}`, describeRule(grammar, rule), "⇒", text];
      }
    },
    [0],
  );
  const used = Array.from(
    stepsOf(root, order),
    ({ rule }) => numbers[rule ?? -1],
  ).slice(1);
  yield `${order}: ${used.join(" ")}`;
  if (order === "rightmost") yield `reductions: ${used.reverse().join(" ")}`;
}

/**
 * Gives each sentential form as two stacks that meet at the next nonterminal to expand. The stacks
 * are reused, so read them before asking for the next step.
 */
function* stepsOf(
  root: Node,
  order: Order,
): Generator<{
  rule?: RuleId;
  passed: readonly Node[];
  ahead: readonly Node[];
}> {
  const passed: Node[] = [];
  const ahead = [root];
  yield { passed, ahead };
  for (let node; (node = ahead.pop());) {
    if (node.rule === undefined) {
      passed.push(node);
      continue;
    }
    for (const child of order === "leftmost"
      ? node.children.toReversed()
      : node.children)
      ahead.push(child);
    yield { rule: node.rule, passed, ahead };
  }
}
