/** The document as a part of the editor's state. */
import {
  type EditorState,
  Facet,
  StateField,
  type Transaction,
} from "@codemirror/state";
import type { Document, Edit } from "./module.js";

/** Past this many changes at once, as after "replace all", one edit that covers them all is quicker. */
const MOST_EDITS = 64;

export type DocumentField = StateField<Document>;

const documents = Facet.define<Document>();

export function documentField(
  parse: (text: string) => Document,
): DocumentField {
  return StateField.define({
    create: ({ doc }) => parse(doc.toString()),
    update: (before, transaction) =>
      editsOf(transaction).reduce(
        (document, { start, end, text }) => document.edit(start, end, text),
        before,
      ),
    provide: (field) => documents.from(field),
  });
}

export function currentDocument(state: EditorState): Document | undefined {
  return state.facet(documents)[0];
}

/** The offsets of each edit are those of the text that the edits before it leave. */
function editsOf(transaction: Transaction): Edit[] {
  const { changes } = transaction;
  const edits: Edit[] = [];
  changes.iterChanges((oldFrom, oldTo, start, _, inserted) => {
    edits.push({
      start,
      end: start + oldTo - oldFrom,
      text: inserted.toString(),
    });
  });
  if (edits.length <= MOST_EDITS) return edits;
  const { start } = edits[0]!;
  const last = edits.at(-1)!;
  const newEnd = last.start + last.text.length;
  const end = newEnd - (changes.newLength - changes.length);
  return [{ start, end, text: transaction.newDoc.sliceString(start, newEnd) }];
}
