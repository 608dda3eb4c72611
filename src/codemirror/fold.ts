/** Folding. A line folds what it opens and does not close. */
import { foldService, syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { NodeProp, type SyntaxNode } from "@lezer/common";
import { literalProp } from "./node-types.js";

interface Range {
  readonly from: number;
  readonly to: number;
}

/** With `types`, only those fold. Otherwise brackets do, and long tokens, and rules that start with a literal. */
export function folding(types: readonly string[] | undefined): Extension {
  const isBlock = ({ name, firstChild, parent }: SyntaxNode): boolean => {
    if (types) return types.includes(name);
    return (
      !firstChild || (!!parent && name !== "$run" && isLiteral(firstChild))
    );
  };
  return foldService.of((state, from, to) => {
    const line = { from, to };
    let brackets: Range | undefined;
    let block: Range | undefined;
    let node: SyntaxNode | null = syntaxTree(state).resolveInner(to, 0);
    for (; node; node = node.parent) {
      if (!types || types.includes(node.name))
        brackets = insideBrackets(node, line) ?? brackets;
      // Once a node starts on an earlier line, so does everything around it.
      if (node.from < from) break;
      if (isBlock(node)) block = restOf(node, line, state) ?? block;
    }
    return brackets ?? block ?? null;
  });
}

function isLiteral({ type }: SyntaxNode): boolean {
  return type.prop(literalProp) ?? false;
}

/** What is between two of a node's children: a bracket on this line, and its partner on a later one. */
function insideBrackets(node: SyntaxNode, line: Range): Range | undefined {
  const open: SyntaxNode[] = [];
  let child = node.childAfter(line.from);
  for (; child; child = child.nextSibling) {
    if (child.from > line.to && open.length === 0) break;
    if (child.type.prop(NodeProp.closedBy)) open.push(child);
    else if (child.type.prop(NodeProp.openedBy)) {
      const opener = open.pop();
      if (opener && open.length === 0 && child.from > line.to)
        return { from: opener.to, to: child.from };
    }
  }
  return undefined;
}

/** A node's lines after the first. A last line with just a closing word, such as `end`, stays in sight. */
function restOf(
  node: SyntaxNode,
  line: Range,
  { doc }: EditorState,
): Range | undefined {
  let { to } = node;
  while (to > line.to && !doc.sliceString(to - 1, to).trim()) to--;
  const last = node.lastChild;
  if (last && isLiteral(last)) {
    const before = doc.sliceString(doc.lineAt(last.from).from, last.from);
    if (last.to === to && !before.trim()) to = last.from;
  }
  return to > line.to ? { from: line.to, to } : undefined;
}
