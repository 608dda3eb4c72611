/** The Lezer parser that a CodeMirror language must have. It only hands over the tree of a document. */
import { ParseContext } from "@codemirror/language";
import {
  type Input,
  Parser,
  type PartialParse,
  type Tree,
} from "@lezer/common";
import type { Document } from "./module.js";
import type { DocumentField } from "./state.js";

interface Range {
  readonly from: number;
  readonly to: number;
}

export function parserOf(
  field: DocumentField,
  parse: (text: string) => Document,
  treeOf: (document: Document, input: Pick<Input, "length" | "read">) => Tree,
): Parser {
  return new (class extends Parser {
    createParse(
      input: Input,
      _fragments: unknown,
      ranges: readonly Range[],
    ): PartialParse {
      const { from } = ranges[0]!;
      const { to } = ranges.at(-1)!;
      // There is no field outside an editor, nor in one whose own language has this one nested in it.
      const document =
        ParseContext.get()?.state.field(field, false) ??
        parse(textIn(input, ranges));
      return {
        parsedPos: to,
        stoppedAt: null,
        stopAt() {},
        advance: () =>
          treeOf(document, {
            length: to - from,
            read: (start, end) => input.read(from + start, from + end),
          }),
      };
    }
  })();
}

/** What lies between the ranges is another language's, and is read as spaces. */
function textIn(input: Input, ranges: readonly Range[]): string {
  return ranges
    .map(({ from, to }, index) => {
      const gap = from - (ranges[index - 1]?.to ?? from);
      return " ".repeat(gap) + input.read(from, to);
    })
    .join("");
}
