import {
  addSegment,
  GenMapping,
  setSourceContent,
  toEncodedMap,
} from "@jridgewell/gen-mapping";
import type { Sources } from "../../diagnostics/diagnostic.js";
import { lineStarts, positionAt } from "../../diagnostics/lines.js";
import { scriptLineStarts, type TracedCode } from "./traced.js";

/** The source map of traced code, as JSON. `urlOf` spells the name of a grammar or lexer file. */
export function sourceMapOf(
  { code, marks = [] }: TracedCode,
  sources: Sources,
  urlOf: (fileName: string) => string,
  file?: string,
): string {
  const map = new GenMapping({ file });
  const addSource = (name: string, text: string): [string, number[]] => {
    setSourceContent(map, urlOf(name), text);
    return [urlOf(name), lineStarts(text)];
  };
  const grammar = addSource(sources.fileName, sources.text);
  const lexer =
    sources.lexerText === undefined
      ? grammar
      : addSource(sources.lexerFileName ?? "lexer", sources.lexerText);
  const starts = scriptLineStarts(code);
  // Node misreads a map that ends in a segment with no source, so one with a source comes last.
  const last = { offset: code.length, place: { offset: 0 } };
  for (const { offset, place } of [...marks, last] as typeof marks) {
    const { line, column } = positionAt(starts, offset);
    if (!place) {
      addSegment(map, line - 1, column - 1);
      continue;
    }
    const [url, sourceStarts] = place.inLexerFile ? lexer : grammar;
    const at = positionAt(sourceStarts, place.offset);
    addSegment(map, line - 1, column - 1, url, at.line - 1, at.column - 1);
  }
  return JSON.stringify(toEncodedMap(map));
}

/** `code` with the comment that leads to its map. The comment's line ends as the others do. */
export function withMapUrl(code: string, url: string): string {
  const lineEnd = /\r\n$|\r$/.exec(code)?.[0] ?? "\n";
  const gap = code.endsWith(lineEnd) ? "" : lineEnd;
  return `${code}${gap}//# sourceMappingURL=${url}${lineEnd}`;
}

export function inlineMapUrl(map: string): string {
  return `data:application/json;base64,${Buffer.from(map).toString("base64")}`;
}
