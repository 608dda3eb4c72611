/**
 * Edits to a grammar's text, in either dialect. They need not be right for every text, because each
 * is tried before it is offered.
 */
import { groupBy } from "../../collections/maps.js";
import type { Sources } from "../../diagnostics/diagnostic.js";
import type { SourceFile, Span } from "../../diagnostics/problem.js";
import type { Grammar } from "../../grammar/grammar.js";
import type { GrammarTree } from "../../syntax/tree.js";
import type { Edit, Fix } from "../explanation.js";

/** One file of a grammar. */
export interface Source {
  readonly text: string;
  readonly grammar: Grammar;
  /** Only for an imported file. */
  readonly fileName?: string;
}

/** The file of the same grammar in which `span` lies. */
export function sourceAt({ grammar }: Source, { file }: Span): Source {
  return { grammar, text: file.text, ...nameOfImport(file) };
}

function nameOfImport({
  isImported,
  fileName,
}: SourceFile): Pick<Edit, "fileName"> {
  return isImported ? { fileName } : {};
}

export function isIn({ fileName }: Source, { file }: Span): boolean {
  return nameOfImport(file).fileName === fileName;
}

export function replacement({ file, start, end }: Span, text: string): Edit {
  return { ...nameOfImport(file), start, end, text };
}

function insertion({ fileName }: Source, at: number, text: string): Edit {
  return {
    ...(fileName !== undefined && { fileName }),
    start: at,
    end: at,
    text,
  };
}

export function editsByFile(
  edits: readonly Edit[],
): Map<string | undefined, Edit[]> {
  return groupBy(edits, ({ fileName }) => fileName);
}

/** Sorts the edits of each file and drops repeats. Insertions at one place become one, in the order given. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  const distinct = new Map(edits.map((edit) => [JSON.stringify(edit), edit]));
  return [...editsByFile([...distinct.values()]).values()].flatMap((own) => {
    const joined: Edit[] = [];
    for (const edit of own.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (last?.start === edit.start && last.end === edit.start) {
        joined[joined.length - 1] = { ...edit, text: last.text + edit.text };
      } else joined.push(edit);
    }
    return joined;
  });
}

/** The grammar and its imports after `edits`, which are in order. No file is written. */
export function edited(sources: Sources, edits: readonly Edit[]): Sources {
  const byFile = editsByFile(edits);
  const { text, readImport } = sources;
  return {
    ...sources,
    text: applyEdits(text, byFile.get(undefined) ?? []),
    readImport:
      readImport &&
      ((specifier, importer) => {
        const found = readImport(specifier, importer);
        const own = "file" in found && byFile.get(found.file.fileName);
        if (!own) return found;
        const file = { ...found.file, text: applyEdits(found.file.text, own) };
        return { ...found, file };
      }),
  };
}

/** `edits` are in order, and all in the file of `text`. */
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
  const [firsts, seconds] = [editsByFile(first), editsByFile(second)];
  return [...new Set([...firsts.keys(), ...seconds.keys()])].flatMap((file) =>
    composeInFile(firsts.get(file) ?? [], seconds.get(file) ?? []),
  );
}

function composeInFile(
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

export function movedBy(edit: Edit, distance: number): Edit {
  return { ...edit, start: edit.start + distance, end: edit.end + distance };
}

function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** Whole lines, put before the declaration or `%%` at `offset`. */
export function linesBefore(
  source: Source,
  offset: number,
  lines: readonly string[],
): Edit {
  const newline = newlineOf(source.text);
  return insertion(
    source,
    offset,
    lines.map((line) => line + newline).join(""),
  );
}

/** Whole lines, put after the last declaration. */
export function declare(source: Source, lines: readonly string[]): Edit {
  const { text, grammar } = source;
  const firstRule = grammar.rules
    .slice(grammar.starts.length)
    .filter(({ span }) => isIn(source, span))
    .reduce((first, { span }) => Math.min(first, span.start), text.length);
  const found = text.lastIndexOf("%%", firstRule);
  // A file that only imports and declares needs no `%%`.
  if (found < 0 && firstRule === text.length)
    return linesBefore(
      source,
      text.length,
      /\n$/.test(text) ? lines : ["", ...lines],
    );
  const separator = Math.max(found, 0);
  const head = text.slice(0, separator);
  const end = head.trimEnd().length;
  const nextLine = head.indexOf("\n", end) + 1;
  return linesBefore(
    source,
    end > 0 && nextLine > 0 ? nextLine : separator,
    lines,
  );
}

/** After the last rule of `source`, which has one. */
export function appendRule(
  source: Source,
  tree: GrammarTree,
  rule: string,
): Edit {
  const { text } = source;
  const { end } = tree.rules.findLast(({ span }) => isIn(source, span))!.span;
  const restOfLine = /^[ \t;]*(\/\/.*)?/.exec(text.slice(end))![0];
  return insertion(
    source,
    end + restOfLine.length,
    newlineOf(text).repeat(2) + rule,
  );
}

/** `wanted`, with a number added if the text or another file of the grammar already has that word. */
export function freshName({ text, grammar }: Source, wanted: string): string {
  const isTaken = (word: string): boolean =>
    new RegExp(`\\b${word}\\b`).test(text) ||
    grammar.symbols.some(({ name, instanceOf = name }) => instanceOf === word);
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
