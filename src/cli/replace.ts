import { decodeText } from "../diagnostics/decode.js";
import { Failure } from "./command.js";
import { isCurrent, writeFiles } from "./write.js";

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

/** Gives a file that still holds `oldText` new text, in the same encoding and with the same byte-order mark. */
export function replaceText(
  path: string,
  oldText: string,
  newText: string,
): void {
  for (const encode of ENCODERS) {
    for (const mark of ["", "\uFEFF"]) {
      if (!isCurrent({ path, content: encode(mark + oldText) })) continue;
      return void writeFiles([{ path, content: encode(mark + newText) }]);
    }
  }
  throw new Failure(
    `${path} has changed meanwhile, or its encoding cannot be kept; save it as UTF-8 and try again`,
  );
}
