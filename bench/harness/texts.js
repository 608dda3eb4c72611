import { readFileSync } from "node:fs";
import { chunksOf } from "./chunks.js";

/** What a parser is called with: each file, its chunks, or with `byLine` each of its lines. */
export function textsOf({ inputs, method, byLine }) {
  return inputs.flatMap((path) => {
    const bytes = readFileSync(path);
    if (method === "createParser") return [chunksOf(bytes)];
    const text = bytes.toString();
    // Decoding each line again makes it a string of its own, as a message would be, and not a slice.
    return byLine
      ? text.split("\n").map((line) => Buffer.from(line).toString())
      : [text];
  });
}
