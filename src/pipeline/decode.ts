import { decodeText, isLegacyEncoded } from "../diagnostics/decode.js";
import { type Diagnostic, locate } from "../diagnostics/diagnostic.js";
import { type Problem, warning } from "../diagnostics/problem.js";

/** A file's text, with a warning if its code page had to be guessed. */
export function decodeSource(
  fileName: string,
  bytes: Uint8Array,
): { text: string; problems: Problem[] } {
  const text = decodeText(bytes);
  if (!isLegacyEncoded(bytes)) return { text, problems: [] };
  const start = text.search(/[^\0-\x7f]/);
  const guess = warning(
    { file: { fileName, text }, start, end: start + 1 },
    "this file is not UTF-8, so it was read as Windows-1252",
    "save it as UTF-8",
  );
  return { text, problems: [guess] };
}

/** The same, with the warning ready to print. */
export function decodeFile(
  fileName: string,
  bytes: Uint8Array,
): { text: string; diagnostics: Diagnostic[] } {
  const { text, problems } = decodeSource(fileName, bytes);
  return { text, diagnostics: locate(problems, { fileName, text }) };
}
