/** Indentation, by brackets alone. Any other new line starts under the one before it. */
import { indentService, matchBrackets, syntaxTree } from "@codemirror/language";
import { NodeProp } from "@lezer/common";

export const indentation = indentService.of((context, position) => {
  const { state } = context;
  const tree = syntaxTree(state);
  const after = context.textAfterPos(position);
  const next = position + after.length - after.trimStart().length;
  if (after.trim() && tree.resolveInner(next, 1).type.prop(NodeProp.openedBy)) {
    const opener = matchBrackets(state, next, 1)?.end;
    if (opener) return context.lineIndent(opener.from, -1);
  }
  let end = position;
  while (end > 0 && !state.doc.sliceString(end - 1, end).trim()) end--;
  const previous = tree.resolveInner(end, -1);
  return previous.type.prop(NodeProp.closedBy)
    ? context.lineIndent(previous.from, -1) + context.unit
    : null;
});
