// One parser's process in a race. It sends a digest of each result, if asked to. Then, for each
// message, it parses its inputs for at least so many seconds and passes, and answers with how
// many of each it took.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chunksOf } from "./chunks.js";
import { now } from "./measure.js";

const {
  module,
  method = "parse",
  inputs,
  compare,
  settings,
} = JSON.parse(process.argv[2]);
const parser = await import(pathToFileURL(module));
const streams = method === "createParser";
const parse = streams ? parseChunks : parser[method];
const texts = inputs.map((path) =>
  streams ? chunksOf(readFileSync(path)) : readFileSync(path, "utf8"),
);

function parseChunks(chunks) {
  const stream = parser.createParser();
  for (const chunk of chunks) stream.write(chunk);
  return stream.end();
}

/** Equal for equal values, whatever the order of their keys. */
function digest(result) {
  const text = JSON.stringify(result ?? null, (_, value) =>
    typeof value !== "object" || value === null || Array.isArray(value)
      ? value
      : Object.fromEntries(
          Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
        ),
  );
  return createHash("sha256").update(text).digest("hex");
}

process.on("message", (least) => {
  const start = now(settings);
  let passes = 0;
  do {
    for (const text of texts) parse(text);
    passes++;
  } while (passes < least.passes || now(settings) - start < least.seconds);
  process.send({ seconds: now(settings) - start, passes });
});

process.send(compare ? texts.map((text) => digest(parse(text))) : []);
