/** A parser's result as lines of text. Depth is safe: the stacks are on the heap. */
import { inspect } from "node:util";
import { encodeValue, isShallowJson } from "../cases/encode.js";
import { jsonLines, MOST_INDENTS } from "../cases/json.js";

/** As JSON if JSON can hold it, and otherwise as Node's console shows it. */
export function valueLines(value: unknown): Iterable<string> {
  if (isShallowJson(value)) return [JSON.stringify(value, undefined, 2)];
  const { json, isPlain } = encodeValue(value);
  if (isPlain) return jsonLines(json);
  return [
    inspect(value, {
      depth: null,
      maxArrayLength: null,
      maxStringLength: null,
    }),
  ];
}

export interface TreeNode {
  readonly type: string;
  readonly text?: string;
  /** These three are only in a document. */
  readonly labels?: readonly string[];
  readonly inserted?: boolean;
  readonly skipped?: boolean;
  readonly children?: readonly TreeNode[];
  /** The other readings that `%merge` has kept. */
  readonly others?: readonly TreeNode[];
}

/**
 * A line for each node. Past a depth, lines are indented no further and state their depth. A node's
 * other readings follow its children. Readings share nodes, so each ambiguous one is drawn only once.
 */
export function* treeLines(root: TreeNode): Generator<string> {
  const pending = [{ node: root, depth: 0, lead: "", indent: "" }];
  const drawn = new Set<TreeNode>();
  for (let next; (next = pending.pop());) {
    const { node, depth, lead, indent } = next;
    const { children = [], others = [] } = node;
    const isDeep = depth >= MOST_INDENTS;
    const line = `${lead}${depth > MOST_INDENTS ? `(${depth}) ` : ""}${label(node)}`;
    if (drawn.has(node)) {
      yield `${line} (as above)`;
      continue;
    }
    yield line;
    if (others.length > 0) drawn.add(node);
    [...children, ...others].reverse().forEach((child, fromLast) => {
      const [branch, below] = fromLast === 0 ? ["└─ ", "   "] : ["├─ ", "│  "];
      pending.push({
        node: child,
        depth: depth + 1,
        lead: indent + branch + (fromLast < others.length ? "or " : ""),
        indent: isDeep ? indent : indent + below,
      });
    });
  }
}

function label({ type, text, labels, inserted, skipped }: TreeNode): string {
  const isObvious =
    text === undefined ||
    inserted ||
    text === type ||
    text === type.slice(1, -1);
  return [
    labels && `${labels.join(", ")}:`,
    type,
    !isObvious && JSON.stringify(text),
    inserted && "(inserted)",
    skipped && "(skipped)",
  ]
    .filter(Boolean)
    .join(" ");
}
