import { readFileSync } from "node:fs";
import jison from "jison";
import { setMember, unescape } from "./json-values.js";

const grammar = readFileSync(new URL("json.jison", import.meta.url), "utf8");
// The code that the `jison` command writes.
const code = new jison.Generator(grammar).generateModule({
  moduleName: "parser",
});
const parser = new Function(`${code}; return parser;`)();
parser.yy = { setMember, unescape };

export const parse = (text) => parser.parse(text);
