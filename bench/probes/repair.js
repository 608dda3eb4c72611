// Runs `parseTolerant` once on each broken text. The time is that of the whole call, in ms.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { median, now } from "../harness/measure.js";

const { module, input, settings } = JSON.parse(process.argv[2]);
const { parseTolerant } = await import(pathToFileURL(module));
const texts = JSON.parse(readFileSync(input, "utf8"));

let values = 0;
let errorCount = 0;
const times = texts.map((text) => {
  const start = now(settings);
  const { value, errors } = parseTolerant(text);
  if (value !== undefined) values++;
  errorCount += errors.length;
  return (now(settings) - start) * 1e3;
});

console.log(
  JSON.stringify({
    share: (100 * values) / texts.length,
    errors: errorCount / texts.length,
    time: median(times),
  }),
);
