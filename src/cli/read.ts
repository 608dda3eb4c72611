/** Reading files as people save them: with a byte-order mark, as UTF-16, or in a legacy code page. */
import { readFileSync, readSync } from "node:fs";
import { decodeFile } from "../pipeline/decode.js";
import { Failure } from "./command.js";
import { codeOf, describeFileError, retryWhileBusy } from "../files/system.js";
import { printDiagnostics } from "./terminal.js";

/** What messages call standard input. */
const STDIN_NAME = "<stdin>";

export interface TextFile {
  readonly fileName: string;
  readonly text: string;
  /** Whether the file starts with a byte-order mark, which `text` leaves out. */
  readonly hasMark: boolean;
}

/** Reads a file, or standard input for `-` or no path. */
export function readTextFile(path = "-"): TextFile {
  const fileName = path === "-" ? STDIN_NAME : path;
  try {
    const bytes = path === "-" ? readStandardInput() : readFileSync(path);
    const { text, diagnostics } = decodeFile(fileName, bytes);
    printDiagnostics(diagnostics);
    const hasMark = /^(efbbbf|fffe|(0000)?feff)/.test(
      bytes.toString("hex", 0, 4),
    );
    return { fileName, text, hasMark };
  } catch (thrown) {
    throw new Failure(`cannot read ${fileName}: ${describeFileError(thrown)}`);
  }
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
