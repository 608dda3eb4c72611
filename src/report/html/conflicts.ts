/** Explanations of conflicts, as a report's data. */
import { structuredPatch } from "diff";
import type {
  Edit,
  Example,
  ExampleTree,
  Explanation,
} from "../../conflicts/explanation.js";
import type { SourceFile } from "../../diagnostics/problem.js";
import { applyEdits } from "../../conflicts/fixes/edits.js";
import { editedFiles } from "../conflict-edits.js";
import {
  adviceOf,
  captionOf,
  headlineOf,
  verdictOf,
} from "../conflict-words.js";
import type { Change, ConflictData, Drawn, ExampleData } from "./data.js";
import { pathFrom, placeData } from "./places.js";

const MOST_NODES = 400;

/** `files` has the grammar first, and then what it imports. */
export function conflictData(
  explanation: Explanation,
  files: readonly SourceFile[],
): ConflictData {
  const main = files[0]!;
  const { count, verdict, readings, tokens, states } = explanation;
  return {
    // The page shows the verdict separately. "undecided" is the one that a headline leaves out.
    heading: headlineOf({ ...explanation, verdict: "undecided" }),
    count,
    verdict,
    summary: readings.some(({ example }) => example)
      ? verdictOf(explanation)
      : "",
    rules: explanation.rules.map(({ name, text, span }) => ({
      name,
      text,
      ...placeData(main, span),
    })),
    readings: readings.map((reading) => ({
      caption: captionOf(reading, tokens[0]!),
      example: reading.example && exampleData(reading.example),
    })),
    fixes: explanation.fixes.map(({ message, edits }) => ({
      message: `${message}.`,
      changes: editedFiles(files, edits).flatMap(([file, own]) =>
        changesOf(own, file).map((change) => ({
          ...placeData(main, { file, start: 0 }),
          ...change,
        })),
      ),
    })),
    advice: adviceOf(explanation, pathFrom(main, main.fileName)),
    states,
  };
}

function exampleData({ tokens, position, text, tree }: Example): ExampleData {
  const budget = { nodes: MOST_NODES };
  const drawn = toDrawn(tree, budget);
  return { tokens, position, text, tree: budget.nodes < 0 ? undefined : drawn };
}

/**
 * The parts that both readings share are shortened: empty rules are left out, and a chain of unit
 * rules is drawn as its first rule alone, with the whole chain in a tooltip.
 */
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

/** The whole lines that the edits remove and add. */
function changesOf(edits: readonly Edit[], { text }: SourceFile): Change[] {
  const [before, after] = [text, applyEdits(text, edits)].map(
    (each) => each.replace(/\r\n?/g, "\n") + "\n",
  );
  const { hunks } = structuredPatch("", "", before!, after!, "", "", {
    context: 0,
  });
  return hunks.map(({ oldStart, lines }) => {
    const signed = (sign: string): string[] =>
      lines.flatMap((line) => (line[0] === sign ? line.slice(1) : []));
    return { line: oldStart, removed: signed("-"), added: signed("+") };
  });
}
