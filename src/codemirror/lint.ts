/** A document's errors as diagnostics, with their repairs as quick fixes. */
import { type Action, type Diagnostic, linter } from "@codemirror/lint";
import type { ChangeSpec, EditorState, Text } from "@codemirror/state";
import type { Edit, Repair } from "./module.js";
import { currentDocument } from "./state.js";

/** The milliseconds without typing after which errors are shown. */
const DELAY = 300;
/** One stray quote can make an error of every token after it, and marking them all would stall the editor. */
const MOST_ERRORS = 1000;

export const linting = linter(({ state }) => diagnosticsOf(state), {
  delay: DELAY,
});

export function diagnosticsOf(state: EditorState): Diagnostic[] {
  const errors = currentDocument(state)?.errors ?? [];
  return errors.slice(0, MOST_ERRORS).map(({ start, end, reason, repair }) => ({
    from: start,
    to: end,
    severity: "error",
    message: reason,
    actions: repair && isTypable(repair) ? [fixOf(repair)] : [],
  }));
}

/** A token that has no text, such as an `INDENT`, cannot be put into the editor. */
function isTypable({ edits }: Repair): boolean {
  return edits.some(({ start, end, text }) => end > start || text !== "");
}

function fixOf({ description }: Repair): Action {
  return {
    name: description
      .replace(/^missing/, "Insert")
      .replace(/^skipped/, "Remove")
      .replace("; skipped", " and remove"),
    apply(view, from) {
      // The text may have changed since the diagnostic was made, so the repair is looked up again.
      const repair = currentDocument(view.state)?.errors.find(
        (error) =>
          error.start === from && error.repair?.description === description,
      )?.repair;
      if (!repair) return;
      const changes = changesOf(repair.edits, view.state.doc);
      view.dispatch({ changes, userEvent: "input.fix" });
    },
  };
}

/** Edits that touch become one change, and words that would run together get a space between them. */
function changesOf(edits: readonly Edit[], doc: Text): ChangeSpec {
  const changes: { from: number; to: number; insert: string }[] = [];
  for (const { start, end, text } of edits) {
    if (changes.at(-1)?.to !== start)
      changes.push({ from: start, to: start, insert: "" });
    const change = changes.at(-1)!;
    change.to = end;
    change.insert += gapBetween(change.insert, text) + text;
  }
  return changes.map(({ from, to, insert }) => {
    const before = doc.sliceString(Math.max(from - 1, 0), from);
    const after = doc.sliceString(to, to + 1);
    insert += gapBetween(insert || before, after);
    return { from, to, insert: gapBetween(before, insert) + insert };
  });
}

function gapBetween(left: string, right: string): string {
  return /^[\p{L}\p{N}_$]{2}$/u.test(left.slice(-1) + right.slice(0, 1))
    ? " "
    : "";
}
