/** Completion: the literals among the tokens that the parser expects. */
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import type { Document } from "./module.js";
import type { DocumentField } from "./state.js";

/** U+FFFF is a noncharacter, so only a pattern that accepts any character matches it. */
const NO_CHARACTER = "\uFFFF";

type ExpectedAt = (text: string, offset: number) => readonly string[];

export function completion(
  field: DocumentField,
  expectedAt: ExpectedAt,
): CompletionSource {
  return (context) => {
    const { state, pos, explicit } = context;
    const document = state.field(field, false);
    if (!document) return null;
    const word = context.matchBefore(/[\p{L}\p{N}_$]+/u);
    if (word ? /^\d/.test(word.text) : !explicit) return null;
    const from = tokenStart(document, word?.from ?? pos, pos);
    if (from === undefined) return null;
    const options = expectedIn(document, from, state.doc.length, expectedAt)
      .flatMap(completionOf)
      .filter(({ type }) => explicit || type === "keyword");
    return { from, options, validFor: /^[\p{L}\p{N}_$]*$/u };
  };
}

/** Where the token that is being typed starts. There is none in a comment or a string. */
function tokenStart(
  document: Document,
  wordStart: number,
  cursor: number,
): number | undefined {
  if (wordStart === 0) return 0;
  const before = document.nodeAt(wordStart - 1);
  // Half of a keyword such as `@media` is no token yet.
  if (before.type === "$unmatched" && wordStart < cursor) return before.start;
  if (before.end <= wordStart || !before.text.trim()) return wordStart;
  return before.isLiteral ? before.start : undefined;
}

/**
 * An error lists what was expected, so one is made at the offset. Unlike `expectedAt`, that parses
 * only the text nearby, and works after other errors.
 */
function expectedIn(
  document: Document,
  offset: number,
  length: number,
  expectedAt: ExpectedAt,
): readonly string[] {
  const broken = document.edit(offset, length, NO_CHARACTER);
  if (broken.nodeAt(offset).trivia) return [];
  const error = broken.errors.find(({ start }) => start === offset);
  return error?.expected ?? expectedAt(broken.text, offset);
}

/** A literal's name is in quotes. Any other name, such as `number`, is nothing that could be put in. */
function completionOf(name: string): Completion[] {
  const spelling = /^(["'])(.+)\1i?$/.exec(name)?.[2];
  if (!spelling || /^(\s|\\[^\\"'])/.test(spelling)) return [];
  const label = spelling.replace(/\\(.)/g, "$1");
  return [
    /\p{L}/u.test(label) ? { label, type: "keyword" } : { label, boost: -1 },
  ];
}
