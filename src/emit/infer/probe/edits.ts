/** Changes to the text of the probe, and the way back from its offsets to the grammar. */
import type { Span } from "../../../diagnostics/problem.js";
import type { EmittedModule } from "../../module.js";
import { placeIn } from "../../output/traced.js";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface EditedProbe {
  readonly code: string;
  /** The stretch of the grammar that some of `code` comes from. */
  spanOf(range: { start: number; end: number }): Span | undefined;
}

/** Edits at one offset are made in the order given. */
export function edited(
  { code, origins }: EmittedModule,
  edits: readonly Edit[],
): EditedProbe {
  let text = "";
  let copied = 0;
  const placed = edits
    .toSorted((a, b) => a.start - b.start)
    .map((edit) => {
      text += code.slice(copied, edit.start);
      const from = text.length;
      text += edit.text;
      copied = edit.end;
      return { ...edit, from, to: text.length };
    });
  const before = (offset: number): number => {
    const edit = placed.findLast(({ from }) => from <= offset);
    return edit ? edit.end + Math.max(offset - edit.to, 0) : offset;
  };
  return {
    code: text + code.slice(copied),
    spanOf(range) {
      const [start, end] = [before(range.start), before(range.end)];
      const within = origins.filter(
        (origin) => origin.end > start && origin.start < end,
      );
      const [first, last] = [within[0], within.at(-1)];
      if (!first || !last) return undefined;
      return {
        ...first.span,
        start: placeIn(first, Math.max(start, first.start)).start,
        end: last.kind === "code" ? placeIn(last, end).start : last.span.end,
      };
    },
  };
}
