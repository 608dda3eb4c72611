import { TOKEN_TYPES } from "../grammar.js";
import { SkippedNode, type DocumentNode } from "./node.js";
import { SKIP_TYPES } from "./segmenter.js";
import type { View } from "./views.js";

/** The leaves for the text of a segment that lies between its tokens. What was not recorded is white space. */
export function skippedLeaves(view: View): DocumentNode[] {
  const { kinds, starts, ends, count } = view;
  const { text, skipped } = view.views.segments[view.number]!;
  const leaves: DocumentNode[] = [];
  let position = 0;
  const addUpTo = (end: number, type = "$skip", isTrivia = true): void => {
    if (end <= position) return;
    leaves.push(
      new SkippedNode(
        view,
        type,
        isTrivia,
        view.offset + position,
        view.offset + end,
      ),
    );
    position = end;
  };
  for (let index = 0, at = 0; index <= count; index++) {
    if (index < count && kinds[index]! < 0) continue;
    const gapEnd = index < count ? starts[index]! : text.length;
    for (
      ;
      skipped && at < skipped.length && skipped[at + 1]! < gapEnd;
      at += 3
    ) {
      const what = skipped[at]!;
      const type =
        what < 0
          ? (TOKEN_TYPES[-2 - what] ?? "$unmatched")
          : SKIP_TYPES[what] || "$skip";
      addUpTo(skipped[at + 1]!);
      addUpTo(Math.min(skipped[at + 2]!, gapEnd), type, what >= 0);
    }
    addUpTo(gapEnd);
    if (index < count) position = ends[index]!;
  }
  return leaves;
}
