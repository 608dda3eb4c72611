/** Explanations of conflicts, as a report's data. */
import type {
  Edit,
  Example,
  ExampleTree,
  Explanation,
} from "../../conflicts/explanation.js";
import type { Sources } from "../../diagnostics/diagnostic.js";
import { positionAt } from "../../diagnostics/lines.js";
import { captionOf, headlineOf, verdictOf } from "../conflict-words.js";
import type { Change, ConflictData, Drawn, ExampleData } from "./data.js";

const MOST_NODES = 400;

/** `starts` are the offsets at which the grammar's lines start. */
export function conflictData(
  explanation: Explanation,
  { text, fileName }: Sources,
  starts: readonly number[],
): ConflictData {
  const { count, verdict, readings, tokens, states } = explanation;
  return {
    // The page shows the verdict apart, and this one adds nothing to the headline.
    heading: headlineOf({ ...explanation, verdict: "undecided" }),
    count,
    verdict,
    summary: readings.some(({ example }) => example)
      ? verdictOf(explanation)
      : "",
    rules: explanation.rules.map(({ name, text, span }) => ({
      name,
      text,
      line: positionAt(starts, span.start).line,
    })),
    readings: readings.map((reading) => ({
      caption: captionOf(reading, tokens[0]!),
      example: reading.example && exampleData(reading.example),
    })),
    fixes: explanation.fixes.map(({ message, edits }) => ({
      message: `${message}.`,
      changes: changesOf(edits, text, starts),
    })),
    advice: explanation.advice.map((line) =>
      line.replace(" GRAMMAR ", () => ` ${fileName} `),
    ),
    states,
  };
}

function exampleData({ tokens, position, text, tree }: Example): ExampleData {
  const budget = { nodes: MOST_NODES };
  const drawn = toDrawn(tree, budget);
  return { tokens, position, text, tree: budget.nodes < 0 ? undefined : drawn };
}

/** Of what both readings share, empty rules are left out, and a chain is drawn as its two ends. */
function toDrawn(tree: ExampleTree, budget: { nodes: number }): Drawn {
  const { label, rule, differs: marked } = tree;
  if (--budget.nodes < 0 || !rule)
    return { label, kind: "token", children: [] };
  const chain = [label];
  let { children } = tree;
  while (children.length === 1 && isLink(children[0]!)) {
    chain.push(children[0]!.label);
    children = children[0]!.children;
  }
  return {
    label: chain.length > 1 ? `${label} …` : label,
    kind: "rule",
    marked,
    tooltip: chain.length > 1 ? chain.join(" → ") : rule.text,
    children: children
      .filter(({ from, to, differs }) => from < to || differs)
      .map((child) => toDrawn(child, budget)),
  };
}

function isLink({ differs, children }: ExampleTree): boolean {
  return !differs && children.length === 1 && children[0]!.rule !== undefined;
}

/** Edits that touch the same line make one change. */
function changesOf(
  edits: readonly Edit[],
  text: string,
  starts: readonly number[],
): Change[] {
  const lineOf = (offset: number): number => positionAt(starts, offset).line;
  const groups: Edit[][] = [];
  for (const edit of edits) {
    const group = groups.at(-1);
    if (group && lineOf(group.at(-1)!.end) === lineOf(edit.start))
      group.push(edit);
    else groups.push([edit]);
  }
  return groups.map((group) => {
    const line = lineOf(group[0]!.start);
    const [start, end] = [
      starts[line - 1]!,
      starts[lineOf(group.at(-1)!.end)] ?? text.length,
    ];
    const pieces = group.map(
      (edit, index) =>
        edit.text + text.slice(edit.end, group[index + 1]?.start ?? end),
    );
    return difference(
      line,
      text.slice(start, end),
      text.slice(start, group[0]!.start) + pieces.join(""),
    );
  });
}

function difference(line: number, before: string, after: string): Change {
  const [removed, added] = [before.split(/\r\n?|\n/), after.split(/\r\n?|\n/)];
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) {
    removed.pop();
    added.pop();
  }
  const kept = Math.max(
    0,
    added.findIndex((text, index) => text !== removed[index]),
  );
  return {
    line: line + kept,
    removed: removed.slice(kept),
    added: added.slice(kept),
  };
}
