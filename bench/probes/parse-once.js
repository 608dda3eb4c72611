// A new process that imports a parser, and parses a file once.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [module, input] = process.argv.slice(2);
const { parse } = await import(pathToFileURL(module));
parse(readFileSync(input, "utf8"));
