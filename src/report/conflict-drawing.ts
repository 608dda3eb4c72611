/**
 * Draws one reading of an example: its tokens, and under them a bracket for each group that the
 * other reading does not have.
 *
 *     NUM '-' NUM • '-' NUM
 *     └─────────┘            expr : expr '-' expr
 *     └───────────────────┘  expr : expr '-' expr
 */
import type { Example, ExampleTree } from "../conflicts/explanation.js";
import { differingNodes, type Extent } from "../conflicts/tree-differences.js";
import { MID_RULE_ACTION } from "../conflicts/wording.js";
import { printable, widthOf } from "../diagnostics/frame.js";
import { countOf } from "../diagnostics/words.js";
import { lineNote } from "./conflict-words.js";

export const WIDTH = 96;
const MOST_BRACKETS = 8;
/** Tokens shown on each side of the choice. */
const MOST_TOKENS = 14;

/** Draws the tokens of `wanted`, as far as they are near the conflict. */
export function drawExample(example: Example, wanted: Extent): string[] {
  const { tokens, position } = example;
  const from = Math.max(
    Math.min(wanted.from, position),
    position - MOST_TOKENS,
  );
  const to = Math.min(
    Math.max(wanted.to, position + 1),
    position + MOST_TOKENS,
    tokens.length,
  );
  let row = from > 0 ? "… " : "";
  const starts: number[] = [];
  const ends: number[] = [];
  let dot = 0;
  for (let at = from; at <= to; at++) {
    if (at === position) [dot, row] = [widthOf(row), `${row}• `];
    if (at === to) break;
    starts.push(widthOf(row));
    row += printable(tokens[at]!);
    ends.push(widthOf(row));
    row += " ";
  }
  row = (row + (to < tokens.length ? "…" : "")).trimEnd();

  const bracket = (node: Extent): string => {
    if (node.to < from || node.from > to) return "";
    if (node.from === node.to) {
      const gap =
        node.from === position ? dot : (ends[node.from - from - 1] ?? 0);
      return `${" ".repeat(gap)}╵`;
    }
    const left = starts[node.from - from] ?? 0;
    const width = (ends[node.to - from - 1] ?? widthOf(row)) - left;
    const [open, close] = [
      node.from < from ? "─" : "└",
      node.to > to ? "─" : "┘",
    ];
    return (
      " ".repeat(left) +
      (width < 2 ? "╵" : open + "─".repeat(width - 2) + close)
    );
  };
  const chains = chainsOf(differingNodes(example)).filter(
    ([node]) => bracket(node!) !== "",
  );
  const draw = (isTerse: boolean): string[] =>
    chains.map(
      (chain) =>
        `${bracket(chain[0]!).padEnd(widthOf(row))}  ${labelOf(chain, isTerse)}`,
    );
  const rows = draw(draw(false).some((line) => widthOf(line) > WIDTH - 4));
  if (rows.length > MOST_BRACKETS)
    rows.splice(MOST_BRACKETS - 2, rows.length - MOST_BRACKETS + 1, "⋮");
  return [row, ...rows];
}

/**
 * Splits nodes into the lines of the drawing. A node whose only child is the node before it shares
 * that line.
 */
function chainsOf(nodes: readonly ExampleTree[]): ExampleTree[][] {
  const chains: ExampleTree[][] = [];
  for (const node of nodes) {
    const chain = chains.at(-1);
    if (
      chain &&
      node.children.length === 1 &&
      node.children[0] === chain.at(-1)
    )
      chain.push(node);
    else chains.push([node]);
  }
  return chains;
}

function labelOf(
  [node, ...wrappers]: readonly ExampleTree[],
  isTerse: boolean,
): string {
  const { label, rule, children } = node!;
  let own = isTerse ? label : rule!.text;
  if (label !== rule!.name) {
    own = /[*+]$/.test(label)
      ? `${label}, ${countOf(children.length, "item")}`
      : label;
    if (children.length === 0 && label !== MID_RULE_ACTION)
      own = `${label}, empty`;
  }
  const names = wrappers.map((wrapper) => wrapper.label);
  if (isTerse) names.splice(0, names.length - 1);
  else if (names.length > 3) names.splice(1, names.length - 2, "…");
  const wrapped = names.length > 0 ? `, as ${names.join(", as ")}` : "";
  return `${own}  ${lineNote(rule!)}${wrapped}`;
}
