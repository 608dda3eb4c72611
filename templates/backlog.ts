import { placeIn } from "./error.js";
import { EXCERPT_MARGIN, lastAtMost } from "./lines.js";
import type { Excerpt } from "./machine.js";

/** The parts of a stream that an error may still need, each knowing its line and column. */
export class Backlog {
  /** Ascending; only the last one still grows. */
  private pages: Excerpt[] = [{ text: "", offset: 0, line: 1, column: 1 }];
  private mostPages = 2;

  add(chunk: string): void {
    const page = this.pages.at(-1)!;
    if (page.text.length < 4096 || chunk === "") page.text += chunk;
    else {
      // A page does not end between CR and LF.
      const splitsBreak = chunk[0] === "\n" && page.text.endsWith("\r");
      if (splitsBreak) page.text += "\n";
      const [line, column] = placeIn(page, page.text.length);
      const offset = page.offset + page.text.length;
      const text = splitsBreak ? chunk.slice(1) : chunk;
      this.pages.push({ text, offset, line, column });
    }
  }

  /** Drops the pages that hold nothing near an offset that `isNeeded`, once there are enough. */
  trim(isNeeded: (from: number, to: number) => boolean): void {
    if (this.pages.length <= this.mostPages) return;
    this.pages = this.pages.filter(({ offset, text }) =>
      isNeeded(offset - EXCERPT_MARGIN, offset + text.length + EXCERPT_MARGIN),
    );
    this.mostPages = this.pages.length * 2;
  }

  /** The text between two offsets, if no page has been dropped. */
  /* if RULE_TEXT */ slice(start: number, end: number): string {
    const { pages } = this;
    let text = "";
    let index = lastAtMost(pages.length, (at) => pages[at]!.offset, start);
    for (let page; (page = pages[index++]) && page.offset < end;) {
      text += page.text.slice(
        Math.max(start - page.offset, 0),
        end - page.offset,
      );
    }
    return text;
  }

  around(offset: number): Excerpt {
    const { pages } = this;
    const end = (page: Excerpt): number => page.offset + page.text.length;
    const near = pages.filter(
      (page) =>
        page.offset <= offset + EXCERPT_MARGIN &&
        end(page) >= offset - EXCERPT_MARGIN,
    );
    const text = near.map((page) => page.text).join("");
    const [first] = near;
    if (first && first.offset <= offset && offset <= end(near.at(-1)!)) {
      return { ...first, text };
    }
    // The text is gone: the nearest place that is still known stands for it.
    const next = pages.find((page) => page.offset > offset) ?? pages.at(-1)!;
    return { ...next, text: "", offset };
  }
}
