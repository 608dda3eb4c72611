/** Reading files as people save them: with a byte-order mark, as UTF-16, or in a legacy code page. */
import { readFileSync, readSync } from "node:fs";
import { decodeText } from "../diagnostics/decode.js";
import { decodeFile } from "../pipeline/decode.js";
import { Failure } from "./command.js";
import { codeOf, describeFileError, retryWhileBusy } from "./system.js";
import { printDiagnostics } from "./terminal.js";

/** What messages call standard input. */
export const STDIN_NAME = "<stdin>";

export interface TextFile {
  readonly fileName: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

/** Reads a file, or standard input for `-` or no path. */
export function readTextFile(path = "-"): TextFile {
  const fileName = path === "-" ? STDIN_NAME : path;
  try {
    const bytes = path === "-" ? readStandardInput() : readFileSync(path);
    const { text, diagnostics } = decodeFile(fileName, bytes);
    printDiagnostics(diagnostics);
    return { fileName, text, bytes };
  } catch (thrown) {
    throw new Failure(`cannot read ${fileName}: ${describeFileError(thrown)}`);
  }
}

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

/** New text for a file, in the encoding that it has and with its byte-order mark. */
export function encodeLike(saved: TextFile, text: string): Uint8Array {
  for (const encode of ENCODERS) {
    for (const mark of ["", "\uFEFF"]) {
      if (encode(mark + saved.text).equals(saved.bytes))
        return encode(mark + text);
    }
  }
  throw new Failure(
    `cannot edit ${saved.fileName} without changing its encoding; save it as UTF-8`,
  );
}

function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(65_536);
  try {
    for (;;) {
      const length = retryWhileBusy(() => readSync(0, buffer));
      if (length === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, length)));
    }
  } catch (thrown) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(thrown) !== "EOF") throw thrown;
  }
  return Buffer.concat(chunks);
}
