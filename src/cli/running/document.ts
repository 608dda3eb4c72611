/** `parse --document`: a document as a tree in which skipped text is among the children. */
import { encodeValue } from "../cases/encode.js";
import { jsonLines } from "../cases/json.js";
import type { ExitStatus } from "../command.js";
import type { TextFile } from "../read.js";
import { printDiagnostics, printLines } from "../terminal.js";
import { describeInputError, type InputError } from "./errors.js";
import { treeLines } from "./show.js";

export interface Document {
  readonly text: string;
  readonly errors: readonly DocumentError[];
  tokens(): Iterable<Node>;
  visit(visitor: Record<"enter" | "leave", (node: Node) => void>): void;
}

interface DocumentError extends InputError {
  readonly line: number;
  readonly column: number;
  readonly repair?: { readonly description: string };
}

const MARKS = ["trivia", "inserted", "skipped"] as const;

interface Node extends Record<(typeof MARKS)[number], boolean> {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly labels: readonly string[];
  readonly isRule: boolean;
}

interface PlainNode extends Partial<Omit<Node, "isRule">> {
  readonly type: string;
  readonly children?: PlainNode[];
}

/** Prints the errors too, and gives the exit status. */
export function printDocument(
  document: Document,
  input: TextFile,
  asJson: boolean,
): ExitStatus {
  const { text, errors } = document;
  const root = plainTree(document, asJson);
  if (asJson) {
    const facts = errors.map(
      ({ reason, start, end, line, column, found, expected, repair }) => ({
        reason,
        start,
        end,
        line,
        column,
        found,
        expected,
        ...(repair && { repair }),
      }),
    );
    printLines(jsonLines(encodeValue({ root, errors: facts }).json));
  } else {
    printLines(treeLines(root));
  }
  const file = { ...input, text };
  printDiagnostics(
    errors.map((error) =>
      describeInputError(error, file, error.repair?.description),
    ),
  );
  return errors.length > 0 ? 1 : 0;
}

/** Skipped text goes under the smallest node around it. White space is left out unless `keepsBlanks`. */
function plainTree(document: Document, keepsBlanks: boolean): PlainNode {
  const between = [...document.tokens()]
    .filter(
      ({ trivia, skipped, text }) =>
        skipped || (trivia && (keepsBlanks || text.trim())),
    )
    .reverse();
  const open: PlainNode[] = [];
  let root: PlainNode | undefined;
  const addUpTo = (offset: number, parent: PlainNode): void => {
    while (between.length > 0 && between.at(-1)!.start < offset)
      parent.children!.push(plainNode(between.pop()!));
  };
  document.visit({
    enter(node) {
      const plain = plainNode(node);
      const parent = open.at(-1);
      if (parent) addUpTo(node.start, parent);
      parent?.children!.push(plain);
      root ??= plain;
      open.push(plain);
    },
    leave: () => open.pop(),
  });
  addUpTo(Infinity, root!);
  return root!;
}

function plainNode(node: Node): PlainNode {
  const { type, start, end, labels } = node;
  const marks = MARKS.filter((mark) => node[mark]);
  return {
    type,
    ...(labels.length > 0 && { labels }),
    start,
    end,
    ...Object.fromEntries(marks.map((mark) => [mark, true])),
    ...(node.isRule ? { children: [] } : { text: node.text }),
  };
}
