// Streams one file many times over through one parser.
import assert from "node:assert";
import { createReadStream } from "node:fs";
import { pathToFileURL } from "node:url";

const { module, input, repeats, count } = JSON.parse(process.argv[2]);
const { createParser } = await import(pathToFileURL(module));

const parser = createParser();
for (let pass = 0; pass < repeats; pass++) {
  for await (const chunk of createReadStream(input, "utf8"))
    parser.write(chunk);
}
assert.equal(parser.end(), count);
