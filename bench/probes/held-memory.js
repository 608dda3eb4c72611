// The live memory, in MB, that a parse has gained when it reaches its last record.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { module, input, count } = JSON.parse(process.argv[2]);
const { parse } = await import(pathToFileURL(module));
const text = readFileSync(input, "utf8");

function live() {
  // The second collection waits for the first to release its buffers.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const before = live();
parse(text, {
  context(seen) {
    if (seen === count) console.log(live() - before);
  },
});
