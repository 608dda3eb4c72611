import { decodeText, isLegacyEncoded } from "../diagnostics/decode.js";
import { type Diagnostic, locate } from "../diagnostics/diagnostic.js";
import { warning } from "../diagnostics/problem.js";

/** A file's text, with a warning if its code page had to be guessed. */
export function decodeFile(
  fileName: string,
  bytes: Uint8Array,
): { text: string; diagnostics: Diagnostic[] } {
  const text = decodeText(bytes);
  if (!isLegacyEncoded(bytes)) return { text, diagnostics: [] };
  const start = text.search(/[^\0-\x7f]/);
  const file = { fileName, text };
  const guess = warning(
    { file, start, end: start + 1 },
    "this file is not UTF-8, so it was read as Windows-1252",
    "save it as UTF-8",
  );
  return { text, diagnostics: locate([guess], file) };
}
