import {
  addSegment,
  GenMapping,
  setSourceContent,
  toEncodedMap,
} from "@jridgewell/gen-mapping";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { positionAt, positionOf } from "../../diagnostics/lines.js";
import type { SourceFile } from "../../diagnostics/problem.js";
import { type Move, scriptLineStarts, type TracedCode } from "./traced.js";

/** The source map of traced code, as JSON. `urlOf` spells the name of a source file. */
export function sourceMapOf(
  { code, marks = [] }: TracedCode,
  main: SourceFile,
  urlOf: (fileName: string) => string,
  file?: string,
): string {
  const map = new GenMapping({ file });
  const urls = new Map<SourceFile, string>();
  const addSource = (source: SourceFile): string => {
    if (!urls.has(source)) {
      urls.set(source, urlOf(source.fileName));
      setSourceContent(map, urls.get(source)!, source.text);
    }
    return urls.get(source)!;
  };
  addSource(main);
  const starts = scriptLineStarts(code);
  // Node misreads a map that ends in a segment with no source, so one with a source comes last.
  const last = { offset: code.length, place: { file: main, start: 0 } };
  for (const { offset, place } of [...marks, last] as typeof marks) {
    const { line, column } = positionAt(starts, offset);
    if (!place) {
      addSegment(map, line - 1, column - 1);
      continue;
    }
    const url = addSource(place.file.fileName ? place.file : main);
    const at = positionOf(place);
    addSegment(map, line - 1, column - 1, url, at.line - 1, at.column - 1);
  }
  return JSON.stringify(toEncodedMap(map));
}

/** What a compiler's source map says, for each line of its output: columns there, and offsets in `source`. */
export function movesByLine(source: string, map: string): Move[][] {
  const starts = scriptLineStarts(source);
  return decodedMappings(new TraceMap(map)).map((segments) =>
    segments.map(([column, , sourceLine = 0, sourceColumn = 0]) => [
      column,
      starts[sourceLine]! + sourceColumn,
    ]),
  );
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
