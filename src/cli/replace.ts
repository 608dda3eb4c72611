import { decodeText } from "../diagnostics/decode.js";
import type { SourceFile } from "../diagnostics/problem.js";
import { Failure } from "./command.js";
import { isCurrent, type OutputFile, writeFiles } from "./write.js";

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => {
    const codePage = decodeText(EVERY_BYTE);
    return Buffer.from(Array.from(text, (letter) => codePage.indexOf(letter)));
  },
];

/** Gives files that still hold their old text a new one: all of them, or none. */
export function replaceTexts(
  changes: readonly { file: SourceFile; text: string }[],
): void {
  writeFiles(changes.map(({ file, text }) => encodedLike(file, text)));
}

/** The new text in the encoding of the file, and with the same byte-order mark. */
function encodedLike(
  { fileName: path, text: oldText }: SourceFile,
  newText: string,
): OutputFile {
  for (const encode of ENCODERS) {
    for (const mark of ["", "\uFEFF"]) {
      if (!isCurrent({ path, content: encode(mark + oldText) })) continue;
      return { path, content: encode(mark + newText) };
    }
  }
  throw new Failure(
    `${path} has changed meanwhile, or its encoding cannot be kept; save it as UTF-8 and try again`,
  );
}
