// How many lines of token names a module accepts.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { module, input } = JSON.parse(process.argv[2]);
const { parseTokens, ParseError } = await import(pathToFileURL(module));

let parsed = 0;
let tokens = 0;
for (const line of readFileSync(input, "utf8").split("\n").slice(0, -1)) {
  const types = line.match(/\S+/g) ?? [];
  tokens += types.length;
  try {
    parseTokens(types.map((type) => ({ type })));
    parsed++;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
  }
}
console.log(JSON.stringify({ parsed, tokens }));
