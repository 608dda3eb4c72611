import { dirname, relative, sep } from "node:path";
import { positionOf } from "../../diagnostics/lines.js";
import type { SourceFile, Span } from "../../diagnostics/problem.js";
import type { PlaceData } from "./data.js";

/** A report is the same on every machine, so it names a file by its path from the folder of `main`. */
export function pathFrom(main: SourceFile, fileName: string): string {
  return relative(dirname(main.fileName), fileName).replaceAll(sep, "/");
}

export function placeData(
  main: SourceFile,
  span: Pick<Span, "file" | "start">,
): PlaceData {
  const { isImported, fileName } = span.file;
  return {
    line: positionOf(span).line,
    ...(isImported && { file: pathFrom(main, fileName) }),
  };
}
