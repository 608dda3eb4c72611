/**
 * Edits to a grammar's text, in either dialect. They need not be right for every text, because each
 * is tried before it is offered.
 */
import type { Grammar } from "../../grammar/grammar.js";
import type { GrammarTree } from "../../syntax/tree.js";
import type { Edit, Fix } from "../explanation.js";

export interface Source {
  readonly text: string;
  readonly grammar: Grammar;
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Sorts edits and drops repeats. Insertions at one place become one, in the order given. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  const joined: Edit[] = [];
  for (const edit of [...distinct.values()].sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last?.start === edit.start && last.end === edit.start) {
      joined[joined.length - 1] = { ...edit, text: last.text + edit.text };
    } else joined.push(edit);
  }
  return joined;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map(
    (edit, index) => text.slice(edits[index - 1]?.end, edit.start) + edit.text,
  );
  return pieces.join("") + text.slice(edits.at(-1)?.end);
}

/**
 * The edits that do `first` and then `second`, whose offsets are into the result of `first`. Both
 * lists must be in order, and no edit of `second` may lie partly inside the text that one of `first` wrote.
 */
export function composeEdits(
  first: readonly Edit[],
  second: readonly Edit[],
): Edit[] {
  const composed: Edit[] = [];
  let rest = second;
  const takeUpTo = (limit: number, origin: number): Edit[] => {
    const taken = rest.filter(({ end }) => end <= limit);
    rest = rest.slice(taken.length);
    return taken.map((edit) => movedBy(edit, -origin));
  };
  let growth = 0;
  for (const edit of first) {
    const start = edit.start + growth;
    composed.push(...takeUpTo(start, growth));
    const inside = takeUpTo(start + edit.text.length, start);
    composed.push({ ...edit, text: applyEdits(edit.text, inside) });
    growth += edit.text.length - (edit.end - edit.start);
  }
  return [...composed, ...takeUpTo(Infinity, growth)];
}

export function movedBy({ start, end, text }: Edit, distance: number): Edit {
  return { start: start + distance, end: end + distance, text };
}

function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** Whole lines, put before the declaration or `%%` at `offset`. */
export function linesBefore(
  { text }: Source,
  offset: number,
  lines: readonly string[],
): Edit {
  const newline = newlineOf(text);
  return insertion(offset, lines.map((line) => line + newline).join(""));
}

/** Whole lines, put after the last declaration. */
export function declare(source: Source, lines: readonly string[]): Edit {
  const { text, grammar } = source;
  const firstRule = grammar.rules
    .slice(grammar.starts.length)
    .reduce((first, { span }) => Math.min(first, span.start), text.length);
  const separator = Math.max(text.lastIndexOf("%%", firstRule), 0);
  const head = text.slice(0, separator);
  const end = head.trimEnd().length;
  const nextLine = head.indexOf("\n", end) + 1;
  return linesBefore(
    source,
    end > 0 && nextLine > 0 ? nextLine : separator,
    lines,
  );
}

export function appendRule(
  { text }: Source,
  tree: GrammarTree,
  rule: string,
): Edit {
  const { end } = tree.rules.at(-1)!.span;
  const restOfLine = /^[ \t;]*(\/\/.*)?/.exec(text.slice(end))![0];
  return insertion(end + restOfLine.length, newlineOf(text).repeat(2) + rule);
}

/** `wanted`, with a number added if the text already has that word. */
export function freshName({ text }: Source, wanted: string): string {
  const isTaken = (word: string): boolean =>
    new RegExp(`\\b${word}\\b`).test(text);
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}_${number}`;
  return name;
}

/** `action` tells the author what to write, and `meaning` what that does to the input. */
export function fixOf(
  action: string,
  meaning: string,
  edits: readonly Edit[],
  automatic: boolean,
): Fix {
  const message = `${action[0]!.toUpperCase()}${action.slice(1)}: ${meaning}`;
  return { message, meaning, edits, automatic };
}
